import { tupleTag } from "../../core/value.js";
import type { Node, Recursion } from "../../graph/node.js";
import { remember, times, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import type { Emitter } from "../emit/emitter.js";
import { type Atom, type AtomWithEquations, atom, type Predicate, spreadAtom } from "../rules/rules.js";
import { fresh, type Term, tupleTerm, valueTerm } from "../rules/terms.js";

// A recursion that reads unknowns has the paper's two predicates to itself: `domain_f` for its calls, and `inter_f` for
// their results. Each call from a call is an edge, so that no answer set has a call that needs its own value.
// This model gets these rules where its statement is no circuit.
//
//     on :: predicate. k :: element of {0..3}. run n := if n > 0 & on n then 1 + run (n - 1) else 0. run k = 2.
//
//     domain_run(K) :- k(K).
//     domain_run(N-1) :- domain_run(N), N > 0, on(N).
//     inter_run(N,1+Run) :- domain_run(N), N > 0, on(N), inter_run(N-1,Run).
//     #edge (From,To) : run_needs(From,To).

export function called(
  recursion: Recursion,
  args: Term,
  context: Context,
  steering: readonly Term[] = context.emitter.nodes.steeringOf(recursion).map(() => fresh()),
): AtomWithEquations {
  return spreadAtom(
    callsOf(recursion, context.emitter),
    context.termsOf(recursion.free),
    args,
    recursion.arity,
    steering,
  );
}

export function returned(recursion: Recursion, args: Term, result: Term, context: Context): AtomWithEquations {
  return spreadAtom(resultsOf(recursion, context.emitter), context.termsOf(recursion.free), args, recursion.arity, [
    result,
  ]);
}

/** Holds for each call that evaluation makes. */
export function insideCall(recursion: Recursion, { nodes, scopeOf }: Emitter): Context {
  const scope = scopeOf(recursion.free);
  const [args, reads] = [tupleTerm(times(recursion.arity, () => fresh())), nodes.steeringOf(recursion)];
  const values = reads.map((read) => scope.variableFor(read));
  const inside = scope.and(...called(recursion, args, scope, values)).entering(recursion.parameter, args);
  return zip(reads, values).reduce((context, [read, term]) => context.knowing(read, term), inside);
}

/**
 * Only the calls that succeed get results, since the result of one that fails could send a later recursion on for ever.
 */
export function defineResults(recursion: Recursion, succeeds: Node, emitter: Emitter): void {
  const { assume, builder, cases, draft } = emitter;
  draft.encodings.add("recursion");
  const inside = assume(succeeds, true, recursion.body, insideCall(recursion, emitter));
  const args = at(inside.termsOf([recursion.parameter]), 0);
  for (const { term, context } of cases(recursion.body, inside))
    builder.define(at(returned(recursion, args, term, inside), -1) as Atom, context.body);
}

/** `key` is a tuple of the callee's free variables and its arguments. */
export function defineCalls(
  callee: Recursion,
  { term: key, context: start }: Valued,
  caller: Recursion | undefined,
): void {
  const { emitter } = start;
  const { builder, joining, nodes, value } = emitter;
  const parts = start.takingApart(key, tupleTag(callee.free.length + 1));
  const context = joining(nodes.steeringOf(callee), parts.context);
  const steering = nodes.steeringOf(callee).map((read) => value(read, context).term);
  const args = context.takingApart(at(parts.terms, -1), tupleTag(callee.arity));
  builder.define(
    atom(callsOf(callee, emitter), [...parts.terms.slice(0, -1), ...args.terms, ...steering]),
    args.context.body,
  );
  if (!caller) return;

  const from = start.termsOf([...caller.free, caller.parameter]);
  // Clingo ignores an edge from a vertex to itself.
  if (caller === callee) builder.forbid(parts.context.equating(tupleTerm(from), tupleTerm(parts.terms)).body);
  const vertex = ({ parameter }: Recursion, terms: readonly Term[]): Term =>
    tupleTerm([valueTerm(parameter.id), ...terms]);
  // Clingo's preprocessing can lose an edge whose condition has several literals.
  const [needs, ends] = [{ name: `${caller.name}_needs`, arity: 2 }, [fresh("From"), fresh("To")]];
  builder.define(atom(needs, [vertex(caller, from), vertex(callee, parts.terms)]), parts.context.body);
  builder.add({ kind: "edge", terms: ends }, [atom(needs, ends)]);
}

export function callsOf(recursion: Recursion, { facts, nodes, predicates }: Emitter): Predicate {
  return remember(predicates, recursion, () => {
    const calls = facts.recursions.get(recursion)?.calls;
    return {
      name: `domain_${recursion.name}`,
      arity: recursion.free.length + recursion.arity + nodes.steeringOf(recursion).length,
      candidates: calls && (() => calls),
    };
  });
}

export function resultsOf(recursion: Recursion, emitter: Emitter): Predicate {
  return remember(emitter.predicates, recursion.parameter, () => {
    const results = emitter.facts.recursions.get(recursion)?.results;
    return {
      name: `inter_${recursion.name}`,
      arity: recursion.free.length + recursion.arity + 1,
      resultsOf: callsOf(recursion, emitter),
      candidates: results && (() => results),
    };
  });
}
