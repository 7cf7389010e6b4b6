import { remember } from "../../support/collections.js";
import type { Propagator } from "./propagator.js";
import { atMost, type Literal, type Point, type Row, TOLERANCE, unit, valueAt } from "./rows.js";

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
