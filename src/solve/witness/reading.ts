import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { CircularFailure, DeliberateFailure, Failure, PRIMITIVES } from "../../core/primitives.js";
import type { Value } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import type { Budget } from "./budget.js";
import { type Clause, isConjunction, partsOf, valueIn } from "./clauses.js";
import type { Cell, Sample } from "./sample.js";

/** How a clause fares under a sample. */
export interface Reading {
  /** Above 0 if the clause rules the sample out on purpose, or may do so. It grows with the distance from holding. */
  readonly gap: number;
  /** Its first accidental failure. */
  readonly failure: Failure | undefined;
  readonly cells: ReadonlyMap<Cell, Value>;
}

/** Models rely on the other failures to rule values out. */
export const isAccident = (outcome: unknown): outcome is Failure =>
  outcome instanceof Failure && !(outcome instanceof DeliberateFailure || outcome instanceof CircularFailure);

export function readingOf(clause: Clause, sample: Sample, budget: Budget): Reading {
  const { evaluator } = budget;
  let failure: Failure | undefined;

  /** It goes on after an accident, since a later part may rule the same values out on purpose. */
  function gapOf(part: Clause): number {
    try {
      const parts = part.wanted === undefined ? undefined : partsOf(part, evaluator);
      if (!parts) return distanceOf(part, evaluator);
      if (!isConjunction(part.expr)) return parts.reduce((sum, each) => sum + gapOf(each), 0);
      return parts.reduce((gap, each) => gap || gapOf(each), 0);
    } catch (thrown) {
      if (!isAccident(thrown)) throw thrown;
      failure ??= thrown;
      return 0;
    }
  }

  sample.reads = new Map();
  const gap = budget.run(sample, () => gapOf(clause));
  return { gap: typeof gap === "number" ? gap : 1, failure, cells: sample.reads };
}

function distanceOf(clause: Clause, evaluator: Evaluator): number {
  const { expr, wanted } = clause;
  const operator = expr.kind === "primitive" ? expr.operator : undefined;
  if (expr.kind !== "primitive" || (operator !== "equal" && operator !== "less" && operator !== "atMost")) {
    const value = valueIn(clause, expr, evaluator);
    return wanted === undefined || value === wanted ? 0 : 1;
  }
  const [a, b] = [valueIn(clause, at(expr.args, 0), evaluator), valueIn(clause, at(expr.args, 1), evaluator)];
  if (wanted === undefined || PRIMITIVES[operator](a, b, undefined) === wanted) return 0;
  if (typeof a !== "number" || typeof b !== "number") return 1;
  const isStrict = wanted === (operator === "less");
  return Math.abs(a - b) + Number(isStrict);
}
