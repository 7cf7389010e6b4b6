import type { Found, Outcome } from "./outcome.js";
import { compareRanks, leastRank, type Rank } from "./ranks.js";

/** What the parts prove together. Without objectives all ranks are empty, so every solution is a best one. */
export interface Whole {
  /** The solutions of the least rank that any part found. */
  readonly best: readonly Found[];
  /** No solution ranks below this. There is none if no part can have a solution. */
  readonly bound: Rank | undefined;
  /** The parts that may have a better solution, or any if none was found. */
  readonly undecided: readonly Outcome[];
  /** The parts that may have a further solution that is at least as good. */
  readonly unexhausted: readonly Outcome[];
}

export function wholeOf(parts: readonly Outcome[]): Whole {
  const solutions = parts.flatMap((part) => part.solutions);
  const least = leastRank(solutions.map(({ rank }) => rank));
  /** Negative if the part may beat the best solution, and 0 if it may only equal it. */
  const prospect = ({ bound }: Outcome): number => (!bound ? 1 : !least ? -1 : compareRanks(bound, least));
  return {
    best: solutions.filter(({ rank }) => least && compareRanks(rank, least) === 0),
    bound: leastRank(parts.flatMap(({ bound }) => (bound ? [bound] : []))),
    undecided: parts.filter((part) => prospect(part) < 0),
    unexhausted: parts.filter((part) => prospect(part) <= 0 && !part.isExhausted),
  };
}
