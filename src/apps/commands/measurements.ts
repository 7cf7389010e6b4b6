import { positionOf, textOf } from "../../support/report/source.js";
import { printable, shortened } from "../../support/report/wording.js";
import type { CheckedModel } from "../models/checked-model.js";
import type { Credit, Settings, Solver } from "../models/solvers.js";
import type { Report } from "./reports.js";
import { type Figures, figure, type Running, timeLine } from "./stats-text.js";

/** For `--stats`. Each figure is reported as soon as it is known, since a time limit may cut the run short. */
export class Stats {
  private readonly figures = { seconds: {}, ground: {}, strategies: {} } as Figures;
  private running: Running | undefined;
  private last = Date.now();

  constructor(private readonly report: (report: Report) => void) {}

  /** A phase has ended. */
  phase(name: string): void {
    this.figures.seconds[name] = (Date.now() - this.last) / 1000;
    this.last = Date.now();
    this.report({ kind: "note", text: timeLine(name, this.figures), json: {} });
    this.running = undefined;
    this.send();
  }

  /** The settings through which a search is followed. It starts with grounding. */
  ofSearch(): Pick<Settings, "grounded" | "measured"> {
    this.start("ground");
    return {
      grounded: () => {
        if (this.running?.name !== "ground") return;
        this.phase("ground");
        this.start("solve");
      },
      measured: ({ seconds, sizes, credit }) => {
        Object.assign(this.figures.seconds, seconds);
        Object.assign(this.figures.ground, sizes);
        if (credit) this.credit(credit);
        this.send();
      },
    };
  }

  private start(name: string): void {
    this.running = { name, since: this.last };
    this.send();
  }

  private credit({ by, cost, bound, isProof }: Credit): void {
    const record = this.figures.strategies[by] ?? { solutions: 0 };
    this.figures.strategies[by] = {
      solutions: record.solutions + Number(cost !== undefined),
      cost: cost ?? record.cost,
      bound: bound ?? record.bound,
      proof: isProof,
    };
  }

  private send(): void {
    this.report({ kind: "stats", stats: structuredClone(this.figures), running: this.running });
  }
}

/** For `--profile`. */
export async function reportProfile(
  model: CheckedModel,
  solver: Solver,
  report: (report: Report) => void,
): Promise<void> {
  const rows: object[] = [];
  const note = (size: string, statement: string): void =>
    report({ kind: "note", text: `${size.padStart(12)}  ${printable(statement)}\n`, json: { profile: [...rows] } });
  note("ground size", "statement");
  for await (const { place, size, wasStopped } of model.profile(solver)) {
    const [file, line] = place ? [place.source.file, positionOf(place).line] : [];
    rows.push({ file, line, size: wasStopped ? null : size });
    note(
      `${wasStopped ? "> " : ""}${figure(size)}`,
      place ? `${file}:${line}: ${shortened(textOf(place).replace(/\s+/g, " "), 80)}` : "the prelude",
    );
  }
}
