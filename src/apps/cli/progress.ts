import { plural } from "../../support/report/wording.js";
import type { Report } from "../commands/reports.js";

const FIRST_MS = 1000;
const EVERY_MS = 250;

/** A line on the terminal that tells how a long run is going. It makes way for all other output. */
export class Progress {
  private phase = "checking";
  private count = 0;
  private cost: readonly number[] = [];
  private bound: readonly number[] = [];
  private isShown = false;
  private readonly timer = setInterval(() => this.show(), EVERY_MS).unref();

  constructor(private readonly terminal: NodeJS.WriteStream) {}

  hear(report: Report): void {
    if (report.kind === "phase") this.phase = report.name;
    if (report.kind === "bound") this.bound = report.bound;
    if (report.kind === "end") clearInterval(this.timer);
    if (report.kind !== "solution" && report.kind !== "improvement") return;
    [this.phase, this.cost] = [report.kind === "solution" ? "searching" : "improving", report.cost];
    this.count++;
  }

  clear(): void {
    if (this.isShown) this.terminal.write("\r\x1b[K");
    this.isShown = false;
  }

  private show(): void {
    if (performance.now() < FIRST_MS) return;
    const parts = [
      this.phase,
      `${(performance.now() / 1000).toFixed(1)} s`,
      plural(this.count, "solution"),
      ...(this.cost.length > 0 ? [`best cost ${this.cost.join(", ")}`] : []),
      ...(this.bound.length > 0 ? [`bound ${this.bound.join(", ")}`] : []),
    ];
    this.terminal.write(`\r\x1b[K${parts.join(" · ").slice(0, (this.terminal.columns || 80) - 1)}`);
    this.isShown = true;
  }
}
