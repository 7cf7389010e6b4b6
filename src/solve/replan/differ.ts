import type { Solution } from "../../core/evaluate/trial.js";
import { startTimer } from "../../support/timers.js";
import { compareCosts } from "../portfolio/costs.js";
import { Disputed } from "../search/confirm.js";
import type { Found, Search, Solved } from "../search/solve.js";
import { changesBetween } from "./changes.js";

/** Searches for the best solution that keeps its distance from the earlier ones. */
export type Round = (earlier: readonly Solution[], signal: AbortSignal) => AsyncIterable<Found>;

interface Differing extends Pick<Search, "limit" | "signal"> {
  readonly differ: number;
  readonly deadline: number | undefined;
  /** Less is better. */
  costOf(found: Solved): readonly number[];
}

/** Without a limit on their number, each solution gets the time as if there were so many to come. */
const FEW = 4;

/** One solution after another, each from a round of its own. */
export async function* differing(round: Round, settings: Differing): AsyncGenerator<Found> {
  const { limit, differ, deadline = Infinity, costOf } = settings;
  const earlier: Solution[] = [];
  let least: readonly number[] | undefined;
  while (earlier.length < limit) {
    const left = Number.isFinite(limit) ? limit - earlier.length : FEW;
    const share = left > 1 ? (deadline - performance.now()) / left : Infinity;
    let best: Solved | undefined;
    for await (const found of withinShare((signal) => round(earlier, signal), share, settings.signal)) {
      // The bound of a later round holds only at a distance.
      if (found.kind === "bound" && earlier.length === 0) yield found;
      if (!("solution" in found)) continue;
      if (earlier.some(({ assignment }) => changesBetween(assignment, found.solution.assignment).length < differ))
        throw new Disputed("clingo gives a solution that is too near an earlier one");
      // Each round has fewer solutions to choose from, so none beats the optimum of the one before.
      const meetsLeast = least !== undefined && compareCosts(costOf(found), least) === 0;
      best = meetsLeast ? { ...found, isOptimal: true } : found;
      if (meetsLeast || found.kind === "solution") break;
      yield found;
    }
    if (!best) return yield { kind: "exhausted" };
    if (best.isOptimal) least = costOf(best);
    earlier.push(best.solution);
    yield { ...best, kind: "solution", isOptimal: best.isOptimal ?? false };
  }
}

/** Ends the search after so many milliseconds, or with its first solution if that comes later. */
async function* withinShare(
  search: (signal: AbortSignal) => AsyncIterable<Found>,
  share: number,
  outer: AbortSignal | undefined,
): AsyncGenerator<Found> {
  const stopper = new AbortController();
  let [isDue, hasSolution] = [false, false];
  function due(): void {
    isDue = true;
    if (hasSolution) stopper.abort();
  }
  const timer = Number.isFinite(share) ? startTimer(due, share) : undefined;
  try {
    for await (const found of search(outer ? AbortSignal.any([outer, stopper.signal]) : stopper.signal)) {
      hasSolution ||= "solution" in found;
      yield found;
      if (isDue && hasSolution) return;
    }
  } catch (thrown) {
    if (!stopper.signal.aborted || outer?.aborted) throw thrown;
  } finally {
    clearTimeout(timer);
  }
}
