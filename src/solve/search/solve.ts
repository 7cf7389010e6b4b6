import type { AspText } from "../../asp/print.js";
import type { Checked } from "../../compile.js";
import { recursionsOf } from "../../core/analysis.js";
import { objectivesOf } from "../../core/core.js";
import { confirm } from "../../core/evaluate/confirm.js";
import { type Finding, minimised } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { formatBriefly } from "../../core/format.js";
import { Failure } from "../../core/primitives.js";
import { equal, holdsFunction } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import { blamingRecursion } from "../../support/report/memory.js";
import { stopwatch } from "../../support/stopwatch.js";
import { type Answer, Answers } from "../clingo/answers.js";
import { optionsFor } from "../clingo/options.js";
import { type Solver, stoppedEarly } from "../clingo/solver.js";
import { decoder } from "./decode.js";

export interface Search {
  readonly solver: Solver;
  /** How many solutions to find. */
  readonly limit: number;
  readonly signal?: AbortSignal;
  readonly threads?: number;
  /** For clingo, each as `allowedOption` gives it. They take the place of those that FMS would pick. */
  readonly options?: readonly string[];
  /** Hears clingo's statistics, and the seconds that the evaluator spent confirming. */
  readonly summarised?: (lines: readonly string[], confirming?: number) => void;
}

/** Finds solutions, optimal ones if there are objectives. The evaluator confirms each. */
export async function* solve(model: Checked, asp: AspText, search: Search): AsyncGenerator<Finding> {
  try {
    yield* findings(model, asp, search);
  } catch (thrown) {
    throw blamingRecursion(thrown, recursionsOf(model.program));
  }
}

async function* findings(model: Checked, asp: AspText, search: Search): AsyncGenerator<Finding> {
  const { program } = model;
  const { solver, limit } = search;
  const confirming = stopwatch(confirmer(model, asp));
  const optimises = objectivesOf(program).length > 0;
  const answers = new Answers(solver, asp.text, optionsFor(asp, search, optimises), optimises, search.signal);

  let best: Solution | undefined;
  let previous: Answer | undefined;
  let count = 0;
  let isProved = !optimises;
  for await (const batch of answers) {
    for (const answer of batch) {
      // Costs fall strictly until the optimum is proved. Then clingo starts again, and lists the optimal answers.
      isProved ||= String(answer.cost) === String(previous?.cost);
      previous = answer;
      if (isProved && count++ < limit) yield { kind: "solution", solution: confirming.run(answer) };
    }
    if (isProved) continue;
    best = confirming.run(defined(previous));
    yield { kind: "improvement", solution: best };
  }
  search.summarised?.(answers.summary, confirming.seconds());
  if (!answers.exhausted && (!isProved || count < limit)) stoppedEarly();
  if (best && !isProved) yield { kind: "solution", solution: best };
  if (program.unknowns.length === 0 || (answers.exhausted && !(best && limit === 1))) yield { kind: "exhausted" };
}

/** Whatever the evaluator disputes is a bug in the translation. */
export class Disputed extends Error {}

export function confirmer({ program, evaluator }: Checked, asp: AspText): (answer: Answer) => Solution {
  const decode = decoder(asp);
  const shown = [...asp.outputs.values()].flatMap((output) => ("unknown" in output ? [] : output.name));
  return ({ atoms, cost }) => {
    const { assignment, computed } = decode(atoms);
    const solution = confirm(program, evaluator, assignment);
    if (solution instanceof Failure)
      throw new Disputed(`the evaluator rejects a solution of clingo's: ${solution.message}`);
    const expectedCost = minimised(program, solution.cost);
    if (String(cost) !== String(expectedCost))
      throw new Disputed(`clingo gives a solution the cost ${cost}, and the evaluator ${expectedCost}`);
    for (const name of shown) {
      const [found, expected] = [computed.get(name), defined(solution.values.get(name))];
      if (holdsFunction(expected) || (found !== undefined && equal(found, expected))) continue;
      throw new Disputed(
        `clingo gives ${name} ${found === undefined ? "no value" : formatBriefly(found)}, and the evaluator ${formatBriefly(expected)}`,
      );
    }
    return solution;
  };
}
