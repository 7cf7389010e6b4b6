import type { Unknown } from "../../core/core.js";
import type { UnknownPlan } from "../../graph/represent/plan.js";
import { valueTerm } from "../rules/terms.js";
import { keyedHead } from "./keys.js";
import type { Representation } from "./representation.js";
import { chosenPredicate, valueAtoms } from "./value-atoms.js";

/**
 * An unknown with two values needs just one chosen atom, and no count.
 *
 *     x :: element of {0, 5}.
 *
 *     { x(5) }.
 *     x(0) :- not x(5).
 */
export function twoWaySwitch(
  unknown: Unknown,
  { values: [off, on] }: UnknownPlan & { kind: "switch" },
): Representation {
  const chosen = chosenPredicate(unknown);
  const atoms = valueAtoms(unknown, chosen);
  return {
    ...atoms,
    declare(builder, { term: key, body }) {
      const whenOn = keyedHead(unknown, chosen, key, [valueTerm(on)]);
      const whenOff = keyedHead(unknown, chosen, key, [valueTerm(off)]);
      builder.choose(whenOn.head, [...body, ...whenOn.equations]);
      builder.define(whenOff.head, [...body, ...whenOff.equations, ...atoms.equals(key, valueTerm(on), true)]);
    },
  };
}
