import type { Questions } from "../session/question.js";
import type { Pursuit } from "./pursuit.js";

/**
 * Searches from below: it demands that nothing costs anything, and gives way where it must. It starts anew each time.
 * The result is a cost that no answer undercuts at the highest level, if clingo tells one.
 */
export function* coreGuided(pursuit: Pursuit, conflictBudget: number): Questions<number | undefined> {
  const { figures } = yield* pursuit.forBetter({ conflictBudget, optimiser: "coreGuided" });
  const least = figures?.leastCost;
  // The search was only about answers that are better than the best.
  return least !== undefined && pursuit.best?.cost.length ? Math.min(least, pursuit.leading) : least;
}
