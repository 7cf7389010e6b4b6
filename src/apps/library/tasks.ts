import type { Warn } from "../../support/report/diagnostic.js";
import { Execution } from "../commands/execution.js";
import { reportOf } from "../commands/reports.js";
import type { Means, Task } from "../commands/task.js";
import type { CheckedModel } from "../models/checked-model.js";
import { entriesOfPlan } from "./input.js";
import type { ExplainOptions, SolveOptions } from "./options.js";

/** The options of any question that say what is asked. */
export type Asked = Pick<SolveOptions, "limit" | "breakdown" | "differ"> &
  Pick<ExplainOptions, "relax"> & { readonly near?: object; readonly start?: object; readonly header?: boolean };

const PLANS = { near: "`near`", start: "`start`" } as const;

/** The command that the options stand for. */
export function taskOf(name: Task["name"], { limit = 1, breakdown, differ, relax, near, start, header }: Asked): Task {
  return {
    ...{ name, limit, breakdown, differ, relax },
    json: true,
    style: { width: 100, colour: false },
    hasHeader: header,
    near: near ? [PLANS.near] : [],
    start: start ? [PLANS.start] : [],
  };
}

export function executionOf(
  name: Task["name"],
  asked: Asked,
  model: CheckedModel,
  means: Omit<Means, "planEntries">,
): Execution {
  const warn: Warn = (diagnostic) => means.report(reportOf(diagnostic));
  return new Execution(taskOf(name, asked), model, {
    ...means,
    planEntries: async ([plan = ""], program) =>
      entriesOfPlan(plan, (plan === PLANS.near ? asked.near : asked.start) ?? {}, program, warn),
  });
}
