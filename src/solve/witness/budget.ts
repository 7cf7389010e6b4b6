import type { Evaluator, World } from "../../core/evaluate/evaluator.js";
import { Failure } from "../../core/primitives.js";
import { ModelError } from "../../support/report/diagnostic.js";
import { asLimit } from "../../support/report/memory.js";

/** To start an evaluation takes as long as this many steps. */
const STEPS_PER_START = 5;

/** The steps of the evaluator that a search may take. It counts no time, so its result is the same on every machine. */
export class Budget {
  spent = 0;

  constructor(
    readonly evaluator: Evaluator,
    private readonly total: number,
  ) {}

  get left(): number {
    return this.total - this.spent;
  }

  /** There is no result after an overflow or at a limit. By default, an evaluation that never ends leaves some steps. */
  run<T>(world: World, action: () => T, steps = this.left / 2): T | Failure | undefined {
    const { calls } = this.evaluator;
    this.spent += STEPS_PER_START;
    if (this.left <= 0) return undefined;
    this.evaluator.enter(world);
    const allowed = Math.ceil(Math.min(steps, this.left));
    calls.stepsLeft = allowed;
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof Failure) return thrown;
      if (thrown instanceof ModelError || asLimit(thrown)) return undefined;
      throw thrown;
    } finally {
      this.spent += allowed - Math.max(0, calls.stepsLeft);
    }
  }
}
