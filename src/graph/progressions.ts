import type { SetValue } from "../core/value.js";
import { gcd } from "../support/arithmetic.js";
import { memoised } from "../support/collections.js";
import type { Interval } from "./summary.js";

// Times on the quarter hour, or prices in steps of five cents, lie on a grid. Digits then count its steps.

/** The integers that lie a multiple of the stride from the anchor. */
export interface Grid {
  readonly anchor: number;
  readonly stride: number;
}

export const EVERY_INTEGER: Grid = { anchor: 0, stride: 1 };

/** The coarsest grid that has all members of a set of integers. Its stride is 0 if there are fewer than two. */
export const gridOf: (set: SetValue) => Grid = memoised((set: SetValue) => {
  const anchor = (set.least ?? 0) as number;
  if (set.interval) return { anchor, stride: Number(set.size > 1) };
  return { anchor, stride: (set.elements as readonly number[]).reduce((all, each) => gcd(all, each - anchor), 0) };
});

/** The coarsest grid that has the points of both. */
export const commonGrid = (a: Grid, b: Grid): Grid => ({
  anchor: a.anchor,
  stride: gcd(gcd(a.stride, b.stride), b.anchor - a.anchor),
});

/** The first and the last point of the grid within the bounds. */
export const snapped = ({ low, high }: Interval, { anchor, stride }: Grid): Interval => ({
  low: anchor + Math.ceil((low - anchor) / stride) * stride,
  high: anchor + Math.floor((high - anchor) / stride) * stride,
});

/** The members of a set of integers that lie on the grid, as stretches of neighbouring points. */
export function runsIn(set: SetValue, { anchor, stride }: Grid = EVERY_INTEGER): Interval[] {
  if (set.interval) return [set.interval];
  const runs: { low: number; high: number }[] = [];
  for (const element of set.elements as readonly number[]) {
    const last = runs.at(-1);
    if (last?.high === element - stride) last.high = element;
    else if ((element - anchor) % stride === 0) runs.push({ low: element, high: element });
  }
  return runs;
}
