import { remember } from "../../support/collections.js";
import type { Propagator } from "./propagator.js";
import { atMost, type Literal, type Point, type Row, type Term, TOLERANCE, unit, valueAt } from "./rows.js";

/** The most steps of propagation and comparison in one round. */
const MAX_STEPS = 3_000_000;
const MIN_EXCESS = 0.02;

/**
 * Rows of the form "at most one of these", for literals that exclude each other in pairs. Fractions can keep each pair
 * below 1 and still exceed that together. Such rows also say that an atom counts all of its exclusive causes.
 */
export class Cliques {
  steps = 0;
  private readonly excluded = new Map<Literal, ReadonlySet<Literal>>();

  /** The propagator must be in the same state at each call. */
  constructor(private readonly propagator: Propagator) {}

  /**
   * A clause whose literals exclude each other is an equation. This gives the other half of each, and the clauses of two
   * that those do not imply.
   */
  equationsAmong(rows: readonly Row[]): { halves: Row[]; pairs: Row[] } {
    const end = this.steps + 10 * MAX_STEPS;
    const halves = rows.flatMap(({ terms, least }) => {
      const excludesAll = ({ literal }: Term, i: number): boolean => {
        this.steps += terms.length;
        return terms.slice(i + 1).every((other) => this.excludedBy(literal).has(other.literal));
      };
      return least === 1 && terms.length > 2 && this.steps < end && terms.every(excludesAll) ? atMost(1, terms) : [];
    });
    const within = new Map<Literal, Set<Row>>();
    for (const half of halves)
      for (const { literal } of half.terms) remember(within, literal, () => new Set()).add(half);
    const isImplied = ({ terms }: Row): boolean => {
      const [few, many] = terms
        .map(({ literal }) => within.get(literal) ?? new Set<Row>())
        .sort((a, b) => a.size - b.size);
      return [...(few ?? [])].some((half) => many?.has(half));
    };
    return { halves, pairs: rows.filter((row) => row.terms.length === 2 && !isImplied(row)) };
  }

  violatedAt(point: Point): Row[] {
    const end = this.steps + MAX_STEPS;
    const covered = new Set<Literal>();
    const rows: Row[] = [];
    for (let variable = 1; variable < point.length && this.steps < end; variable++) {
      const value = valueAt(point, variable);
      if (value < TOLERANCE || value > 1 - TOLERANCE) continue;
      for (const seed of [variable, -variable].filter((literal) => !covered.has(literal))) {
        const clique = this.grownFrom(seed, point);
        if (!clique) continue;
        for (const member of clique) covered.add(member);
        rows.push(atMost(1, clique.map(unit)));
      }
    }
    return rows;
  }

  /** Takes the literals with the greatest values first. Those at 0 come in too, so that no later point can move there. */
  private grownFrom(seed: Literal, point: Point): Literal[] | undefined {
    let candidates = [...this.excludedBy(seed)].sort((a, b) => valueAt(point, b) - valueAt(point, a));
    const clique = [seed];
    let total = valueAt(point, seed);
    for (let [next] = candidates; next !== undefined; [next] = candidates) {
      if (valueAt(point, next) < TOLERANCE && total < 1 + MIN_EXCESS) return undefined;
      clique.push(next);
      total += valueAt(point, next);
      const excluded = this.excludedBy(next);
      this.steps += candidates.length;
      candidates = candidates.filter((other) => excluded.has(other));
    }
    return total < 1 + MIN_EXCESS ? undefined : clique;
  }

  private excludedBy(literal: Literal): ReadonlySet<Literal> {
    return remember(this.excluded, literal, () => {
      const before = this.propagator.steps;
      const [, ...implied] = this.propagator.probe(literal) ?? [];
      this.steps += this.propagator.steps - before + 5 * implied.length;
      return new Set(implied.map((each) => -each));
    });
  }
}
