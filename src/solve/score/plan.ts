import type { Checked } from "../../compile.js";
import type { Expr, Unknown } from "../../core/core.js";
import { type Assignment, outsideUnknownDomain } from "../../core/evaluate/assignment.js";
import type { Evaluator, World } from "../../core/evaluate/evaluator.js";
import { attempt, type Outcome } from "../../core/evaluate/outcome.js";
import { absentValue } from "../../core/evaluate/trial.js";
import { type Data, hasUndecided, SetValue, UNDECIDED, UNIT, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";
import { type Piece, reportTo, type Step, within } from "../instances/instance.js";

/** The evaluator, under values that need not be a solution. A value that they lack is undecided. */
export class Plan implements World {
  readonly evaluator: Evaluator;
  private readonly domains = new Map<Unknown, Value>();
  private readonly asked = new Map<Unknown, Value[]>();
  private readonly listeners = new Map<Unknown, (parts: readonly Value[]) => void>();

  constructor(
    { evaluator }: Checked,
    readonly assignment: Assignment,
  ) {
    this.evaluator = evaluator;
    evaluator.enter(this);
  }

  read(unknown: Unknown, key: Value, place: Place | undefined): Value {
    const listener = this.listeners.get(unknown);
    if (listener) {
      listener((key as Data).fields);
      return true;
    }
    const keys = this.keysOf(unknown);
    this.evaluator.calls.site = place;
    if (keys === UNDECIDED || hasUndecided(key)) return UNDECIDED;
    if (keys instanceof SetValue && !keys.has(key)) throw outsideUnknownDomain(unknown, key, keys, place);
    if (!keys) remember(this.asked, unknown, () => []).push(key);
    return this.assignment.get(unknown)?.get(key) ?? absentValue(unknown) ?? UNDECIDED;
  }

  /** Absent without a declared domain. */
  keysOf(unknown: Unknown): Value | undefined {
    const { domain, place } = unknown;
    return domain && remember(this.domains, unknown, () => this.evaluator.evaluate(domain, place));
  }

  /** Those so far, for an unknown without a declared domain. */
  keysRead(unknown: Unknown): readonly Value[] {
    return this.asked.get(unknown) ?? [];
  }

  /** An expression that calls back, with the key of the quantifiers among the steps and with the values of the parts. */
  calling(
    { selector }: Piece,
    steps: readonly Step[],
    parts: readonly Expr[],
    hear: (key: Value, parts: readonly Value[]) => void,
  ): Expr {
    const unknown = { ...selector };
    this.listeners.set(unknown, ([key, ...values]) => hear(key as Value, values));
    return reportTo(unknown, steps, parts);
  }

  /** The evaluator runs the steps, so that the quantifiers get its indexes. */
  follow(steps: readonly Step[], end: Expr, place: Place): Value {
    return this.evaluator.evaluate(steps.reduceRight(within, end), place);
  }

  force(delayed: Value, place: Place): Outcome {
    return attempt(() => this.evaluator.applyAt(delayed, [UNIT], place));
  }
}
