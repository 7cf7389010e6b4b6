import type { Checked } from "../../compile.js";
import { objectivesOf, type Program } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { memoised } from "../../support/collections.js";
import { type Instance, instanceAt } from "../instances/instance.js";
import { summandsOf } from "../instances/summands.js";
import { Plan } from "./plan.js";

/** An instance of a summand, with what it adds to its objective. */
export interface Share extends Instance {
  readonly value: number;
}

/** For each objective, the shares that are not 0, in the order of the text. They add up to its value. */
export type Breakdown = readonly (readonly Share[])[];

const summandsByObjective = memoised((program: Program) => objectivesOf(program).map(summandsOf));

/** Every objective must have a value under the assignment. */
export function breakdownOf(model: Checked, assignment: Assignment): Breakdown {
  const plan = new Plan(model, assignment);
  // The objectives are known to have values, so their evaluation ends.
  plan.evaluator.calls.stepsLeft = Number.POSITIVE_INFINITY;
  return summandsByObjective(model.program).map((summands) => {
    const shares: Share[] = [];
    for (const summand of summands) {
      const { steps, place, factors } = summand;
      const end = plan.calling(summand, steps, [summand.value, ...factors], (key, parts) => {
        const value = (parts as readonly number[]).reduce((product, part) => product * part);
        if (value !== 0) shares.push({ piece: summand, key, value });
      });
      plan.follow(steps, end, place);
    }
    return shares.map((share) => ({ ...share, ...instanceAt(share.piece, share.key, plan.evaluator) }));
  });
}
