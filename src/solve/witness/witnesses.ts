import type { Checked } from "../../compile.js";
import { type Goal, isObjective } from "../../core/core.js";
import type { Failure } from "../../core/primitives.js";
import type { Value } from "../../core/value.js";
import { once, remember } from "../../support/collections.js";
import { asLimit } from "../../support/report/memory.js";
import { contains, type Place } from "../../support/report/source.js";
import type { Effort } from "../explain/refutations.js";
import { Budget } from "./budget.js";
import { type Clause, Clauses, wholeOf } from "./clauses.js";
import { callsHost, declarationsOf, landmarksOf } from "./goals.js";
import { Members, type Style } from "./members.js";
import { isAccident, readingOf } from "./reading.js";
import { Repair } from "./repair.js";
import { type Cell, Sample } from "./sample.js";
import { suspectsAmong } from "./suspects.js";
import { Ties } from "./ties.js";

/** An accidental failure, under values that the constraints on the same unknowns do not rule out otherwise. */
export interface Witness {
  readonly failure: Failure;
  readonly bindings: Clause["bindings"];
  /** What the failing clause read, in that order. */
  readonly cells: ReadonlyMap<Cell, Value>;
}

interface Limits {
  readonly samples: number;
  /** The steps for finding failures. A model that never fails pays no more. */
  readonly probing: number;
  /** The steps after which no further repair starts, if so many have gone into repairs in vain. */
  readonly wasted: number;
  /** All steps. Only a repair that keeps making progress comes near this. */
  readonly total: number;
  /** For each place. */
  readonly repairs: number;
  readonly patience: number;
}

const LIMITS: Readonly<Record<Effort, Limits>> = {
  quick: { samples: 32, probing: 6000, wasted: 20_000, total: 120_000, repairs: 6, patience: 24 },
  thorough: { samples: 300, probing: 150_000, wasted: 400_000, total: 5_000_000, repairs: 24, patience: 100 },
};

/** The fewest steps that a probe gets, however many goals share them. */
const MIN_PROBE_STEPS = 200;
/** How many failing clauses of one goal are tried under one sample. */
const MAX_TARGETS = 4;
const FIRST_STYLES: readonly Style[] = ["least", "greatest"];

const isSame = (a: Place | undefined, b: Place | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && contains(a, b) && contains(b, a));

/** At most one for each place, and none for those in `reported`. Finding none proves nothing. */
export function witnessesOf(model: Checked, effort: Effort, reported: readonly (Place | undefined)[] = []): Witness[] {
  const { program, evaluator } = model;
  if (program.language === "pcf") return [];
  const written = program.goals.filter(({ kind }) => kind !== "claim");
  const declarations = declarationsOf(program);
  const found: Witness[] = [];
  try {
    const suspects = [...suspectsAmong(written, evaluator, effort === "thorough"), ...declarations];
    if (suspects.length === 0 || callsHost(program)) return [];
    const search = new Search(model, [...declarations, ...written], LIMITS[effort], [...reported]);
    for (const witness of search.run(suspects)) found.push(witness);
  } catch (thrown) {
    if (!asLimit(thrown)) throw thrown;
  } finally {
    evaluator.enter();
  }
  return found;
}

/** Probes the suspects with samples, and repairs each sample under which one fails. */
class Search {
  private readonly budget: Budget;
  private readonly members: Members;
  private readonly clauses = new Map<Goal, Clauses>();
  private readonly repairs = new Map<Place | undefined, number>();
  /** The clauses that have stopped a repair, and are likely to stop the next. */
  private readonly obstacles = new Map<Clause, Goal>();
  private readonly ties: () => Ties;
  private wasted = 0;

  constructor(
    { evaluator }: Checked,
    goals: readonly Goal[],
    private readonly limits: Limits,
    private readonly reported: (Place | undefined)[],
  ) {
    this.budget = new Budget(evaluator, limits.total);
    this.ties = once(() => new Ties(goals));
    this.members = new Members(
      evaluator.calls,
      once(() => landmarksOf(goals)),
    );
  }

