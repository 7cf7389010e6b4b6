import { at, defined } from "../../support/invariant.js";
import type { Answer, Assumption, Question, Questions } from "../session/question.js";

// The program has an input, a selector, for each constraint that can be switched off. It minimises how many are off.

export interface ConflictInput {
  /** They cannot all be on, but they can all be off. The conflict is looked for among the earliest. */
  readonly selectors: readonly string[];
  /** How many witnesses to find for each member of the conflict. */
  readonly witnessCount: number;
  readonly wantsRepair: boolean;
}

/** Selectors are given by their positions. */
export type ConflictReport =
  | { readonly kind: "conflict"; readonly members: readonly number[]; readonly isMinimal: boolean }
  /** Answers in which the rest of the minimal conflict holds. */
  | { readonly kind: "witnesses"; readonly member: number; readonly answers: readonly Answer[] }
  | { readonly kind: "repair"; readonly answer: Answer };

/** Its optimum switches off as few selectors as possible. */
export const LEAST_REPAIR: Question = { goal: "optimum", optimiser: "coreGuided" };

/** Asks for answers in which just these selectors are on. */
export function withOnly(selectors: readonly string[], positions: readonly number[]): Question {
  const on = new Set(positions);
  const assumptions = selectors.map((atom, i): Assumption => ({ atom, holds: on.has(i) }));
  return { goal: "answers", ignoresCost: true, assumptions };
}

/** Reports ever smaller conflicts up to a minimal one, then the witnesses for each member, and then a least repair. */
export function* conflict(
  { selectors, witnessCount, wantsRepair }: ConflictInput,
  report: (report: ConflictReport) => void,
): Questions {
  const members = yield* minimalConflict(selectors, (some) =>
    report({ kind: "conflict", members: some, isMinimal: false }),
  );
  report({ kind: "conflict", members, isMinimal: true });
  for (const member of members) {
    const answers: Answer[] = [];
    const others = members.filter((other) => other !== member);
    yield { ...withOnly(selectors, others), limit: witnessCount, onAnswer: (answer) => answers.push(answer) };
    report({ kind: "witnesses", member, answers });
  }
  if (wantsRepair) report({ kind: "repair", answer: defined((yield LEAST_REPAIR).last, "a repair") });
}

/**
 * Progression (Marques-Silva, Janota and Belov): find the shortest inconsistent prefix, keep its last item, and go on
 * with those before it. `narrowed` hears each smaller inconsistent set on the way.
 */
function* minimalConflict(selectors: readonly string[], narrowed: (conflict: number[]) => void): Questions<number[]> {
  const needed: number[] = [];
  let rest = [...selectors.keys()];
  while (rest.length > 0) {
    // Together with `needed`, the prefix of length `high` is inconsistent, and that of length `low`, if any, is not.
    let [low, high] = [needed.length === 0 ? 0 : -1, rest.length];
    for (let step = 1; high - low > 1; step *= 2) {
      // The first search starts from the front, as short prefixes are easy to decide. Later ones start from the back,
      // as the next member tends to lie just before the previous one.
      const middle = (low + high) >> 1;
      const length = needed.length === 0 ? Math.min(low + step, middle) : Math.max(high - step, middle);
      const tried = [...needed, ...rest.slice(0, length)];
      if ((yield withOnly(selectors, tried)).last) low = length;
      else {
        high = length;
        narrowed(tried);
      }
    }
    if (high === 0) break;
    needed.push(at(rest, low));
    rest = rest.slice(0, low);
  }
  return needed;
}
