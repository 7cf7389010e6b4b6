import type { Unknown } from "../../core/core.js";
import type { Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import type { KeyBounds } from "../../graph/analyse/facts.js";
import type { UnknownPlan } from "../../graph/represent/plan.js";
import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Builder } from "../rules/builder.js";
import { between } from "../rules/rules.js";
import { arithmetic, fresh, scaled, valueTerm } from "../rules/terms.js";
import { DigitLiterals } from "./digit-literals.js";
import { argumentsOfKey, keyed, keyedHead, keyOfRow } from "./keys.js";
import type { Representation } from "./representation.js";
import { domainPredicate, oneOfEach } from "./value-atoms.js";

/** Clasp keeps the score of a heuristic in 16 bits. */
const MAX_SCORE = 32_767;

/**
 * A wide integer is a few digits, and each of those has chosen order literals.
 *
 *     x :: element of {0..999999999}. x % 100000000 = 7.
 *
 *     { x_ge(P,V) } :- x_place(P,X,Top), V = 1..Top.
 *     :- x_ge(P,V), V > 1, not x_ge(P,V-1).
 *     x_digit(P,V) :- x_ge(P,V), P < 30, not x_ge(P,V+1).
 */
export function digits(
  unknown: Unknown,
  { layout, within, isGuided }: UnknownPlan & { kind: "digits" },
): Representation {
  const literals = new DigitLiterals(unknown, layout, `\`${unknown.name}\``);
  return {
    unknown,
    domain: domainPredicate(unknown),
    shown: [literals.digit],
    digits: literals,
    equals: (key, value, negated) => literals.equals(key, value, negated),

    declare(builder, keys) {
      literals.choose(builder, keys, within);
      if (isGuided && within) guide(builder, unknown, literals, within);
    },

    read: (_predicate, args) => ({
      key: keyOfRow(unknown, args),
      value: layout.stride * (at(args, -1) as number) * layout.base ** (at(args, -2) as number),
    }),

    decode(readings) {
      const values = new ValueMap<Value>();
      for (const { key, value } of readings)
        values.set(key, ((values.get(key) ?? layout.origin) as number) + (value as number));
      return values;
    },

    encode(key, value) {
      const { low, high, origin, stride, places } = layout;
      const fits = typeof value === "number" && low <= value && value <= high && (value - origin) % stride === 0;
      return times(places, (place) => [
        ...argumentsOfKey(unknown, key),
        place,
        fits ? literals.digitOf(value, place) : -1,
      ]);
    },

    *decisions(candidatesOf) {
      for (let place = layout.places - 1; place >= 0; place--)
        yield* oneOfEach(
          unknown,
          literals.digit,
          candidatesOf(literals.digit).filter((row) => row.at(-2) === place),
        );
    },
  };
}

/**
 * Has the search take one key at a time, from its highest place down. That puts each number as low as the earlier
 * ones allow, and finds a first schedule with few conflicts.
 */
function guide(builder: Builder, unknown: Unknown, literals: DigitLiterals, within: readonly KeyBounds[]): void {
  const { places } = literals.layout;
  const ranks = Math.min(within.length, Math.floor(MAX_SCORE / places) - 1);
  const facts = within.map(({ key }, i) => [
    ...argumentsOfKey(unknown, key),
    ranks - Math.floor((i * ranks) / within.length),
  ]);
  const [key, rank, place] = [literals.anyKey(), fresh("Rank"), fresh("P")];
  builder.add(
    {
      kind: "prefer",
      predicate: literals.order,
      terms: [
        arithmetic("add", scaled(places, rank), place),
        ...keyedHead(unknown, literals.order, key, [place, valueTerm(1)]).head.args,
      ],
    },
    [
      ...keyed(unknown, { name: `${unknown.name}_rank`, arity: unknown.arity + 1, facts }, key, [rank]),
      between(place, { low: 0, high: places - 1 }),
    ],
  );
}
