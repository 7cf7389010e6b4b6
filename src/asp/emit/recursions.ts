import { tupleTag } from "../../core/value.js";
import { type Effect, innerEffects, targetsOf } from "../../graph/effects.js";
import { isRecursion, type Node, type Recursion } from "../../graph/node.js";
import { memoised, remember, times, unique, zip } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import { type Atom, type AtomWithEquations, atom, type Predicate, spreadAtom } from "../rules/rules.js";
import { fresh, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import { scopeOf } from "./auxiliaries.js";
import type { Context, Translation, Valued } from "./context.js";
import { fieldsOf } from "./known.js";
import { readsIn } from "./reads.js";
import { cases, joining, value } from "./values.js";

// A recursion that reads unknowns has the paper's two predicates to itself: `domain_f` for its calls, `inter_f` for their results.

export function called(
  recursion: Recursion,
  args: Term,
  context: Context,
  steering: readonly Term[] = steeringOf(recursion).map(() => fresh()),
): AtomWithEquations {
  return spreadAtom(
    callsOf(recursion, context.translation),
    context.termsOf(recursion.free),
    args,
    recursion.arity,
    steering,
  );
}

export function returned(recursion: Recursion, args: Term, result: Term, context: Context): AtomWithEquations {
  return spreadAtom(resultsOf(recursion, context.translation), context.termsOf(recursion.free), args, recursion.arity, [
    result,
  ]);
}

/** Holds for each call that evaluation makes. */
export function insideCall(recursion: Recursion, translation: Translation): Context {
  const scope = scopeOf(recursion.free, [], translation);
  const [args, reads] = [tupleTerm(times(recursion.arity, () => fresh())), steeringOf(recursion)];
  const values = reads.map((read) => scope.variableFor(read));
  const inside = scope.and(...called(recursion, args, scope, values)).entering(recursion.parameter, args);
  return zip(reads, values).reduce((context, [read, term]) => context.knowing(read, term), inside);
}

export function defineResults(recursion: Recursion, inside: Context): void {
  inside.graph.encodings.add("recursion");
  const args = at(inside.termsOf([recursion.parameter]), 0);
  for (const { term, context } of cases(recursion.body, inside))
    inside.builder.define(at(returned(recursion, args, term, inside), -1) as Atom, context.body);
}

/** `key` is a tuple of the callee's free variables and its arguments. */
export function demandCall(
  callee: Recursion,
  { term: key, context: start }: Valued,
  caller: Recursion | undefined,
): void {
  const { builder, translation } = start;
  const parts = fieldsOf(key, tupleTag(callee.free.length + 1), start);
  const context = joining(steeringOf(callee), parts.context);
  const steering = steeringOf(callee).map((read) => value(read, context).term);
  const args = fieldsOf(at(parts.terms, -1), tupleTag(callee.arity), context);
  builder.define(
    atom(callsOf(callee, translation), [...parts.terms.slice(0, -1), ...args.terms, ...steering]),
    args.context.body,
  );
  if (!caller) return;
  // A call that needs its own value is a cycle among calls. Clingo ignores an edge from a vertex to itself.
  const from = start.termsOf([...caller.free, caller.parameter]);
  if (caller === callee) builder.forbid(parts.context.equating(tupleTerm(from), tupleTerm(parts.terms)).body);
  const vertex = ({ parameter }: Recursion, terms: readonly Term[]): Term =>
    tupleTerm([valueTerm(parameter.id), ...terms]);
  // Its preprocessing can lose an edge whose condition has several literals.
  const [needs, ends] = [{ name: `${caller.name}_needs`, arity: 2 }, [fresh("From"), fresh("To")]];
  builder.define(atom(needs, [vertex(caller, from), vertex(callee, parts.terms)]), parts.context.body);
  builder.add({ kind: "edge", terms: ends }, [atom(needs, ends)]);
}

function callsOf(recursion: Recursion, { builder, predicates }: Translation): Predicate {
  return remember(predicates, recursion, () => {
    const predicate = {
      name: `domain_${recursion.name}`,
      arity: recursion.free.length + recursion.arity + steeringOf(recursion).length,
    };
    builder.open.add(predicate);
    return predicate;
  });
}

function resultsOf(recursion: Recursion, translation: Translation): Predicate {
  return remember(translation.predicates, recursion.parameter, () => {
    const predicate = {
      name: `inter_${recursion.name}`,
      arity: recursion.free.length + recursion.arity + 1,
      resultsOf: callsOf(recursion, translation),
    };
    translation.builder.open.add(predicate);
    return predicate;
  });
}

/**
 * The single unknowns that decide whether a counting recursion goes on, as `x` does in
 * `up n := if n = x then 0 else up (n + 1)`. Each call carries their values: without them, grounding would never stop.
 */
const steeringOf = memoised((recursion: Recursion): Node[] => {
  const recurs = (effect: Effect): boolean => targetsOf(effect).some(isRecursion);
  const effects = [...reachable([recursion.effect], innerEffects)].filter(recurs);
  const keys = reachable(
    effects.flatMap((effect) => (effect.kind === "demand" ? effect.key : [])),
    (node) => (node.op === "read" ? [] : node.args),
  );
  if (![...keys].some(({ op }) => op === "add" || op === "subtract" || op === "multiply")) return [];
  const reads = unique(effects.flatMap((effect) => (effect.kind === "when" ? readsIn(effect.condition) : [])));
  return reads.filter((read) => read.op === "read" && read.declaration.unknown.arity === 0);
});
