import type { LeastSets, NodeOf } from "../../graph/node.js";
import { zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import type { Emitter } from "../emit/emitter.js";
import { type Atom, atom } from "../rules/rules.js";
import type { Term } from "../rules/terms.js";

// A recursive set is a recursive predicate, since an answer set has the least model.
//
//     roads :: subset of {(1, 2), (2, 3)}. reached := union {1} {b || (a, b) <- roads, member reached a}.
//     member reached 3.
//
//     reached(1).
//     reached(B) :- roads((A,B)), reached(A).

export function inRecursiveSet(set: NodeOf<"least">, term: Term, negated: boolean, context: Context): Atom {
  const { predicates } = context.emitter;
  if (!predicates.has(set)) defineGroup(set.group, context.emitter);
  return atom(defined(predicates.get(set)), [...context.termsOf(set.free), term], negated);
}

function defineGroup(group: LeastSets, { builder, draft, graph, members, predicates, scopeOf }: Emitter): void {
  draft.encodings.add("recursive set");
  const own = group.names.map((name, index) => {
    const predicate = {
      name,
      arity: group.free.length + 1,
      watch: graph.calls.evaluator.watchSet?.(name, builder.origin),
    };
    predicates.set(graph.raw({ op: "least", group, index }, []), predicate);
    return predicate;
  });
  draft.recursiveSets.push(...own);
  const scope = scopeOf(group.free);
  for (const [predicate, body] of zip(own, group.bodies))
    for (const { term, context } of members(body, scope))
      builder.define(atom(predicate, [...scope.termsOf(group.free), term]), context.body);
}
