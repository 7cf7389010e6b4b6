import { type Checked, translate } from "../../compile.js";
import { isUnknown, type Unknown } from "../../core/core.js";
import { type Assignment, curried } from "../../core/evaluate/assignment.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { CONSTRAINT_VIOLATED } from "../../core/evaluate/trial.js";
import { Failure } from "../../core/primitives.js";
import { equal, tupleOf, UNIT, type Value } from "../../core/value.js";
import { at, defined } from "../../support/invariant.js";
import { LimitError, ModelError } from "../../support/report/diagnostic.js";
import { findAnswer } from "../search/answers.js";
import { problemOf } from "../search/problem.js";
import { openSession } from "../session/multi-shot.js";
import type { Answer, Outcome, Question } from "../session/question.js";
import { lastOf, type Session, type Settings } from "../session/session.js";
import { SingleRuns } from "../session/single-runs.js";
import { LEAST_REPAIR, withOnly } from "../strategies/conflict.js";
import type { Instance } from "./instances.js";
import { nearestFirst } from "./nearest-first.js";
import { type Relaxation, relaxationOf, type Way } from "./relaxation.js";
import { Replay } from "./replay.js";

export interface Repair {
  readonly givenUp: readonly Instance[];
  /** The shown values of the solution that results. */
  readonly values: ReadonlyMap<string, Value>;
}

/** Why a model has no solution, as far as that is known. */
export interface Explanation {
  readonly conflict: readonly Instance[];
  readonly isMinimal: boolean;
  /** For an instance of the conflict that fails, and is not just false, where the others hold. */
  readonly failures?: ReadonlyMap<Instance, Failure>;
  readonly repair?: Repair;
  /** An unknown that has no value even without any constraint. */
  readonly impossible?: Unknown;
}

/** The conflict budget for a first repair, which shows where to look for the conflict. */
const FIRST_REPAIR_BUDGET = 5000;
/** How many answers are searched for one in which an instance fails. */
const WITNESS_COUNT = 30;

/** For a model without a solution. It gives ever better explanations, and the last is the final one. */
export async function* explain(model: Checked, settings: Settings): AsyncGenerator<Explanation> {
  const relaxation = relaxationFor(model);
  const { instances, problem } = relaxation;
  yield { conflict: instances, isMinimal: false };
  let session = openSession(problem, settings);
  try {
    let first: Outcome = { exhausted: false };
    try {
      first = await outcomeOf(session, { ...LEAST_REPAIR, conflictBudget: FIRST_REPAIR_BUDGET });
    } catch (thrown) {
      if (!(thrown instanceof LimitError)) throw thrown;
      // The whole is too large to ground. A single run grounds only the instances that its question switches on.
      await session.close();
      session = new SingleRuns(problem, settings);
    }
    const noConstraints = withOnly(problem.inputs ?? [], []);
    if (first.last || (!first.exhausted && (await outcomeOf(session, noConstraints)).last))
      yield* narrowing(model, relaxation, session, first);
    else yield { conflict: [], isMinimal: true, impossible: await firstImpossible(model, settings) };
  } finally {
    await session.close();
  }
}

export async function outcomeOf(session: Session, question: Question): Promise<Outcome> {
  const last = await lastOf(session.run("ask", [question]));
  return defined(last?.kind === "outcome" ? last : undefined, "an outcome");
}

