import type { KeyBounds } from "../../graph/analyse/facts.js";
import type { DigitLayout } from "../../graph/represent/plan.js";
import type { Interval } from "../../graph/summary.js";
import { times } from "../../support/collections.js";
import { isInt, MAX_SET_SIZE } from "../../support/limits.js";
import { plural } from "../../support/report/wording.js";
import type { Builder } from "../rules/builder.js";
import {
  type Atom,
  atom,
  type Binding,
  type Body,
  between,
  comparison,
  factAtom,
  type Literal,
  type Predicate,
  type Row,
} from "../rules/rules.js";
import { arithmetic, fresh, scaled, shifted, type Term, valueTerm } from "../rules/terms.js";
import { anyKey, argumentsOfKey, boundedKeys, type Keyed, keyed, keyedHead } from "./keys.js";

/** Enough for the difference of any two Ints. */
const BITS = 32;

/** The highest bit weighs more than any Int, and so counts twice, with different weights. */
const asWeights = (weight: number): number[] => (isInt(weight) ? [weight] : [weight / 2 - 1, weight / 2 + 1]);

/** The atoms of a number with digits, which is an unknown or is computed from some. Places count from 0, the lowest. */
export class DigitLiterals {
  /** `x_digit(Key…, Place, Digit)` */
  readonly digit: Predicate;
  /** `x_ge(Key…, Place, Level)`. Level 0 holds at every place that any Int has, so all numbers line up. */
  readonly order: Predicate;
  /** `x_weighs(Key…, Weight, Level)` is the same for the levels above 0, with the weight of the place. */
  private readonly weighs: Predicate;
  private readonly value: Predicate;
  private readonly places: Predicate;
  /** `x_high(Key…, Place)` and `x_low`: the digits above the place are those of the upper bound, or of the lower. */
  private readonly onBound: Readonly<Record<keyof Interval, Predicate>>;

  constructor(
    private readonly subject: Keyed,
    readonly layout: DigitLayout,
    /** What the number is called in a message. */
    description: string,
  ) {
    const { name, arity } = subject;
    const { base, places, low, high, stride } = layout;
    const predicate = (role: string, width: number): Predicate => ({ name: `${name}_${role}`, arity: arity + width });
    [this.digit, this.order, this.weighs] = [predicate("digit", 2), predicate("ge", 2), predicate("weighs", 2)];
    this.onBound = { low: predicate("low", 1), high: predicate("high", 1) };
    const facts = times(places, (place) =>
      asWeights(base ** place).map((weight) => [
        place,
        weight,
        place < places - 1 ? base - 1 : this.digitOf(high, place),
      ]),
    );
    this.places = { name: `${name}_place`, arity: 3, facts: facts.flat() };
    const count = (high - low) / stride + 1;
    const refusal = `this needs each of the ${plural(count, "value")} of ${description}`;
    this.value = { name, arity: arity + 1, refusal: count > MAX_SET_SIZE ? refusal : undefined };
  }

  anyKey(): Term {
    return anyKey(this.subject);
  }

  atLeast(key: Term, place: Term, level: Term, negated = false): Body {
    return keyed(this.subject, this.order, key, [place, level], negated);
  }

  /** Enumerates the order literals that hold. Their weights add up to the strides from the origin to the number. */
  summand(key: Term, weight: Term, level: Term): Body {
    return keyed(this.subject, this.weighs, key, [weight, level]);
  }

  /** This takes an atom for each value, but their rule is dropped unless it is used. */
  equals(key: Term, value: Term, negated = false): Body {
    return keyed(this.subject, this.value, key, [value], negated);
  }

  /** The number is at one end of its bounds. */
  isAt(end: keyof Interval, key: Term, negated = false): Body {
    return keyed(this.subject, this.onBound[end], key, [valueTerm(-1)], negated);
  }

  /** Chooses a number for each key, within that key's bounds if there are any, and otherwise within the layout's. */
  choose(builder: Builder, keys: Binding, within?: readonly KeyBounds[]): void {
    const { base, places } = this.layout;
    const [place, level, greatest] = [fresh("P"), fresh("V"), fresh("Top")];
    const forEachKey = (predicate: Predicate, args: readonly Term[], body: Body): [Atom, Body] => {
      const { head, equations } = keyedHead(this.subject, predicate, keys.term, args);
      return [head, [...keys.body, ...equations, ...body]];
    };
    const anyPlace = between(place, { low: 0, high: Math.ceil(BITS / Math.log2(base)) - 1 });
    builder.define(...forEachKey(this.order, [place, valueTerm(0)], [anyPlace]));
    const levels: Body = [
      atom(this.places, [place, fresh(), greatest]),
      { kind: "range", term: level, low: valueTerm(1), high: greatest },
    ];
    builder.choose(...forEachKey(this.order, [place, level], levels));
    for (const onBound of Object.values(this.onBound))
      builder.define(...forEachKey(onBound, [valueTerm(places - 1)], []));

    this.relateLevels(builder);
    this.enforceBounds(builder, within);
    this.defineValues(builder, within);
  }

