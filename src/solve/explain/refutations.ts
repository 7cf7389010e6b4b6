import type { Checked } from "../../compile.js";
import { readsUnknowns } from "../../core/analysis.js";
import { delayed, TRUE } from "../../core/build.js";
import type { Expr, Goal, Unknown } from "../../core/core.js";
import { UndecidedWorld } from "../../core/evaluate/check.js";
import type { World } from "../../core/evaluate/evaluator.js";
import { attempt, failureIn, type Outcome } from "../../core/evaluate/outcome.js";
import { formatBriefly } from "../../core/format.js";
import type { Failure } from "../../core/primitives.js";
import { type Data, UNIT, type Value } from "../../core/value.js";
import { once } from "../../support/collections.js";
import { MAX_STEPS } from "../../support/limits.js";
import { type Diagnostic, LimitError, warning } from "../../support/report/diagnostic.js";
import { type Place, positionOf } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import { conjunctsOf } from "../instances/conjuncts.js";
import {
  bindingsOf,
  type Instance,
  instanceAt,
  type Piece,
  reportTo,
  type Step,
  upTo,
  within,
} from "../instances/instance.js";
import { scopeOf } from "../instances/splitter.js";
import { necessaryFor } from "./necessary.js";

/** The first instance of a piece that is false or fails, whatever the unknowns are. */
export interface Refutation {
  readonly instance: Instance;
  readonly failure: Failure | undefined;
  /** How many further such instances of the piece were seen. */
  readonly others: number;
}

/**
 * A quick look has a small budget, so that every command can afford it. A thorough one also draws on the unknowns'
 * ranges, and finds the failures in code that reads unknowns.
 */
export type Effort = "quick" | "thorough";

/** The steps of the evaluator that the pieces share in a quick look, and the fewest that each gets. */
const QUICK_STEPS = 5000;
const MIN_STEPS = 200;
/** For each piece. A loop that the model runs over an unknown set can be far longer over its range. */
const THOROUGH_STEPS = 1_000_000;

/** Finds constraints that cannot hold, without search. Most pieces have no necessary condition, and cost nothing. */
export function refutationsOf(model: Checked, effort: Effort): Refutation[] {
  if (model.program.language === "pcf") return [];
  const { program, evaluator } = model;
  const suspects = program.goals.flatMap((goal) => suspectsIn(goal, model, effort));
  const share = effort === "quick" ? Math.max(MIN_STEPS, QUICK_STEPS / suspects.length) : THOROUGH_STEPS;
  const examiner = new Examiner(model);
  try {
    return suspects.flatMap((suspect) => examiner.refute(suspect, suspect.isInFalse ? MAX_STEPS : share) ?? []);
  } finally {
    evaluator.enter();
  }
}

function suspectsIn(goal: Goal, { evaluator }: Checked, effort: Effort): Suspect[] {
  if (goal.kind !== "constraint") return [];
  // The evaluator still has the value of a known statement.
  const isKnown = !readsUnknowns(goal.value);
  if (isKnown && evaluator.evaluate(goal.value, goal.place) === true) return [];
  return conjunctsOf(goal.value, scopeOf(goal.place), {}).flatMap((piece): Suspect | [] => {
    // An instance for an element of an unknown set holds if the set lacks the element.
    if (piece.steps.some(({ value }) => readsUnknowns(value))) return [];
    const necessary = necessaryFor(piece.value, effort === "thorough");
    // Any other piece has been evaluated already, and a failure would have been an error.
    const mayFail = effort === "thorough" && piece.followsUnknown;
    return necessary || mayFail ? { piece, necessary: necessary ?? TRUE, mayFail, isInFalse: isKnown } : [];
  });
}

export function warningOf({ instance, failure, others }: Refutation): Diagnostic {
  const { place, template } = instance.piece;
  const bindings = bindingsOf(instance).map(([name, value]) => `${name} = ${formatBriefly(value)}`);
  const which = bindings.length > 0 ? ` for ${bindings.join(", ")}` : "";
  const hints = [
    ...(template ? [`see the template at ${template.source.file}, line ${positionOf(template).line}`] : []),
    ...(others > 0 ? [`${plural(others, "more instance")} cannot hold either`] : []),
    "the model has no solution, whatever the unknowns are",
  ];
  const subject = instance.label === undefined ? "this constraint" : `the constraint ${formatBriefly(instance.label)}`;
  const message = failure
    ? `${subject} always fails${which}: ${failure.message}`
    : `${subject} is always false${which}`;
  return warning(message, place, { hint: hints.join("; ") });
}

