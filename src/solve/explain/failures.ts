import type { Checked } from "../../compile.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { CONSTRAINT_VIOLATED } from "../../core/evaluate/trial.js";
import { Failure } from "../../core/primitives.js";
import { equal, tupleOf, UNIT, type Value } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import type { Instance } from "../instances/instance.js";
import { answersTo } from "../search/answers.js";
import type { Answer } from "../session/question.js";
import type { Session } from "../session/session.js";
import { withOnly } from "../strategies/conflict.js";
import type { Relaxation } from "./relaxation.js";
import { Replay } from "./replay.js";

/** So many answers are searched for one in which an instance fails. In a larger conflict, each gets just one. */
const WITNESS_COUNT = 30;
const MAX_MEMBERS = 30;
const BUDGET = 2000;

/**
 * The members of a minimal conflict that fail, and are not just false, where the others hold. Each is given by its
 * position among the instances, with an answer in which the others hold.
 */
export async function failuresIn(
  model: Checked,
  relaxation: Relaxation,
  session: Session,
  members: ReadonlyMap<number, Answer | undefined>,
): Promise<Map<Instance, Failure>> {
  const { program, instances, problem, assignmentOf } = relaxation;
  const positions = [...members.keys()];
  const witnesses = positions.map((position) => [members.get(position) ?? []].flat());
  if (positions.length <= MAX_MEMBERS) {
    const questions = positions.map((position) => ({
      ...withOnly(
        problem.inputs ?? [],
        positions.filter((other) => other !== position),
      ),
      limit: WITNESS_COUNT,
      conflictBudget: BUDGET,
    }));
    for (const [i, answers] of (await answersTo(session, questions)).entries()) at(witnesses, i).push(...answers);
  }
  return new Map(
    positions.flatMap((position, i) => {
      const instance = at(instances, position);
      const replay = (witness: Assignment): Replay =>
        new Replay(program, model.evaluator, witness, instances, (other) => other === instance);
      const failure = failureAmong(at(witnesses, i).map(assignmentOf), instance, replay);
      return failure ? [[instance, failure]] : [];
    }),
  );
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
