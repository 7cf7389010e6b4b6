import { dialectOf } from "../../dialects/extensions.js";
import { plural, printable } from "../../support/report/wording.js";
import { type Ending, EXIT, type Printed, type Report, type Status } from "./reports.js";
import { finalStats } from "./stats-text.js";
import { type Outcome, Tally } from "./tally.js";
import type { Task } from "./task.js";

export interface Streams {
  out(text: string): void;
  err(text: string): void;
}

export interface PrintOptions extends Pick<Task, "json" | "limit">, Partial<Pick<Task, "jsonl" | "name" | "differ">> {
  /** The model's file. */
  readonly model?: string;
  /** The result is JSON though `--json` was not given, so a person still expects diagnostics on standard error. */
  readonly isJsonImplied?: boolean;
}

/** Prints reports as they come. An ending may come at any time, and still leaves the output well formed. */
export class Printer {
  /** Set at the end. */
  exitCode: number | undefined;
  private readonly tally = new Tally((solution) => this.solution(solution));
  /** The text of the last explanation, which is printed at the end. */
  private explanation = "";
  private stats: (Report & { kind: "stats" }) | undefined;

  constructor(
    private readonly streams: Streams,
    private readonly options: PrintOptions,
  ) {}

  get hasAnswer(): boolean {
    return this.tally.hasAnswer;
  }

  print(report: Report): void {
    if (this.exitCode !== undefined) return;
    const { json, isJsonImplied } = this.options;
    this.tally.add(report);
    switch (report.kind) {
      case "diagnostic":
        if (!json || isJsonImplied) this.streams.err(`${report.text}\n`);
        break;
      case "stats":
        this.stats = report;
        break;
      case "explanation":
        if (report.isDue && !json) this.streams.out(report.text);
        this.explanation = report.isDue ? "" : report.text;
        break;
      case "result":
        if (!json) this.streams.out(report.text);
        break;
      case "note":
        this.streams.err(report.text);
        break;
      case "end":
        if (this.stats) this.print({ kind: "note", ...finalStats(this.stats.stats, this.stats.running) });
        if (this.explanation && !json) this.streams.out(this.explanation);
        this.end(this.tally.end(report.ending));
    }
  }

  private solution({ text, aside }: Printed): void {
    const { count } = this.tally;
    if (this.options.json) this.streams.out(`${count === 1 ? '{"solutions": [' : ","}\n  ${text}`);
    else if (this.options.jsonl) this.streams.out(`${text}\n`);
    else this.streams.out(this.options.limit === 1 ? text : `${count === 1 ? "" : "\n"}// Solution ${count}\n${text}`);
    if (aside) this.streams.err(aside);
  }

  private end({ ending, status, exitCode, members }: Outcome): void {
    this.exitCode = this.options.name === "prove" ? exitOfProof(exitCode) : exitCode;
    if (!this.options.json) {
      const summary = this.summary(ending, status);
      if (summary) this.streams.err(`${summary}\n`);
      return;
    }
    const rest = Object.entries(members)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `"${name}": ${printable(JSON.stringify(value))}`);
    this.streams.out(`${this.tally.count === 0 ? '{"solutions": [' : "\n"}], ${rest.join(", ")}}\n`);
  }

  private summary(ending: Ending, status: Status): string | undefined {
    const { name, model = "", limit, differ } = this.options;
    const { count, isOptimal, isUnproved, exhausted, bound, fewestChanges } = this.tally;
    const noun = name === "prove" ? "counterexample" : "solution";
    const isBest = isOptimal && differ === undefined;
    const solutions = plural(count, isBest ? `optimal ${noun}` : noun);
    const isComplete = differ !== undefined && limit > 1 && count === limit;
    if ((ending === "limit" || ending === "interrupted") && !isComplete) {
      const bounds = [
        fewestChanges !== undefined && `No ${noun} has fewer than ${plural(fewestChanges, "change")}.`,
        bound && `No ${noun} is better than ${bound.join(", ")}.`,
      ];
      const sentences = (first: string | false): string => [first, ...bounds].filter(Boolean).join(" ");
      if (count === 0) return sentences(ending === "interrupted" && "Interrupted.");
      return isUnproved && count === 1
        ? sentences(`Stopped early: this is the best ${noun} so far.`)
        : `Stopped early, after ${solutions}.`;
    }
    if (ending !== "found" && !isComplete) return undefined;
    if (name === "prove") return count === 0 ? undefined : "The claim does not hold.";
    if (status === "unsatisfiable")
      return `There is no solution.${name === "eval" || dialectOf(model) ? "" : " `fms explain`, with the same model and data, says why."}`;
    if (limit === 1) return isOptimal ? "This solution is optimal." : undefined;
    if (differ === undefined) return exhausted ? `${solutions}, and no more.` : `${solutions}; there may be more.`;
    return [
      `${solutions}, at least ${plural(differ, "cell")} apart${exhausted ? "; no other is that far from them all" : ""}.`,
      ...(isOptimal ? ["Each is the best at that distance."] : []),
      ...(isUnproved ? ["Some are only the best that their share of the time found."] : []),
    ].join(" ");
  }
}

/** A proof succeeds if the search for a counterexample finds none. */
const exitOfProof = (code: number): number =>
  code === EXIT.success ? EXIT.none : code === EXIT.none ? EXIT.success : code;
