import { dialectOf } from "../../dialects/extensions.js";
import type { DiagnosticJson } from "../../support/report/diagnostic.js";
import { plural, printable } from "../../support/report/wording.js";
import type { Command } from "./command.js";
import { type Ending, EXIT, type Printed, type Report, type Status } from "./reports.js";
import { finalStats } from "./stats-text.js";

export interface Streams {
  out(text: string): void;
  err(text: string): void;
}

export type PrintOptions = Pick<Command, "json" | "limit"> &
  Partial<Pick<Command, "isJsonImplied" | "jsonl" | "name" | "model" | "differ">>;

/** Prints reports as they come. An ending may come at any time, and still leaves the output well formed. */
export class Printer {
  /** Set at the end. */
  exitCode: number | undefined;
  private readonly diagnostics: DiagnosticJson[] = [];
  private results: Readonly<Record<string, unknown>> = {};
  private explanation: Report | undefined;
  private count = 0;
  /** The last improvement since the last solution. */
  private best: Printed | undefined;
  private bound: readonly number[] | undefined;
  private fewestChanges: number | undefined;
  private stats: (Report & { kind: "stats" }) | undefined;
  private isOptimal = false;
  /** Some solution is only the best that its time allowed. */
  private isUnproved = false;
  private exhausted = false;

  constructor(
    private readonly streams: Streams,
    private readonly options: PrintOptions,
  ) {}

  print(report: Report): void {
    if (this.exitCode !== undefined) return;
    const { json } = this.options;
    switch (report.kind) {
      case "diagnostic":
        if (json) this.diagnostics.push(report.json);
        if (!json || this.options.isJsonImplied) this.streams.err(`${report.text}\n`);
        break;
      case "improvement":
        this.best = report;
        break;
      case "solution": {
        const { cost, isOptimal = cost.length > 0 } = report;
        if (isOptimal && this.count === 0) this.bound = cost.length > 0 ? cost : undefined;
        this.isUnproved ||= !isOptimal && this.best !== undefined;
        this.isOptimal = isOptimal && !this.isUnproved;
        this.solution(report);
        break;
      }
      case "bound":
        this.bound = report.bound.length > 0 ? report.bound : undefined;
        this.fewestChanges = report.fewestChanges;
        break;
      case "stats":
        this.stats = report;
        break;
      case "phase":
        break;
      case "explanation":
        if (report.isDue) this.print({ ...report, kind: "result" });
        this.explanation = { kind: "result", text: report.isDue ? "" : report.text, json: report.json };
        break;
      case "exhausted":
        this.exhausted = true;
        break;
      case "result":
      case "note":
        this.results = { ...this.results, ...report.json };
        if (report.kind === "note") this.streams.err(report.text);
        else if (!json) this.streams.out(report.text);
        break;
      case "end":
        if (this.stats) this.print({ kind: "note", ...finalStats(this.stats.stats, this.stats.running) });
        if (this.explanation) this.print(this.explanation);
        this.end(report.ending === "limit" ? this.endingAtLimit() : report.ending);
    }
  }

  /** A verdict stands, though the work that follows it is cut short. */
  private endingAtLimit(): Ending {
    return this.explanation ? "broken" : this.exhausted ? "found" : "limit";
  }

  private solution({ text, aside, results }: Printed): void {
    const isFirst = this.count++ === 0;
    [this.best, this.results] = [undefined, { ...this.results, ...results }];
    if (this.options.json) this.streams.out(`${isFirst ? '{"solutions": [' : ","}\n  ${text}`);
    else if (this.options.jsonl) this.streams.out(`${text}\n`);
    else this.streams.out(this.options.limit === 1 ? text : `${isFirst ? "" : "\n"}// Solution ${this.count}\n${text}`);
    if (aside) this.streams.err(aside);
  }

