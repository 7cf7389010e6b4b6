import type { Unknown } from "../../core/core.js";
import type { UnknownPlan } from "../../graph/represent/plan.js";
import { times } from "../../support/collections.js";
import { comparison, type Row } from "../rules/rules.js";
import { fresh, shifted, valueTerm } from "../rules/terms.js";
import { anyKey, argumentsOfKey, boundedKeys, keyedHead } from "./keys.js";
import { orderAtoms } from "./order-literals.js";
import type { Representation } from "./representation.js";
import { chosenPredicate, valueAtoms } from "./value-atoms.js";

/**
 * The order encoding chooses the order literals, and the value follows from the highest that holds.
 *
 *     x :: element of {10..99}. minimize x.
 *
 *     x_ge(V) :- V = 10..10.
 *     { x_ge(V) } :- V = 11..99.
 *     :- x_ge(V), V > 10, not x_ge(V-1).
 *     x(V) :- x_ge(V), not x_ge(V+1).
 */
export function order(unknown: Unknown, { levels, within }: UnknownPlan & { kind: "order" }): Representation {
  const values = (): Row[] =>
    within.flatMap(({ key, low, high }) => times(high - low + 1, (i) => [...argumentsOfKey(unknown, key), low + i]));
  // Datalog cannot see that the levels below a key's least value give no value.
  const chosen = { ...chosenPredicate(unknown), candidates: values };
  const literals = orderAtoms(unknown, levels);
  return {
    ...valueAtoms(unknown, chosen),
    order: { ...literals, areChosen: true },
    declare(builder, declaredKeys) {
      const [level, lowest] = [fresh("V"), valueTerm(levels.low)];
      const keys = boundedKeys(unknown, within, declaredKeys);
      const { head, equations } = keyedHead(unknown, literals.predicate, keys.term, [level]);
      const body = [...keys.body, ...equations];
      builder.define(head, [...body, { kind: "range", term: level, low: lowest, high: keys.low }]);
      builder.choose(head, [...body, { kind: "range", term: level, low: shifted(keys.low, 1), high: keys.high }]);

      const key = anyKey(unknown);
      const reached = literals.atom(key, level);
      builder.forbid([reached, comparison(level, ">", lowest), literals.atom(key, shifted(level, -1), true)]);
      builder.define(keyedHead(unknown, chosen, key, [level]).head, [
        reached,
        literals.atom(key, shifted(level, 1), true),
      ]);
    },
  };
}
