import { objectivesOf, type Program } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { solveExhaustively } from "../../core/evaluate/search.js";
import type { Entry } from "../../front/data/entry.js";
import { error, type Warn, warning } from "../../support/report/diagnostic.js";
import { plural } from "../../support/report/wording.js";
import type { CheckedModel } from "../models/checked-model.js";
import type { Found } from "../models/scores.js";
import type { Solver } from "../models/solvers.js";
import { type Command, replans } from "./command.js";
import { formatFor } from "./formats.js";
import { reportProfile, type Stats } from "./measurements.js";
import { type Ending, type Report, reportOf } from "./reports.js";

/** What a command needs of the program that it runs in. */
export interface Means {
  /** `phase` names what the solver will be used for, and is "solving" by default. */
  solver(phase?: string): Solver;
  readonly report: (report: Report) => void;
  /** The values for the unknowns that the files of a plan hold. */
  planEntries(files: readonly string[], program: Program): Promise<Entry[]>;
  readonly stats?: Stats;
}

const HOLDS = "The claim holds in every solution, for this data and within these bounds.\n";

/** A command on an FMS model. Each has a method of its name. */
export class Execution {
  constructor(
    private readonly command: Command,
    private readonly model: CheckedModel,
    private readonly surroundings: Means,
  ) {
    if (command.breakdown && objectivesOf(model.checked.program).length === 0)
      this.warn(warning("--breakdown has no effect, since the model has no objective"));
  }

  private readonly warn: Warn = (diagnostic) => this.surroundings.report(reportOf(diagnostic));

  async run(): Promise<Ending> {
    if (!(await this.search())) this.model.warnOfFailures();
    return "found";
  }

  /** Says whether there is a solution. */
  private search(): Promise<boolean> {
    const { command, model, warn } = this;
    const { stats } = this.surroundings;
    const { limit, threads, clingoOptions: options, differ, timeLimit } = command;
    const solver = this.surroundings.solver();
    return this.relay(async () => {
      const [near, start] = [await this.planIn(command.near, true), await this.planIn(command.start, true)];
      await this.translate();
      const search = { solver, limit, threads, options, ...stats?.ofSearch() };
      const deadline = timeLimit && performance.now() + 1000 * (timeLimit - process.uptime());
      return replans(command)
        ? model.replanned(search, { near, start, differ, deadline, warn })
        : model.findings(search);
    });
  }

  /** The solutions of the program are the counterexamples. */
  async prove(): Promise<Ending> {
    const { model, command, surroundings } = this;
    const { threads, clingoOptions: options } = command;
    const isVacuous = !(await model.hasSolutionWithoutClaim({ solver: surroundings.solver(), threads, options }));
    if (isVacuous) {
      const hint = "`fms explain`, without the claim, says why there is none";
      this.warn(warning("the model has no solution, so any claim holds", undefined, { hint }));
      surroundings.report({ kind: "exhausted" });
    } else if (await this.search()) return "found";
    this.result(HOLDS, { holds: true });
    model.warnOfFailures();
    return "found";
  }

  async eval(): Promise<Ending> {
    const { program, evaluator } = this.model.checked;
    this.surroundings.report({ kind: "phase", name: "trying every assignment" });
    await this.relay(async () => solveExhaustively(program, evaluator, this.command.limit));
    return "found";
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
    // Some overflows show only in translation.
    if (command.solution.length === 0) this.model.translation();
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
    const plan = await this.planIn(command.solution, false);
    return plan ? this.score(plan) : "done";
  }

  private async score(plan: Assignment): Promise<Ending> {
    const { command, model } = this;
    const [{ scoreOf, breakdownOf }, { renderScore }] = await Promise.all([
      import("../models/scores.js"),
      import("./score.js"),
    ]);
    const score = scoreOf(model.checked, plan);
    const breakdown = command.breakdown && score.cost?.length ? breakdownOf(model.checked, plan) : undefined;
    // The text says the same for each instance.
    if (command.json) for (const { message, place, hint } of score.faults) this.warn(error(message, place, { hint }));
    const { text, json } = renderScore(score, breakdown, command.style);
    this.result(text, json);
    return score.faults.length === 0 ? "holds" : "broken";
  }

  private async planIn(files: readonly string[], isPartial: boolean): Promise<Assignment | undefined> {
    if (files.length === 0) return undefined;
    const { typed, program } = this.model.checked;
    const { readClaimed } = await import("../../front/data/claimed.js");
    const entries = await this.surroundings.planEntries(files, program);
    return readClaimed({ entries, files, hasHeader: this.command.hasHeader, isPartial }, typed, program, this.warn);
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
    for await (const explanation of model.explanations(settings, command.relax)) {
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
    this.surroundings.stats?.phase("translate");
    if (!this.command.profile) return;
    await reportProfile(this.model, solver("grounding"), report);
    this.surroundings.stats?.phase("profile");
  }

  private result(text: string, json: Readonly<Record<string, unknown>>): void {
    this.surroundings.report({ kind: "result", text, json });
  }

  /** Says whether there was a solution. */
  private async relay(search: () => Promise<AsyncIterable<Found> | Iterable<Found>>): Promise<boolean> {
    const format = await formatFor(this.command, this.model);
    const sheetsOf =
      this.command.xlsx === undefined ? undefined : (await import("./xlsx-output.js")).sheetsFormat(this.model.checked);
    let hasFound = false;
    for await (const finding of await search()) {
      hasFound ||= finding.kind === "solution";
      this.surroundings.report(
        finding.kind === "exhausted" || finding.kind === "bound"
          ? finding
          : {
              kind: finding.kind,
              ...format(finding),
              isOptimal: finding.isOptimal,
              cost: finding.solution.cost,
              sheets: sheetsOf?.(finding.solution),
            },
      );
    }
    return hasFound;
  }
}
