import type { AspText } from "../../asp/print.js";
import type { Solver } from "../../solve/clingo/solver.js";
import { MAX_PROFILED_SIZE, profile } from "../../solve/search/profile.js";
import { positionOf, textOf } from "../../support/report/source.js";
import { printable, shortened } from "../../support/report/wording.js";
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

  /** Clingo grounds and solves in one go, and says afterwards how long each took. */
  solved(summary: readonly string[], confirming?: number): void {
    const text = summary.join("\n");
    const [, total = 0, solving = 0] = /^Time *: ([\d.]+)s \(Solving: ([\d.]+)s/m.exec(text)?.map(Number) ?? [];
    this.time("ground", Math.max(0, total - solving));
    this.time("solve", solving);
    if (confirming !== undefined) this.time("confirm", confirming);
    for (const name of ["Rules", "Atoms", "Variables", "Constraints"]) {
      const count = new RegExp(`^${name} *: (\\d+)`, "m").exec(text)?.[1];
      if (count) this.size(name.toLowerCase(), Number(count));
    }
  }

  size(name: string, count: number): void {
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
export async function reportProfile(
  { program }: AspText,
  solver: Solver,
  report: (report: Report) => void,
): Promise<void> {
  const rows: object[] = [];
  const note = (size: string, statement: string): void =>
    report({ kind: "note", text: `${size.padStart(12)}  ${printable(statement)}\n`, json: { profile: [...rows] } });
  note("ground size", "statement");
  for await (const { place, size } of profile(program, solver)) {
    const [file, line] = place ? [place.source.file, positionOf(place).line] : [];
    rows.push({ file, line, size: size ?? null });
    note(
      size === undefined ? `> ${figure(MAX_PROFILED_SIZE)}` : figure(size),
      place ? `${file}:${line}: ${shortened(textOf(place).replace(/\s+/g, " "), 80)}` : "the prelude",
    );
  }
}
