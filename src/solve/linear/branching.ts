import type { Propagator } from "./propagator.js";
import { type Literal, type Point, type Sum, TOLERANCE, totalOf, valueAt } from "./rows.js";

const MAX_CANDIDATES = 20;
/** A variable counts by its cost, and besides by this part of the mean cost. */
const BASE_WEIGHT = 0.2;

/**
 * Picks a variable with a fraction, and gives the side of it to try first. The best one is that whose two sides, after
 * propagation, both lie far from the point. There is none if the point has only whole numbers.
 */
export function branchAt(point: Point, propagator: Propagator, objective: Sum): Literal | undefined {
  const costly = new Map(objective.terms.map(({ literal, weight }) => [Math.abs(literal), weight]));
  const baseWeight = BASE_WEIGHT * (totalOf(objective.terms) / objective.terms.length || 1);
  const weightOf = (literal: Literal): number => baseWeight + (costly.get(Math.abs(literal)) ?? 0);
  const doubtOf = (variable: number): number => Math.min(valueAt(point, variable), valueAt(point, -variable));
  const fractional = [...point.keys()]
    .filter((variable) => variable > 0 && doubtOf(variable) > TOLERANCE && propagator.truthOf(variable) === 0)
    .sort((a, b) => weightOf(b) * doubtOf(b) - weightOf(a) * doubtOf(a));
  const candidates = [true, false].flatMap((isCostly) =>
    fractional.filter((variable) => costly.has(variable) === isCostly).slice(0, MAX_CANDIDATES),
  );
  const distanceOf = (literal: Literal): number =>
    propagator.probe(literal)?.reduce((sum, implied) => sum + weightOf(implied) * valueAt(point, -implied), 0) ??
    Number.MAX_SAFE_INTEGER;

  let best: { readonly literal: Literal; readonly score: number } | undefined;
  for (const variable of candidates) {
    const score = distanceOf(variable) * distanceOf(-variable);
    if (!best || score > best.score) best = { literal: valueAt(point, variable) >= 0.5 ? variable : -variable, score };
  }
  return best?.literal;
}
