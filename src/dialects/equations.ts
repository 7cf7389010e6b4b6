import { gcd } from "../support/arithmetic.js";
import { isInt } from "../support/limits.js";
import { type BoundVariables, isBound } from "./binding.js";
import { type Interval, overflowGuards } from "./overflow.js";
import type { Part } from "./rules.js";
import { arithmeticAt, evaluated, mapTerm, namesIn, number, operation, type Term, type Variable } from "./terms.js";

/** A term with its coefficient. */
type Addend = readonly [coefficient: number, term: Term];

/**
 * Solves an equation for `unknown`, giving the only value that it can have. The caller keeps the equation, which tests
 * that value. There is no result unless the equation is linear in the unknown, and can be solved in 32 bits.
 */
export function solvedFor(
  unknown: Variable,
  { args, place }: Part,
  bound: BoundVariables,
  valueRange: Interval,
): Term | undefined {
  const [value, side] = isBound(args[0] as Term, bound) ? args : args.toReversed();
  if (!value || !side || !isBound(value, bound) || !isBound(side, new Set([...bound, unknown.name]))) return undefined;
  const isUnknown = (term: Term): boolean => term.kind === "variable" && term.name === unknown.name;
  const addends = multipliedOut(side, 1, unknown.name);
  if (!addends.every(([coefficient]) => isInt(coefficient))) return undefined;
  const factor = addends.reduce((sum, [coefficient, term]) => (isUnknown(term) ? sum + coefficient : sum), 0);
  if (factor === 0 || !isInt(factor)) return undefined;

  const rest = mapTerm(side, (term) => (isUnknown(term) ? number(0, place) : term));
  const known = evaluated(rest);
  const difference =
    known === 0 ? value : operation("-", [value, known === undefined ? rest : number(known, place)], place);
  if (overflowGuards(difference, valueRange).length === 0)
    return factor === 1 ? difference : operation("/", [difference, number(factor, place)], place);
  const moved = addends.flatMap(([coefficient, term]): Addend[] => (isUnknown(term) ? [] : [[-coefficient, term]]));
  const [dividend, zero] = [[[1, value] as const, ...moved], number(0, place)];
  const quotient = dividedOneByOne(dividend, factor, zero) ?? dividedByInverse(dividend, factor, zero);
  // Dividing by 1 makes gringo just evaluate the term. It would otherwise reason about it as if nothing wrapped around.
  return quotient && operation("/", [quotient, number(1, place)], place);
}

/**
 * Expands `by * term` into addends, each of which is the variable `name` or is free of it. A coefficient is NaN if the
 * term is not linear in that variable.
 */
function multipliedOut(term: Term, by: number, name: string): Addend[] {
  if (term.kind === "variable" || !namesIn([term]).includes(name)) return [[by, term]];
  if (term.kind !== "operation" || !["+", "-", "*"].includes(term.name)) return [[Number.NaN, term]];
  const [left, right] = term.args as [Term, Term];
  if (term.name !== "*")
    return [...multipliedOut(left, by, name), ...multipliedOut(right, term.name === "+" ? by : -by, name)];
  const [scale, scaled] = evaluated(left) === undefined ? [right, left] : [left, right];
  return multipliedOut(scaled, by * (evaluated(scale) ?? Number.NaN), name);
}

/**
 * The exact quotient of a sum that may itself be too large for 32 bits. The addends' quotients may wrap around, since
 * nothing divides them again. Their remainders must not. For `T = 60*(X - 1700000000) + 7`, it gives
 *
 *     T/60 + (T\60 - 7)/60 + 1700000000
 */
function dividedOneByOne(addends: readonly Addend[], divisor: number, zero: Term): Term | undefined {
  const of = arithmeticAt(zero.place);
  const [quotients, remainders] = [[] as Addend[], [] as Addend[]];
  let [constant, largestRemainder] = [0n, 0];
  for (const [coefficient, term] of addends) {
    const known = evaluated(term);
    if (known !== undefined && isInt(known)) {
      constant += BigInt(coefficient) * BigInt(known);
      continue;
    }
    const nearest = Math.sign(coefficient / divisor) * Math.ceil(Math.abs(coefficient / divisor) - 0.5);
    const excess = coefficient - nearest * divisor;
    // The least number that, times the excess, is a multiple of the divisor.
    const period = Math.abs(divisor) / gcd(excess, divisor);
    quotients.push([nearest, term], [excess / (divisor / period), of("/", term, period)]);
    remainders.push([excess, of("mod", term, period)]);
    largestRemainder += Math.abs(excess) * (period - 1);
  }
  const [whole, left] = [Number(BigInt.asIntN(32, constant / BigInt(divisor))), Number(constant % BigInt(divisor))];
  largestRemainder += Math.abs(left);
  // At a solution, the remainders add up to a multiple of the divisor.
  const largestCarry = Math.trunc(largestRemainder / Math.abs(divisor));
  if (!isInt(largestCarry * divisor)) return undefined;
  const one = number(1, zero.place);
  const carry = of("/", sumOf([...remainders, [left, one]], zero), divisor);
  return sumOf([...quotients, [Math.sign(largestCarry), carry], [whole, one]], zero);
}

/** In 32 bits, dividing a multiple of an odd number by it is the same as multiplying by its inverse. */
function dividedByInverse(addends: readonly Addend[], divisor: number, zero: Term): Term | undefined {
  const powerOfTwo = divisor & -divisor;
  const odd = divisor / powerOfTwo;
  let inverse = odd;
  // Each of Newton's steps doubles the number of bits that are right.
  while (Math.imul(odd, inverse) !== 1) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  const multiple = dividedOneByOne(addends, powerOfTwo, zero);
  return multiple && sumOf([[inverse, multiple]], zero);
}

function sumOf(addends: readonly Addend[], zero: Term): Term {
  function step(name: string, left: Term | number, right: Term): Term {
    const term = arithmeticAt(zero.place)(name, left, right);
    return term.kind === "operation" ? { ...term, mayWrap: true } : term;
  }
  return addends.reduce((sum, [coefficient, term]) => {
    if (coefficient === 0) return sum;
    const size = Math.abs(coefficient) === 1 ? term : step("*", Math.abs(coefficient), term);
    return sum === zero && coefficient > 0 ? size : step(coefficient > 0 ? "+" : "-", sum, size);
  }, zero);
}
