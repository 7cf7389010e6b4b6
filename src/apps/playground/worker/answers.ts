import type { Checked } from "../../../compile.js";
import { globalsOf, readsUnknowns } from "../../../core/analysis.js";
import { attempt } from "../../../core/evaluate/outcome.js";
import type { Solution } from "../../../core/evaluate/trial.js";
import type { Value } from "../../../core/value.js";
import { ModelError } from "../../../support/report/diagnostic.js";
import { breakdownRows } from "../../commands/breakdown.js";
import { csvFormat } from "../../commands/csv-output.js";
import { solutionJson } from "../../commands/formats.js";
import { sheetsFormat } from "../../commands/xlsx-output.js";
import { breakdownOf } from "../../models/scores.js";
import type { Answer, Exports } from "../messages.js";
import { drawingsOf } from "./drawings.js";

/** Turns the solutions of a model into all that the page shows and offers of them. */
export function answerFormat(model: Checked): (solution: Solution) => Answer {
  const context = knownValues(model);
  return (solution) => ({
    drawings: drawingsOf(solution.values, context),
    cost: solution.cost,
    breakdown: solution.cost.length > 0 ? breakdownOf(model, solution.assignment).map(breakdownRows) : [],
    exports: exportsOf(solution, model),
  });
}

function exportsOf(solution: Solution, model: Checked): Exports {
  return {
    json: solutionJson(solution, {}),
    tables: model.program.shown.flatMap(
      ({ name }) => unlessRefused(() => ({ name, csv: csvFormat(name, model)(solution) })) ?? [],
    ),
    sheets: unlessRefused(() => sheetsFormat(model)(solution)),
  };
}

/** A form that the command line would refuse is not offered. */
function unlessRefused<Result>(write: () => Result): Result | undefined {
  try {
    return write();
  } catch (thrown) {
    if (thrown instanceof ModelError) return undefined;
    throw thrown;
  }
}

function knownValues({ program, evaluator }: Checked): Map<string, Value> {
  evaluator.enter();
  return new Map(
    globalsOf(program).flatMap((global) => {
      if (!global.place || global.isPrelude || readsUnknowns(global.body)) return [];
      const outcome = attempt(() => evaluator.globalValue(global));
      return "value" in outcome ? [[global.name, outcome.value]] : [];
    }),
  );
}
