import type { Goal, Lambda, Program } from "../core/core.js";
import type { Evaluator } from "../core/evaluate/evaluator.js";
import { mayLackValues } from "../core/evaluate/ranges.js";
import { type Statement, statesClaim } from "../core/statements.js";
import { at } from "../support/invariant.js";
import { asLimit } from "../support/report/memory.js";
import type { Place } from "../support/report/source.js";
import { type Budget, OverBudget, Unsuitable } from "./budget.js";
import { type Asked, askedBy } from "./demands.js";
import { type Encoded, type Evaluated, encode } from "./encode/encode.js";
import { type Layout, LayoutLearnt } from "./evaluate/cycles.js";
import { Evaluation } from "./evaluate/evaluation.js";
import { recursiveIn } from "./evaluate/recursion.js";
import { Notes, type Policy, type Technique } from "./policy.js";
import { negate } from "./terms/arithmetic.js";
import { casesOf } from "./terms/compare.js";
import { and, not } from "./terms/logic.js";
import { ascendingElements } from "./terms/sets.js";
import type { Term } from "./terms/term.js";
import { Terms } from "./terms/terms.js";

/** The statements that are to become one circuit. */
export interface Task {
  readonly program: Program;
  readonly evaluator: Evaluator;
  readonly statements: readonly Statement[];
  readonly layouts: Map<Lambda, Layout>;
}

export interface Circuit extends Encoded {
  /** In literals. */
  readonly size: number;
  /** What each statement asks of the unknowns that have no declared domain. */
  readonly asked: ReadonlyMap<Statement, readonly Asked[]>;
  /** The divisions and look-ups that rule out values of an unknown, each with its message. */
  readonly ruledOut: ReadonlyMap<Place | undefined, string>;
  readonly techniques: readonly Technique[];
}

export type Attempt = { readonly policy: Policy; readonly notes: Notes; readonly work: number } & (
  | { readonly circuit: Circuit }
  /** It ran out of budget, unless there is an obstacle. */
  | { readonly circuit?: undefined; readonly stoppedAt: Statement; readonly obstacle?: Unsuitable }
);

/** Builds the circuit under one policy. */
export function attempt(task: Task, policy: Policy, budget: Budget, notes = new Notes()): Attempt {
  const { program, evaluator, statements, layouts } = task;
  let current = at(statements, 0);
  const enter = (statement: Statement): void => {
    current = statement;
  };
  try {
    const evaluation = new Evaluation(new Terms(budget), {
      evaluator,
      recursive: recursiveIn(program),
      layouts,
      policy,
      notes,
    });
    const asked = new Map<Statement, Asked[]>();
    const evaluate = (statement: Statement): Evaluated => {
      enter(statement);
      const terms = evaluateStatement(evaluation, statement);
      asked.set(statement, evaluation.reads.demands.splice(0).map(askedBy));
      return { ...terms, unchecked: evaluation.cycles.unchecked.splice(0) };
    };
    // A claim comes last, so that no other statement finds its calls made already, and misses their warnings.
    const ordinary = statements.filter((statement) => !statesClaim(statement)).map(evaluate);
    const ruledOut = new Map(evaluation.known.ruledOut);
    const evaluated = [...ordinary, ...statements.filter(statesClaim).map(evaluate)];
    const encoded = encode(evaluation.terms, evaluated, policy, (term) => evaluation.control.whereReached(term), enter);
    const size = encoded.netlists.reduce((total, netlist) => total + netlist.size, 0);
    const circuit = { ...encoded, size, asked, ruledOut, techniques: [...notes.techniques] };
    return { policy, notes, work: budget.spent, circuit };
  } catch (thrown) {
    if (thrown instanceof LayoutLearnt) return attempt(task, policy, budget, notes);
    const obstacle =
      thrown instanceof Unsuitable ? thrown : asLimit(thrown) && new Unsuitable("it is nested too deeply");
    if (!obstacle && !(thrown instanceof OverBudget)) throw thrown;
    return { policy, notes, work: budget.spent, stoppedAt: current, obstacle };
  }
}

function evaluateStatement(evaluation: Evaluation, statement: Statement): Omit<Evaluated, "unchecked"> {
  const { terms } = evaluation;
  if (statement.kind === "declare") throw new Unsuitable("a declaration is no circuit");
  if (statement.kind === "goal" && statement.goal.kind === "claim")
    return { statement, required: refutationOf(evaluation, statement.goal) };
  const { term, succeeds } = evaluation.statement(
    statement.kind === "goal" ? statement.goal.value : statement.value,
    statement.place,
  );
  if (statement.kind === "show") {
    // A shown value rules nothing out.
    const byElements = term.sort === "set";
    const values = byElements
      ? ascendingElements(terms, term)
      : casesOf(terms, term).map(({ guard, value }) => ({ guard, term: terms.constant(value) }));
    const guarded = values.map((each) => ({ ...each, guard: and(terms, [succeeds, each.guard]) }));
    return { statement, required: terms.true, shown: { byElements, values: guarded } };
  }
  const { kind } = statement.goal;
  if (kind === "constraint") return { statement, required: and(terms, [succeeds, term]) };
  return { statement, required: succeeds, cost: kind === "minimize" ? term : negate(terms, term) };
}

function refutationOf(evaluation: Evaluation, { value, place }: Goal): Term {
  const { terms, control, reads, setting } = evaluation;
  const { term, succeeds } = control.allowingFailure(() => evaluation.statement(value, place));
  // Keys are asked for even after a failure.
  if (succeeds !== terms.true && reads.demands.some(({ unknown }) => mayLackValues(setting.evaluator, unknown)))
    throw new Unsuitable("a key that is never read could rule out a counterexample");
  return not(terms, and(terms, [succeeds, term]));
}
