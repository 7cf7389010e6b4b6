import { parseArguments } from "../../src/apps/cli/arguments.js";
import { execute } from "../../src/apps/cli/execute.js";
import { Files } from "../../src/apps/cli/files.js";
import { formatValue } from "../../src/core/format.js";
import { readClaimed } from "../../src/front/data/claimed.js";
import { workbookBytes } from "../../src/front/data/workbook/write.js";
import { ModelError } from "../../src/support/report/diagnostic.js";
import { checked, solver, withFiles } from "./fms.js";

/** Each unknown's value at each key, as FMS prints them. */
export const printedAssignment = (assignment) =>
  Object.fromEntries(
    Array.from(assignment, ([{ name }, values]) => [
      name,
      Object.fromEntries(Array.from(values, (pair) => pair.map(formatValue))),
    ]),
  );

/** Reads the files as a plan for the model, which may have been checked already. */
export function readPlan(model, files, { args = Object.keys(files), isPartial = false, hasHeader } = {}) {
  const { typed, program } = typeof model === "string" ? checked(model) : model;
  const diagnostics = [];
  const warn = (diagnostic) => diagnostics.push(diagnostic);
  return withFiles(files, async () => {
    try {
      const entries = await new Files(warn).claimedEntries(args, program);
      const assignment = readClaimed({ entries, files: args, hasHeader, isPartial }, typed, program, warn);
      return { assignment, plan: printedAssignment(assignment), diagnostics };
    } catch (thrown) {
      if (!(thrown instanceof ModelError)) throw thrown;
      return { diagnostics: [...diagnostics, ...thrown.diagnostics] };
    }
  });
}

/** What `--xlsx` writes for the model's first solution. */
export async function workbookOf(model) {
  const reports = [];
  const surroundings = { solver: () => solver, report: (report) => reports.push(report) };
  await withFiles({ "m.fms": model }, () =>
    execute(parseArguments(["eval", "m.fms", "--xlsx", "out.xlsx"]), surroundings),
  );
  return workbookBytes(reports.findLast(({ sheets }) => sheets).sheets);
}
