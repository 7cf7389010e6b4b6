import { unique } from "../../support/collections.js";
import { MAX_INT } from "../../support/limits.js";
import { KNOWN, type Knowledge } from "../knowledge.js";
import { difference, linearForm, type Terms } from "../linear-form.js";
import { type Node, operands } from "../node.js";
import { isSum, soleRead } from "../reads.js";
import { magnitudeOfForm } from "./order.js";
import type { NodePlans, Planning, SumPlan } from "./plan.js";
import { summandFinder } from "./summands.js";
import { hasIntWeights, magnitudeOf, outermost, termsOf } from "./weights.js";

/** In a sum, order literals let the solver reason with bounds. With fewer levels, that does not repay their rules. */
const MIN_SUMMED_LEVELS = 32;

/** Whether the terms hold a sum, or more than two open values. Two values are better joined. */
export function needsAggregate(terms: Terms, knowledge: Knowledge): boolean {
  const open = [...linearForm(terms).parts.keys()].filter((part) => !knowledge.decides(part));
  const holdsSum = (node: Node, depth: number): boolean =>
    isSum(node) ||
    (depth > 0 &&
      !node.known &&
      ["if", "add", "subtract", "multiply"].includes(node.op) &&
      node.args.some((arg) => holdsSum(arg, depth - 1)));
  return unique(open.map((part) => soleRead(part) ?? part)).length > 2 || open.some((part) => holdsSum(part, 3));
}

/** A comparison is a `#sum` with the bound in place, unless it would be recursive or have a number that is no Int. */
export function planSum(comparison: Node, planning: Planning): SumPlan | undefined {
  const { bounds, candidates, cycles } = planning;
  const [left, right] = operands(comparison);
  const isNumeric = [left, right].some((side) => bounds.summaryOf(side).kind === "int");
  if (!isNumeric || cycles.readsOwnCycle(comparison) || !needsAggregate(difference(left, right), KNOWN))
    return undefined;

  const { constant, parts } = linearForm(difference(left, right));
  const bound = {
    constant: 0 - constant,
    parts: new Map([...parts].flatMap(([part, by]) => (part.known ? [[part, -by]] : []))),
  };
  if (magnitudeOfForm(bound, bounds) > MAX_INT) return undefined;

  const summandsOf = summandFinder(planning, MIN_SUMMED_LEVELS);
  const summands = [...parts].flatMap(([part, by]) => (part.known ? [] : summandsOf(part, by)));
  const terms = termsOf(
    summands,
    outermost(() => candidates?.around(comparison)),
  );
  if (!terms.every(([term, around]) => hasIntWeights(term, around, planning))) return undefined;
  const heaviest = terms.reduce((most, [term, around]) => Math.max(most, magnitudeOf(term, around, planning)), 0);
  return { summands, bound, heaviest: Math.min(heaviest, MAX_INT) };
}

/** The comparison's `#sum`, unless so many of its parts are joined already that joining the rest is smaller. */
export function sumFormOf(comparison: Node, knowledge: Knowledge, nodes: NodePlans): SumPlan | undefined {
  const [left, right] = operands(comparison);
  return needsAggregate(difference(left, right), knowledge) ? nodes.sumOf(comparison) : undefined;
}
