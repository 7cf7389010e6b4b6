import type { Checked } from "../../compile.js";
import { TRUE } from "../../core/build.js";
import { objectivesOf } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { faultsOf } from "../../core/evaluate/confirm.js";
import { attempt } from "../../core/evaluate/outcome.js";
import type { Failure } from "../../core/primitives.js";
import { UNIT } from "../../core/value.js";
import { pieceOf, scopeOf } from "../instances/splitter.js";
import { type Broken, brokenIn } from "./broken.js";
import { badCellsOf } from "./cells.js";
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
  const instances = program.goals.flatMap((goal) => brokenIn(goal, plan));
  const cells = badCellsOf(program, plan, faults).map(
    ([{ place }, failure]): Broken => ({ piece: pieceOf(TRUE, scopeOf(place)), key: UNIT, failure }),
  );
  return { ...score, broken: [...cells, ...instances] };
}
