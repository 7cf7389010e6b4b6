import { memoised, unique } from "../../support/collections.js";
import type { Node } from "../node.js";
import { isContainer, numericOperands } from "../widths.js";

/** A large sum or set is looked at only this far. */
const MAX_LEAVES = 64;

function leavesThrough(operandsOf: (node: Node) => readonly Node[]): (node: Node) => readonly Node[] {
  const leaves: (node: Node) => readonly Node[] = memoised((node: Node) => {
    const inner = operandsOf(node);
    return node.known ? [] : inner.length === 0 ? [node] : unique(inner.flatMap(leaves)).slice(0, MAX_LEAVES);
  });
  return leaves;
}

/** The unknown values that go into a number. */
export const leavesOf = leavesThrough(numericOperands);

/** The unknown values that sets, tuples and records are built from. */
export const contentsOf = leavesThrough((node) =>
  node.op === "construct" ? node.args : isContainer(node) ? numericOperands(node) : [],
);
