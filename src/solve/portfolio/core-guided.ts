import type { Questions } from "../session/question.js";
import type { Pursuit } from "./pursuit.js";

/** Its conflicts take about so many times as long as others, since it sets up its assumptions again for each core. */
const SLOWNESS = 3;
/** It is outdone by a bound that leaves only this part of the gap that its own leaves. */
const OUTDONE = 0.1;

/** Searches from below: it demands that nothing costs anything, and gives way where it must. It starts anew each time. */
export function* coreGuided(pursuit: Pursuit, effort: number): Questions {
  const { figures } = yield* pursuit.forBetter({
    conflictBudget: Math.ceil(effort / SLOWNESS),
    optimiser: "coreGuided",
  });
  pursuit.effort += (SLOWNESS - 1) * (figures?.conflicts ?? 0);
  if (figures?.leastCost !== undefined && !pursuit.isProved) pursuit.raise(figures.leastCost);
}

/** Whether it is far behind the linear relaxation's bound. One that has closed the gap says nothing of lower levels. */
export function isOutdone({ best, least }: Pick<Pursuit, "best" | "least">, relaxed: number): boolean {
  const cost = best?.cost[0];
  return cost !== undefined && relaxed < cost && cost - relaxed < OUTDONE * (cost - least);
}
