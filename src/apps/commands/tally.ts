import type { DiagnosticJson } from "../../support/report/diagnostic.js";
import { type Ending, EXIT, type Printed, type Report, type Status } from "./reports.js";

/** Adds up the reports of a command. It can be ended at any time, and then says what is known. */
export class Tally {
  count = 0;
  bound: readonly number[] | undefined;
  fewestChanges: number | undefined;
  isOptimal = false;
  /** Some solution is only the best that its time allowed. */
  isUnproved = false;
  exhausted = false;
  private readonly diagnostics: DiagnosticJson[] = [];
  private results: Readonly<Record<string, unknown>> = {};
  private hasExplanation = false;
  /** The last improvement since the last solution. */
  private best: Printed | undefined;

  constructor(private readonly onSolution: (solution: Printed) => void) {}

  /** Whether a time limit would leave anything to give. */
  get hasAnswer(): boolean {
    return this.count > 0 || this.best !== undefined || this.hasExplanation || this.exhausted;
  }

  /** The status, if a solution has been found. */
  get found(): Status | undefined {
    if (this.count === 0) return this.best && "satisfiable";
    return this.isOptimal ? "optimal" : "satisfiable";
  }

  add(report: Report): void {
    switch (report.kind) {
      case "diagnostic":
        this.diagnostics.push(report.json);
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
      case "exhausted":
        this.exhausted = true;
        if (!this.found) this.bound = undefined;
        break;
      case "explanation":
      case "result":
      case "note":
        this.hasExplanation ||= report.kind === "explanation";
        this.results = { ...this.results, ...report.json };
    }
  }

  end(given: Ending): Outcome {
    const ending = given === "limit" ? this.endingAtLimit() : given;
    const isCutShort = ending === "limit" || ending === "interrupted";
    if (this.best && isCutShort) {
      [this.isOptimal, this.isUnproved] = [false, true];
      this.solution(this.best);
    }
    const [status, exitCode] = this.verdict(ending);
    const members = {
      status,
      exhausted: this.exhausted,
      bound: isCutShort || this.isUnproved ? this.bound : undefined,
      fewestChanges: isCutShort ? this.fewestChanges : undefined,
      ...this.results,
      diagnostics: this.diagnostics,
    };
    return { ending, status, exitCode, members };
  }

  private solution(solution: Printed): void {
    this.count++;
    [this.best, this.results] = [undefined, { ...this.results, ...solution.results }];
    this.onSolution(solution);
  }

  /** A verdict stands, though the work that follows it is cut short. */
  private endingAtLimit(): Ending {
    return this.hasExplanation ? "broken" : this.exhausted ? "found" : "limit";
  }

  private verdict(ending: Ending): [Status, number] {
    const { found } = this;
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
}

export interface Outcome {
  readonly ending: Ending;
  readonly status: Status;
  readonly exitCode: number;
  /** Those of the JSON output, beside `solutions`. */
  readonly members: Readonly<Record<string, unknown>>;
}
