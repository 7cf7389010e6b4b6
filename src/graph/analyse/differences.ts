import { remember } from "../../support/collections.js";
import { MAX_INT } from "../../support/limits.js";
import type { Interval } from "../summary.js";
import type { BoundedVariable, Inequality } from "./propagate.js";

/** For each variable, those that exceed it, each with the least amount. */
type Edges = ReadonlyMap<BoundedVariable, readonly (readonly [BoundedVariable, number])[]>;

/** A search stops after this many visits to each edge. It has then found less, but nothing wrong. */
const VISITS_PER_EDGE = 50;

/** The bounds of `a - b` that follow from the inequalities of the form `x - y + k >= 0`. Absent if there are none. */
export function differenceBounds(
  inequalities: readonly Inequality[],
): ((a: BoundedVariable, b: BoundedVariable) => Interval) | undefined {
  const edges = new Map<BoundedVariable, [BoundedVariable, number][]>();
  let count = 0;
  for (const { terms, constant } of inequalities.filter(({ terms }) => terms.length === 2)) {
    const [larger, smaller] = [1, -1].map((sign) => terms.find(([, by]) => by === sign)?.[0]);
    if (!larger || !smaller) continue;
    remember(edges, smaller, () => []).push([larger, -constant]);
    count++;
  }
  const distances = new Map<BoundedVariable, ReadonlyMap<BoundedVariable, number>>();
  const leastGap = (larger: BoundedVariable, smaller: BoundedVariable): number =>
    remember(distances, smaller, () => longestPaths(smaller, edges, VISITS_PER_EDGE * count)).get(larger) ?? -MAX_INT;
  return count > 0 ? (a, b) => ({ low: leastGap(a, b), high: 0 - leastGap(b, a) }) : undefined;
}

function longestPaths(start: BoundedVariable, edges: Edges, maxVisits: number): Map<BoundedVariable, number> {
  const lengths = new Map([[start, 0]]);
  const pending = new Set([start]);
  let visits = 0;
  for (const variable of pending) {
    pending.delete(variable);
    for (const [next, gap] of edges.get(variable) ?? []) {
      const length = (lengths.get(variable) ?? 0) + gap;
      const isLonger = length > (lengths.get(next) ?? Number.NEGATIVE_INFINITY);
      if (++visits > maxVisits || Math.abs(length) > MAX_INT || !isLonger) continue;
      lengths.set(next, length);
      pending.add(next);
    }
  }
  return lengths;
}
