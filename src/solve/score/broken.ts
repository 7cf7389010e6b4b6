import { delayed } from "../../core/build.js";
import type { Expr, Goal } from "../../core/core.js";
import { attempt, failureIn, type Outcome } from "../../core/evaluate/outcome.js";
import type { Failure } from "../../core/primitives.js";
import { UNIT, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { LimitError } from "../../support/report/diagnostic.js";
import { conjunctsOf } from "../instances/conjuncts.js";
import { type Instance, instanceAt, type Piece, type Step, upTo, within } from "../instances/instance.js";
import { pieceOf, scopeOf } from "../instances/splitter.js";
import { summandsOf } from "../instances/summands.js";
import type { Plan } from "./plan.js";

/** An instance that is false, or else has a `failure`. */
export interface Broken extends Instance {
  readonly failure?: Failure;
}

const isFalse = (outcome: Outcome): boolean => "value" in outcome && outcome.value === false;

/** The instances of a constraint that are false or fail, and those of an objective that fail. */
export function brokenIn(goal: Goal, plan: Plan): Broken[] {
  const { kind, value, place } = goal;
  const whole = attempt(() => plan.evaluator.evaluate(value, place));
  if ("value" in whole && (whole.value === true || typeof whole.value === "number")) return [];
  const pieces = kind === "constraint" ? conjunctsOf(value, scopeOf(place), { isSettled: true }) : summandsOf(goal);
  const search = new FaultSearch(plan);
  for (const piece of pieces) search.through(piece);
  const failure = failureIn(whole);
  if (search.found.length > 0 || !(failure || isFalse(whole))) return search.found;
  return [{ piece: pieceOf(value, scopeOf(place)), key: UNIT, failure }];
}

/** Goes through the instances of pieces, and goes on after each that fails. */
class FaultSearch {
  readonly found: Broken[] = [];
  /** Where each step has failed. Several pieces may lie behind one. */
  private readonly failed = new Map<Step, ValueMap<true>>();
  /**
   * Behind a conjunct that does not hold. The model itself never gets there, so a failure is no fault, and a recursion
   * may not end.
   */
  private isUnreached = false;
  private skipsUnreached = false;

  constructor(private readonly plan: Plan) {}

  through(piece: Piece): void {
    const firstRisk = piece.steps.findIndex(({ isKnown }) => !isKnown);
    const safe = firstRisk < 0 ? piece.steps : piece.steps.slice(0, firstRisk);
    // These steps have been taken when the model was checked, and did not fail.
    attempt(() => this.plan.follow(safe, this.from(safe.length, piece), piece.place));
  }

  /** The rest of the piece, from the step at that position on. */
  private from(position: number, piece: Piece): Expr {
    const [step, before] = [piece.steps[position], piece.steps.slice(0, position)];
    const rest = step ? within(this.from(position + 1, piece), step) : piece.value;
    const parts = step?.kind === "conjunct" ? [rest, step.value] : [rest];
    return this.plan.calling(piece, before, parts.map(delayed), (key, values) => {
      const [body, left] = [at(values, 0), values[1]];
      const outcome = left === undefined ? this.force(body, piece) : this.behind(left, body, piece);
      const failure = this.isUnreached ? undefined : failureIn(outcome);
      if (!failure && !isFalse(outcome)) return;
      if (step && !this.isFirstFailure(step, key)) return;
      this.found.push({ ...instanceAt(upTo(piece, position), key, this.plan.evaluator), failure });
    });
  }

  private behind(left: Value, body: Value, piece: Piece): Outcome {
    const [wasUnreached, holds] = [this.isUnreached, this.force(left, piece)];
    this.isUnreached ||= !("value" in holds && holds.value === true);
    const outcome = this.force(body, piece);
    this.isUnreached = wasUnreached;
    return outcome;
  }

  private force(value: Value, { place }: Piece): Outcome {
    if (this.isUnreached && this.skipsUnreached) return { value: true };
    const { calls } = this.plan.evaluator;
    const stepsLeft = calls.stepsLeft;
    const outcome = this.plan.force(value, place);
    if ("problem" in outcome && outcome.problem instanceof LimitError) {
      this.skipsUnreached = true;
      if (this.isUnreached) calls.stepsLeft = stepsLeft;
    }
    return outcome;
  }

  private isFirstFailure(step: Step, key: Value): boolean {
    const keys = remember(this.failed, step, () => new ValueMap());
    const isFirst = !keys.has(key);
    keys.set(key, true);
    return isFirst;
  }
}
