import { branchAt } from "./branching.js";
import type { System } from "./completion.js";
import { type Propagator, STEPS_PER_MICROSECOND } from "./propagator.js";
import { type Refutation, Relaxed, type Verdict, type Working } from "./relaxed.js";
import { type Literal, type Point, type Sum, sumAtMost, totalAt, valueAt } from "./rows.js";
import type { Models } from "./simplex.js";

/** The solutions that have the literals of this node and of those above it. */
interface Node {
  readonly parent?: Node;
  readonly literals: readonly Literal[];
  readonly depth: number;
  /** None of them has a lower value. */
  readonly least: number;
}

/** Rounds of cliques end once so many in a row have not raised the bound. */
const MAX_IDLE_ROUNDS = 12;
const MAX_PROBING_STEPS = 5_000_000;

/**
 * Branch and bound on the relaxation. It follows one branch to its end, and then takes the node with the lowest bound.
 * A node is only ever closed by propagation or by a certificate, so `least` is exact whatever HiGHS does.
 */
export class Tree {
  /** The part of all assignments that is dealt with, from 0 to 1. */
  closed = 0;
  /** It is there if the root itself has no solution. */
  refutation: Refutation | undefined;
  private open: Node[];
  private made: Relaxed | undefined;
  /** The length of the trail at the root. */
  private root: number;
  private steps = 0;

  constructor(
    private readonly highs: Models,
    private readonly system: System,
    private readonly propagator: Propagator,
    private readonly objective: Sum,
    /** Only solutions with at most this value are looked for. */
    private most: number,
    /** The variables that `pointWith` will be given. */
    private readonly inputs: readonly Literal[] = [],
  ) {
    this.root = propagator.trail.length;
    this.open = [{ literals: [], depth: 0, least: objective.constant }];
  }

  /** No solution has a lower value. It is infinite if there is no solution, and no limit on their value was set. */
  get least(): number {
    return this.open.reduce((least, node) => Math.min(least, node.least), this.most + 1);
  }

  /** An estimate of its time so far in microseconds, which is the same in each run. */
  get work(): number {
    return (this.made?.work ?? 0) + (this.propagator.steps + this.steps) / STEPS_PER_MICROSECOND;
  }

  /** Goes on until no better solution is left. `found` hears each point of whole numbers that satisfies the rows. */
  *search(found: (point: Point) => void): Working<void> {
    this.demandAtMost(this.most);
    if (this.propagator.conflict) return;
    yield* this.strengthen(this.relaxed());
    for (let point = yield* this.next(); point; point = yield* this.next()) {
      found(point);
      this.demandAtMost(this.objective.constant + totalAt(point, this.objective.terms) - 1);
    }
  }

  /** Starts again, and looks for any solution with these literals, for at most so much further work. */
  pointWith(literals: readonly Literal[], work: number): Point | "none" | "unknown" {
    const end = this.work + work;
    this.propagator.backtrack(this.root);
    this.relaxed();
    this.open = [{ literals, depth: 0, least: this.objective.constant }];
    const search = this.next();
    let step = search.next();
    for (; !step.done; step = search.next()) if (this.work > end) return "unknown";
    return step.value ?? "none";
  }

  /** The first call must come at the root. */
  private relaxed(): Relaxed {
    this.made ??= new Relaxed(this.highs, this.system, this.propagator, this.objective, this.inputs);
    return this.made;
  }

  private *next(): Working<Point | undefined> {
    while (this.open.length > 0) {
      const lowest = this.open.reduce((a, b) => (b.least <= a.least ? b : a));
      this.open.push(...this.open.splice(this.open.lastIndexOf(lowest), 1));
      const point = yield* this.dive(this.relaxed());
      this.propagator.backtrack(this.root);
      if (point) return point;
    }
    return undefined;
  }

