import { at } from "../support/invariant.js";
import { MAX_INT } from "../support/limits.js";
import { comparison, mapTerms, type Part, type Rule } from "./rules.js";
import { arithmeticAt, type Compound, type Term } from "./terms.js";

export type Interval = readonly [low: number, high: number];

/** Gives the interval to use for an operation, from its exact interval and those of its operands. */
type Adjust = (exact: Interval, operation: Compound, operands: readonly Interval[]) => Interval;

/** The interval of a term whose variables lie in `valueRange`, computed bottom-up. */
function intervalOfTerm(term: Term, valueRange: Interval, adjust: Adjust = (exact) => exact): Interval {
  if (term.kind === "number") return [term.value, term.value];
  if (term.kind !== "operation") return valueRange;
  const operands = term.args.map((arg) => intervalOfTerm(arg, valueRange, adjust));
  return adjust(intervalOf(term.name, at(operands, 0), at(operands, -1)), term, operands);
}

/** Clingo's integers wrap around. These premises drop the instances in which a part of the term would overflow. */
export function overflowGuards(root: Term, valueRange: Interval): Part[] {
  const guards: Part[] = [];
  intervalOfTerm(root, valueRange, ([low, high], { name, args, mayWrap }, operands) => {
    if (low >= -MAX_INT && high <= MAX_INT) return [low, high];
    if (mayWrap) return [-MAX_INT, MAX_INT];
    const [left, right] = args as [Term, Term];
    const areNatural = operands.every(([least]) => least >= 0);
    guards.push(guardOf(name, left, right, areNatural));
    return [Math.max(low, -MAX_INT), Math.min(high, MAX_INT)];
  });
  return guards;
}

/**
 * Gringo may divide before it has tested the guards, and -2147483648 divided by -1 traps. So a division that could trap
 * is rewritten: if the divisor is -1, it divides by 1 and changes the sign.
 */
export function withoutDivisionTraps(rule: Rule, valueRange: Interval): Rule {
  return mapTerms(rule, (term) => {
    if (term.kind !== "operation" || (term.name !== "/" && term.name !== "mod")) return term;
    const [dividend, divisor] = term.args as [Term, Term];
    const [low, high] = intervalOfTerm(dividend, valueRange);
    const [least, most] = intervalOfTerm(divisor, valueRange);
    if (least > -1 || most < -1 || dividend.kind === "number" || Math.max(-low, high) < MAX_INT) return term;
    const of = arithmeticAt(term.place);
    // `0**N` is 1 just for 0.
    const twoIfMinusOne = of("*", 2, of("**", 0, of("abs", of("+", divisor, 1))));
    const result = of(term.name, dividend, of("+", divisor, twoIfMinusOne));
    return term.name === "mod" ? result : of("*", result, of("-", 1, twoIfMinusOne));
  });
}

export function intervalOf(operator: string, [a, b]: Interval, [c, d]: Interval): Interval {
  const hull = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];
  if (operator === "+") return [a + c, b + d];
  if (operator === "-") return [a - d, b - c];
  if (operator === "*") return hull(a * c, a * d, b * c, b * d);
  if (operator === "..") return hull(a, d);
  if (operator === "/" && c > 0) return hull(...[a / c, a / d, b / c, b / d].map(Math.trunc));
  if (operator === "abs") return [0, Math.max(-a, b)];
  return operator !== "negate" && a >= 0 && c >= 0 ? [0, b] : hull(a, b, -a, -b);
}

function guardOf(operator: string, left: Term, right: Term, areNatural: boolean): Part {
  const of = arithmeticAt(left.place);
  const size = (term: Term): Term => (areNatural ? term : of("abs", term));
  if (operator === "*") {
    const [factor, other] = left.kind === "number" ? [left, right] : [right, left];
    // `0**N` is 1 just for 0, which keeps the division defined.
    const divisor =
      factor.kind === "number" ? Math.abs(factor.value) || 1 : of("+", size(factor), of("**", 0, size(factor)));
    return comparison(size(other), "<=", of("/", MAX_INT, divisor));
  }
  if (areNatural) return comparison(left, "<=", of("-", MAX_INT, right));
  const halves = of(operator, of("/", left, 2), of("/", right, 2));
  const carry = of("/", of(operator, of("mod", left, 2), of("mod", right, 2)), 2);
  return comparison(of("abs", of("+", halves, carry)), "<=", of("/", MAX_INT, 2));
}
