import { type Data, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember, unique } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import type { Point } from "../analyse/candidates.js";
import { isExtreme } from "../extremes.js";
import { KNOWN } from "../knowledge.js";
import type { Node } from "../node.js";
import { isSum, joinableReads } from "../reads.js";
import type { Interval } from "../summary.js";
import { withDigits } from "./digits.js";
import type { LeafSummand, Planning, Staircase, Summand } from "./plan.js";
import { SummandFinder } from "./summands.js";
import {
  forEachWeight,
  hasIntWeights,
  magnitudeOf,
  mapTerms,
  outermost,
  type Surroundings,
  termsOf,
} from "./weights.js";

const MAX_STEPS = 20_000;

/** Clingo minimises, so `sign` is -1 for what is maximised. An objective stays whole if a part's weight is no Int. */
export function planObjective(node: Node, sign: number, start: () => Point, planning: Planning): Summand[] {
  const summandsOf = (whole: Node): Summand[] => new SummandFinder(planning, 1).multiple(whole, sign);
  const summands = summandsOf(node);
  if (termsOf(summands, outermost(start)).every(([term, around]) => hasIntWeights(term, around, planning)))
    return mapTerms(summands, outermost(start), (term, around) => inSteps(term, around, planning));
  return node.isWide
    ? summandsOf(withDigits(node, planning))
    : [{ kind: "value", coefficient: sign, node, origin: 0, knowledge: KNOWN }];
}

/** Paying for each step up a term's values lets the solver learn bounds on it, and not just rule single values out. */
function inSteps(term: LeafSummand, around: Surroundings, planning: Planning): LeafSummand {
  if (term.kind !== "value" || term.isShared || term.knowledge.decides(term.node) || around.placeWeight) return term;
  const { coefficient, node, origin } = term;
  const sum = node.soleDependency && isSum(node.soleDependency) ? node.soleDependency : undefined;
  // A step is the difference of two weights, and has to be an Int too.
  if (
    !(sum || isExtreme(node) || joinableReads(node, term.knowledge) || isTableOfWide(node, planning)) ||
    magnitudeOf(term, around, planning) > MAX_INT / 2
  )
    return term;

  const ordered = sum && around.factors.every(({ known }) => known) ? planning.nodes.listingOf(sum) : undefined;
  const over = sum && ordered && { sum, ordered };
  const points = new ValueMap<WeightAt[]>();
  const add = (weight: number, row: readonly Value[]): unknown =>
    remember(points, tupleOf(row.slice(0, around.binders.length)), () => []).push({ weight, at: row.at(-1) as number });
  forEachWeight(term, around, planning, add, over ? [over.sum] : []);
  const staircases = Array.from(points, ([key, all]) => ({
    key: (key as Data).fields,
    weights: unique(all.map(({ weight }) => weight)).sort((a, b) => a - b),
    runs: over ? runsOf(all, defined(planning.nodes.levelsOf(over.ordered))) : [],
  }));
  return staircases.every((staircase) => staircase.weights.length <= 2)
    ? term
    : { kind: "steps", coefficient, node, origin, staircases, over };
}

/** Such as a tariff for a total in cents. */
function isTableOfWide(node: Node, { nodes }: Planning): boolean {
  const [key, ...others] = node.args.filter(({ known }) => !known);
  if ((node.op !== "lookUp" && node.op !== "call") || !key?.isWide || others.length > 0) return false;
  return key.valueCount <= MAX_STEPS || (node.op === "lookUp" && nodes.keysOf(node) !== undefined);
}

interface WeightAt {
  readonly weight: number;
  readonly at: number;
}

/** For each point, how far the sum may move each way before the weight drops. Values without a point cannot occur. */
function runsOf(unsorted: readonly WeightAt[], levels: Interval): Staircase["runs"] {
  const points = unsorted.toSorted((a, b) => a.at - b.at);
  function nearestLower(inOrder: readonly WeightAt[]): (number | undefined)[] {
    const rising: WeightAt[] = [];
    return inOrder.map((point) => {
      while ((rising.at(-1)?.weight ?? -Infinity) >= point.weight) rising.pop();
      return rising[rising.push(point) - 2]?.at;
    });
  }
  const [before, after] = [nearestLower(points), nearestLower(points.toReversed()).toReversed()];
  const runs = points.map(({ weight }, i) => ({
    weight,
    low: (before[i] ?? levels.low - 1) + 1,
    high: (after[i] ?? levels.high + 1) - 1,
  }));
  return [...new Map(runs.map((run) => [`${run.low} ${run.high}`, run])).values()];
}
