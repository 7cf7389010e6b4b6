import type { AspText } from "../../asp/print.js";
import { type Checked, check, FORMS, type Input, type Options, translate } from "../../compile.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { declaredTypes } from "../../front/types/typecheck.js";
import type { CellAssumption } from "../../solve/assume/cells.js";
import type { CellRecogniser } from "../../solve/assume/recognise.js";
import type { Consequences } from "../../solve/explain/consequences.js";
import type { Explanation } from "../../solve/explain/explain.js";
import { type Effort, type Refutation, refutationsOf, warningOf } from "../../solve/explain/refutations.js";
import type { Relax } from "../../solve/explain/relaxed.js";
import type { Replanning } from "../../solve/replan/replan.js";
import { findAnswer } from "../../solve/search/answers.js";
import { describe } from "../../solve/search/describe.js";
import { problemOf } from "../../solve/search/problem.js";
import { type Measured, profile } from "../../solve/search/profile.js";
import { type Found, type Search, solve } from "../../solve/search/solve.js";
import { type Verdict, verify } from "../../solve/search/verify.js";
import type { Settings } from "../../solve/session/session.js";
import { FailureWarnings } from "../../solve/witness/warning.js";
import { once } from "../../support/collections.js";
import type { Warn } from "../../support/report/diagnostic.js";
import type { Solver } from "./solvers.js";

interface ModelOptions extends Options {
  /** Spare no time in the look for constraints that the data alone makes false. */
  readonly isThorough?: boolean;
}

/** A checked model with its data. It can be solved any number of times, also at once. */
export class CheckedModel {
  readonly checked: Checked;
  readonly translation: () => AspText;
  /** Looks harder for failures that rule values out. That is worth it once there is no solution. */
  readonly warnOfFailures: () => void;
  /** An instance that cannot hold, whatever the unknowns are. */
  private readonly refutation: () => Refutation | undefined;
  private recogniser: CellRecogniser | undefined;

  constructor(input: Input, options: ModelOptions, warn: Warn) {
    this.checked = check(input, warn);
    const effort = options.isThorough ? "thorough" : "quick";
    const found = refutationsOf(this.checked, effort);
    for (const refutation of found) warn(warningOf(refutation));
    const failures = new FailureWarnings(this.checked, warn);
    const seekFailures = (how: Effort): void => (found.length > 0 ? undefined : failures.search(how));
    this.translation = once(() => {
      const asp = translate(this.checked, { ...options, warn: failures.warn });
      seekFailures(effort);
      return asp;
    });
    this.warnOfFailures = once(() => seekFailures("thorough"));
    const all = once(() => (found.length > 0 || options.isThorough ? found : refutationsOf(this.checked, "thorough")));
    this.refutation = () => all()[0];
  }

  /** The ASP program, which clingo 5.4 or later runs alone. */
  get asp(): string {
    return this.translation().text;
  }

  /** The type of each name that the model declares. */
  get types(): Readonly<Record<string, string>> {
    return Object.fromEntries(declaredTypes(this.checked.typed));
  }

  /** Absent if the assumptions do more than fix or exclude values of cells. They then need a model of their own. */
  async cellsIn(assumptions: readonly string[]): Promise<CellAssumption[] | undefined> {
    if (assumptions.length === 0) return [];
    if (this.checked.program.language === "pcf") return undefined;
    const { CellRecogniser } = await import("../../solve/assume/recognise.js");
    this.recogniser ??= new CellRecogniser(this.checked);
    return this.recogniser.cellsIn(assumptions);
  }

  findings(search: Search): AsyncGenerator<Found> {
    return solve(this.checked, this.translation(), search);
  }

  /** A text that tells a solution from any other. */
  static describe(solution: Solution): string {
    return describe(solution);
  }

  /** The model as one stage of the compiler has it. */
  printed(form: keyof typeof FORMS | "asp"): string {
    return form === "asp" ? this.asp : FORMS[form](this.checked);
  }

  /** The shown atoms of some answer set, as clingo prints them. There are none if the model has no solution. */
  async someAnswerSet(settings: Settings): Promise<string | undefined> {
    if (this.refutation()) return undefined;
    return (await findAnswer(problemOf(this.translation()), settings))?.atoms;
  }

  async hasSolutionWithoutClaim(settings: Settings): Promise<boolean> {
    const { checked } = this;
    const program = { ...checked.program, goals: checked.program.goals.filter(({ kind }) => kind !== "claim") };
    return (
      !this.refutation() && (await findAnswer(problemOf(translate({ ...checked, program })), settings)) !== undefined
    );
  }

  /** Compares the evaluator with both translations. */
  verify(solver: Solver): Promise<Verdict> {
    return verify(this.checked, solver);
  }

  /** The ground size of each statement. */
  profile(solver: Solver): AsyncGenerator<Measured> {
    return profile(this.translation().program, solver);
  }

  // The rest is loaded on first use, to keep it out of the start-up of a plain run.

  /** The model must have been made `withDomains`. */
  async *replanned(search: Search, replanning: Replanning): AsyncGenerator<Found> {
    const { replan } = await import("../../solve/replan/replan.js");
    yield* replan(this.checked, this.translation().program, search, replanning);
  }

  /** Ever better explanations, for a model that is known to have no solution. */
  async *explanations(settings: Settings, only?: Relax): AsyncGenerator<Explanation> {
    const refutation = only ? undefined : this.refutation();
    if (refutation) {
      const { explainRefuted } = await import("../../solve/explain/refuted.js");
      return yield* explainRefuted(this.checked, refutation, settings);
    }
    const { explain } = await import("../../solve/explain/explain.js");
    yield* explain(this.checked, settings, only);
  }

  /** There is no result if the model has no solution. */
  async findConsequences(settings: Settings): Promise<Consequences | undefined> {
    const { consequencesOf } = await import("../../solve/explain/consequences.js");
    return consequencesOf(this.checked, this.translation(), settings);
  }
}
