import type { Unknown } from "../../core/core.js";
import { type SetValue, setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { argumentsOfKey, keyedHead } from "./keys.js";
import type { Representation } from "./representation.js";
import { chosenPredicate, eitherWay, valueAtoms } from "./value-atoms.js";

/**
 * A subset has a chosen atom for each element that it may hold.
 *
 *     s :: subset of {1..3}.
 *
 *     { s(V) } :- V = 1..3.
 */
export function subset(unknown: Unknown): Representation {
  const chosen = chosenPredicate(unknown);
  return {
    ...valueAtoms(unknown, chosen),
    encode: (key, set) => (set as SetValue).elements.map((element) => [...argumentsOfKey(unknown, key), element]),
    decisions: eitherWay(chosen),

    declare(builder, keys, options) {
      const element = options();
      const { head, equations } = keyedHead(unknown, chosen, keys.term, [element.term]);
      builder.choose(head, [...keys.body, ...equations, ...element.body]);
    },

    decode(readings) {
      const [elements, sets] = [new ValueMap<Value[]>(), new ValueMap<Value>()];
      for (const { key, value } of readings) remember(elements, key, () => []).push(value);
      for (const [key, values] of elements) sets.set(key, setOf(values));
      return sets;
    },
  };
}
