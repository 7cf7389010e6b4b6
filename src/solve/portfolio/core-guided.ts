import type { Questions } from "../session/question.js";
import type { Pursuit } from "./pursuit.js";

/** Its conflicts take about so many times as long as others, since it sets up its assumptions again for each core. */
const SLOWNESS = 3;

/** Searches from below: it demands that nothing costs anything, and gives way where it must. It starts anew each time. */
export function* coreGuided(pursuit: Pursuit, effort: number): Questions {
  const { figures } = yield* pursuit.forBetter({
    conflictBudget: Math.ceil(effort / SLOWNESS),
    optimiser: "coreGuided",
  });
  pursuit.effort += (SLOWNESS - 1) * (figures?.conflicts ?? 0);
  if (figures?.leastCost !== undefined && !pursuit.isProved) pursuit.raise(figures.leastCost);
}
