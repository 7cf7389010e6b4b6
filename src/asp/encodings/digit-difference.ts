import type { DifferencePlan } from "../../graph/represent/plan.js";
import { remember, times, zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import type { Digits } from "../emit/emitter.js";
import type { Builder } from "../rules/builder.js";
import { type Atom, atom, type Body, between, comparison, factAtom, type Predicate, type Row } from "../rules/rules.js";
import { arithmetic, fresh, shifted, type Term, valueTerm } from "../rules/terms.js";

// Digits are compared from the highest place down. A number that is subtracted counts by the complements of its digits,
// so the demand is always that a sum of one or two numbers is at least `Q * weight + R`. At that place, the digits then
// add up to more than Q; or to Q, and the lower places to R; or to Q - 1, and the lower places carry.
//
//     x :: element of {0..2000000}. y :: element of {0..2000000}. x + 1999999 <= y | y + 2000000 <= x.
//
//     needs((),(),6,Q,R) :- ordered, gap(Q,R).
//     { needs((),(),P-1,Q2,R2) } :- needs((),(),P,Q,R), lower_place(P,W,Most), Q2 = R/W, R2 = R\W, R > 0.
//     :- needs((),(),0,Q,R), x_ge(0,V), U = Q+V-7, U > 0, U <= 8, not y_ge(0,U).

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
  const subtractedFirst = numbers.toSorted(([, a], [, b]) => a - b);
  let constant = BigInt(offset.constant);
  const operands = subtractedFirst.map(([node, by]): Operand => {
    const found = digits(node, context);
    context = found.context;
    constant += BigInt(by) * BigInt(found.digits.literals.layout.origin);
    return { ...found.digits, sign: Math.sign(by) };
  });
  const parts = [...offset.parts.keys()];
  const inputs = knownValues(parts, joining(parts, context));

  const sum = digitSumOf(operands, start);
  const gap: Predicate = {
    name: "gap",
    arity: parts.length + 2,
    table: {
      inputs: parts.length,
      outputs(row) {
        const terms = zip([...offset.parts.values()], row).map(([by, value]) => BigInt(by) * BigInt(value as number));
        return sum.demandFor(ceilingOf(-terms.reduce((all, term) => all + term, constant), BigInt(scale)));
      },
    },
  };
  const [quotient, rest] = [fresh("Q"), fresh("R")];
  const keys = operands.map(({ key }) => key);
  builder.define(sum.needs(keys, valueTerm(sum.places - 1), quotient, rest), [
    ...inputs.context.body,
    atom(gap, [...inputs.terms, quotient, rest]),
  ]);
}

/** The differences of one statement share their rules, if they are of the same numbers. */
function digitSumOf(operands: readonly Operand[], { builder, emitter, graph }: Context): DigitSum {
  const earlier = remember(emitter.made, builder.origin, () => []) as DigitSum[];
  const same = earlier.find((sum) => sum.isOf(operands));
  if (same) return same;
  const sum = new DigitSum(operands, graph.widths.base);
  sum.enforceNeeds(builder);
  earlier.push(sum);
  return sum;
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

  /** The quotient and the rest at the highest place, for the signed digits to add up to `least`. None if they must. */
  demandFor(least: number): Row[] {
    const { base, operands, places } = this;
    const [weight, greatest] = [base ** (places - 1), base ** places - 1];
    const wanted = operands.reduce((rest, { sign }) => rest + (sign < 0 ? greatest : 0), least);
    if (wanted <= 0) return [];
    // This is the least quotient that the rules take to be out of reach.
    const tooMany = operands.length === 2 ? 2 * base - Number(places === 1) : operands.length === 1 ? base : 1;
    return [wanted > operands.length * greatest ? [tooMany, 0] : [Math.floor(wanted / weight), wanted % weight]];
  }

  isOf(operands: readonly Operand[]): boolean {
    const isSame = ([a, b]: [Operand, Operand]): boolean => a.literals === b.literals && a.sign === b.sign;
    return operands.length === this.operands.length && zip(operands, this.operands).every(isSame);
  }

  enforceNeeds(builder: Builder): void {
    const { base, operands, places } = this;
    const keys = operands.map(({ literals }) => literals.anyKey());
    const [place, quotient, rest, weight, greatest] = [fresh("P"), fresh("Q"), fresh("R"), fresh("W"), fresh("Most")];
    const needed = this.needs(keys, place, quotient, rest);
    const below = (by: number): Body => this.below(keys, place, quotient, by);

    const facts = times(places - 1, (i) => [i + 1, base ** i, base ** (i + 1) - 1]);
    const [lowerQuotient, lowerRest] = [fresh("Q"), fresh("R")];
    const hasLower = [
      needed,
      factAtom("lower_place", facts, [place, weight, greatest]),
      comparison(lowerQuotient, "=", arithmetic("divide", rest, weight)),
      comparison(lowerRest, "=", arithmetic("remainder", rest, weight)),
    ];
    const lower = (carry: number, negated = false): Atom =>
      this.needs(keys, shifted(place, -1), shifted(lowerQuotient, carry * base), lowerRest, negated);

    const hasRest = [...hasLower, comparison(rest, ">", valueTerm(0))];
    builder.choose(lower(0), hasRest);
    builder.forbid([...hasRest, ...below(1), lower(0, true)]);
    if (operands.length === 2) {
      const mayCarry = [...hasLower, comparison(rest, "<", greatest)];
      builder.choose(lower(1), mayCarry);
      builder.forbid([...mayCarry, ...below(-1)]);
      builder.forbid([...hasLower, ...below(0), lower(1, true)]);
    }
    builder.forbid([needed, ...(operands.length === 2 ? [comparison(place, "=", valueTerm(0))] : []), ...below(0)]);
  }

  /** The ways for the digits at a place to add up to less than `quotient + by`. */
  private below(keys: readonly Term[], place: Term, quotient: Term, by: number): Body {
    const { base, operands } = this;
    const atLeast = (i: number, level: Term, negated = false): Body =>
      at(operands, i).literals.atLeast(at(keys, i), place, level, negated);
    /** The digit, or its complement, is below `term + plus`. */
    const lastBelow = (term: Term, plus: number): Body => {
      const [last, level] = [operands.length - 1, fresh("U")];
      const isPossible = [comparison(level, "=", shifted(term, plus)), comparison(level, ">", valueTerm(0))];
      if (last < 0) return isPossible;
      return at(operands, last).sign > 0
        ? [...isPossible, comparison(level, "<=", valueTerm(base)), ...atLeast(last, level, true)]
        : [...isPossible, ...atLeast(last, arithmetic("subtract", valueTerm(base), level))];
    };
    if (operands.length < 2) return lastBelow(quotient, by);
    const level = fresh("V");
    return at(operands, 0).sign < 0
      ? [...atLeast(0, level), ...lastBelow(arithmetic("add", quotient, level), by + 1 - base)]
      : [
          between(level, { low: 1, high: base }),
          ...atLeast(0, level, true),
          ...lastBelow(arithmetic("subtract", quotient, level), by + 1),
        ];
  }
}
