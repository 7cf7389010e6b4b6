import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { type Literal, type Row, tightened, totalOf } from "./rows.js";

interface Watched {
  readonly row: Row;
  readonly heaviest: number;
  /** By how much the literals that are not known to be false can exceed what is needed. */
  slack: number;
}

interface Occurrence {
  readonly watched: Watched;
  readonly weight: number;
}

/** For estimates of time. A step is a visit to one term. */
export const STEPS_PER_MICROSECOND = 30;

const slot = (literal: Literal): number => (literal > 0 ? 2 * literal : 1 - 2 * literal);

/** Unit propagation on rows. All its numbers are integers far below 2^53, so what it finds is exact. */
export class Propagator {
  /** The literals that hold, in the order in which that became known. */
  readonly trail: Literal[] = [];
  /** A row that cannot hold any more. */
  conflict: Row | undefined;
  /** How many terms it has visited. */
  steps = 0;
  private readonly values: Int8Array;
  private readonly positions: Int32Array;
  private readonly reasons: (Row | undefined)[];
  private readonly occurrences: Occurrence[][];
  /** The slacks take account of the trail up to here. */
  private done = 0;

  constructor(variableCount: number, rows: readonly Row[]) {
    [this.values, this.positions] = [new Int8Array(variableCount + 1), new Int32Array(variableCount + 1)];
    this.reasons = new Array(variableCount + 1).fill(undefined);
    this.occurrences = times(2 * variableCount + 2, () => []);
    for (const row of rows) this.add(row);
  }

  /** 1 if it holds, -1 if its negation does, and otherwise 0. */
  truthOf(literal: Literal): number {
    return literal > 0 ? (this.values[literal] ?? 0) : 0 - (this.values[-literal] ?? 0);
  }

  /** Nothing that holds at this moment may be taken back later. */
  add(row: Row): void {
    if (this.conflict) return;
    const open = row.terms.filter(({ literal }) => this.truthOf(literal) >= 0);
    const heaviest = open.reduce((most, { weight }) => Math.max(most, weight), 0);
    const watched = { row, heaviest, slack: totalOf(open) - row.least };
    for (const { literal, weight } of open) at(this.occurrences, slot(-literal)).push({ watched, weight });
    this.examine(watched);
    this.propagate();
  }

  /** False if that leads to a conflict, which stays until something is taken back. */
  assume(literal: Literal): boolean {
    if (this.conflict) return false;
    if (this.truthOf(literal) < 0) this.conflict = { terms: [{ literal, weight: 1 }], least: 1 };
    else if (this.truthOf(literal) === 0) this.set(literal, undefined);
    this.propagate();
    return !this.conflict;
  }

  /** Goes back to a length that the trail had before an assumption, and without a conflict. */
  backtrack(length: number): void {
    while (this.trail.length > length) {
      const literal = this.trail.pop() ?? 0;
      this.values[Math.abs(literal)] = 0;
      if (this.trail.length < this.done)
        for (const { watched, weight } of at(this.occurrences, slot(literal))) watched.slack += weight;
    }
    [this.done, this.conflict] = [length, undefined];
  }

  /** What would follow from a literal, with that literal. There is no result if it leads to a conflict. */
  probe(literal: Literal): Literal[] | undefined {
    const { length } = this.trail;
    const implied = this.assume(literal) ? this.trail.slice(length) : undefined;
    this.backtrack(length);
    return implied;
  }

  /** The row without the literals that the start of the trail decides. There is no result if it then holds already. */
  reduced(row: Row, length = this.trail.length): Row | undefined {
    const truthOf = (literal: Literal): number => (this.positionOf(literal) <= length ? this.truthOf(literal) : 0);
    const least = row.terms.reduce(
      (rest, { literal, weight }) => rest - (truthOf(literal) > 0 ? weight : 0),
      row.least,
    );
    return least > 0
      ? tightened({ terms: row.terms.filter(({ literal }) => truthOf(literal) === 0), least, count: row.count })
      : undefined;
  }

  /** The assumptions that have made those literals false that are so. */
  assumptionsAgainst({ terms }: Row): Literal[] {
    const falsified = terms.flatMap(({ literal }) => (this.truthOf(literal) < 0 ? -literal : []));
    const causes = new Set(falsified);
    for (const effect of causes)
      for (const { literal } of this.reasons[Math.abs(effect)]?.terms ?? [])
        if (this.truthOf(literal) < 0 && this.positionOf(literal) < this.positionOf(effect)) causes.add(-literal);
    return [...causes].filter((literal) => !this.reasons[Math.abs(literal)]);
  }

  /** On the trail, from 1. */
  private positionOf(literal: Literal): number {
    return this.positions[Math.abs(literal)] ?? 0;
  }

  private set(literal: Literal, reason: Row | undefined): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.positions[variable] = this.trail.push(literal);
    this.reasons[variable] = reason;
  }

  private propagate(): void {
    while (this.done < this.trail.length && !this.conflict) {
      const occurrences = at(this.occurrences, slot(at(this.trail, this.done++)));
      this.steps += occurrences.length;
      for (const { watched, weight } of occurrences) {
        watched.slack -= weight;
        if (watched.slack < watched.heaviest) this.examine(watched);
      }
    }
  }

  private examine({ row, slack }: Watched): void {
    if (slack < 0) this.conflict ??= row;
    if (this.conflict) return;
    this.steps += row.terms.length;
    for (const { literal, weight } of row.terms)
      if (weight > slack && this.truthOf(literal) === 0) this.set(literal, row);
  }
}