  /** Propagates the limit at the root. One term of the objective may imply others, so each is probed. */
  private demandAtMost(most: number): void {
    const { propagator, objective } = this;
    this.most = most;
    if (Number.isFinite(most)) propagator.add(sumAtMost(most, objective));
    const end = propagator.steps + MAX_PROBING_STEPS;
    for (const { literal } of objective.terms)
      for (const side of [literal, -literal])
        if (!propagator.conflict && propagator.steps < end && propagator.truthOf(side) === 0 && !propagator.probe(side))
          propagator.assume(-side);
    this.root = propagator.trail.length;
    this.open = propagator.conflict ? [] : this.open.filter(({ least }) => least <= most);
  }

  private *strengthen(relaxed: Relaxed): Working<void> {
    for (let idle = 0; idle < MAX_IDLE_ROUNDS; idle++) {
      const verdict = yield* relaxed.solve(this.most);
      if (verdict.kind === "refuted") [this.refutation, this.open] = [verdict.refutation, []];
      if (verdict.kind !== "bounded") return;
      const { least } = verdict.certificate;
      if (least > this.least) [idle, this.open] = [0, [{ literals: [], depth: 0, least }]];
      if (least > this.most || !relaxed.addCliques(verdict.point)) return;
    }
  }

  /** Splits the last open node again and again, until one side is closed or has a solution. */
  private *dive(relaxed: Relaxed): Working<Point | undefined> {
    const { propagator, open } = this;
    for (let node = open.at(-1); node; node = node.parent)
      for (const literal of node.literals) propagator.assume(literal);
    for (let parent = open.at(-1); parent; parent = open.at(-1)) {
      const verdict: Verdict | undefined = propagator.conflict ? undefined : yield* relaxed.solve(this.most);
      const bounded = verdict?.kind === "bounded" ? verdict : undefined;
      const least = Math.max(parent.least, bounded?.certificate.least ?? parent.least);
      const forced =
        bounded && least <= this.most && Number.isFinite(this.most) ? bounded.certificate.forcedBy(this.most) : [];
      open.pop();
      this.steps += 10 * this.system.variableCount + open.length;
      if (
        !verdict ||
        verdict.kind === "refuted" ||
        least > this.most ||
        !forced.every((each) => propagator.assume(each))
      ) {
        this.closed += 2 ** -parent.depth;
        return undefined;
      }
      const node = { parent, literals: forced, depth: parent.depth, least };
      const fractional = bounded && branchAt(bounded.point, propagator, this.objective);
      const whole = bounded && fractional === undefined ? this.completed(bounded.point) : undefined;
      const literal = fractional ?? (whole ? undefined : this.undecided());
      if (literal === undefined) {
        open.push(node);
        return whole ?? this.assignment();
      }
      for (const side of [-literal, literal])
        open.push({ parent: node, literals: [side], depth: node.depth + 1, least });
      propagator.assume(literal);
    }
    return undefined;
  }

  /** The point rounded, if it then satisfies all rows exactly. */
  private completed(point: Point): Point | undefined {
    const { propagator } = this;
    const { length } = propagator.trail;
    const { idle } = this.relaxed();
    const open = new Set(idle);
    const settled = [...point.keys()].filter((variable) => variable > 0 && !open.has(variable));
    for (const variable of [...settled, ...idle])
      if (propagator.truthOf(variable) === 0) propagator.assume(valueAt(point, variable) > 0.5 ? variable : -variable);
    const whole = propagator.conflict ? undefined : this.assignment();
    propagator.backtrack(length);
    return whole;
  }

  private assignment(): Point {
    return new Float64Array(this.system.variableCount + 1).map((_, variable) =>
      Number(this.propagator.truthOf(variable) > 0),
    );
  }

  /** For when HiGHS has failed, or its point was a little off. */
  private undecided(): Literal | undefined {
    const { system, propagator } = this;
    for (const { terms } of [this.objective, ...system.rows])
      for (const { literal } of terms) if (propagator.truthOf(literal) === 0) return -literal;
    return undefined;
  }
}
