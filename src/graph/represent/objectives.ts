import { type Data, tupleOf } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { MAX_INT } from "../../support/limits.js";
import type { Point } from "../analyse/candidates.js";
import { isExtreme } from "../extremes.js";
import { KNOWN } from "../knowledge.js";
import type { Node } from "../node.js";
import { joinableReads } from "../reads.js";
import type { LeafSummand, Planning, Summand } from "./plan.js";
import { summandFinder } from "./summands.js";
import {
  forEachWeight,
  hasIntWeights,
  magnitudeOf,
  mapTerms,
  outermost,
  type Surroundings,
  termsOf,
} from "./weights.js";

/** Clingo minimises, so `sign` is -1 for what is maximised. An objective stays whole if a part's weight is no Int. */
export function planObjective(node: Node, sign: number, start: () => Point, planning: Planning): Summand[] {
  const summands = summandFinder(planning, 1)(node, sign);
  return termsOf(summands, outermost(start)).every(([term, around]) => hasIntWeights(term, around, planning))
    ? mapTerms(summands, outermost(start), (term, around) => inSteps(term, around, planning))
    : [{ kind: "value", coefficient: sign, node, origin: 0, knowledge: KNOWN }];
}

/** Paying for each step up a term's values lets the solver learn bounds on it, and not just rule single values out. */
function inSteps(term: LeafSummand, around: Surroundings, planning: Planning): LeafSummand {
  if (term.kind !== "value" || term.isShared || term.knowledge.decides(term.node)) return term;
  const { coefficient, node, origin } = term;
  // A step is the difference of two weights, and has to be an Int too.
  if (!(isExtreme(node) || joinableReads(node, term.knowledge)) || magnitudeOf(term, around, planning) > MAX_INT / 2)
    return term;

  const weights = new ValueMap<Set<number>>();
  forEachWeight(term, around, planning, (weight, key) => remember(weights, tupleOf(key), () => new Set()).add(weight));
  const staircases = Array.from(weights, ([key, all]) => ({
    key: (key as Data).fields,
    weights: [...all].sort((a, b) => a - b),
  }));
  return staircases.every((staircase) => staircase.weights.length <= 2)
    ? term
    : { kind: "steps", coefficient, node, origin, staircases };
}
