import type { Questions } from "../session/question.js";
import { gallop } from "./gallop.js";
import type { Pursuit } from "./pursuit.js";

/** So many improvements in one search show that the cost falls in small steps. */
const CREEPING = 30;

/** Searches everything for a better answer. */
export function* branchAndBound(pursuit: Pursuit, conflictBudget: number): Questions {
  const end = pursuit.effort + conflictBudget;
  do {
    const { last, figures } = yield* pursuit.forBetter({ conflictBudget, limit: CREEPING });
    if (!last || !figures || pursuit.isProved || figures.conflicts >= conflictBudget) return;
    yield* gallop(pursuit);
  } while (pursuit.effort < end);
}
