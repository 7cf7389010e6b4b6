import { Trial } from "../../../core/evaluate/trial.js";
import { formatValue } from "../../../core/format.js";
import { Failure } from "../../../core/primitives.js";
import { defined } from "../../../support/invariant.js";
import { error } from "../../../support/report/diagnostic.js";
import type { CheckedModel } from "../../models/checked-model.js";
import type { Settings } from "../../models/solvers.js";
import type { Progress } from "../messages.js";
import { answerFormat } from "./answers.js";
import { markOf } from "./marks.js";

export const isClosedTerm = ({ checked: { program } }: CheckedModel): boolean =>
  program.language === "pcf" && program.unknowns.length === 0;

/** The value of a PCF term without unknowns, as the evaluator finds it and as clingo does. */
export async function evaluateTerm(model: CheckedModel, settings: Settings): Promise<Progress[]> {
  const { program, evaluator } = model.checked;
  const verdict = new Trial(program, evaluator, () => {
    throw new Error("a closed term has read an unknown");
  }).run();
  const atoms = await model.someAnswerSet(settings);
  const byClingo = atoms ?? "no answer set";
  if (verdict instanceof Failure) {
    const mark = markOf(error(verdict.message, verdict.place, { label: `clingo finds ${byClingo}` }));
    return [{ kind: "valueless", marks: [mark] }];
  }
  const rows = [[{ text: formatValue(defined(verdict.values.get("result"))) }, { text: byClingo }]];
  const drawing = { name: "result", kind: "table", headings: ["evaluator", "clingo"], rows } as const;
  const answer = { ...answerFormat(model.checked)(verdict), drawings: [drawing] };
  return [{ kind: "solution", answer, key: "" }, { kind: "exhausted" }];
}
