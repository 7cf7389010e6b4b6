import { dialectOf } from "../../dialects/extensions.js";
import { reject, warning } from "../../support/report/diagnostic.js";
import { announcing } from "../commands/phases.js";
import { type Ending, type Report, reportOf, reportsOfFailure } from "../commands/reports.js";
import type { Solver } from "../models/solvers.js";
import type { Command } from "./command.js";
import { executeOnModel } from "./start.js";
import type { Streamed } from "./streams.js";

export interface Surroundings {
  /** The one that the command asks for. `phase` names what it will be used for, and is "solving" by default. */
  solver(phase?: string): Solver;
  readonly report: (report: Report) => void;
  readonly streamed?: Streamed;
}

/** Carries out a command. Its last report is always an ending. */
export async function execute(command: Command, surroundings: Surroundings): Promise<void> {
  const { report } = surroundings;
  for (const message of command.warnings) report(reportOf(warning(message)));
  try {
    const solver = announcing(surroundings.solver, report);
    report({ kind: "end", ending: await endingOf(command, { ...surroundings, solver }) });
  } catch (thrown) {
    for (const last of reportsOfFailure(thrown)) report(last);
  }
}

async function endingOf(command: Command, surroundings: Surroundings): Promise<Ending> {
  if (command.name === "merge") return (await import("./merge/merge.js")).merge(command, surroundings);
  if (dialectOf(command.model)) return (await import("./dialect-execution.js")).executeDialect(command, surroundings);
  if (command.reasoning)
    reject(`\`--${command.reasoning}\` is for the query of a .dlv program`, undefined, {
      hint: "use `fms consequences`",
    });
  return executeOnModel(command, command.name, surroundings);
}
