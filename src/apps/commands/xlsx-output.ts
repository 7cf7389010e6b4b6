import type { Checked } from "../../compile.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { Closure } from "../../core/value.js";
import { planSheets, type SheetPlan } from "../../front/data/workbook/plan.js";
import { INT } from "../../front/types/type.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { quoted } from "../../support/report/wording.js";
import { parametersOf, shownType } from "./shown.js";

/** A sheet for each shown value of a solution. */
export function sheetsFormat({ program, typed }: Checked): (solution: Solution) => SheetPlan[] {
  if (program.shown.length === 0)
    reject("--xlsx needs something to write, and the model shows nothing", undefined, { hint: "add `show NAME.`" });
  // The result of a PCF term has no declaration.
  const declared = program.shown.map((shown) => ({
    ...shown,
    type: shownType(shown, typed) ?? INT,
    parameters: parametersOf(shown, typed),
  }));
  return ({ values }) =>
    planSheets(
      declared.map(({ name, place, type, parameters }) => {
        const value = defined(values.get(name));
        if (value instanceof Closure) reject(`${quoted(name)} is a formula, and has no table`, place);
        return { name, value, type, parameters };
      }),
    );
}
