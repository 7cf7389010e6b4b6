import { type Certificate, certify, type Multiple, refutes } from "./certificate.js";
import { Cliques } from "./cliques.js";
import type { System } from "./completion.js";
import { withoutIdle } from "./idle.js";
import { violatedLoops } from "./loops.js";
import { joinedPairs } from "./pairs.js";
import { type Propagator, STEPS_PER_MICROSECOND } from "./propagator.js";
import { isViolated, type Literal, type Point, type Row, type Sum } from "./rows.js";
import { type Models, Simplex } from "./simplex.js";

/** Rows that add up to a contradiction, each with the row of the system that it was reduced from. A clique has none. */
export type Refutation = readonly (Multiple & { readonly origin?: Row })[];

/** What is known of the relaxation under the literals that the propagator holds. Only the point is unconfirmed. */
export type Verdict =
  | { readonly kind: "refuted"; readonly refutation: Refutation }
  | { readonly kind: "bounded"; readonly point: Point; readonly certificate: Certificate }
  | { readonly kind: "failed" };

/** It yields whenever time has passed. */
export type Working<Result> = Generator<void, Result>;

/** Clauses of two are many, and few of them matter. Beyond this number, each enters only once it is violated. */
const MAX_EAGER_PAIRS = 3000;

/** The linear relaxation of a system, within the literals that the propagator holds when it is made. */
export class Relaxed {
  /** The variables that its points leave open, in an order in which they can be given values. */
  readonly idle: readonly number[];
  private readonly origins = new Map<Row, Row>();
  private readonly simplex: Simplex;
  private readonly cliques: Cliques;
  private waiting: Row[];
  private readonly start: number;
  private steps: number;
  private readonly truthOf = (literal: Literal): number => this.propagator.truthOf(literal);

  constructor(
    highs: Models,
    private readonly system: System,
    private readonly propagator: Propagator,
    private readonly objective: Sum,
    /** They may be assumed later. */
    inputs: readonly Literal[],
  ) {
    for (const origin of system.rows) {
      const row = propagator.reduced(origin);
      if (row) this.origins.set(row, origin);
    }
    const inLoops = system.loops.flatMap(({ atoms, supports }) => [...atoms, ...supports.map(({ body }) => body)]);
    const kept = [...inputs, ...inLoops, ...objective.terms.map(({ literal }) => literal)];
    const { rows, idle } = withoutIdle([...this.origins.keys()], new Set(kept.map(Math.abs)));
    this.idle = idle;
    this.cliques = new Cliques(propagator);
    const { halves, pairs: loose } = this.cliques.equationsAmong(rows);
    const { cliques, pairs } = joinedPairs(loose);
    const areFew = pairs.length <= MAX_EAGER_PAIRS;
    this.waiting = areFew ? [] : pairs;
    this.simplex = new Simplex(highs, system.variableCount, rows, objective);
    this.simplex.add([
      ...rows.filter(({ terms }) => terms.length !== 2),
      ...halves,
      ...cliques,
      ...(areFew ? pairs : []),
    ]);
    this.start = propagator.trail.length;
    this.steps = 100 * system.rows.length;
  }

  /** An estimate of its time so far in microseconds, which is the same in each run. */
  get work(): number {
    return this.simplex.work + (this.steps + this.cliques.steps) / STEPS_PER_MICROSECOND;
  }

  /** Adds rows until the point violates none, or the objective is known to exceed `most`. */
  *solve(most: number): Working<Verdict> {
    for (;;) {
      const estimate = this.simplex.solve(this.truthOf);
      yield;
      if (estimate.kind === "unfinished") continue;
      if (estimate.kind === "infeasible" && refutes(estimate.multiples, this.truthOf))
        return {
          kind: "refuted",
          refutation: estimate.multiples.map((each) => ({ ...each, origin: this.origins.get(each.row) })),
        };
      if (estimate.kind !== "optimum") return { kind: "failed" };
      const { point, multiples } = estimate;
      for (const variable of this.idle) if (this.truthOf(variable) === 0) point[variable] = Number.NaN;
      const certificate = certify(this.objective, multiples, this.truthOf);
      this.steps += 10 * multiples.reduce((count, { row }) => count + row.terms.length, this.objective.terms.length);
      if (certificate.least > most || !(this.addWaiting(point) || this.addLoops(point)))
        return { kind: "bounded", point, certificate };
    }
  }

  /** Only while the propagator holds nothing that will be taken back. It tells whether any row was added. */
  addCliques(point: Point): boolean {
    return this.addViolated(this.cliques.violatedAt(point), point);
  }

  private addWaiting(point: Point): boolean {
    this.steps += 2 * this.waiting.length;
    const violated = this.waiting.filter((row) => isViolated(row, point));
    if (violated.length > 0) this.waiting = this.waiting.filter((row) => !isViolated(row, point));
    return this.addViolated(violated, point);
  }

  private addLoops(point: Point): boolean {
    const { rows, steps } = violatedLoops(this.system.loops, point);
    this.steps += steps;
    const reduced = rows.flatMap((origin) => {
      const row = this.propagator.reduced(origin, this.start);
      if (row) this.origins.set(row, origin);
      return row ?? [];
    });
    return this.addViolated(reduced, point);
  }

  private addViolated(rows: readonly Row[], point: Point): boolean {
    const violated = rows.filter((row) => this.simplex.knows(row) && isViolated(row, point));
    this.simplex.add(violated);
    return violated.length > 0;
  }
}
