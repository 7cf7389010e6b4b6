import type { Checked } from "../../compile.js";
import { readsUnknowns } from "../../core/analysis.js";
import { TRUE } from "../../core/build.js";
import { objectivesOf, type Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { choosingAsClaimed, faultsOf } from "../../core/evaluate/confirm.js";
import { attempt, failureIn } from "../../core/evaluate/outcome.js";
import { rangeAt } from "../../core/evaluate/ranges.js";
import type { Failure } from "../../core/primitives.js";
import { SetValue, setOf, UNIT } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { pieceOf, scopeOf } from "../instances/splitter.js";
import { type Broken, brokenIn } from "./broken.js";
import { Plan } from "./plan.js";

/** What there is to say of values for the unknowns, whether they are a solution or not. */
export interface Score {
  /** Statement by statement, why they are none. */
  readonly faults: readonly Failure[];
  /** The same for each instance, and for each cell that its declaration does not allow. */
  readonly broken: readonly Broken[];
  /** Absent if some objective has no value. */
  readonly cost?: readonly number[];
}

export function scoreOf(model: Checked, assignment: Assignment): Score {
  const { program, evaluator } = model;
  const faults = faultsOf(program, evaluator, assignment);
  const plan = new Plan(model, assignment);
  const values = objectivesOf(program).map(({ value, place }) => attempt(() => evaluator.evaluate(value, place)));
  const cost = values.flatMap((outcome) =>
    "value" in outcome && typeof outcome.value === "number" ? outcome.value : [],
  );
  const score = { faults, cost: cost.length === values.length ? cost : undefined };
  if (faults.length === 0) return { ...score, broken: [] };
  let hasBadCell = false;
  const cells = program.unknowns.flatMap((unknown) => {
    // A set that is computed from a bad cell, or from a missing one, says nothing.
    const isDoubtful = hasBadCell && readsUnknowns(unknown.range);
    const own = [
      ...(isDoubtful ? [] : badCellsOf(unknown, assignment, plan)),
      ...faults.filter(({ place }) => place === unknown.place),
    ];
    hasBadCell ||= own.length > 0;
    const piece = pieceOf(TRUE, scopeOf(unknown.place));
    return Array.from(new Map(own.map((each) => [each.message, each])).values(), (failure) => ({
      piece,
      key: UNIT,
      failure,
    }));
  });
  return { ...score, broken: [...cells, ...program.goals.flatMap((goal) => brokenIn(goal, plan))] };
}

/** An evaluation ends at the first cell that its declaration does not allow. A person wants to hear of all. */
function badCellsOf(unknown: Unknown, assignment: Assignment, plan: Plan): Failure[] {
  const choose = choosingAsClaimed(assignment);
  const domain = attempt(() => plan.keysOf(unknown) ?? setOf(assignment.get(unknown)?.keys() ?? []));
  const outcomes =
    "value" in domain && domain.value instanceof SetValue
      ? domain.value.elements.map((key) =>
          attempt(() => choose(unknown, key, rangeAt(plan.evaluator, unknown, key), new ValueMap())),
        )
      : [domain];
  return outcomes.flatMap((outcome) => failureIn(outcome) ?? []);
}
