import type { Expr, Program } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import { SetValue } from "../core/value.js";
import { Budget, OverBudget, Unsuitable } from "./budget.js";
import { Evaluation } from "./evaluate/evaluation.js";
import { recursiveIn } from "./evaluate/recursion.js";
import { Notes, SPLIT } from "./policy.js";
import { ascendingElements } from "./terms/sets.js";
import type { TermOf } from "./terms/term.js";
import { Terms } from "./terms/terms.js";

const MAX_WORK = 200_000;

/** All that a closed set may hold, whatever the unknowns are. Absent if it is too large, or can fail and may not. */
export function supersetOf(set: Expr, program: Program, evaluator: Evaluator, mayFail = false): SetValue | undefined {
  const terms = new Terms(new Budget(MAX_WORK));
  const evaluation = new Evaluation(terms, {
    evaluator,
    recursive: recursiveIn(program),
    layouts: new Map(),
    policy: SPLIT,
    notes: new Notes(),
  });
  try {
    const { term, succeeds } = evaluation.closed(set, undefined);
    if ((succeeds !== terms.true && !mayFail) || term.sort !== "set" || evaluation.reads.demands.length > 0)
      return undefined;
    return new SetValue(ascendingElements(terms, term).map((element) => (element.term as TermOf<"constant">).value));
  } catch (thrown) {
    if (thrown instanceof Unsuitable || thrown instanceof OverBudget) return undefined;
    throw thrown;
  }
}
