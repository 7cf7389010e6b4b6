import type { Bounds } from "../analyse/facts.js";
import { difference, linearForm } from "../linear-form.js";
import { isComparison, type Node, operands, withOuterBinders } from "../node.js";
import { leavesOf } from "./leaves.js";
import { isNonLinear, sizeOfLoops } from "./usage.js";

// A difference is clauses for each place, and propagates better over few large places. Any other inequality is a
// `#sum`, in which clingo weighs each literal alone: it does not see that a digit's third level brings the first two
// along. So sums are best over bits.

const [FOR_DIFFERENCES, FOR_SUMS] = [8, 2];

/** The base that suits most of what these nodes do with the numbers that `hasDigits` is true of. */
export function baseFor(nodes: readonly Node[], hasDigits: (leaf: Node) => boolean, bounds: Bounds): number {
  const isWide = (node: Node): boolean => node.isWide || leavesOf(node).some(hasDigits);

  /** 1 for a difference, and -1 for what takes a sum. */
  function voteOf(node: Node): number {
    if (node.op === "sum" || isNonLinear(node)) return -Number(isWide(node));
    if (!isComparison(node) || !node.args.some(isWide)) return 0;
    const [left, right] = operands(node);
    const { parts } = linearForm(difference(left, right));
    const [first, second, third] = [...parts].flatMap(([part, by]) => (isWide(part) ? Math.abs(by) : []));
    return second === undefined ? 0 : third === undefined && first === second ? 1 : -1;
  }

  const votes = nodes.reduce((sum, node) => sum + voteOf(node) * sizeOfLoops(withOuterBinders(node.free), bounds), 0);
  return votes < 0 ? FOR_SUMS : FOR_DIFFERENCES;
}