  *run(suspects: readonly Goal[]): Generator<Witness> {
    const { budget, limits } = this;
    let probing = limits.probing;
    for (let round = 0; round < limits.samples; round++) {
      const sample = new Sample(budget.evaluator, this.members, FIRST_STYLES[round] ?? "random");
      const steps = Math.max(MIN_PROBE_STEPS, probing / (2 * suspects.length));
      for (const goal of suspects) {
        if (probing <= 0 || this.wasted > limits.wasted || budget.left <= 0) return;
        const before = budget.spent;
        sample.reads = new Map();
        const outcome = budget.run(sample, () => budget.evaluator.evaluate(goal.value, goal.place), steps);
        probing -= budget.spent - before;
        if (isAccident(outcome) && this.isOpen(outcome)) yield* this.pursue(goal, sample);
      }
    }
  }

  private isReported({ place }: Failure): boolean {
    return this.reported.some((other) => isSame(other, place));
  }

  private isOpen(failure: Failure): boolean {
    return !this.isReported(failure) && (this.repairs.get(failure.place) ?? 0) < this.limits.repairs;
  }

  private clausesOf(goal: Goal): Clauses {
    return remember(this.clauses, goal, () => new Clauses(goal, this.budget));
  }

  /** The first clause that fails may be one whose failure other constraints exclude, so several are tried. */
  private *pursue(goal: Goal, sample: Sample): Generator<Witness> {
    const { budget } = this;
    const before = budget.spent;
    const isWorthwhile = (): boolean => budget.left > 0 && this.wasted + budget.spent - before <= this.limits.wasted;
    let targets = 0;
    for (const clause of this.targetsIn(goal)) {
      if (targets === MAX_TARGETS || !isWorthwhile()) break;
      const { failure } = readingOf(clause, sample, budget);
      if (!failure || !this.isOpen(failure)) continue;
      targets++;
      this.repairs.set(failure.place, (this.repairs.get(failure.place) ?? 0) + 1);
      const repair = new Repair(sample, budget, clause, this.limits.patience);
      const related = this.mend(repair, goal, clause);
      const witnesses = related ? this.witnessesIn(repair, related, goal, clause) : [];
      repair.undo();
      const known = this.reported.length;
      for (const witness of witnesses) {
        if (this.isReported(witness.failure)) continue;
        this.reported.push(witness.failure.place);
        yield witness;
      }
      if (this.reported.length > known) return;
    }
    this.wasted += budget.spent - before;
  }

  /** The parts of an objective miss a failure that depends on the state of a fold. */
  private *targetsIn(goal: Goal): Generator<Clause> {
    yield* this.clausesOf(goal);
    if (isObjective(goal)) yield wholeOf(goal);
  }

  /** The goals that bear on the target, once no constraint among them rules the sample out on purpose. */
  private mend(repair: Repair, goal: Goal, target: Clause): Goal[] | undefined {
    if (!repair.admit(target)) return undefined;
    const ties = this.ties();
    const around = (): Set<Goal> => {
      const read = Array.from(repair.readingOf(target).cells.keys(), ({ unknown }) => unknown);
      return ties.goalsAround(isObjective(goal) && read.length > 0 ? read : ties.nodesOf(goal));
    };
    const related = around();
    for (const [clause, owner] of this.obstacles) if (related.has(owner) && !repair.admit(clause)) return undefined;
    for (const constraint of related) {
      for (const clause of isObjective(constraint) ? [] : this.clausesOf(constraint)) {
        if (repair.admit(clause)) continue;
        this.obstacles.set(clause, constraint);
        return undefined;
      }
    }
    // The target may have come to read other unknowns, which no admitted clause constrains.
    return repair.finish() && [...around()].every((each) => related.has(each)) ? [...related] : undefined;
  }

  /** Evaluation ends at the first failure in a goal, so no later one counts. */
  private witnessesIn(repair: Repair, related: readonly Goal[], goal: Goal, target: Clause): Witness[] {
    const witnesses: Witness[] = [];
    for (const each of related) {
      const clauses = isObjective(each) ? [wholeOf(each)] : [...this.clausesOf(each)];
      const first = clauses.find((clause) => repair.readingOf(clause).gap > 0 || repair.readingOf(clause).failure);
      if (!first) continue;
      const { gap, failure } = repair.readingOf(first);
      if (gap > 0 || !failure) return [];
      // The target says more than the whole objective that it is a part of.
      const isTarget = each === goal && isSame(failure.place, repair.readingOf(target).failure?.place);
      const clause = isTarget && isObjective(each) ? target : first;
      const { failure: own = failure, cells } = repair.readingOf(clause);
      witnesses.push({ failure: own, bindings: clause.bindings, cells });
    }
    return witnesses;
  }
}
