import { dialectOf } from "../../dialects/extensions.js";
import { once } from "../../support/collections.js";
import { reject, warning } from "../../support/report/diagnostic.js";
import type { Command } from "../commands/command.js";
import { type Ending, type Report, reportOf, reportsOfFailure } from "../commands/reports.js";
import type { Solver } from "../models/solvers.js";
import { startExecution } from "./start.js";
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
    const solver = (name = "solving"): Solver =>
      announcing(
        surroundings.solver(),
        once(() => report({ kind: "phase", name })),
      );
    report({ kind: "end", ending: await endingOf(command, { ...surroundings, solver }) });
  } catch (thrown) {
    for (const last of reportsOfFailure(thrown)) report(last);
  }
}

/** Tells when clingo starts, so that the message at a time limit can name the phase. */
function announcing(solver: Solver, announce: () => void): Solver {
  const announced =
    <Args extends unknown[], Result>(start: (...args: Args) => Result) =>
    (...args: Args): Result => {
      announce();
      return start.apply(solver, args);
    };
  return { run: announced(solver.run), converse: solver.converse && announced(solver.converse) };
}

async function endingOf(command: Command, surroundings: Surroundings): Promise<Ending> {
  if (command.name === "merge") return (await import("./merge/merge.js")).merge(command, surroundings);
  if (dialectOf(command.model)) return (await import("./dialect-execution.js")).executeDialect(command, surroundings);
  if (command.reasoning)
    reject(`\`--${command.reasoning}\` is for the query of a .dlv program`, undefined, {
      hint: "use `fms consequences`",
    });
  const execution = await startExecution(command, surroundings);
  return execution ? execution[command.name]() : "unproved";
}
