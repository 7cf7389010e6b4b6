import { at } from "../../support/invariant.js";
import type { Outcome, Questions, Request } from "./question.js";

/**
 * Passes questions on, and makes sure of each "no answer" under a bound of several levels.
 *
 * Clingo finds nothing if a later level's bound is below the least cost that the level can have. With costs from 0 up,
 * it has no answer within (2, -1), though (1, 5) is. That bound means the same as (1), so (1) is tried as well.
 */
export function* withSoundBounds(questions: Questions): Questions {
  for (let step = questions.next(); !step.done; ) step = questions.next(yield* askSoundly(step.value));
}

function* askSoundly(request: Request): Questions<Outcome> {
  const outcome = yield request;
  const { costBound = [] } = request;
  if (outcome.last || !outcome.exhausted || costBound.length < 2) return outcome;
  return yield* askSoundly({ ...request, costBound: [...costBound.slice(0, -2), at(costBound, -2) - 1] });
}
