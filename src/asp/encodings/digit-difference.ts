import type { DifferencePlan } from "../../graph/represent/plan.js";
import { times, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import type { Digits } from "../emit/emitter.js";
import type { Builder } from "../rules/builder.js";
import { type Atom, atom, type Body, between, comparison, type Predicate, type Row } from "../rules/rules.js";
import { arithmetic, fresh, shifted, type Term, valueTerm } from "../rules/terms.js";

// Digits are compared from the highest place down. A number that is subtracted counts by the complements of its digits,
// so the demand is always that a sum of one or two numbers is at least `Q * weight + R`. At that place, the digits then
// add up to more than Q; or to Q, and the lower places to R; or to Q - 1, and the lower places carry.
//
//     x :: element of {0..9999}. y :: element of {0..9999}. x + 9998 <= y.
//
//     needs(3,Q,R) :- gap(Q,R).

/** A number as it stands in the sum. */
interface Operand extends Digits {
  readonly sign: number;
}

/** The difference must hold wherever the context does. */
export function requireDifference({ numbers, scale, offset }: DifferencePlan, start: Context): void {
  const { builder, digits, draft, joining, knownValues } = start.emitter;
  draft.encodings.add(numbers.length === 2 ? "difference of digits" : "digits against a bound");
  // Which atoms of the lower places are chosen is no part of a solution.
  draft.projects = true;

  let context = start;
  const operands = numbers.map(([node, sign]): Operand => {
    const found = digits(node, context);
    context = found.context;
    return { ...found.digits, sign };
  });
  const parts = [...offset.parts.keys()];
  const inputs = knownValues(parts, joining(parts, context));

  const sum = new DigitSum(operands, start.graph.widths.base);
  const gap: Predicate = {
    name: "gap",
    arity: parts.length + 2,
    table: {
      inputs: parts.length,
      outputs(row) {
        const terms = zip([...offset.parts.values()], row).map(([by, value]) => BigInt(by) * BigInt(value as number));
        return sum.demandFor(
          ceilingOf(-terms.reduce((all, term) => all + term, BigInt(offset.constant)), BigInt(scale)),
        );
      },
    },
  };
  const [quotient, rest] = [fresh("Q"), fresh("R")];
  const keys = operands.map(({ key }) => key);
  builder.define(sum.needs(keys, valueTerm(sum.places - 1), quotient, rest), [
    ...inputs.context.body,
    atom(gap, [...inputs.terms, quotient, rest]),
  ]);
  sum.enforceNeeds(builder);
}

const ceilingOf = (dividend: bigint, divisor: bigint): number =>
  Number(dividend / divisor + (dividend % divisor > 0n ? 1n : 0n));

/** The sum of the digits of up to two numbers, and the demands on it. */
class DigitSum {
  readonly places: number;
  private readonly predicate: Predicate;

  constructor(
    private readonly operands: readonly Operand[],
    private readonly base: number,
  ) {
    this.places = Math.max(1, ...operands.map(({ literals }) => literals.layout.places));
    this.predicate = { name: "needs", arity: operands.length + 3 };
  }

  /** From this place down, the digits add up to at least the quotient times the place's weight, plus the rest. */
  needs(keys: readonly Term[], place: Term, quotient: Term, rest: Term, negated = false): Atom {
    return atom(this.predicate, [...keys, place, quotient, rest], negated);
  }

  /** The quotient and the rest at the highest place, for the signed numbers to add up to `least`. None if they must. */
  demandFor(least: number): Row[] {
    const { base, operands, places } = this;
    const [weight, greatest] = [base ** (places - 1), base ** places - 1];
    const wanted = operands.reduce(
      (rest, { sign, literals }) => rest - sign * literals.layout.origin + (sign < 0 ? greatest : 0),
      least,
    );
    if (wanted <= 0) return [];
    // This is the least quotient that the rules take to be out of reach.
    const tooMany = operands.length === 2 ? 2 * base - Number(places === 1) : operands.length === 1 ? base : 1;
    return [wanted > operands.length * greatest ? [tooMany, 0] : [Math.floor(wanted / weight), wanted % weight]];
  }

  enforceNeeds(builder: Builder): void {
    const { base, operands, places } = this;
    const keys = operands.map(({ literals }) => literals.anyKey());
    const [place, quotient, rest, weight] = [fresh("P"), fresh("Q"), fresh("R"), fresh("W")];
    const needed = this.needs(keys, place, quotient, rest);
    const below = (by: number): Body => this.below(keys, place, shifted(quotient, by));
    const weights = { name: "next_weight", arity: 2, facts: times(places - 1, (i) => [i + 1, base ** i]) };
    const atHigherPlace = [needed, atom(weights, [place, weight])];
    const lower = (carry: number, negated = false): Atom =>
      this.needs(
        keys,
        shifted(place, -1),
        shifted(arithmetic("divide", rest, weight), carry * base),
        arithmetic("remainder", rest, weight),
        negated,
      );

    const withRest = [...atHigherPlace, comparison(rest, ">", valueTerm(0))];
    builder.choose(lower(0), withRest);
    builder.forbid([...withRest, ...below(1), lower(0, true)]);
    if (operands.length < 2) return builder.forbid([needed, ...below(0)]);

    const mayCarry = [
      ...atHigherPlace,
      comparison(rest, "<", shifted(arithmetic("multiply", valueTerm(base), weight), -1)),
    ];
    builder.choose(lower(1), mayCarry);
    builder.forbid([...mayCarry, ...below(-1)]);
    builder.forbid([...atHigherPlace, ...below(0), lower(1, true)]);
    builder.forbid([needed, comparison(place, "=", valueTerm(0)), ...below(0)]);
  }

  /** The ways for the digits at a place to add up to less than the level. */
  private below(keys: readonly Term[], place: Term, level: Term): Body {
    const { base, operands } = this;
    const digitBelow = (i: number, own: Term): Body => {
      const { literals, sign } = at(operands, i);
      return sign > 0
        ? literals.atLeast(at(keys, i), place, own, true)
        : literals.atLeast(at(keys, i), place, arithmetic("subtract", valueTerm(base), own));
    };
    const isPositive = (term: Term): Body => [comparison(term, ">", valueTerm(0))];
    if (operands.length < 2) return [...isPositive(level), ...operands.flatMap((_, i) => digitBelow(i, level))];
    const [first, second] = [fresh("V"), fresh("U")];
    return [
      between(first, { low: 1, high: base }),
      comparison(second, "=", arithmetic("subtract", shifted(level, 1), first)),
      ...isPositive(second),
      comparison(second, "<=", valueTerm(base)),
      ...digitBelow(0, first),
      ...digitBelow(1, second),
    ];
  }
}
