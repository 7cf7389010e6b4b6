import type { Unknown } from "../../core/core.js";
import { takesEvery } from "../../graph/analyse/declared.js";
import type { KeyBounds } from "../../graph/analyse/facts.js";
import type { DirectPlan } from "../../graph/represent/plan.js";
import { interval } from "../integers/intervals.js";
import { type Binding, comparison, notExactlyOne } from "../rules/rules.js";
import { fresh } from "../rules/terms.js";
import { boundedKeys, keyedHead } from "./keys.js";
import type { Representation } from "./representation.js";
import { chosenPredicate, valueAtoms } from "./value-atoms.js";

/**
 * The direct encoding chooses one atom for each key, among those of its values. It suits any type.
 *
 *     x :: element of {0..2000000}. x < 5 & x >= 2.
 *
 *     1 { x(V) : V = 2..4 } 1.
 */
export function direct(unknown: Unknown, { within, isRecursive }: DirectPlan): Representation {
  const chosen = chosenPredicate(unknown);
  const atoms = valueAtoms(unknown, chosen);
  return {
    ...atoms,
    declare(builder, declaredKeys, declaredOptions) {
      const [keys, options] = within
        ? narrowed(unknown, within, declaredKeys, declaredOptions)
        : [declaredKeys, declaredOptions()];
      const { head, equations } = keyedHead(unknown, chosen, keys.term, [options.term]);
      const body = [...keys.body, ...equations];
      if (!isRecursive)
        return builder.add({ kind: "choose", atom: head, condition: options.body, exactlyOne: true }, body);
      // Gringo cannot finish a bounded choice whose options are still being derived.
      const value = fresh("V");
      builder.choose(head, [...body, ...options.body]);
      builder.forbid([...keys.body, notExactlyOne(value, atoms.equals(keys.term, value))]);
    },
  };
}

function narrowed(
  unknown: Unknown,
  within: readonly KeyBounds[],
  keys: Binding,
  options: () => Binding,
): [Binding, Binding] {
  if (within.every((bounds) => takesEvery(1, bounds))) {
    const [bounded, term] = [boundedKeys(unknown, within, keys), fresh("V")];
    const greatest = within.reduce((most, { high }) => Math.max(most, high), 0);
    return [bounded, { term, body: [interval(term, bounded.low, bounded.high, greatest)] }];
  }
  const [{ body, low, high }, declared] = [boundedKeys(unknown, within, keys, keys.term), options()];
  return [
    { term: keys.term, body: [...keys.body, ...body] },
    {
      ...declared,
      body: [...declared.body, comparison(declared.term, ">=", low), comparison(declared.term, "<=", high)],
    },
  ];
}
