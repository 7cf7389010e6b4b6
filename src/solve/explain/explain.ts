import type { AspText } from "../../asp/print.js";
import { type Checked, translate } from "../../compile.js";
import { isUnknown, type Unknown } from "../../core/core.js";
import { type Assignment, curried } from "../../core/evaluate/assignment.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { BROKEN } from "../../core/evaluate/trial.js";
import { Failure } from "../../core/primitives.js";
import { equal, tupleOf, UNIT, type Value } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import { LimitError, ModelError } from "../../support/report/diagnostic.js";
import { Answers } from "../clingo/answers.js";
import type { Solver } from "../clingo/solver.js";
import { minimalConflict, nearestFirst } from "./conflict.js";
import type { Instance } from "./instances.js";
import { Oracle } from "./oracle.js";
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

/** So much search is spent on a repair before the conflict, to find where to look. */
const FIRST_EFFORT = "--solve-limit=5000";
const WITNESSES = 30;

export async function hasSolution({ text }: AspText, solver: Solver): Promise<boolean> {
  const answers = new Answers(solver, text, ["--models=1", "--opt-mode=ignore"], false);
  let count = 0;
  for await (const batch of answers) count += batch.length;
  return count > 0;
}

/** For a model without a solution. `progress` hears each better explanation, and the last is the final one. */
export async function explain(
  model: Checked,
  solver: Solver,
  progress: (explanation: Explanation) => void,
): Promise<void> {
  const { evaluator } = model;
  const oracle = oracleFor(model, solver);
  const { instances } = oracle;
  progress({ conflict: instances, isMinimal: false });
  if ((await oracle.witnesses([])).length === 0) {
    progress({ conflict: [], isMinimal: true, impossible: await firstImpossible(model, solver) });
    return;
  }

  const replay = (assignment: Assignment, isOn: (instance: Instance) => boolean): Replay =>
    new Replay(oracle.program, evaluator, assignment, instances, isOn);
  const isKeptBy =
    (assignment: Assignment) =>
    (instance: Instance): boolean =>
      assignment.get(instance.piece.selector)?.get(instance.key) === true;

  function repairBy(assignment: Assignment): Repair {
    const trial = replay(assignment, isKeptBy(assignment));
    const verdict = trial.run();
    if (verdict instanceof Failure) throw new Error(`the evaluator rejects a repair of clingo's: ${verdict.message}`);
    const givenUp = instances.filter((instance) => trial.cellsRead.has(instance) && !isKeptBy(assignment)(instance));
    return { givenUp, values: shownValues(model, verdict.assignment) };
  }

  const first = await oracle
    .leastRepair([FIRST_EFFORT])
    .catch((thrown) => (thrown instanceof LimitError ? undefined : Promise.reject(thrown)));
  const nearly = first?.assignment && repairBy(first.assignment);
  let repair = first?.isProved ? nearly : undefined;
  let ordered = instances;
  if (first?.assignment && nearly) {
    const trial = replay(first.assignment, () => true);
    trial.declareAll();
    for (const goal of oracle.program.goals) trial.test(goal);
    ordered = nearestFirst(instances, nearly.givenUp, (instance) => trial.cellsRead.get(instance) ?? new Set());
  }

  const positions = new Map(instances.map((instance, i) => [instance, i]));
  const inOrder = (some: readonly Instance[]): Instance[] =>
    some.toSorted((a, b) => defined(positions.get(a)) - defined(positions.get(b)));
  const isConsistent = async (some: readonly Instance[]): Promise<boolean> => (await oracle.witnesses(some)).length > 0;
  const conflict = inOrder(
    await minimalConflict(ordered, isConsistent, (some) =>
      progress({ conflict: inOrder(some), isMinimal: false, repair }),
    ),
  );
  progress({ conflict, isMinimal: true, repair });

  const failures = new Map<Instance, Failure>();
  for (const instance of conflict) {
    const others = conflict.filter((other) => other !== instance);
    const failure = failureAmong(await oracle.witnesses(others, WITNESSES), instance, (witness) =>
      replay(witness, (other) => other === instance),
    );
    if (failure) failures.set(instance, failure);
  }
  progress({ conflict, isMinimal: true, failures, repair });
  repair ??= repairBy(defined((await oracle.leastRepair()).assignment));
  progress({ conflict, isMinimal: true, failures, repair });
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
  if (verdict instanceof Failure && verdict.message !== BROKEN) return verdict;
  const cells = [...(trial.cellsRead.get(instance) ?? [])];
  const view = (witness: Assignment): Value =>
    tupleOf(cells.map(({ unknown, key }) => witness.get(unknown)?.get(key) ?? UNIT));
  return failureAmong(
    rest.filter((witness) => !equal(view(witness), view(first))),
    instance,
    replay,
  );
}

/** Splitting at `&` takes away a guard, which may be all that keeps the right side in range. Statements then stay whole. */
function oracleFor({ program, evaluator }: Checked, solver: Solver): Oracle {
  try {
    return new Oracle(program, evaluator, solver, true);
  } catch (thrown) {
    if (thrown instanceof ModelError) return new Oracle(program, evaluator, solver, false);
    throw thrown;
  }
}

async function firstImpossible(model: Checked, solver: Solver): Promise<Unknown | undefined> {
  const { unknowns } = model.program;
  for (const [i, unknown] of unknowns.entries()) {
    const program = { ...model.program, unknowns: unknowns.slice(0, i + 1), goals: [], shown: [] };
    if (!(await hasSolution(translate({ ...model, program }), solver))) return unknown;
  }
  return undefined;
}

/** Takes the evaluator as the replay left it. A value that fails without the instances given up is left out. */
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