interface Suspect {
  readonly piece: Piece;
  readonly necessary: Expr;
  readonly mayFail: boolean;
  /** Its statement is known to be false, so any effort is worth it. */
  readonly isInFalse: boolean;
}

/**
 * The evaluator runs the quantifiers around a piece, so that they get its indexes. Each instance comes back as a read
 * of the piece's selector.
 */
class Examiner implements World {
  private readonly undecided: UndecidedWorld;
  private readonly declare: () => unknown;
  private listener: { readonly selector: Unknown; hear(key: Data): void } | undefined;
  /** The steps that have failed. Several pieces may lie behind one. */
  private readonly failedSteps = new Set<Step>();

  constructor(private readonly model: Checked) {
    this.undecided = new UndecidedWorld(model.evaluator);
    this.declare = once(() => model.program.unknowns.map((unknown) => this.undecided.declare(unknown)));
  }

  read(unknown: Unknown, key: Value, place: Place | undefined): Value {
    if (unknown !== this.listener?.selector) return this.undecided.read(unknown, key, place);
    this.listener.hear(key as Data);
    return true;
  }

  refute({ piece, necessary, mayFail }: Suspect, steps: number): Refutation | undefined {
    const { evaluator } = this.model;
    evaluator.enter(this);
    evaluator.calls.stepsLeft = steps;
    let first: Omit<Refutation, "others"> | undefined;
    let others = 0;
    const parts = [delayed(necessary), delayed(piece.value)];
    const outcome = this.visit(piece, piece.steps, parts, ({ fields }) => {
      const [key, test, whole] = fields as [Value, Value, Value];
      const tested = this.force(test, piece);
      if ("value" in tested && tested.value === true && !mayFail) return;
      const isFalse = "value" in tested && tested.value === false;
      // The model has no solution, so there is no ordinary compile time left to protect.
      if (isFalse && !first) evaluator.calls.stepsLeft = MAX_STEPS;
      // The necessary condition lacks some guards, so only a failure of the piece itself counts.
      this.declare();
      const failure = isFalse && first ? undefined : failureIn(this.force(whole, piece));
      if (!failure && !isFalse) return;
      if (first) others++;
      else first = { instance: instanceAt(piece, key, evaluator), failure };
    });
    if (first) return { ...first, others };
    if (!failureIn(outcome)) return undefined;
    evaluator.calls.stepsLeft = MAX_STEPS;
    return this.failureOnTheWay(piece);
  }

  /** For a set, a value or a guard that fails. The instance then has only the quantifiers before that step. */
  private failureOnTheWay(piece: Piece): Refutation | undefined {
    for (const [i, step] of piece.steps.entries()) {
      if (this.failedSteps.has(step)) return undefined;
      let found: Refutation | undefined;
      this.visit(piece, piece.steps.slice(0, i), [delayed(step.value)], ({ fields }) => {
        const [key, value] = fields as [Data, Value];
        const failure = found ? undefined : failureIn(this.force(value, piece));
        if (!failure) return;
        found = {
          instance: instanceAt(
            { ...upTo(piece, i), place: piece.place, template: piece.template },
            key,
            this.model.evaluator,
          ),
          failure,
          others: 0,
        };
      });
      if (!found) continue;
      this.failedSteps.add(step);
      return found;
    }
    return undefined;
  }

  /** Calls back with the key and the values of `parts`, wherever the steps lead. */
  private visit(
    { selector, place }: Piece,
    steps: readonly Step[],
    parts: readonly Expr[],
    hear: (key: Data) => void,
  ): Outcome {
    const { evaluator } = this.model;
    const read = reportTo(selector, steps, parts);
    this.listener = { selector, hear };
    return attempt(() => evaluator.evaluate(steps.reduceRight(within, read), place));
  }

  private force(delayed: Value, { place }: Piece): Outcome {
    const outcome = attempt(() => this.model.evaluator.applyAt(delayed, [UNIT], place));
    if ("problem" in outcome && outcome.problem instanceof LimitError) throw outcome.problem;
    return outcome;
  }
}
