import { unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { KNOWN, type Knowledge } from "../knowledge.js";
import { difference, linearForm, type Terms } from "../linear-form.js";
import { type Node, operands } from "../node.js";
import { isSum, soleRead } from "../reads.js";
import { suitsDigits } from "./digits.js";
import { magnitudeOfForm } from "./order.js";
import type { NodePlans, Planning, Summand, SumPlan } from "./plan.js";
import { constants, SummandFinder } from "./summands.js";
import { magnitudeOf, outermost, termsOf } from "./weights.js";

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

/** Whether a comparison has a wide part, and is written without a list of its values. */
export function isWideComparison(comparison: Node, planning: Planning): boolean {
  const [left, right] = operands(comparison);
  const wide = [left, right].filter((side) => side.isWide && !side.isUnknownSet);
  if (wide.length === 0 || !suitsDigits(comparison, planning)) return false;
  // Digits may cancel, as in `x + 1 > x`. And a long sum of narrow parts is better left to their own encodings.
  return (
    wide.some(({ readsDigits }) => readsDigits) ||
    [...linearForm(difference(left, right)).parts.keys()].some(({ isWide }) => isWide)
  );
}

/** A comparison is a `#sum` with the bound in place, unless it would be recursive. */
export function planSum(comparison: Node, planning: Planning): SumPlan | undefined {
  const { bounds, cycles } = planning;
  const [left, right] = operands(comparison);
  const terms = difference(left, right);
  const isNumeric = [left, right].some((side) => bounds.summaryOf(side).kind === "int");
  const isWanted = isNumeric && (needsAggregate(terms, KNOWN) || isWideComparison(comparison, planning));
  return isWanted && !cycles.readsOwnCycle(comparison)
    ? planSumOf({ terms, products: [], plus: 0 }, comparison, planning)
    : undefined;
}

/** Products are kept apart from the terms, since they may lie outside Int, which no node does. */
export interface Polynomial {
  readonly terms: Terms;
  readonly products: readonly { readonly left: Node; readonly right: Node; readonly by: number }[];
  readonly plus: number;
}

/** The summands, less the bound, make the polynomial. `subject` is a node with its variables. */
export function planSumOf({ terms, products, plus }: Polynomial, subject: Node, planning: Planning): SumPlan {
  const { bounds, candidates } = planning;
  const { constant, parts } = linearForm(terms);
  const known = {
    constant: 0 - constant - plus,
    parts: new Map([...parts].flatMap(([part, by]) => (part.known ? [[part, -by]] : []))),
  };
  const hasBound = magnitudeOfForm(known, bounds) <= MAX_INT;

  const finder = new SummandFinder(planning, MIN_SUMMED_LEVELS);
  const summands = [
    ...[...parts].flatMap(([part, by]) => (part.known && hasBound ? [] : finder.multiple(part, by))),
    ...products.flatMap(({ left, right, by }) => finder.product(left, right, by)),
    ...(hasBound ? [] : constants(constant + plus)),
  ];
  const heaviest = termsOf(
    summands,
    outermost(() => candidates?.around(subject)),
  ).reduce((most, [term, around]) => Math.max(most, magnitudeOf(term, around, planning)), 0);
  return { summands, bound: hasBound ? known : { constant: 0, parts: new Map() }, heaviest, total: totalOf(summands) };
}

/** For plain digits and constants. Other summands may be derived in several ways, and gringo counts each. */
function totalOf(summands: readonly Summand[]): number | undefined {
  const totals = summands.map((summand) => {
    if (summand.kind === "constant") return Math.abs(summand.coefficient);
    if (summand.kind !== "digits" || (summand.node.op === "read" && !at(summand.node.args, 0).known)) return undefined;
    const { high, origin, stride } = summand.layout;
    return (totalOf(summand.inner) ?? Infinity) * 2 * ((high - origin) / stride);
  });
  return totals.reduce((all, total) => (all === undefined || total === undefined ? undefined : all + total), 0);
}

/** The comparison's `#sum`, unless so many of its parts are joined already that joining the rest is smaller. */
export function sumFormOf(comparison: Node, knowledge: Knowledge, nodes: NodePlans): SumPlan | undefined {
  const [left, right] = operands(comparison);
  const isOpen =
    needsAggregate(difference(left, right), knowledge) ||
    [left, right].some((side) => side.isWide && !knowledge.decides(side));
  return isOpen ? nodes.sumOf(comparison) : undefined;
}
