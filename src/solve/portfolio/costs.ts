import { at } from "../../support/invariant.js";

// A cost has a number for each level, from the highest down, and less is better. A bound may stop after any level.

/** Negative if `a` is the lower. Where one is the start of the other, the shorter is lower. */
export function compareCosts(a: readonly number[], b: readonly number[]): number {
  const level = a.findIndex((value, i) => i < b.length && value !== b[i]);
  return level < 0 ? a.length - b.length : at(a, level) - at(b, level);
}

/** The cost bound that admits just the cheaper answers. */
export function justBelow(cost: readonly number[]): number[] {
  return cost.with(-1, at(cost, -1) - 1);
}
