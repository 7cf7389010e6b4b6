import type { Answer, Optimiser, Questions } from "../session/question.js";

export interface SolutionsInput {
  readonly limit: number;
  readonly optimises: boolean;
  readonly optimiser?: Optimiser;
  /** Answer sets with the same shown atoms are one solution. */
  readonly projects: boolean;
  /** The shown atoms decide the cost, so one search can both prove the optimum and list the optimal solutions. */
  readonly costIsShown: boolean;
}

export type SolutionsReport =
  { readonly kind: "improvement" | "solution"; readonly answer: Answer } | { readonly kind: "exhausted" };

/** Reports up to `limit` solutions, which are optimal if there is an objective, and the improvements on the way. */
export function* solutions(input: SolutionsInput, report: (report: SolutionsReport) => void): Questions {
  const { limit, optimises, optimiser } = input;
  const listing = { limit, projects: input.projects && limit > 1 };
  const solution = (answer: Answer): void => report({ kind: "solution", answer });
  let lastCost = "";
  function improvement(answer: Answer): void {
    if (String(answer.cost) !== lastCost) report({ kind: "improvement", answer });
    lastCost = String(answer.cost);
  }

  let exhausted: boolean;
  if (!optimises) ({ exhausted } = yield { goal: "answers", ...listing, onAnswer: solution });
  else if (limit > 1 && input.costIsShown) {
    const onAnswer = (answer: Answer): void => (answer.isOptimal ? solution : improvement)(answer);
    const outcome = yield { goal: "optima", ...listing, optimiser, onAnswer };
    if (outcome.last && !outcome.last.isOptimal) solution(outcome.last);
    exhausted = outcome.exhausted;
  } else {
    const { last: best } = yield { goal: "optimum", optimiser, onAnswer: improvement };
    if (best && limit === 1) return solution(best);
    exhausted = !best || (yield { goal: "answers", ...listing, costBound: best.cost, onAnswer: solution }).exhausted;
  }
  if (exhausted) report({ kind: "exhausted" });
}
