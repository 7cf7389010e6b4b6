import type { AspText } from "../../asp/print.js";
import type { Checked } from "../../compile.js";
import { confirm } from "../../core/evaluate/confirm.js";
import { minimised } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { formatBriefly } from "../../core/format.js";
import { Failure } from "../../core/primitives.js";
import { equal, holdsFunction } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import { allHold, type CellAssumption } from "../assume/cells.js";
import type { Answer } from "../session/question.js";
import { decoder } from "./decode.js";

/** The evaluator disagrees with an answer set, which shows a bug in the translation. */
export class Disputed extends Error {}

/**
 * Gives the function that decodes an answer set, and has the evaluator check its constraints, cost and shown values.
 */
export function confirmer(
  { program, evaluator }: Checked,
  asp: AspText,
  cells: readonly CellAssumption[] = [],
): (answer: Answer) => Solution {
  const decode = decoder(asp);
  const shown = [...asp.outputs.values()].flatMap((output) => ("name" in output ? output.name : []));
  return ({ atoms, cost }) => {
    const { assignment, computed } = decode(atoms);
    const solution = confirm(program, evaluator, assignment);
    if (solution instanceof Failure)
      throw new Disputed(`the evaluator rejects a solution of clingo's: ${solution.message}`);
    if (!allHold(cells, solution.assignment)) throw new Disputed("a solution of clingo's breaks an assumption");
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
