import { defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { type Expr, type Goal, hasClaim, isUnknown, type Program, type Unknown } from "../core.js";
import { formatCall } from "../format.js";
import { Failure, OverflowError } from "../primitives.js";
import { EMPTY_SET, type SetValue, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import { type Assignment, argumentsOf, curried, outsideUnknownDomain } from "./assignment.js";
import { rejectFailure } from "./check.js";
import type { Evaluator, World } from "./evaluator.js";
import { type Range, rangeAt } from "./ranges.js";

export interface Solution {
  readonly assignment: Assignment;
  readonly values: ReadonlyMap<string, Value>;
  /** Each objective's own value. */
  readonly cost: readonly number[];
  /** How the claim fails, if it is not just false. */
  readonly failure?: Failure;
}

/** Chooses an unknown's value at one key from `range`. `chosen` has that unknown's values at earlier keys. */
export type Chooser = (unknown: Unknown, key: Value, range: Range, chosen: ValueMap<Value>) => Value;

export const CONSTRAINT_VIOLATED = "this constraint does not hold";

/** One evaluation of a model. It asks the chooser for each value of an unknown when that value is first needed. */
export class Trial implements World {
  readonly assignment: Assignment;
  private readonly domains = new Map<Unknown, SetValue>();
  private isShowing = false;
  private isChoosing = false;
  private claimFailure: Failure | undefined;

  constructor(
    private readonly program: Program,
    private readonly evaluator: Evaluator,
    private readonly chooser: Chooser,
    /** Lifts the limit on steps. That is safe for a solution from clingo, whose evaluation is known to end. */
    private readonly isUnlimited = false,
  ) {
    this.assignment = new Map(program.unknowns.map((unknown) => [unknown, new ValueMap()]));
  }

  /** The solution that the chosen values form, or the reason why they form none. */
  run(): Solution | Failure {
    const cost: number[] = [];
    const [broken] = this.faults(cost);
    return broken ?? this.show(cost);
  }

  /** Why the chosen values form no solution, goal by goal. An overflow is an error only if no other goal rejects them. */
  *faults(cost: number[] = []): Generator<Failure> {
    const undeclared = this.declareAll();
    if (undeclared) return yield undeclared;
    let overflow: OverflowError | undefined;
    let isRejected = false;
    for (const goal of this.program.goals) {
      try {
        const fault = this.test(goal, cost);
        isRejected ||= fault !== undefined;
        if (fault) yield fault;
      } catch (thrown) {
        if (!(thrown instanceof OverflowError)) throw thrown;
        overflow ??= thrown;
      }
    }
    if (overflow && !isRejected) throw overflow;
  }

  declareAll(): Failure | undefined {
    this.evaluator.enter(this);
    if (this.isUnlimited) this.evaluator.calls.stepsLeft = Number.POSITIVE_INFINITY;
    return failureOf(() => {
      for (const unknown of this.program.unknowns) {
        if (!unknown.domain) continue;
        const keys = this.evaluator.evaluate(unknown.domain, unknown.place) as SetValue;
        this.domains.set(unknown, keys);
        for (const key of keys.elements) this.choose(unknown, key);
      }
    });
  }

  test({ kind, value, place }: Goal, cost: number[] = []): Failure | undefined {
    if (kind === "claim") return this.refute(value, place);
    return failureOf(() => {
      const result = this.evaluator.evaluate(value, place);
      if (kind !== "constraint") cost.push(result as number);
      else if (!result) throw new Failure(CONSTRAINT_VIOLATED, place);
    });
  }

  /** Why the chosen values are no counterexample, if they are none. */
  private refute(claim: Expr, place: Place): Failure | undefined {
    let holds = false;
    this.isChoosing = false;
    const failure = failureOf(() => {
      holds = this.evaluator.evaluate(claim, place) === true;
    });
    // An unknown that has no value is a fault of the assignment, and not of the claim.
    if (this.isChoosing) return failure;
    this.claimFailure = failure;
    return holds ? new Failure("the claim holds", place) : undefined;
  }

  read(unknown: Unknown, key: Value, place: Place | undefined): Value {
    const value = this.assignment.get(unknown)?.get(key);
    if (value !== undefined) return value;
    if (unknown.domain || this.isShowing) throw outsideUnknownDomain(unknown, key, this.domains.get(unknown), place);
    // A range may read further unknowns. If anything in here fails, the flag stays set.
    const wasChoosing = this.isChoosing;
    this.isChoosing = true;
    const chosen = this.choose(unknown, key);
    this.isChoosing = wasChoosing;
    this.evaluator.calls.site = place;
    return chosen;
  }

  private choose(unknown: Unknown, key: Value): Value {
    const range = rangeAt(this.evaluator, unknown, key);
    const values = defined(this.assignment.get(unknown));
    const value = this.chooser(unknown, key, range, values);
    values.set(key, value);
    return value;
  }

  private show(cost: readonly number[]): Solution | Failure {
    this.isShowing = true;
    const values = new Map<string, Value>();
    for (const { name, subject, place } of this.program.shown) {
      const failure = failureOf(() => {
        values.set(
          name,
          isUnknown(subject)
            ? curried(subject, defined(this.assignment.get(subject)))
            : this.evaluator.evaluate(subject, place),
        );
      });
      // What breaks a claim may well break a shown value too.
      if (!failure || hasClaim(this.program)) continue;
      return this.program.language === "fms" ? rejectFailure(failure) : failure;
    }
    return { assignment: this.assignment, values, cost, ...(this.claimFailure && { failure: this.claimFailure }) };
  }
}

function failureOf(action: () => void): Failure | undefined {
  try {
    action();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown;
    throw thrown;
  }
}

export function formatUnknownAt(unknown: Unknown, key: Value): string {
  return `\`${formatCall(unknown.name, argumentsOf(unknown, key))}\``;
}

/** An unknown's value at a key for which clingo shows no atom. */
export function absentValue({ choice }: Unknown): Value | undefined {
  return choice === "subset" ? EMPTY_SET : choice === "proposition" ? false : undefined;
}
