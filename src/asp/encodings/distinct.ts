import type { Node, NodeOf } from "../../graph/node.js";
import { isSimple } from "../../graph/reads.js";
import type { DistinctPlan } from "../../graph/represent/plan.js";
import { at, defined } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import { atom, between, comparison, type Row } from "../rules/rules.js";
import { fresh, type Term, valueTerm } from "../rules/terms.js";

// `distinct` is broken if some key has two elements. With just as many keys as elements, it is also broken if one has
// none.
//
//     f :: function from {1..3} to {1..5}. distinct {1..3} f.
//
//     :- V = 1..5, #count { X : X = 1..3, f(X,V) } >= 2.

/** When `distinct` does not hold. */
export function clash(node: NodeOf<"distinct">, start: Context): Context {
  const { draft, nodes } = start.emitter;
  const plan = nodes.distinctOf(node);
  const isBijection = plan.keys.kind === "bijection";
  draft.encodings.add(isBijection ? "bijection" : "count of clashes");
  const { term, context } = eachKey(node, plan, start);
  return context.and({
    kind: "aggregate",
    operation: "count",
    elements: takingPart(node, context.insideAggregate()).map((inner) => ({
      terms: inner.termsOf([node.binder]),
      condition: withKey(at(node.args, 1), plan, term, inner).since(context),
    })),
    relation: isBijection ? "!=" : ">=",
    bound: valueTerm(isBijection ? 1 : 2),
  });
}

function takingPart(node: NodeOf<"distinct">, context: Context): Context[] {
  const { each, test } = context.emitter;
  return each(node.binder, context).map((inner) => test(at(node.args, 2), true, inner));
}

function eachKey(node: NodeOf<"distinct">, { keys }: DistinctPlan, context: Context): Valued {
  const { auxiliary, builder, graph, knownMembers, operand, overApproximation } = context.emitter;
  if (keys.kind === "bijection") return knownMembers(graph.constant(keys.set), context, "V");
  const term = fresh("V");
  if (keys.kind === "interval") return { term, context: context.and(between(term, keys)) };
  const possible = auxiliary(node, context, {
    role: "possible_key",
    width: 1,
    define(scope, own) {
      for (const found of takingPart(node, scope).map((inner) => operand(at(node.args, 1), inner)))
        builder.define(own([found.term]), overApproximation(found.context.body, node));
    },
  });
  return { term, context: context.and(possible([term])) };
}

/** A key of several unknowns gets a predicate, which is smaller than the atom that gringo would make for each join. */
function withKey(key: Node, { gap }: DistinctPlan, term: Term, context: Context): Context {
  const { auxiliary, builder, cases, match, operand } = context.emitter;
  if (isSimple(key, context) || key.op === "construct") return match(key, term, context);
  if (!gap) {
    const found = operand(key, context);
    return found.context.equating(found.term, term);
  }
  const atoms = auxiliary(key, context, {
    role: "gap",
    width: 1,
    define(scope, own) {
      for (const found of cases(key, scope)) builder.define(own([found.term]), withinGap(found, gap).body);
    },
  });
  return context.and(atoms([term]));
}

/** For a difference of two reads, leaves out the pairs of values that the other constraints rule out. */
function withinGap({ term, context }: Valued, reads: NonNullable<DistinctPlan["gap"]>): Context {
  const { draft, facts, knownValues } = context.emitter;
  draft.encodings.add("bounded gaps");
  const outputs = (keys: Row): Row[] => {
    const side = (i: 0 | 1) => ({ unknown: reads[i].declaration.unknown, key: at(keys, i) });
    const { low, high } = defined(facts.bounds.ofDifference)(side(0), side(1));
    return [[low, high]];
  };
  const keys = knownValues(
    reads.map(({ args }) => at(args, 0)),
    context,
  );
  const [table, low, high] = [
    { name: "possible_gap", arity: 4, table: { inputs: 2, outputs } },
    fresh("Low"),
    fresh("High"),
  ];
  return keys.context.and(
    atom(table, [...keys.terms, low, high]),
    comparison(term, ">=", low),
    comparison(term, "<=", high),
  );
}
