import type { AspText } from "../../asp/print.js";
import { type Checked, translate } from "../../compile.js";
import { searchExhaustively } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { MAX_VERIFIED_ASSIGNMENTS } from "../../support/limits.js";
import type { Solver } from "../clingo/solver.js";
import type { Problem, Session } from "../session/session.js";
import { SingleRuns } from "../session/single-runs.js";
import { confirmer, Disputed } from "./confirm.js";
import { describe } from "./describe.js";
import { problemOf } from "./problem.js";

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
    const disagreement = await disagreementOf(model, asp, expected, new SingleRuns(listingOf(asp), { solver }));
    if (disagreement) disagreements.push(`the ${way} translation disagrees: ${disagreement}`);
  }
  return { count: expected.size, disagreements };
}

export const listingOf = (asp: AspText): Problem => ({ ...problemOf(asp), listsAnswers: true });

/** The first thing that is wrong with the answer sets of `asp`, if anything is. The session is one on its `listingOf`. */
export async function disagreementOf(
  model: Checked,
  asp: AspText,
  expected: ReadonlySet<string>,
  session: Session,
): Promise<string | undefined> {
  const all = { goal: "answers", limit: Number.POSITIVE_INFINITY, projects: asp.program.projects } as const;
  const confirmed = confirmer(model, asp);
  const missing = new Set(expected);
  // Answer sets may differ in keys that a failing claim never gets to read.
  const hasLooseKeys = model.program.unknowns.some(({ domain }) => !domain);
  const isNew = (solution: Solution): boolean =>
    missing.delete(describe(solution)) || (hasLooseKeys && solution.failure !== undefined);
  try {
    for await (const batch of session.run("ask", [all])) {
      const repeated = batch
        .flatMap((report) => (report.kind === "answer" ? confirmed(report.answer) : []))
        .find((solution) => !isNew(solution));
      if (repeated !== undefined) return `it repeats the solution ${describe(repeated)}`;
    }
  } catch (thrown) {
    if (thrown instanceof Disputed) return thrown.message;
    throw thrown;
  }
  const [lost] = missing;
  return lost === undefined ? undefined : `it loses ${missing.size} of ${expected.size} solutions, such as ${lost}`;
}
