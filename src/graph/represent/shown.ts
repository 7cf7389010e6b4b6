import { setOf } from "../../core/value.js";
import { MAX_LISTED_CANDIDATES } from "../../support/limits.js";
import { MemoryError } from "../../support/report/memory.js";
import type { Point } from "../analyse/candidates.js";
import type { Node } from "../node.js";
import { withDigits } from "./digits.js";
import type { Planning } from "./plan.js";

/** The estimate of a node's values may be a few times too high, so up to here they are counted. */
const MAX_COUNTED = 5 * MAX_LISTED_CANDIDATES;

/** The digits that show an integer whose candidates are too many to list. */
export function planShownDigits(node: Node, start: () => Point, planning: Planning): Node | undefined {
  if (planning.bounds.summaryOf(node).kind !== "int" || node.valueCount <= MAX_LISTED_CANDIDATES) return undefined;
  const isMany = node.valueCount > MAX_COUNTED || countOf(node, start) > MAX_LISTED_CANDIDATES;
  return isMany ? withDigits(node, planning) : undefined;
}

function countOf(node: Node, start: () => Point): number {
  try {
    return setOf(start().sample([node], Infinity).flat()).size;
  } catch (thrown) {
    if (thrown instanceof MemoryError) return Infinity;
    throw thrown;
  }
}
