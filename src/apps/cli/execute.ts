import type { Input } from "../../compile.js";
import { faultsOf } from "../../core/evaluate/confirm.js";
import { type Finding, solveExhaustively } from "../../core/evaluate/search.js";
import { dialectOf } from "../../dialects/extensions.js";
import { once } from "../../support/collections.js";
import { error, reject, type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import { Model } from "../library/model.js";
import type { Solver } from "../library/solvers.js";
import type { Command } from "./command.js";
import { Files } from "./files.js";
import { formatFor } from "./formats.js";
import { reportProfile, Stats } from "./measurements.js";
import { isLabelled, labelReport } from "./part-label.js";
import { type Ending, type Report, reportOf, reportsOfFailure } from "./reports.js";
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
  const execution = await Execution.start(command, surroundings);
  return execution ? execution[command.name]() : "unproved";
}

class Execution {
  private constructor(
    private readonly command: Command,
    private readonly surroundings: Surroundings,
    private readonly files: Files,
    private readonly model: Model,
    private readonly stats: Stats | undefined,
  ) {}

  /** Gives nothing if `--finite` finds no proof. */
  static async start(command: Command, surroundings: Surroundings): Promise<Execution | undefined> {
    const warn: Warn = (diagnostic) => surroundings.report(reportOf(diagnostic));
    const [files, stats] = [
      new Files(warn, surroundings.streamed),
      command.stats ? new Stats(surroundings.report) : undefined,
    ];
    const imports: Source[] = [];
    const input: Input = {
      model: files.read(command.model),
      data: await files.data(command.data),
      overrides: command.overrides,
      hasHeader: command.hasHeader,
      assumptions: command.assumptions,
      readImport(path, importer) {
        const imported = files.readImport(path, importer);
        if ("text" in imported) imports.push(imported);
        return imported;
      },
    };
    const obstacles = command.finite ? (await import("../library/finiteness.js")).obstaclesToProof(input) : [];
    obstacles.forEach(warn);
    if (obstacles.length > 0) return undefined;
    const model = new Model(input, { ...command, isThorough: command.name === "check" }, warn);
    stats?.phase("check");
    if (isLabelled(command)) {
      const { identityOf } = await import("./fingerprint.js");
      surroundings.report(labelReport(command, identityOf(input, imports, model.checked.program)));
    }
    return new Execution(command, surroundings, files, model, stats);
  }

  private readonly warn: Warn = (diagnostic) => this.surroundings.report(reportOf(diagnostic));

  async run(): Promise<Ending> {
    const { stats } = this;
    const { limit, threads, clingoOptions: options } = this.command;
    const solver = this.surroundings.solver();
    return this.relay(() =>
      this.translate().then(() => this.model.findings({ solver, limit, threads, options, ...stats?.ofSearch() })),
    );
  }

  eval(): Promise<Ending> {
    const { program, evaluator } = this.model.checked;
    this.surroundings.report({ kind: "phase", name: "trying every assignment" });
    return this.relay(async () => solveExhaustively(program, evaluator, this.command.limit));
  }

  async compile(): Promise<Ending> {
    const { emit } = this.command;
    if (emit === "asp") await this.translate();
    const text = this.model.printed(emit);
    this.result(text, { program: text });
    return "done";
  }

  async check(): Promise<Ending> {
    const { command } = this;
    const { typed, program, evaluator } = this.model.checked;
    // Some overflows show only in translation.
    if (command.solution === undefined) this.model.translation();
    if (command.finite) this.result("Grounding ends.\n", { finite: true });
    if (command.types) {
      const { types } = this.model;
      this.result(
        Object.entries(types)
          .map(([name, type]) => `${name} : ${type}\n`)
          .join(""),
        { types },
      );
    }
    if (command.solution === undefined) return "done";
    const { readClaimed } = await import("../../front/data/claimed.js");
    const claimed = readClaimed(this.files.read(command.solution), typed, program, this.warn);
    const faults = faultsOf(program, evaluator, claimed);
    for (const { message, place, hint } of faults) this.warn(error(message, place, { hint }));
    if (faults.length === 0) this.result("This is a solution.\n", {});
    return faults.length === 0 ? "holds" : "broken";
  }

  async explain(): Promise<Ending> {
    const { model, surroundings, command } = this;
    const settings = { solver: surroundings.solver() };
    await this.translate();
    const [answerSet, { renderExplanation }] = await Promise.all([
      model.someAnswerSet(settings),
      import("./explanations.js"),
    ]);
    if (answerSet !== undefined) {
      this.result("There is a solution, so there is nothing to explain.\n", { conflict: [], repair: [] });
      return "holds";
    }
    let isPrinted = false;
    for await (const explanation of model.explanations(settings)) {
      const { text, repairText, json } = renderExplanation(explanation, command.style);
      if (explanation.isFinal && !isPrinted) {
        isPrinted = true;
        surroundings.report({ kind: "explanation", text, json, isDue: true });
        surroundings.report({ kind: "phase", name: "looking for the smallest repair" });
      } else surroundings.report({ kind: "explanation", text: isPrinted ? repairText : text, json });
    }
    return "broken";
  }

  async consequences(): Promise<Ending> {
    const { renderConsequences } = await import("./explanations.js");
    const solver = this.surroundings.solver();
    await this.translate();
    const found = await this.model.findConsequences({ solver });
    const { text, json } = found
      ? renderConsequences(found, this.command.style)
      : { text: "", json: { possible: {}, certain: {} } };
    this.result(text, json);
    return !found ? "found" : found.isOptimal ? "optimal" : "holds";
  }

  async verify(): Promise<Ending> {
    const { count, disagreements } = await this.model.verify(this.surroundings.solver());
    for (const message of disagreements)
      this.warn(error(message, undefined, { hint: "this is a bug in fms; please report it" }));
    if (disagreements.length > 0) return "bug";
    this.result(`The evaluator and both translations agree on ${plural(count, "solution")}.\n`, { agree: true, count });
    return "done";
  }

  private async translate(): Promise<void> {
    const { report, solver } = this.surroundings;
    report({ kind: "phase", name: "translating" });
    this.model.translation();
    this.stats?.phase("translate");
    if (!this.command.profile) return;
    await reportProfile(this.model, solver("grounding"), report);
    this.stats?.phase("profile");
  }

  private result(text: string, json: Readonly<Record<string, unknown>>): void {
    this.surroundings.report({ kind: "result", text, json });
  }

  private async relay(search: () => Promise<AsyncIterable<Finding> | Iterable<Finding>>): Promise<Ending> {
    const format = await formatFor(this.command, this.model);
    const sheetsOf =
      this.command.xlsx === undefined ? undefined : (await import("./xlsx-output.js")).sheetsFormat(this.model.checked);
    for await (const finding of await search()) {
      this.surroundings.report(
        finding.kind === "exhausted" || finding.kind === "bound"
          ? finding
          : {
              kind: finding.kind,
              text: format(finding.solution),
              cost: finding.solution.cost,
              sheets: sheetsOf?.(finding.solution),
            },
      );
    }
    return "found";
  }
}