  private end(ending: Ending): void {
    const isCutShort = ending === "limit" || ending === "interrupted";
    if (this.best && isCutShort) {
      [this.isOptimal, this.isUnproved] = [false, true];
      this.solution(this.best);
    }
    const [status, exitCode] = this.verdict(ending);
    this.exitCode = this.options.name === "prove" ? exitOfProof(exitCode) : exitCode;
    if (!this.options.json) {
      const summary = this.summary(ending, status);
      if (summary) this.streams.err(`${summary}\n`);
      return;
    }
    const members = {
      status,
      exhausted: this.exhausted,
      bound: isCutShort || this.isUnproved ? this.bound : undefined,
      fewestChanges: isCutShort ? this.fewestChanges : undefined,
      ...this.results,
      diagnostics: this.diagnostics,
    };
    const rest = Object.entries(members)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `"${name}": ${printable(JSON.stringify(value))}`);
    this.streams.out(`${this.count === 0 ? '{"solutions": [' : "\n"}], ${rest.join(", ")}}\n`);
  }

  private verdict(ending: Ending): [Status, number] {
    const found = this.count === 0 ? undefined : this.isOptimal ? "optimal" : "satisfiable";
    switch (ending) {
      case "found":
        return found ? [found, EXIT.success] : ["unsatisfiable", EXIT.none];
      case "done":
        return ["unknown", EXIT.success];
      case "holds":
        return ["satisfiable", EXIT.success];
      case "optimal":
        return ["optimal", EXIT.success];
      case "unproved":
        return ["unknown", EXIT.none];
      case "broken":
        return ["unsatisfiable", EXIT.none];
      case "limit":
        return found ? [found, EXIT.success] : ["unknown", EXIT.limit];
      case "interrupted":
        return [found ?? "unknown", EXIT.interrupted];
      default:
        return ["error", EXIT[ending]];
    }
  }

  private summary(ending: Ending, status: Status): string | undefined {
    const { name, model = "", limit, differ } = this.options;
    const noun = name === "prove" ? "counterexample" : "solution";
    const isBest = this.isOptimal && differ === undefined;
    const solutions = plural(this.count, isBest ? `optimal ${noun}` : noun);
    const isComplete = differ !== undefined && limit > 1 && this.count === limit;
    if ((ending === "limit" || ending === "interrupted") && !isComplete) {
      const bounds = [
        this.fewestChanges !== undefined && `No ${noun} has fewer than ${plural(this.fewestChanges, "change")}.`,
        this.bound && `No ${noun} is better than ${this.bound.join(", ")}.`,
      ];
      const sentences = (first: string | false): string => [first, ...bounds].filter(Boolean).join(" ");
      if (this.count === 0) return sentences(ending === "interrupted" && "Interrupted.");
      return this.isUnproved && this.count === 1
        ? sentences(`Stopped early: this is the best ${noun} so far.`)
        : `Stopped early, after ${solutions}.`;
    }
    if (ending !== "found" && !isComplete) return undefined;
    if (name === "prove") return this.count === 0 ? undefined : "The claim does not hold.";
    if (status === "unsatisfiable")
      return `There is no solution.${name === "eval" || dialectOf(model) ? "" : " `fms explain`, with the same model and data, says why."}`;
    if (limit === 1) return this.isOptimal ? "This solution is optimal." : undefined;
    if (differ === undefined) return this.exhausted ? `${solutions}, and no more.` : `${solutions}; there may be more.`;
    return [
      `${solutions}, at least ${plural(differ, "cell")} apart${this.exhausted ? "; no other is that far from them all" : ""}.`,
      ...(this.isOptimal ? ["Each is the best at that distance."] : []),
      ...(this.isUnproved ? ["Some are only the best that their share of the time found."] : []),
    ].join(" ");
  }
}

/** A proof succeeds if the search for a counterexample finds none. */
const exitOfProof = (code: number): number =>
  code === EXIT.success ? EXIT.none : code === EXIT.none ? EXIT.success : code;
