import { objectivesOf } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { type Warn, warning } from "../../support/report/diagnostic.js";
import { remedies } from "../../support/report/remedies.js";
import type { CheckedModel } from "../models/checked-model.js";
import type { Found } from "../models/scores.js";
import type { Settings } from "../models/solvers.js";
import { formatFor } from "./formats.js";
import { reportProfile } from "./measurements.js";
import { type Ending, type Report, reportOf } from "./reports.js";
import { type Means, replans, type Task } from "./task.js";

const HOLDS = "The claim holds in every solution, for this data and within these bounds.\n";

/** The tasks that search. Each has a method of its name. */
export class Execution<Given extends Task = Task> {
  constructor(
    protected readonly task: Given,
    protected readonly model: CheckedModel,
    protected readonly means: Means,
  ) {
    if (task.breakdown && objectivesOf(model.checked.program).length === 0)
      this.warn(warning("there is no breakdown, since the model has no objective"));
  }

  protected readonly warn: Warn = (diagnostic) => this.means.report(reportOf(diagnostic));

  async run(): Promise<Ending> {
    if (!(await this.relay(this.search()))) this.model.warnOfFailures();
    return "found";
  }

  /** What `run` reports of its search, for a caller that takes it at its own pace. */
  search(): AsyncGenerator<Report> {
    return this.reportsOn(() => this.findings());
  }

  private async findings(): Promise<AsyncGenerator<Found>> {
    const { task, model, warn } = this;
    const { stats, deadline } = this.means;
    const { limit, differ } = task;
    const settings = this.settings();
    const [near, start] = [await this.planIn(task.near, true), await this.planIn(task.start, true)];
    await this.translate();
    const search = { ...settings, limit, ...stats?.ofSearch() };
    return replans(task) ? model.replanned(search, { near, start, differ, deadline, warn }) : model.findings(search);
  }

  /** The solutions of the program are the counterexamples. */
  async prove(): Promise<Ending> {
    const { model, means } = this;
    const isVacuous = !(await model.hasSolutionWithoutClaim(this.settings()));
    if (isVacuous) {
      const hint = remedies().explainModel;
      this.warn(warning("the model has no solution, so any claim holds", undefined, { hint }));
      means.report({ kind: "exhausted" });
    } else if (await this.relay(this.search())) return "found";
    this.result(HOLDS, { holds: true });
    model.warnOfFailures();
    return "found";
  }

  protected async planIn(files: readonly string[], isPartial: boolean): Promise<Assignment | undefined> {
    if (files.length === 0) return undefined;
    const { typed, program } = this.model.checked;
    const { readClaimed } = await import("../../front/data/claimed.js");
    const entries = await this.means.planEntries(files, program);
    return readClaimed({ entries, files, hasHeader: this.task.hasHeader, isPartial }, typed, program, this.warn);
  }

  async explain(): Promise<Ending> {
    const { model, means, task } = this;
    const settings = this.settings();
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
    for await (const explanation of model.explanations(settings, task.relax)) {
      const { text, repairText, json } = renderExplanation(explanation, task.style);
      if (explanation.isFinal && !isPrinted) {
        isPrinted = true;
        means.report({ kind: "explanation", text, json, isDue: true });
        means.report({ kind: "phase", name: "looking for the smallest repair" });
      } else means.report({ kind: "explanation", text: isPrinted ? repairText : text, json });
    }
    return "broken";
  }

  async consequences(): Promise<Ending> {
    const { renderConsequences } = await import("./explanations.js");
    const settings = this.settings();
    await this.translate();
    const found = await this.model.findConsequences(settings);
    const { text, json } = found
      ? renderConsequences(found, this.task.style)
      : { text: "", json: { possible: {}, certain: {} } };
    this.result(text, json);
    return !found ? "found" : found.isOptimal ? "optimal" : "holds";
  }

  private settings(): Settings {
    const { threads, clingoOptions: options } = this.task;
    const { solver, signal, cells } = this.means;
    return { solver: solver(), signal, cells, threads, options };
  }

  protected async translate(): Promise<void> {
    const { report, solver } = this.means;
    report({ kind: "phase", name: "translating" });
    this.model.translation();
    this.means.stats?.phase("translate");
    if (!this.task.profile) return;
    await reportProfile(this.model, solver("grounding"), report);
    this.means.stats?.phase("profile");
  }

  protected result(text: string, json: Readonly<Record<string, unknown>>): void {
    this.means.report({ kind: "result", text, json });
  }

  /** Reports what a search finds, and says whether there was a solution. */
  protected async relay(reports: AsyncIterable<Report>): Promise<boolean> {
    let hasFound = false;
    for await (const report of reports) {
      hasFound ||= report.kind === "solution";
      this.means.report(report);
    }
    return hasFound;
  }

  /** A format that does not suit the model is refused before the search starts. */
  protected async *reportsOn(search: () => Promise<AsyncIterable<Found> | Iterable<Found>>): AsyncGenerator<Report> {
    const format = await formatFor(this.task, this.model);
    const sheetsOf =
      this.task.xlsx === undefined ? undefined : (await import("./xlsx-output.js")).sheetsFormat(this.model.checked);
    for await (const finding of await search()) {
      if (!("solution" in finding)) yield finding;
      else {
        const { kind, isOptimal, solution } = finding;
        yield { kind, ...format(finding), isOptimal, cost: solution.cost, sheets: sheetsOf?.(solution) };
      }
    }
  }
}
