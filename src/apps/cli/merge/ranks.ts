import type { Direction } from "../../../core/core.js";

/**
 * A cost or a bound, negated where it is to be maximized, so that less is better. A bound may lack its last entries, and
 * then says nothing of them: they count as minus infinity.
 */
export type Rank = readonly number[];

/** It also turns a rank back into a cost. */
export function rankOf(cost: readonly number[], objectives: readonly Direction[]): Rank {
  return cost.map((value, i) => (objectives[i] === "maximize" ? 0 - value : value));
}

export function compareRanks(a: Rank, b: Rank): number {
  for (const [i, value] of a.entries()) {
    const other = b[i];
    if (other !== undefined && value !== other) return value - other;
  }
  return a.length - b.length;
}

export function leastRank(ranks: readonly Rank[]): Rank | undefined {
  return ranks.length === 0 ? undefined : ranks.reduce((a, b) => (compareRanks(a, b) <= 0 ? a : b));
}
