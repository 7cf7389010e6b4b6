import type { Value } from "../../core/value.js";
import { once } from "../../support/collections.js";
import { isInt, MAX_INT } from "../../support/limits.js";
import type { Point } from "../analyse/candidates.js";
import type { Binder, Node } from "../node.js";
import type { LeafSummand, Planning, Summand } from "./plan.js";

/** What stands around a term in a sum. */
export interface Surroundings {
  readonly binders: readonly Binder[];
  readonly factors: readonly Node[];
  /** The weight of the highest place, multiplied over the digits around it. Absent if there are none. */
  readonly placeWeight?: number;
  /** Absent if the term is never reached, or if there are no candidates to ask. */
  readonly point: () => Point | undefined;
}

export const outermost = (point: () => Point | undefined): Surroundings => ({
  binders: [],
  factors: [],
  point: once(point),
});

function inside(summand: Exclude<Summand, LeafSummand>, outer: Surroundings): Surroundings {
  if (summand.kind === "times") return { ...outer, factors: [...outer.factors, summand.factor] };
  if (summand.kind === "digits")
    return { ...outer, placeWeight: (outer.placeWeight ?? 1) * summand.layout.base ** (summand.layout.places - 1) };
  if (summand.kind === "when")
    return { ...outer, point: once(() => outer.point()?.assuming(summand.guard, summand.branch)) };
  return {
    ...outer,
    binders: [...outer.binders, summand.binder],
    point: once(() => outer.point()?.inside(summand.binder)),
  };
}

export function termsOf(summands: readonly Summand[], outer: Surroundings): [LeafSummand, Surroundings][] {
  return summands.flatMap((summand) =>
    "inner" in summand ? termsOf(summand.inner, inside(summand, outer)) : [[summand, outer]],
  );
}

export function mapTerms(
  summands: readonly Summand[],
  outer: Surroundings,
  change: (term: LeafSummand, around: Surroundings) => LeafSummand,
): Summand[] {
  return summands.map((summand) =>
    "inner" in summand
      ? { ...summand, inner: mapTerms(summand.inner, inside(summand, outer), change) }
      : change(summand, outer),
  );
}

/** The most that a weight of the term can be, sign aside, going by bounds. */
export function magnitudeOf(
  term: LeafSummand,
  { factors, placeWeight = 1 }: Surroundings,
  { bounds }: Planning,
): number {
  const own =
    "origin" in term ? Math.max(term.origin - bounds.of(term.node).low, bounds.of(term.node).high - term.origin) : 1;
  return factors.reduce(
    (product, factor) => product * bounds.magnitudeOf(factor),
    Math.abs(term.coefficient) * own * placeWeight,
  );
}

/** Calls back with each weight that the term may have, and with the values of the binders around it and of `alongside`. */
export function forEachWeight(
  term: LeafSummand,
  { binders, factors, point }: Surroundings,
  { graph }: Planning,
  found: (weight: number, key: readonly Value[]) => void,
  alongside: readonly Node[] = [],
): void {
  const variables = [...binders.map((binder) => graph.variable(binder)), ...alongside];
  point()?.forEach([...variables, ...factors, ...("origin" in term ? [term.node] : [])], (row) => {
    const numbers = row.slice(variables.length) as number[];
    const own = "origin" in term ? (numbers.pop() as number) - term.origin : 1;
    const weight = numbers.reduce((product, factor) => product * factor, term.coefficient * own);
    found(weight + 0, row.slice(0, variables.length));
  });
}

/** Multiplying a sum out can give weights that are no Ints, although nothing in the model overflows. */
export function hasIntWeights(term: LeafSummand, around: Surroundings, planning: Planning): boolean {
  let fits = isInt(term.coefficient);
  if (fits && magnitudeOf(term, around, planning) > MAX_INT)
    forEachWeight(term, around, planning, (weight) => {
      fits &&= isInt(weight * (around.placeWeight ?? 1));
    });
  return fits;
}
