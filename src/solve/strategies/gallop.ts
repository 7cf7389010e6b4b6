import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import type { Answer, Outcome, Questions } from "../session/question.js";

// Branch and bound asks only for a better cost. Where costs are in seconds or cents, it gets one that is better by 1,
// thousands of times over. So the search first asks for large steps, and gives up each one quickly if it is hard.

/** The conflicts that one step may take. */
const BUDGET = 1000;
/** The steps start again from a large one, as long as that has gained this share of the cost. */
const MIN_GAIN = 0.005;
/** A cost near 0 may still be far from the best. */
const MIN_FIRST_STEP = 64;
const MAX_ROUNDS = 30;

/** Returns a good answer, or none if there is none. Each answer on the way is better at the highest level. */
export function* gallop(onAnswer: (answer: Answer) => void): Questions<Answer | undefined> {
  const first = yield { goal: "answers", onAnswer };
  if (!first.last || first.isGroundAnew) return first.last;
  let best = first.last;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = at(best.cost, 0);
    best = yield* inShrinkingSteps(best, onAnswer);
    if (before - at(best.cost, 0) <= MIN_GAIN * Math.abs(before)) break;
  }
  return best;
}

/** A step that succeeds is doubled, and one that does not is cut to a quarter. */
function* inShrinkingSteps(start: Answer, onAnswer: (answer: Answer) => void): Questions<Answer> {
  let best = start;
  for (let step = Math.max(MIN_FIRST_STEP, Math.ceil(Math.abs(at(best.cost, 0)) / 4)); step > 1; ) {
    const costBound = [Math.max(at(best.cost, 0) - step, -MAX_INT)];
    const { last }: Outcome = yield { goal: "answers", costBound, conflictBudget: BUDGET, onAnswer };
    step = last && at(last.cost, 0) > -MAX_INT ? 2 * step : Math.floor(step / 4);
    best = last ?? best;
  }
  return best;
}
