import { gcd } from "../../support/arithmetic.js";

/** A variable, numbered from 1, or its negation with a minus. As a number, it is 1 if it holds and 0 if not. */
export type Literal = number;

export interface Term {
  readonly literal: Literal;
  readonly weight: number;
}

/** The sum of the terms is at least `least`. Weights are positive integers, and no variable comes twice. */
export interface Row {
  readonly terms: readonly Term[];
  readonly least: number;
  readonly count?: Count;
}

/** What a row was written as, for an explanation. */
export interface Count {
  /** A lower limit on a sum, or an upper one on the sum of the opposite terms. */
  readonly side: "need" | "allow";
  /** The limit applies where this holds. */
  readonly guard: Literal;
  /** Its weights have been divided by this. */
  readonly unit: number;
}

/** The sum of the terms and the constant. Weights are positive integers, and no variable comes twice. */
export interface Sum {
  readonly terms: readonly Term[];
  readonly constant: number;
}

/** A value from 0 to 1 for each variable, or NaN if it is left open. Both of its literals then count as 0. */
export type Point = Float64Array;

export const NOTHING: Sum = { terms: [], constant: 0 };

export const unit = (literal: Literal): Term => ({ literal, weight: 1 });
export const opposite = ({ literal, weight }: Term): Term => ({ literal: -literal, weight });
export const totalOf = (terms: readonly Term[]): number => terms.reduce((total, { weight }) => total + weight, 0);

/** Takes any weights, and any variable several times. */
export function sumOf(terms: readonly Term[]): Sum {
  const merged: Term[] = [];
  let [constant, variable, coefficient] = [0, 0, 0];
  function close(): void {
    if (coefficient !== 0) merged.push({ literal: Math.sign(coefficient) * variable, weight: Math.abs(coefficient) });
    constant += Math.min(0, coefficient);
  }
  for (const { literal, weight } of terms.toSorted((a, b) => Math.abs(a.literal) - Math.abs(b.literal))) {
    if (Math.abs(literal) !== variable) {
      close();
      [variable, coefficient] = [Math.abs(literal), 0];
    }
    coefficient += Math.sign(literal) * weight;
    if (literal < 0) constant += weight;
  }
  close();
  return { terms: merged, constant };
}

export function atLeast(least: number, terms: readonly Term[]): Row {
  const sum = sumOf(terms);
  return { terms: sum.terms, least: least - sum.constant };
}

export const atMost = (most: number, terms: readonly Term[]): Row =>
  atLeast(totalOf(terms) - most, terms.map(opposite));

export const sumAtMost = (most: number, { terms, constant }: Sum): Row => atMost(most - constant, terms);

export const clause = (literals: readonly Literal[]): Row => atLeast(1, literals.map(unit));

export const divisorOf = (terms: readonly Term[]): number =>
  terms.reduce((divisor, { weight }) => gcd(divisor, weight), 0) || 1;

/** Has the same solutions in 0 and 1, and fewer in fractions: no term gives more than is needed. */
export function tightened(row: Row): Row {
  const { terms, least, count } = row;
  if (terms.every(({ weight }) => weight === 1)) return row;
  const capped = terms.map(({ literal, weight }) => ({ literal, weight: Math.min(weight, least) }));
  const divisor = divisorOf(capped);
  return {
    terms: capped.map(({ literal, weight }) => ({ literal, weight: weight / divisor })),
    least: Math.ceil(least / divisor),
    count: count && { ...count, unit: count.unit * divisor },
  };
}

export const valueAt = (point: Point, literal: Literal): number =>
  (literal > 0 ? point[literal] : 1 - (point[-literal] ?? 0)) || 0;

export const totalAt = (point: Point, terms: readonly Term[]): number =>
  terms.reduce((total, { literal, weight }) => total + weight * valueAt(point, literal), 0);

/** Less than this is taken for an error of rounding. No proof depends on it. */
export const TOLERANCE = 1e-5;

export const isViolated = (row: Row, point: Point): boolean => totalAt(point, row.terms) < row.least - 10 * TOLERANCE;
