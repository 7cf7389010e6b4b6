import type { DefinitionFacts } from "../analyse/facts.js";
import { intervalUnder } from "../analyse/intervals.js";
import type { Graph } from "../graph.js";
import type { Declaration, Node } from "../node.js";
import { EVERY_INTEGER, snapped } from "../progressions.js";
import { boundsOf, type Interval } from "../summary.js";
import type { DigitLayout } from "./plan.js";

// A number with digits has order literals for each digit. All numbers have one base, so that their places line up.

/** These have digits of their own if they are wide. Sums, products and conditionals are taken apart instead. */
const WITH_DIGITS = new Set<Node["op"]>(["min", "max", "divide", "remainder", "mulDiv"]);

function layoutFor(bounds: Interval, base: number, grid = EVERY_INTEGER): DigitLayout {
  const [{ low, high }, { stride }] = [snapped(bounds, grid), grid];
  // Digits that count from 0 are easier to read, and cost little more unless the range is far from it.
  const origin = low > 0 && low <= high - low ? low % stride : low;
  let places = 1;
  while (stride * base ** places <= high - origin) places++;
  return { low, high, origin, stride, base, places };
}

export function layoutOfUnknown(declaration: Declaration, { bounds, graph }: DefinitionFacts): DigitLayout {
  const { base, digits } = graph.widths;
  return layoutFor(boundsOf(bounds.summaryOfUnknown(declaration)), base, digits.get(declaration.unknown)?.grid);
}

/**
 * Whether digits may stand for a wide node. They are chosen and then checked, so they cannot be defined through
 * themselves, and grounding takes each of their values to be possible, which could keep a recursion going.
 */
export function suitsDigits(node: Node, { cycles }: DefinitionFacts): boolean {
  return (
    !cycles.readsOwnCycle(node) &&
    (!cycles.feedsRecursion(node) || [node, ...node.args].some(({ readsDigits }) => readsDigits))
  );
}

export function layoutOfNode(node: Node, facts: DefinitionFacts): DigitLayout | undefined {
  const { bounds, declarations, graph } = facts;
  if (!node.isWide) return undefined;
  if (node.op === "read")
    return declarations.has(node.declaration.unknown) ? layoutOfUnknown(node.declaration, facts) : undefined;
  const hasDigits = node.op === "digits" || (WITH_DIGITS.has(node.op) && suitsDigits(node, facts));
  return hasDigits ? layoutFor(intervalUnder(node, [], bounds), graph.widths.base) : undefined;
}

/** The node itself if it has digits, and otherwise one that has its value and digits. */
export const withDigits = (node: Node, facts: DefinitionFacts): Node =>
  layoutOfNode(node, facts) ? node : facts.graph.raw({ op: "digits" }, [node]);

/** The same for order literals. The greatest of one number is that number, and an extreme has order literals. */
export const withOrderLiterals = (node: Node, graph: Graph): Node =>
  graph.raw({ op: "max" }, [graph.raw({ op: "set" }, [node])]);
