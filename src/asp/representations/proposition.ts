import type { Unknown } from "../../core/core.js";
import { argumentsOfKey, keyed, keyedHead } from "./keys.js";
import type { Representation } from "./representation.js";
import { chosenPredicate, eitherWay, valueAtoms } from "./value-atoms.js";

/**
 * A proposition or a predicate has one chosen atom for each key, which holds where it is true.
 *
 *     p :: predicate. p 1 | p 2.
 *
 *     { p(X) } :- domain_p(X).
 */
export function proposition(unknown: Unknown): Representation {
  const chosen = chosenPredicate(unknown);
  return {
    ...valueAtoms(unknown, chosen),
    equals: (key, _value, negated) => keyed(unknown, chosen, key, [], negated),
    encode: (key, value) => (value === true ? [argumentsOfKey(unknown, key)] : []),
    decisions: eitherWay(chosen),
    declare(builder, keys) {
      const { head, equations } = keyedHead(unknown, chosen, keys.term, []);
      builder.choose(head, [...keys.body, ...equations]);
    },
  };
}
