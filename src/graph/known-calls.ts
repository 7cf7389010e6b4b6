import type { Evaluator } from "../core/evaluate/evaluator.js";
import { attempt, type Outcome } from "../core/evaluate/outcome.js";
import { tupleOf, type Value } from "../core/value.js";
import { ValueMap } from "../core/value-map.js";
import { remember } from "../support/collections.js";
import type { Place } from "../support/report/source.js";

/** The results of functions that read no unknown. A call is the function followed by its arguments. */
export interface CallResults {
  value(call: readonly Value[]): Value | undefined;
  /** Counts the elements that a loop visits against a limit. */
  spend(steps: number): void;
}

/** Has the evaluator make each call, once. */
export class KnownCalls implements CallResults {
  private readonly outcomes = new ValueMap<Outcome>();

  constructor(readonly evaluator: Evaluator) {}

  outcome(call: readonly Value[], place?: Place): Outcome {
    const [callee, ...args] = call as [Value, ...Value[]];
    return remember(this.outcomes, tupleOf(call), () => attempt(() => this.evaluator.applyAt(callee, args, place)));
  }

  value(call: readonly Value[]): Value | undefined {
    return resultOf(this.outcome(call));
  }

  spend(steps: number): void {
    this.evaluator.calls.spend(steps);
  }

  /**
   * A view that only looks results up. Once all reachable calls are made, later ones are unreachable, and may not end.
   */
  withoutNewCalls(): CallResults {
    return { value: (call) => resultOf(this.outcomes.get(tupleOf(call))), spend: (steps) => this.spend(steps) };
  }
}

const resultOf = (outcome: Outcome | undefined): Value | undefined =>
  outcome && "value" in outcome ? outcome.value : undefined;
