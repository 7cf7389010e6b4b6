import { spanOf } from "../../core/intervals.js";
import type { Node } from "../node.js";
import { isSum } from "../reads.js";
import { suitsDigits, withDigits, withOrderLiterals } from "./digits.js";
import type { Planning } from "./plan.js";

/** A join lists only the values that a node can have. Digits and order literals list all that lie between them. */
const MAX_LEVELS_PER_VALUE = 3;

/** Where the value of a node that depends on several unknowns is needed, this saves joining their values. */
export function planListing(node: Node, planning: Planning): Node | undefined {
  const { bounds, nodes } = planning;
  if (node.op === "read" || node.op === "if" || bounds.summaryOf(node).kind !== "int") return undefined;
  if (!node.readsDigits) return isSum(node) && planning.candidates ? orderedSum(node, planning) : undefined;
  if (!isDense(node, planning)) return undefined;
  const joinsValues = node.op === "sum" || node.args.filter(({ known }) => !known).length > 1;
  return nodes.layoutOf(node) || (joinsValues && suitsDigits(node, planning)) ? withDigits(node, planning) : undefined;
}

/** The sum with order literals, if it is narrow and takes most of the values between its ends. */
export function orderedSum(sum: Node, planning: Planning): Node | undefined {
  const { cycles, graph, nodes } = planning;
  if (sum.isWide || cycles.isOnCycle(sum) || cycles.feedsRecursion(sum)) return undefined;
  const ordered = withOrderLiterals(sum, graph);
  return isDense(sum, planning) && nodes.levelsOf(ordered) ? ordered : undefined;
}

const isDense = (node: Node, { bounds }: Planning): boolean =>
  spanOf(bounds.of(node)) <= MAX_LEVELS_PER_VALUE * node.valueCount;
