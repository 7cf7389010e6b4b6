import { type Checked, translate } from "../../compile.js";
import { Failure } from "../../core/primitives.js";
import { findAnswer } from "../search/answers.js";
import { problemOf } from "../search/problem.js";
import { openSession } from "../session/multi-shot.js";
import type { Settings } from "../session/session.js";
import { LEAST_REPAIR } from "../strategies/conflict.js";
import { type Explanation, firstImpossible, outcomeOf, type Repair, relaxationFor, shownValues } from "./explain.js";
import type { Instance } from "./instances.js";
import type { Refutation } from "./refutations.js";
import type { Relaxation } from "./relaxation.js";
import { Replay } from "./replay.js";

/** Like `explain`, for a model with an instance that cannot hold. That is the conflict, and needs no search. */
export async function* explainRefuted(
  model: Checked,
  { instance, failure }: Refutation,
  settings: Settings,
): AsyncGenerator<Explanation> {
  const found = { conflict: [instance], failures: new Map(failure && [[instance, failure]]) };
  yield { ...found, isMinimal: false };
  const declarations = { ...model, program: { ...model.program, goals: [], shown: [] } };
  if (!(await findAnswer(problemOf(translate(declarations)), settings))) {
    yield { conflict: [], isMinimal: true, impossible: await firstImpossible(model, settings) };
    return;
  }
  yield { ...found, isMinimal: true };
  // If the set of a quantifier fails, giving up its instances does not help, and the whole statement has to go.
  const repair =
    (await leastRepair(model, relaxationFor(model), settings)) ??
    (await leastRepair(model, relaxationFor(model, [{ splits: false, overflowFails: true }]), settings));
  yield { ...found, isMinimal: true, repair };
}

async function leastRepair(model: Checked, relaxation: Relaxation, settings: Settings): Promise<Repair | undefined> {
  const { program, instances, problem, assignmentOf } = relaxation;
  const session = openSession(problem, settings);
  const { last } = await outcomeOf(session, LEAST_REPAIR).finally(() => session.close());
  if (!last) return undefined;
  const assignment = assignmentOf(last);
  const isKept = ({ piece, key }: Instance): boolean => assignment.get(piece.selector)?.get(key) === true;
  const trial = new Replay(program, model.evaluator, assignment, instances, isKept);
  const verdict = trial.run();
  if (verdict instanceof Failure) throw new Error(`the evaluator rejects a repair of clingo's: ${verdict.message}`);
  const givenUp = instances.filter((instance) => trial.readsOf.has(instance) && !isKept(instance));
  return { givenUp, values: shownValues(model, verdict.assignment) };
}