/** Narrows all instances down to a minimal conflict, starting near those that the first repair gives up. */
async function* narrowing(
  model: Checked,
  relaxation: Relaxation,
  session: Session,
  first: Outcome,
): AsyncGenerator<Explanation> {
  const { program, instances, assignmentOf } = relaxation;
  const replay = (assignment: Assignment, isOn: (instance: Instance) => boolean): Replay =>
    new Replay(program, model.evaluator, assignment, instances, isOn);

  function repairBy(answer: Answer): Repair {
    const assignment = assignmentOf(answer);
    const isKept = ({ piece, key }: Instance): boolean => assignment.get(piece.selector)?.get(key) === true;
    const trial = replay(assignment, isKept);
    const verdict = trial.run();
    if (verdict instanceof Failure) throw new Error(`the evaluator rejects a repair of clingo's: ${verdict.message}`);
    const givenUp = instances.filter((instance) => trial.readsOf.has(instance) && !isKept(instance));
    return { givenUp, values: shownValues(model, verdict.assignment) };
  }

  const firstRepair = first.last && repairBy(first.last);
  let ordered = instances;
  if (first.last && firstRepair) {
    const trial = replay(assignmentOf(first.last), () => true);
    trial.declareAll();
    for (const goal of program.goals) trial.test(goal);
    ordered = nearestFirst(instances, firstRepair.givenUp, (instance) => trial.readsOf.get(instance) ?? new Set());
  }

  const selectors = ordered.map(relaxation.selectorOf);
  const failures = new Map<Instance, Failure>();
  let explanation: Explanation = {
    conflict: instances,
    isMinimal: false,
    failures,
    repair: first.exhausted ? firstRepair : undefined,
  };
  const input = { selectors, witnessCount: WITNESS_COUNT, wantsRepair: !explanation.repair };
  for await (const batch of session.run("conflict", input)) {
    for (const report of batch) {
      if (report.kind === "conflict") {
        const members = new Set(report.members.map((position) => at(ordered, position)));
        const conflict = instances.filter((instance) => members.has(instance));
        explanation = { ...explanation, conflict, isMinimal: report.isMinimal };
      } else if (report.kind === "repair") explanation = { ...explanation, repair: repairBy(report.answer) };
      else {
        const instance = at(ordered, report.member);
        const failure = failureAmong(report.answers.map(assignmentOf), instance, (witness) =>
          replay(witness, (other) => other === instance),
        );
        if (failure) failures.set(instance, failure);
      }
    }
    yield explanation;
  }
}

/** Witnesses that agree on what the instance reads give one verdict, so only one of them is replayed. */
function failureAmong(
  witnesses: readonly Assignment[],
  instance: Instance,
  replay: (witness: Assignment) => Replay,
): Failure | undefined {
  const [first, ...rest] = witnesses;
  if (!first) return undefined;
  const trial = replay(first);
  const verdict = trial.run();
  if (verdict instanceof Failure && verdict.message !== CONSTRAINT_VIOLATED) return verdict;
  const reads = [...(trial.readsOf.get(instance) ?? [])];
  const view = (witness: Assignment): Value =>
    tupleOf(reads.map(({ unknown, key }) => witness.get(unknown)?.get(key) ?? UNIT));
  return failureAmong(
    rest.filter((witness) => !equal(view(witness), view(first))),
    instance,
    replay,
  );
}

/**
 * Splitting at `&` removes a guard, which can expose an overflow on its right. Statements then stay whole. So can giving
 * up another statement, and an instance that overflows is then taken to fail.
 */
const WAYS: readonly Way[] = [{ splits: true }, { splits: false }, { splits: true, overflowFails: true }];

export function relaxationFor(model: Checked, [way, ...others] = WAYS): Relaxation {
  try {
    return relaxationOf(model.program, model.evaluator, defined(way));
  } catch (thrown) {
    if (thrown instanceof ModelError && others.length > 0) return relaxationFor(model, others);
    throw thrown;
  }
}

export async function firstImpossible(model: Checked, settings: Settings): Promise<Unknown | undefined> {
  const { unknowns } = model.program;
  for (const [i, unknown] of unknowns.entries()) {
    const program = { ...model.program, unknowns: unknowns.slice(0, i + 1), goals: [], shown: [] };
    if (!(await findAnswer(problemOf(translate({ ...model, program })), settings))) return unknown;
  }
  return undefined;
}

/** Call it right after a replay, whose assignment the evaluator still has. A shown value that fails is left out. */
export function shownValues({ program: { shown }, evaluator }: Checked, assignment: Assignment): Map<string, Value> {
  return new Map(
    shown.flatMap(({ name, subject, place }) => {
      const outcome = isUnknown(subject)
        ? { value: curried(subject, defined(assignment.get(subject))) }
        : attempt(() => evaluator.evaluate(subject, place));
      return "value" in outcome ? [[name, outcome.value]] : [];
    }),
  );
}
