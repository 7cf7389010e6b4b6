import type { Expression } from "./apps/library/expression.js";
import { Model } from "./apps/library/model.js";
import type { AnyData, Content, OptionsFor } from "./apps/library/options.js";
import type { AnyValues } from "./apps/library/results.js";

export type { Status } from "./apps/commands/reports.js";
export { FmsError } from "./apps/library/errors.js";
export { type Expression, fms, type Literal } from "./apps/library/expression.js";
export type { Model } from "./apps/library/model.js";
export { solve } from "./apps/library/off-thread/solve.js";
export type {
  Assumptions,
  CompileOptions,
  Content,
  ExplainOptions,
  Plan,
  ProveOptions,
  QuestionOptions,
  SolveOptions,
} from "./apps/library/options.js";
export type {
  Change,
  Consequences,
  Explanation,
  Fault,
  Instance,
  Proof,
  Result,
  Solution,
} from "./apps/library/results.js";
export type { Solutions } from "./apps/library/solutions.js";
export { readWorkbook } from "./apps/library/workbooks.js";
export type { Plain } from "./front/data/javascript.js";
export type { Workbook } from "./front/data/workbook/workbook.js";
export type { DiagnosticJson as Diagnostic } from "./support/report/diagnostic.js";

/**
 * Checks a model with its data, and translates it, on the calling thread.
 * @throws {FmsError} with the diagnostics, if the model or its data is wrong.
 */
export function compile<Values = AnyValues, Data = AnyData>(
  source: Content | Expression,
  ...[options]: OptionsFor<NoInfer<Data>>
): Model<Values> {
  return new Model(source, options ?? {});
}