  private relateLevels(builder: Builder): void {
    const [key, place, level, weight] = [this.anyKey(), fresh("P"), fresh("V"), fresh("W")];
    const reached = this.atLeast(key, place, level);
    const misses = (by: number): Body => this.atLeast(key, place, shifted(level, by), true);
    const isAbove = (least: number): Literal => comparison(level, ">", valueTerm(least));
    const isOwnPlace = comparison(place, "<", valueTerm(this.layout.places));
    builder.forbid([...reached, isAbove(1), ...misses(-1)]);
    builder.define(this.head(this.digit, key, [place, level]), [...reached, isOwnPlace, ...misses(1)]);
    const weighs = this.head(this.weighs, key, [weight, level]);
    builder.define(weighs, [...reached, isAbove(0), atom(this.places, [place, weight, fresh()])]);
  }

  /** From the highest place down, the digits must not pass those of a bound while they have been equal to them. */
  private enforceBounds(builder: Builder, within: readonly KeyBounds[] | undefined): void {
    const [key, place, low, high] = [this.anyKey(), fresh("P"), fresh("Low"), fresh("High")];
    const limits = this.digitsOfBounds(within, key, [place, low, high]);
    const ends = [
      {
        onBound: this.onBound.high,
        meets: this.atLeast(key, place, high),
        passes: this.atLeast(key, place, shifted(high, 1)),
      },
      {
        onBound: this.onBound.low,
        meets: this.atLeast(key, place, shifted(low, 1), true),
        passes: this.atLeast(key, place, low, true),
      },
    ];
    for (const { onBound, meets, passes } of ends) {
      const soFar = [this.head(onBound, key, [place]), ...limits];
      builder.define(this.head(onBound, key, [shifted(place, -1)]), [...soFar, ...meets]);
      builder.forbid([...soFar, ...passes]);
    }
  }

  /** A table of each place with the digits of both bounds there. It has a key only if the keys differ in their bounds. */
  private digitsOfBounds(within: readonly KeyBounds[] = [], key: Term, columns: readonly Term[]): Body {
    const { subject, layout } = this;
    const rowsOf = ({ low, high }: Interval, args: Row): Row[] =>
      times(layout.places, (place) => [...args, place, this.digitOf(low, place), this.digitOf(high, place)]);
    const name = `${subject.name}_bounds`;
    if (within.every(({ low, high }) => low === layout.low && high === layout.high))
      return [factAtom(name, rowsOf(layout, []), columns)];
    const facts = within.flatMap((bounds) => rowsOf(bounds, argumentsOfKey(subject, bounds.key)));
    return keyed(subject, { name, arity: subject.arity + 3, facts }, key, columns);
  }

  private defineValues(builder: Builder, within: readonly KeyBounds[] | undefined): void {
    const { subject, layout } = this;
    const [key, total] = [this.anyKey(), fresh("N")];
    const digits = times(layout.places, (place) => ({ place, digit: fresh("D") }));
    const all = (within ?? [{ ...layout, key: 0, hasGaps: false }]).map((each) => ({
      ...each,
      low: this.stepsTo(each.low),
      high: this.stepsTo(each.high),
    }));
    const { body, low, high } = boundedKeys(subject, all, { term: key, body: [] }, key);
    const weighted = digits.map(({ place, digit }) => scaled(layout.base ** place, digit));
    builder.define(this.head(this.value, key, [shifted(scaled(layout.stride, total), layout.origin)]), [
      ...body,
      ...digits.toReversed().map(({ place, digit }) => this.head(this.digit, key, [valueTerm(place), digit])),
      comparison(
        total,
        "=",
        weighted.reduce((sum, term) => arithmetic("add", sum, term)),
      ),
      comparison(total, ">=", low),
      comparison(total, "<=", high),
    ]);
  }

  /** For a key that is a pattern. */
  private head(predicate: Predicate, key: Term, rest: readonly Term[]): Atom {
    return keyedHead(this.subject, predicate, key, rest).head;
  }

  digitOf(value: number, place: number): number {
    const { base } = this.layout;
    return Math.floor(this.stepsTo(value) / base ** place) % base;
  }

  private stepsTo(value: number): number {
    return (value - this.layout.origin) / this.layout.stride;
  }
}
