import { remember, unique } from "../../support/collections.js";
import type { Budget } from "./budget.js";
import type { Clause } from "./clauses.js";
import { type Reading, readingOf } from "./reading.js";
import type { Cell, Change, Sample } from "./sample.js";

const penaltyOf = ({ gap }: Reading): number => Math.log2(1 + gap);

/**
 * A local search, which changes a sample until no clause rules it out on purpose, while one clause keeps failing. A
 * clause that stays broken gains weight, until others give way to it.
 */
export class Repair {
  private readonly readings = new Map<Clause, Reading>();
  private readonly readers = new Map<Cell, Set<Clause>>();
  private readonly broken = new Set<Clause>();
  private readonly weights = new Map<Clause, number>();
  private readonly changes: Change[] = [];
  private penalty = 0;

  constructor(
    private readonly sample: Sample,
    private readonly budget: Budget,
    private readonly target: Clause,
    /** How many changes in a row may bring no progress. */
    private readonly patience: number,
  ) {}

  /**
   * Takes the clause into account. One that reads only what the target does is mended at once, since that is how a right
   * model excludes a failure. If that cannot be done, the result is false.
   */
  admit(clause: Clause): boolean {
    if (this.readings.has(clause)) return true;
    const reading = readingOf(clause, this.sample, this.budget);
    this.note(clause, reading);
    const { cells } = this.readingOf(this.target);
    const isClose = reading.gap > 0 && [...reading.cells.keys()].every((cell) => cells.has(cell));
    if (!isClose) return this.budget.left > 0;
    return this.search(
      () => (this.broken.has(clause) ? [clause] : []),
      () => this.readingOf(clause).gap,
      this.patience + reading.cells.size,
    );
  }

  /** It does not admit the clause, so for a new one the result holds only until the next change. */
  readingOf(clause: Clause): Reading {
    return remember(this.readings, clause, () => readingOf(clause, this.sample, this.budget));
  }

  /** Whether all admitted clauses could be mended. */
  finish(): boolean {
    return this.search(
      () => [...this.broken],
      () => this.penalty,
      2 * this.patience + 2 * this.readers.size,
    );
  }

  /** Gives the sample its first values again. */
  undo(): void {
    for (const change of this.changes.toReversed()) change.undo();
  }

  private search(broken: () => readonly Clause[], measure: () => number, patience: number): boolean {
    let best = measure();
    for (let idle = 0; idle < patience && this.budget.left > 0; idle++) {
      const clauses = broken();
      if (clauses.length === 0) return true;
      this.budget.spent += 1 + (clauses.length >> 5);
      this.tryToMend(this.sample.members.oneOf(clauses));
      // Sums of logarithms drift.
      if (measure() < best - 1e-6) [best, idle] = [measure(), 0];
    }
    return broken().length === 0;
  }

  private tryToMend(focus: Clause): void {
    const { sample, budget } = this;
    const { cells, gap } = this.readingOf(focus);
    if (cells.size === 0) return;
    const cell = sample.members.oneOf([...cells.keys()]);
    const change = budget.run(sample, () => sample.change(cell, gap));
    if (!change || !("undo" in change)) return;
    const readings = this.readingsAfter(change, focus);
    if (!readings) {
      change.undo();
      return;
    }
    this.changes.push(change);
    for (const [clause, reading] of readings) this.note(clause, reading);
  }

  /** There are none if the change is for the worse. The clauses that are most likely to say so come first. */
  private readingsAfter(change: Change, focus: Clause): Map<Clause, Reading> | undefined {
    const readers = change.cells.flatMap((cell) => [...(this.readers.get(cell) ?? [])]);
    const readings = new Map<Clause, Reading>();
    const weightOf = (clause: Clause): number => this.weights.get(clause) ?? 1;
    const mendable = (clause: Clause): number => weightOf(clause) * penaltyOf(this.readingOf(clause));
    const clauses = unique([focus, ...readers.filter((clause) => clause === this.target), ...readers]);
    let slack = clauses.reduce((sum, clause) => sum + mendable(clause), 1e-6);
    for (const clause of clauses) {
      const reading = readingOf(clause, this.sample, this.budget);
      if (clause === this.target && !reading.failure) return undefined;
      if (clause === focus && !this.isWorthTrying(this.readingOf(focus), reading)) return undefined;
      slack -= weightOf(clause) * penaltyOf(reading);
      if (slack < 0) {
        this.weights.set(focus, weightOf(focus) + 0.5);
        return undefined;
      }
      readings.set(clause, reading);
    }
    return readings;
  }

  /** A change that leaves the gap as it is may prepare another, which matters most where there are few cells. */
  private isWorthTrying(before: Reading, after: Reading): boolean {
    return after.gap < before.gap || (after.gap === before.gap && this.sample.members.below(before.cells.size) < 3);
  }

  private note(clause: Clause, reading: Reading): void {
    const earlier = this.readings.get(clause);
    for (const cell of earlier?.cells.keys() ?? []) this.readers.get(cell)?.delete(clause);
    for (const cell of reading.cells.keys()) remember(this.readers, cell, () => new Set()).add(clause);
    this.readings.set(clause, reading);
    this.penalty += penaltyOf(reading) - (earlier ? penaltyOf(earlier) : 0);
    if (reading.gap > 0) this.broken.add(clause);
    else this.broken.delete(clause);
  }
}
