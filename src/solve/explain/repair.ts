import type { Checked } from "../../compile.js";
import { isUnknown } from "../../core/core.js";
import { type Assignment, curried } from "../../core/evaluate/assignment.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { Failure } from "../../core/primitives.js";
import type { Value } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import type { Instance } from "../instances/instance.js";
import { outcomeOf } from "../search/answers.js";
import { optimise } from "../search/optimise.js";
import type { Answer, Outcome } from "../session/question.js";
import type { Session, Settings } from "../session/session.js";
import type { Relaxation } from "./relaxation.js";
import { Replay } from "./replay.js";

export interface Repair {
  readonly givenUp: readonly Instance[];
  /** The shown values of the solution that results. */
  readonly values: ReadonlyMap<string, Value>;
  /** It is proved that none gives up fewer. */
  readonly isLeast?: true;
}

const FIRST_BUDGET = 5000;
/** Once the conflict is printed there is no hurry, and a large model needs many conflicts for any solution. */
const BUDGET_PER_INSTANCE = 20;

/** A repair gives up few instances as a rule, which suits a search from the lower bound. */
export const firstRepair = (session: Session, budget = 0): Promise<Outcome> =>
  outcomeOf(session, { goal: "optimum", optimiser: "coreGuided", conflictBudget: Math.max(FIRST_BUDGET, budget) });

/** Ever smaller repairs, and at last the smallest. There is none if switching off all instances does not help. */
export async function* repairs(
  model: Checked,
  relaxation: Relaxation,
  settings: Settings,
  session: Session,
  first?: Outcome,
): AsyncGenerator<Repair> {
  const { last, exhausted } = first ?? (await firstRepair(session, BUDGET_PER_INSTANCE * relaxation.instances.length));
  let best = last;
  if (!exhausted)
    for await (const batch of optimise(relaxation.problem, settings, session))
      for (const progress of batch)
        if (progress.kind === "improvement") {
          best = progress.answer;
          yield repairBy(model, relaxation, best);
        }
  if (best) yield { ...repairBy(model, relaxation, best), isLeast: true };
}

export function repairBy(model: Checked, { program, instances, assignmentOf }: Relaxation, answer: Answer): Repair {
  const assignment = assignmentOf(answer);
  const isKept = ({ piece, key }: Instance): boolean => assignment.get(piece.selector)?.get(key) === true;
  const trial = new Replay(program, model.evaluator, assignment, instances, isKept);
  const verdict = trial.run();
  if (verdict instanceof Failure) throw new Error(`the evaluator rejects a repair of clingo's: ${verdict.message}`);
  const givenUp = instances.filter((instance) => trial.readsOf.has(instance) && !isKept(instance));
  return { givenUp, values: shownValues(model, verdict.assignment) };
}

/** Call it right after a replay, whose assignment the evaluator still has. A shown value that fails is left out. */
function shownValues({ program: { shown }, evaluator }: Checked, assignment: Assignment): Map<string, Value> {
  return new Map(
    shown.flatMap(({ name, subject, place }) => {
      const outcome = isUnknown(subject)
        ? { value: curried(subject, defined(assignment.get(subject))) }
        : attempt(() => evaluator.evaluate(subject, place));
      return "value" in outcome ? [[name, outcome.value]] : [];
    }),
  );
}
