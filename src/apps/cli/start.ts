import type { Input } from "../../compile.js";
import type { Warn } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { Stats } from "../commands/measurements.js";
import { type Ending, reportOf } from "../commands/reports.js";
import { replans } from "../commands/task.js";
import { CheckedModel } from "../models/checked-model.js";
import type { Command } from "./command.js";
import type { Surroundings } from "./execute.js";
import { Files } from "./files.js";
import { ModelExecution } from "./model-execution.js";
import { isLabelled, labelReport } from "./part-label.js";

const isModelFile = (arg: string): boolean => /\.fms$/i.test(arg);

/** Reads and checks the model of a command, and carries the command out. */
export async function executeOnModel(
  command: Command,
  name: Exclude<Command["name"], "merge">,
  surroundings: Surroundings,
): Promise<Ending> {
  const warn: Warn = (diagnostic) => surroundings.report(reportOf(diagnostic));
  const [files, stats] = [
    new Files(warn, surroundings.streamed),
    command.stats ? new Stats(surroundings.report) : undefined,
  ];
  const imports: Source[] = [];
  const input: Input = {
    model: files.read(command.model),
    further: command.data.filter(isModelFile).map((path) => files.read(path)),
    data: await files.data(command.data.filter((arg) => !isModelFile(arg))),
    overrides: command.overrides,
    hasHeader: command.hasHeader,
    assumptions: command.assumptions,
    claim: command.claim,
    expression: command.expression,
    readImport(path, importer) {
      const imported = files.readImport(path, importer);
      if ("text" in imported) imports.push(imported);
      return imported;
    },
  };
  if (command.emitsTypes) {
    const text = (await import("../models/typescript.js")).typeScriptOf(input, warn);
    surroundings.report({ kind: "result", text, json: { program: text } });
    return "done";
  }
  const obstacles = command.finite ? (await import("../models/finiteness.js")).obstaclesToProof(input) : [];
  obstacles.forEach(warn);
  if (obstacles.length > 0) return "unproved";
  const model = new CheckedModel(
    input,
    { ...command, isThorough: command.name === "check", withDomains: replans(command) },
    warn,
  );
  stats?.phase("check");
  if (isLabelled(command)) {
    const { identityOf } = await import("./fingerprint.js");
    surroundings.report(labelReport(command, identityOf(input, imports, model.checked.program)));
  }
  const deadline = command.timeLimit && performance.now() + 1000 * (command.timeLimit - process.uptime());
  return new ModelExecution(command, model, {
    ...surroundings,
    stats,
    deadline,
    planEntries: files.claimedEntries.bind(files),
  })[name]();
}
