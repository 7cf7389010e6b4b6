import type { DefinitionFacts } from "../analyse/facts.js";
import { intervalUnder } from "../analyse/intervals.js";
import type { Graph } from "../graph.js";
import type { Node } from "../node.js";
import type { Interval } from "../summary.js";
import type { DigitLayout } from "./plan.js";

// A number with digits has order literals for each digit. All numbers have one base, so that their places line up.

/** These have digits of their own if they are wide. Sums, products and conditionals are taken apart instead. */
const WITH_DIGITS = new Set<Node["op"]>(["min", "max", "divide", "remainder", "mulDiv"]);

export function layoutFor({ low, high }: Interval, base: number): DigitLayout {
  // Digits that count from 0 are easier to read, and cost little more unless the range is far from it.
  const origin = low > 0 && low <= high - low ? 0 : low;
  let places = 1;
  while (base ** places <= high - origin) places++;
  return { low, high, origin, base, places };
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
  const hasDigits =
    node.op === "read"
      ? declarations.has(node.declaration.unknown)
      : node.op === "digits" || (WITH_DIGITS.has(node.op) && suitsDigits(node, facts));
  return node.isWide && hasDigits ? layoutFor(intervalUnder(node, [], bounds), graph.widths.base) : undefined;
}

/** The node itself if it has digits, and otherwise one that has its value and digits. */
export const withDigits = (node: Node, facts: DefinitionFacts): Node =>
  layoutOfNode(node, facts) ? node : facts.graph.raw({ op: "digits" }, [node]);

/** The same for order literals. The greatest of one number is that number, and an extreme has order literals. */
export const withOrderLiterals = (node: Node, graph: Graph): Node =>
  graph.raw({ op: "max" }, [graph.raw({ op: "set" }, [node])]);
