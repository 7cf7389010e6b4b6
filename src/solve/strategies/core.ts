import { at } from "../../support/invariant.js";
import type { Questions } from "../session/question.js";

export interface CoreInput {
  readonly selectors: readonly string[];
  /** For each question. */
  readonly budget: number;
  /** Without this, the first core is the last. */
  readonly shrinks: boolean;
}

/** These selectors cannot all be on, by a proof of so many conflicts. */
export interface CoreReport {
  readonly members: readonly number[];
  readonly conflicts: number;
}

/** Each round finds one member, and a long conflict is better narrowed by halves. */
const MAX_ROUNDS = 12;

/**
 * Reports ever smaller cores of all the selectors, or none if clingo cannot refute them within the budget.
 *
 * If propagation has made an assumption false before its turn, clingo blames it and all those before it. Only that
 * last one is sure to matter, so it moves to the front, and the question is asked again.
 */
export function* core({ selectors, budget, shrinks }: CoreInput, report: (report: CoreReport) => void): Questions {
  let members = [...selectors.keys()];
  for (let moved = 0; moved === 0 || moved < Math.min(members.length, MAX_ROUNDS); moved++) {
    const assumptions = members.map((position) => ({ atom: at(selectors, position), holds: true }));
    const outcome = yield { goal: "answers", ignoresCost: true, assumptions, conflictBudget: budget, wantsCore: true };
    if (outcome.last || !outcome.exhausted) return;
    const blamed = new Set(outcome.core ?? members.keys());
    members = members.filter((_, i) => blamed.has(i));
    const conflicts = outcome.figures?.conflicts ?? 0;
    report({ members, conflicts });
    if (!shrinks || !outcome.core || conflicts > 0) return;
    members = [...members.slice(-1), ...members.slice(0, -1)];
  }
}
