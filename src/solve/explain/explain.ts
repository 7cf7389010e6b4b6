import { type Checked, translate } from "../../compile.js";
import type { Unknown } from "../../core/core.js";
import type { Failure } from "../../core/primitives.js";
import { at, defined } from "../../support/invariant.js";
import { LimitError, ModelError } from "../../support/report/diagnostic.js";
import type { Instance } from "../instances/instance.js";
import { mapSums, type Sums } from "../linear/messages.js";
import { findAnswer, outcomeOf } from "../search/answers.js";
import { problemOf } from "../search/problem.js";
import { openSession } from "../session/multi-shot.js";
import type { Answer, Outcome } from "../session/question.js";
import type { Session, Settings } from "../session/session.js";
import { SingleRuns } from "../session/single-runs.js";
import { type Narrowing, withOnly } from "../strategies/conflict.js";
import { failuresIn } from "./failures.js";
import { ConflictSearch } from "./minimal.js";
import { nearestFirst } from "./nearest-first.js";
import { type Relaxation, relaxationOf, type Way } from "./relaxation.js";
import type { Relax } from "./relaxed.js";
import { firstRepair, type Repair, repairBy, repairs } from "./repair.js";
import { Replay } from "./replay.js";

/** Why a model has no solution, as far as that is known. */
export interface Explanation {
  readonly conflict: readonly Instance[];
  readonly isMinimal: boolean;
  /** All is known about the conflict, and only the repair can follow. */
  readonly isFinal?: boolean;
  /** For an instance of the conflict that fails, and is not just false, where the others hold. */
  readonly failures?: ReadonlyMap<Instance, Failure>;
  /** For a conflict that counting shows. */
  readonly sums?: Sums<Instance>;
  readonly repair?: Repair;
  /** An unknown that has no value even without any constraint. */
  readonly impossible?: Unknown;
  /** Only these instances could be given up, and the rest has no solution by itself. */
  readonly only?: Relax;
}

/** With more instances, a first repair takes too long, and the conflict is looked for in clingo's core instead. */
const MAX_REPAIRED_FIRST = 5000;

/** For a model without a solution. It gives ever better explanations, and the last is the final one. */
export async function* explain(model: Checked, settings: Settings, only?: Relax): AsyncGenerator<Explanation> {
  // A statement that stays whole would hide the labels inside it.
  const ways = WAYS.filter(({ splits }) => splits || only !== "labelled").map((way) => ({ ...way, only }));
  const relaxation = relaxationFor(model, ways);
  const { instances, problem } = relaxation;
  const [selectors, all] = [problem.inputs ?? [], [...instances.keys()]];
  if (only && instances.length === 0) return yield await withoutConflict(model, settings, only);
  yield { conflict: instances, isMinimal: false };
  const search = new ConflictSearch(problem, settings, selectors);
  let session = openSession(problem, settings);
  try {
    const trustsCore = all.length > MAX_REPAIRED_FIRST || settings.forcing !== undefined;
    let lead: Lead = {};
    try {
      lead = await leadOf(search, session, trustsCore);
    } catch (thrown) {
      if (!(thrown instanceof LimitError)) throw thrown;
      // The whole is too large to ground. A single run grounds only the instances that its question switches on.
      await session.close();
      session = new SingleRuns(problem, settings);
    }
    const { core, first } = lead;
    if (core?.length === 0 || (!first?.last && !(await outcomeOf(session, withOnly(selectors, []))).last)) {
      yield await withoutConflict(model, settings, only);
      return;
    }
    const rest = core ?? (first?.last ? nearRepair(model, relaxation, first.last) : all);
    const start = { needed: [], rest, low: 0, isTight: core !== undefined };
    const found = yield* narrowing(model, relaxation, search, session, start);
    search.close();
    for await (const repair of repairs(model, relaxation, settings, session, first)) yield { ...found, repair };
  } finally {
    search.close();
    await session.close();
  }
}

/** Where to look for the conflict: among the positions of a core, or else near what a first repair gives up. */
interface Lead {
  readonly core?: readonly number[];
  readonly first?: Outcome;
}

async function leadOf(search: ConflictSearch, session: Session, trustsCore: boolean): Promise<Lead> {
  const refuted = await search.coreByClingo(session, trustsCore);
  if (refuted && trustsCore) return { core: refuted };
  const counted = refuted ? undefined : await search.coreByCounting();
  return counted ? { core: counted } : { first: await firstRepair(session) };
}

/** The positions of all instances, starting with those that the repair gives up, and going on with their neighbours. */
function nearRepair(model: Checked, relaxation: Relaxation, repair: Answer): number[] {
  const { program, instances, assignmentOf } = relaxation;
  const { givenUp } = repairBy(model, relaxation, repair);
  const trial = new Replay(program, model.evaluator, assignmentOf(repair), instances, () => true);
  trial.declareAll();
  for (const goal of program.goals) trial.test(goal);
  const positions = new Map(instances.map((instance, i) => [instance, i]));
  const ordered = nearestFirst(instances, givenUp, (instance) => trial.readsOf.get(instance) ?? new Set());
  return ordered.map((instance) => defined(positions.get(instance)));
}

/** Narrows the conflict down to a minimal one, and finds out what there is to say about that. */
async function* narrowing(
  model: Checked,
  relaxation: Relaxation,
  search: ConflictSearch,
  session: Session,
  start: Narrowing,
): AsyncGenerator<Explanation, Explanation> {
  const among = (positions: readonly number[]): Instance[] =>
    positions.toSorted((a, b) => a - b).map((position) => at(relaxation.instances, position));
  const witnesses = new Map<number, Answer | undefined>();
  let explanation: Explanation = { conflict: among(start.rest), isMinimal: false };
  yield explanation;
  for await (const batch of search.narrow(session, start)) {
    for (const report of batch) if (report.kind === "member") witnesses.set(report.member, report.witness);
    const last = batch.findLast((report) => "members" in report);
    if (!last) continue;
    explanation = { conflict: among(last.members), isMinimal: last.kind === "minimal" };
    yield explanation;
  }
  const sums = await search.sumsOf([...witnesses.keys()]);
  explanation = { ...explanation, sums: sums && mapSums(sums, among) };
  yield explanation;
  explanation = { ...explanation, failures: await failuresIn(model, relaxation, session, witnesses), isFinal: true };
  yield explanation;
  return explanation;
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

/** For a model that has no solution whatever is given up. */
export async function withoutConflict(model: Checked, settings: Settings, only?: Relax): Promise<Explanation> {
  return {
    conflict: [],
    isMinimal: true,
    ...(only ? { only } : { impossible: await firstImpossible(model, settings) }),
  };
}

async function firstImpossible(model: Checked, settings: Settings): Promise<Unknown | undefined> {
  const { unknowns } = model.program;
  for (const [i, unknown] of unknowns.entries()) {
    const program = { ...model.program, unknowns: unknowns.slice(0, i + 1), goals: [], shown: [] };
    if (!(await findAnswer(problemOf(translate({ ...model, program })), settings))) return unknown;
  }
  return undefined;
}
