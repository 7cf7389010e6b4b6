import { at } from "../../../support/invariant.js";
import { type Diagnostic, type DiagnosticJson, error, type Warn, warning } from "../../../support/report/diagnostic.js";
import { renderDiagnostic } from "../../../support/report/render.js";
import { plural } from "../../../support/report/wording.js";
import { type Ending, type Report, reportOf } from "../../commands/reports.js";
import type { Command } from "../command.js";
import type { Surroundings } from "../execute.js";
import { Files } from "../files.js";
import { documentsIn } from "./documents.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import { compareRanks, rankOf } from "./ranks.js";
import { namedParts, rollCall } from "./roll-call.js";
import { wholeOf } from "./whole.js";

/** Reports what a run of the whole would, as far as the parts prove it. */
export function merge(command: Command, { report, streamed }: Surroundings): Ending {
  const warn: Warn = (diagnostic) => report(reportOf(diagnostic));
  report({ kind: "phase", name: "reading the parts" });
  const read = (path: string): Outcome[] => documentsIn(new Files(warn, streamed).read(path)).map(outcomeOf);
  const parts = rollCall([command.model, ...command.data].flatMap(read));
  for (const note of warningsOfModel(parts)) report(note);

  const objectives = parts.find(({ label }) => label.objectives)?.label.objectives ?? [];
  const { best, bound = [], undecided, unexhausted } = wholeOf(parts);
  if (undecided.length > 0) {
    const [found] = best;
    if (found) report({ kind: "improvement", text: found.text, cost: rankOf(found.rank, objectives) });
    if (bound.length > 0) report({ kind: "result", text: "", json: { bound: rankOf(bound, objectives) } });
    warn(found ? stoppedEarly(undecided, "a better solution", warning) : stoppedEarly(undecided, "a solution", error));
    return "limit";
  }

  const limit = command.isLimitGiven ? command.limit : parts.reduce((most, part) => Math.max(most, limitOf(part)), 1);
  for (const { text, rank } of best.slice(0, limit)) report({ kind: "solution", text, cost: rankOf(rank, objectives) });
  if (unexhausted.length === 0 && best.length <= limit) report({ kind: "exhausted" });
  if (unexhausted.length > 0 && best.length < limit) warn(stoppedEarly(unexhausted, "more solutions", warning));
  return "found";
}

const limitOf = ({ label }: Outcome): number => (label.limit === "all" ? Number.POSITIVE_INFINITY : label.limit);

/** Names the parts that are worth running again, and why the first of them stopped. */
function stoppedEarly(parts: readonly Outcome[], what: string, severity: typeof warning): Diagnostic {
  const first = at(parts, 0);
  const indices = parts.map(({ label }) => label.index);
  const cause = first.diagnostics.findLast((diagnostic) => diagnostic.severity === "error" || !diagnostic.file);
  const isProved = first.solutions.some(({ rank }) => first.bound && compareRanks(rank, first.bound) === 0);
  const reason =
    isProved && first.solutions.length >= limitOf(first)
      ? `its run was asked for only ${plural(limitOf(first), "solution")}`
      : (cause?.message ?? "its run was interrupted");
  return severity(`${namedParts(indices, first.label.count)} stopped early, and may have ${what}`, undefined, {
    hint: `${first.name}: ${reason}`,
  });
}

/** Each is given once. The others have no place, and are about a part's own limits or arguments. */
function warningsOfModel(parts: readonly Outcome[]): Report[] {
  const warnings = new Map<string, DiagnosticJson>();
  for (const json of parts.flatMap(({ diagnostics }) => diagnostics)) {
    const key = JSON.stringify([json.message, json.line, json.column]);
    if (json.severity === "warning" && json.file !== undefined && !warnings.has(key)) warnings.set(key, json);
  }
  return Array.from(warnings.values(), (json) => {
    const { file, line, column, message, hint } = json;
    return {
      kind: "diagnostic",
      json,
      text: renderDiagnostic(warning(`${file}:${line}:${column}: ${message}`, undefined, { hint })),
    };
  });
}
