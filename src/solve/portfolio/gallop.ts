import { MAX_INT } from "../../support/limits.js";
import type { Questions } from "../session/question.js";
import type { Pursuit } from "./pursuit.js";

// Branch and bound asks only for a better cost. Where costs are in seconds or cents, it gets one that is better by 1,
// thousands of times over. This asks for large steps, and gives up each one quickly if it is hard.

/** The conflicts that one step may take. */
const BUDGET = 500;
/** After so many steps in a row that were too hard, other methods do better. */
const MAX_GIVEN_UP = 2;
/** A cost near 0 may still be far from the best. */
const MIN_FIRST_STEP = 64;

/** A step at the highest level that succeeds is doubled, and one that does not is cut to a quarter. */
export function* gallop(pursuit: Pursuit): Questions {
  let step = Math.max(MIN_FIRST_STEP, Math.ceil(Math.abs(pursuit.leading) / 4));
  for (let givenUp = 0; step > 1 && givenUp < MAX_GIVEN_UP; ) {
    const most = Math.max(pursuit.leading - step, pursuit.least, -MAX_INT);
    if (most >= pursuit.leading) return;
    const { last, exhausted } = yield* pursuit.ask({ goal: "answers", costBound: [most], conflictBudget: BUDGET });
    if (!last && exhausted) pursuit.raise(most + 1);
    givenUp = last ? 0 : givenUp + Number(!exhausted);
    step = last ? 2 * step : Math.floor(step / 4);
  }
}
