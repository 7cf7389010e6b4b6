import { comparisonWith } from "../../asp/changes.js";
import { type AspText, printAsp } from "../../asp/print.js";
import type { AspProgram } from "../../asp/program.js";
import type { Rule } from "../../asp/rules/rules.js";
import type { Checked } from "../../compile.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { confirm, faultsOf } from "../../core/evaluate/confirm.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { Failure } from "../../core/primitives.js";
import { outcomeOf } from "../search/answers.js";
import { Disputed } from "../search/confirm.js";
import { decoder } from "../search/decode.js";
import { problemOf } from "../search/problem.js";
import type { Settings } from "../session/session.js";
import { SingleRuns, withFreeAtoms } from "../session/single-runs.js";

/** A hint that takes more conflicts to follow is no help. */
const HINT_BUDGET = 20_000;
/** The highest that clasp has, so that these decisions come before those which the translation prefers. */
const TOP_LEVEL = 32_767;

export const withRules = (program: AspProgram, rules: readonly Rule[]): AspText =>
  printAsp({ ...program, rules: [...program.rules, ...rules] });

/** The values as a solution. If they are none, one that keeps many of them, if that is soon found. */
export async function startFrom(
  values: Assignment,
  model: Checked,
  program: AspProgram,
  settings: Settings,
  onFault: (fault: Failure) => void,
): Promise<Solution | undefined> {
  const [fault] = faultsOf(model.program, model.evaluator, values);
  if (!fault) return confirmed(model, values);
  onFault(fault);
  return solutionLike(values, model, program, settings);
}

/** The search first tries to leave each cell as it is. */
async function solutionLike(
  values: Assignment,
  model: Checked,
  program: AspProgram,
  { solver, signal }: Settings,
): Promise<Solution | undefined> {
  const { changed, rules } = comparisonWith(values, program);
  const asp = withRules(program, rules);
  const text = withFreeAtoms(asp.text, [], [`#heuristic ${asp.nameOf(changed)}(C,E). [${TOP_LEVEL},false]`]);
  const session = new SingleRuns({ ...problemOf(asp), text, hasHeuristics: true }, { solver, signal });
  const { last } = await outcomeOf(session, { goal: "answers", ignoresCost: true, conflictBudget: HINT_BUDGET });
  return last && confirmed(model, decoder(asp)(last.atoms).assignment);
}

function confirmed({ program, evaluator }: Checked, values: Assignment): Solution {
  const solution = confirm(program, evaluator, values);
  if (solution instanceof Failure) throw new Disputed(`the evaluator rejects a start: ${solution.message}`);
  return solution;
}
