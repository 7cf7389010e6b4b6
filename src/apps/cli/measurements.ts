import { positionOf, textOf } from "../../support/report/source.js";
import { printable, shortened } from "../../support/report/wording.js";
import type { Model } from "../library/model.js";
import type { Solver, Statistics } from "../library/solvers.js";
import type { Report } from "./reports.js";

const figure = (count: number): string => count.toLocaleString("en");

/** For `--stats`. Each figure is reported as soon as it is known, since a time limit may cut the run short. */
export class Stats {
  private readonly seconds: Record<string, number> = {};
  private readonly ground: Record<string, number> = {};
  private last = performance.now();

  constructor(private readonly report: (report: Report) => void) {}

  /** A phase has ended. */
  phase(name: string): void {
    this.time(name, (performance.now() - this.last) / 1000);
    this.last = performance.now();
  }

  /** Clingo reports its own phases, when it ends. */
  readonly measured = ({ seconds, sizes }: Statistics): void => {
    for (const [name, time] of Object.entries(seconds)) this.time(name, time);
    for (const [name, count] of Object.entries(sizes)) this.size(name, count);
  };

  private size(name: string, count: number): void {
    this.ground[name] = count;
    this.note(`ground ${name}`, figure(count));
  }

  private time(name: string, seconds: number): void {
    this.seconds[name] = Number(seconds.toFixed(3));
    this.note(name, `${seconds.toFixed(3)} s`);
  }

  private note(name: string, value: string): void {
    this.report({
      kind: "note",
      text: `${name.padEnd(20)}${value.padStart(12)}\n`,
      json: { stats: { seconds: { ...this.seconds }, ground: { ...this.ground } } },
    });
  }
}

/** For `--profile`. */
export async function reportProfile(model: Model, solver: Solver, report: (report: Report) => void): Promise<void> {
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
