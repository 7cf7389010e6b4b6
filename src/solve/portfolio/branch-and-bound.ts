import type { Questions } from "../session/question.js";
import { gallop } from "./gallop.js";
import type { Pursuit } from "./pursuit.js";

/** So many improvements in one search show that the cost falls in small steps. */
const CREEPING = 30;

/** Searches everything for a better answer, and goes on where it stopped the last time. */
export function* branchAndBound(pursuit: Pursuit, conflictBudget: number): Questions {
  // With several levels, clingo's "no answer" under a bound can be wrong (`cost-bounds.ts`), and must not be kept.
  const isBinding = pursuit.best?.cost.length === 1 && !process.env.NOKEEP;
  const { last, figures } = yield* pursuit.forBetter({ conflictBudget, limit: CREEPING, isBinding });
  if (last && figures && !pursuit.isProved && figures.conflicts < conflictBudget) yield* gallop(pursuit);
}
