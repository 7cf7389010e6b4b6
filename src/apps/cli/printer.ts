import { dialectOf } from "../../dialects/extensions.js";
import type { DiagnosticJson } from "../../support/report/diagnostic.js";
import { plural, printable } from "../../support/report/wording.js";
import type { Status } from "../library/solutions.js";
import type { Command } from "./command.js";
import { type Ending, EXIT, type Report } from "./reports.js";
import { finalStats } from "./stats-text.js";

export interface Streams {
  out(text: string): void;
  err(text: string): void;
}

export type PrintOptions = Pick<Command, "json" | "limit"> &
  Partial<Pick<Command, "isJsonImplied" | "jsonl" | "name" | "model">>;

/** Prints reports as they come. An ending may come at any time, and still leaves the output well formed. */
export class Printer {
  /** Set at the end. */
  exitCode: number | undefined;
  private readonly diagnostics: DiagnosticJson[] = [];
  private results: Readonly<Record<string, unknown>> = {};
  private explanation: Report | undefined;
  private count = 0;
  private best: string | undefined;
  private bound: readonly number[] | undefined;
  private stats: (Report & { kind: "stats" }) | undefined;
  private isOptimal = false;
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
        this.best = report.text;
        break;
      case "solution":
        this.isOptimal = report.cost.length > 0;
        if (this.isOptimal) this.bound = report.cost;
        this.solution(report.text);
        break;
      case "bound":
        this.bound = report.bound;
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
        this.end(this.explanation && report.ending === "limit" ? "broken" : report.ending);
    }
  }

  private solution(text: string): void {
    const isFirst = this.count++ === 0;
    if (this.options.json) this.streams.out(`${isFirst ? '{"solutions": [' : ","}\n  ${text}`);
    else if (this.options.jsonl) this.streams.out(`${text}\n`);
    else this.streams.out(this.options.limit === 1 ? text : `${isFirst ? "" : "\n"}// Solution ${this.count}\n${text}`);
  }

  private end(ending: Ending): void {
    const isCutShort = ending === "limit" || ending === "interrupted";
    if (this.count === 0 && this.best !== undefined && isCutShort) this.solution(this.best);
    const [status, exitCode] = this.verdict(ending);
    this.exitCode = exitCode;
    if (!this.options.json) {
      const summary = this.summary(ending, status);
      if (summary) this.streams.err(`${summary}\n`);
      return;
    }
    const members = {
      status,
      exhausted: this.exhausted,
      bound: isCutShort ? this.bound : undefined,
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
    const solutions = plural(this.count, this.isOptimal ? "optimal solution" : "solution");
    if (ending === "limit" || ending === "interrupted") {
      const bound = this.bound && `No solution is better than ${this.bound.join(", ")}.`;
      if (this.count === 0) return [ending === "interrupted" && "Interrupted.", bound].filter(Boolean).join(" ");
      return this.best !== undefined && !this.isOptimal
        ? ["Stopped early: this is the best solution so far.", bound].filter(Boolean).join(" ")
        : `Stopped early, after ${solutions}.`;
    }
    if (ending !== "found") return undefined;
    if (status === "unsatisfiable")
      return `There is no solution.${this.options.name === "eval" || dialectOf(this.options.model ?? "") ? "" : " `fms explain`, with the same arguments, says why."}`;
    if (this.options.limit === 1) return this.isOptimal ? "This solution is optimal." : undefined;
    return this.exhausted ? `${solutions}, and no more.` : `${solutions}; there may be more.`;
  }
}
