import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { Failure, isPartialOperationFailure } from "../../core/primitives.js";
import type { Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";
import { Unsuitable } from "../budget.js";
import { mapRows, type Rows } from "../terms/rows.js";
import { table } from "../terms/tables.js";
import type { Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Control, Result } from "./control.js";

/** So many of the evaluator's steps take as long as making a term. */
const STEPS_PER_WORK = 50;

/** Has the evaluator compute what is known, alone or for each row of a table. */
export class Known {
  /** The divisions and look-ups that surely fail for some value of an unknown, each with its message. */
  readonly ruledOut = new Map<Place | undefined, string>();

  constructor(
    private readonly terms: Terms,
    private readonly evaluator: Evaluator,
    private readonly control: Control,
  ) {}

  value(compute: () => Value): Term {
    const outcome = this.outcomeOf(compute);
    return outcome instanceof Failure ? this.terms.nothing : this.terms.constant(outcome);
  }

  tabulated(rows: Rows, parts: readonly Term[], compute: (values: readonly Value[]) => Value): Result {
    const outcomes = mapRows(this.terms, rows, parts, (values) => this.outcomeOf(() => compute(values)));
    const failure = outcomes.find((outcome) => outcome instanceof Failure);
    if (failure) this.noteFailure(failure, rows.roots);
    const column = (entry: (outcome: Value | Failure) => Value | undefined): Term =>
      table(
        this.terms,
        rows.roots,
        outcomes.map((outcome) => (outcome === undefined ? outcome : entry(outcome))),
      );
    return {
      term: column((outcome) => (outcome instanceof Failure ? undefined : outcome)),
      succeeds: failure ? column((outcome) => !(outcome instanceof Failure)) : this.terms.true,
    };
  }

  /** Only with reads alone and no condition on the way is each row sure to occur. */
  noteFailure(failure: Failure, roots: readonly Term[]): void {
    const isCertain = roots.length > 0 && roots.every(({ op }) => op === "read") && this.control.path.isUnconditional;
    if (isCertain && isPartialOperationFailure(failure)) remember(this.ruledOut, failure.place, () => failure.message);
  }

  private outcomeOf(compute: () => Value): Value | Failure {
    const { calls } = this.evaluator;
    const before = calls.stepsLeft;
    const outcome = attempt(compute);
    const steps = before - calls.stepsLeft;
    // An attempt that is given up must not use up the steps of the model.
    calls.stepsLeft = before;
    if ("problem" in outcome && !(outcome.problem instanceof Failure)) throw new Unsuitable("a call does not end well");
    this.terms.budget.spend(steps / STEPS_PER_WORK);
    return "value" in outcome ? outcome.value : (outcome.problem as Failure);
  }
}
