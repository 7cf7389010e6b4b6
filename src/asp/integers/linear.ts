import type { Value } from "../../core/value.js";
import { MAX_INT } from "../../support/limits.js";
import type { Literal } from "../rules/rules.js";
import { type Arithmetic, arithmeticIn, type Term, type Variable, valueTerm, variablesIn } from "../rules/terms.js";

// Gringo multiplies a term in one variable out to `m*X + n`, in 32 bits. Evaluating that is harmless, since the
// overflows cancel. But gringo also solves it against values, as `X = (value - n) / m`, and there they do not.

/** A term, multiplied out exactly. */
export interface Linear {
  readonly coefficients: ReadonlyMap<Variable, number>;
  readonly constant: number;
}

/** Absent where gringo does not see the term as linear. */
export function linearOf(term: Term): Linear | undefined {
  if (term.kind === "variable") return { coefficients: new Map([[term, 1]]), constant: 0 };
  if (term.kind !== "arithmetic")
    return term.kind === "value" && typeof term.value === "number" ? constantOf(term.value) : undefined;
  const [a, b] = term.args.map(linearOf);
  if (!a || !b) return undefined;
  if (term.operator === "add" || term.operator === "subtract") return combined(a, term.operator === "add" ? 1 : -1, b);
  if (term.operator === "multiply")
    return isConstant(a) ? combined(ZERO, a.constant, b) : isConstant(b) ? combined(ZERO, b.constant, a) : undefined;
  if (!isConstant(a) || !isConstant(b) || b.constant === 0) return undefined;
  return constantOf(term.operator === "divide" ? Math.trunc(a.constant / b.constant) : a.constant % b.constant);
}

/** `a + factor * b` */
export function combined(a: Linear, factor: number, b: Linear): Linear {
  const coefficients = new Map(a.coefficients);
  for (const [variable, by] of b.coefficients)
    coefficients.set(variable, (coefficients.get(variable) ?? 0) + factor * by);
  return { coefficients, constant: a.constant + factor * b.constant };
}

const constantOf = (constant: number): Linear => ({ coefficients: new Map(), constant });
const isConstant = ({ coefficients }: Linear): boolean => coefficients.size === 0;
const ZERO = constantOf(0);

/** The value of a term without variables. */
export function numberOf(term: Term): number | undefined {
  const linear = linearOf(term);
  return linear && isConstant(linear) ? linear.constant : undefined;
}

/** `T/1`. Gringo evaluates it, and never looks inside. */
export const opaque = (term: Term): Term => ({ kind: "arithmetic", operator: "divide", args: [term, valueTerm(1)] });

/** Whether gringo may bind the literal's variables by matching its terms against values. */
export const isMatched = (literal: Literal): boolean =>
  literal.kind === "atom" ? !literal.negated : literal.kind === "compare" && literal.relation === "=";

/** Whether gringo's linear form of the term is wrong, because a number in it has wrapped around. */
export function wrapsWhenExpanded(term: Term): boolean {
  const wraps = (part: Linear | undefined): boolean =>
    part !== undefined && [part.constant, ...part.coefficients.values()].some((number) => Math.abs(number) > MAX_INT);
  return linearOf(term) !== undefined && arithmeticIn(term).map(linearOf).some(wraps);
}

/** The `m` of a term that gringo solves for its variable. It solves a bare `-X` by negation, which is safe. */
export function slopeOf(term: Arithmetic): number | undefined {
  const [left, right] = term.args;
  const isNegation =
    term.operator === "subtract" && left?.kind === "value" && left.value === 0 && right?.kind === "variable";
  if (variablesIn(term).length !== 1 || isNegation) return undefined;
  return [...(linearOf(term)?.coefficients.values() ?? [])][0];
}

export const hasOffset = (term: Term): boolean => variablesIn(term).length > 0 && linearOf(term)?.constant !== 0;

/**
 * Whether matching the term can miss a value or trap. In `60*(T-1700000000)`, the product `60*T` is out of range. In
 * `1-X`, matching -2147483647 divides -2147483648 by -1. In `2*X+1`, the product is in range, as it is written.
 */
export function isMissolved(term: Arithmetic): boolean {
  const slope = slopeOf(term);
  const scalesAnOffset = ({ operator, args }: Arithmetic): boolean => operator === "multiply" && args.some(hasOffset);
  return slope !== undefined && slope !== 1 && (slope === -1 || arithmeticIn(term).some(scalesAnOffset));
}

/** The term's value where the variables have these values, if nothing wraps around. */
export function exactValueOf(term: Term, variables: readonly Variable[], values: readonly Value[]): bigint {
  if (term.kind !== "arithmetic")
    return BigInt((term.kind === "value" ? term.value : values[variables.indexOf(term as Variable)]) as number);
  const [a, b] = term.args.map((arg) => exactValueOf(arg, variables, values)) as [bigint, bigint];
  const results = {
    add: () => a + b,
    subtract: () => a - b,
    multiply: () => a * b,
    divide: () => a / b,
    remainder: () => a % b,
  };
  return results[term.operator]();
}
