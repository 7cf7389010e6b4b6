import type { Goal, Program, Unknown, UnknownAtKey } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { absentValue, type Chooser, Trial } from "../../core/evaluate/trial.js";
import { Failure, OverflowError } from "../../core/primitives.js";
import type { Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";
import type { Instance } from "../instances/instance.js";

/** Evaluates the relaxed model under an assignment, with the instances switched on that `isOn` accepts. */
export class Replay extends Trial {
  /** What each instance read. Equal reads are the same object. */
  readonly readsOf = new Map<Instance, Set<UnknownAtKey>>();
  private readonly instances = new Map<Unknown, ValueMap<Instance>>();
  private readonly reads = new Map<Unknown, ValueMap<UnknownAtKey>>();
  private current: Set<UnknownAtKey> | undefined;

  constructor(
    program: Program,
    evaluator: Evaluator,
    assignment: Assignment,
    all: readonly Instance[],
    isOn: (instance: Instance) => boolean,
  ) {
    const chooser: Chooser = (unknown, key, range) => {
      const instance = this.instances.get(unknown)?.get(key);
      // An instance that was off may read a value that the assignment lacks.
      const value = instance
        ? isOn(instance)
        : (assignment.get(unknown)?.get(key) ?? absentValue(unknown) ?? range.listed().least);
      if (value === undefined) throw new Failure("there is nothing to choose from", unknown.place);
      return value;
    };
    super(program, evaluator, chooser, true);
    for (const instance of all)
      remember(this.instances, instance.piece.selector, () => new ValueMap()).set(instance.key, instance);
  }

  /** With other instances switched off, an overflow may be reached that the model itself rules out. */
  override test(goal: Goal, cost?: number[]): Failure | undefined {
    try {
      return super.test(goal, cost);
    } catch (thrown) {
      if (thrown instanceof OverflowError) return new Failure(thrown.message, thrown.diagnostics[0]?.place);
      throw thrown;
    }
  }

  override read(unknown: Unknown, key: Value, place: Place | undefined): Value {
    const instance = this.instances.get(unknown)?.get(key);
    if (instance) this.current = remember(this.readsOf, instance, () => new Set());
    else
      this.current?.add(
        remember(
          remember(this.reads, unknown, () => new ValueMap()),
          key,
          () => ({ unknown, key }),
        ),
      );
    return super.read(unknown, key, place);
  }
}
