import type { AspText } from "../../asp/print.js";
import { type Checked, translate } from "../../compile.js";
import { objectivesOf } from "../../core/core.js";
import { curried } from "../../core/evaluate/assignment.js";
import { searchExhaustively } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { formatValue } from "../../core/format.js";
import { MAX_VERIFIED_ASSIGNMENTS } from "../../support/limits.js";
import { Answers } from "../clingo/answers.js";
import type { Solver } from "../clingo/solver.js";
import { confirmer, Disputed } from "./solve.js";

export interface Verdict {
  /** How many solutions the evaluator finds, optimal or not. */
  readonly count: number;
  readonly disagreements: readonly string[];
}

/** Compares the evaluator's solutions, costs and shown values with those of each translation. */
export async function verify(
  model: Checked,
  solver: Solver,
  ways: readonly ("plain" | "optimised")[] = ["plain", "optimised"],
): Promise<Verdict> {
  const { program, evaluator } = model;
  const translations = ways.map((way) => ({ way, asp: translate(model, { plain: way === "plain", withShown: true }) }));
  const expected = new Set(Array.from(searchExhaustively(program, evaluator, MAX_VERIFIED_ASSIGNMENTS), describe));
  const disagreements: string[] = [];
  for (const { way, asp } of translations) {
    const disagreement = await disagreementOf(model, asp, expected, solver);
    if (disagreement) disagreements.push(`the ${way} translation disagrees: ${disagreement}`);
  }
  return { count: expected.size, disagreements };
}

/** The first thing that is wrong with a program's answer sets, if anything is. */
export async function disagreementOf(
  model: Checked,
  asp: AspText,
  expected: ReadonlySet<string>,
  solver: Solver,
): Promise<string | undefined> {
  const optimises = objectivesOf(model.program).length > 0;
  const options = ["--models=0", ...asp.options, ...(optimises ? ["--opt-mode=enum"] : [])];
  const confirmed = confirmer(model, asp);
  const missing = new Set(expected);
  try {
    for await (const batch of new Answers(solver, asp.text, options, optimises)) {
      const repeated = batch
        .map(confirmed)
        .map(describe)
        .find((solution) => !missing.delete(solution));
      if (repeated !== undefined) return `it repeats the solution ${repeated}`;
    }
  } catch (thrown) {
    if (thrown instanceof Disputed) return thrown.message;
    throw thrown;
  }
  const [lost] = missing;
  return lost === undefined ? undefined : `it loses ${missing.size} of ${expected.size} solutions, such as ${lost}`;
}

export function describe({ assignment }: Solution): string {
  return [...assignment]
    .map(([unknown, cells]) => `${unknown.name} = ${formatValue(curried(unknown, cells))}`)
    .join(", ");
}
