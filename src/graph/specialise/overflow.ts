import { MAX_INT } from "../../support/limits.js";
import type { Graph } from "../graph.js";
import type { Node } from "../node.js";

/** The condition under which the operation leaves Int. It is put so that nothing in the condition itself does. */
export function overflows(graph: Graph, op: "add" | "subtract" | "multiply", a: Node, b: Node): Node {
  const [zero, greatest] = [graph.constant(0), graph.constant(MAX_INT)];
  const less = (x: Node, y: Node): Node => graph.primitive("less", x, y);
  const negated = (x: Node): Node => graph.primitive("negate", x);
  const size = (x: Node): Node => graph.if(less(x, zero), negated(x), x);
  if (op === "multiply") {
    const [first, second] = a.valueCount <= b.valueCount ? [a, b] : [b, a];
    const isZero = graph.primitive("equal", first, zero);
    return graph.and(graph.not(isZero), less(graph.primitive("divide", greatest, size(first)), size(second)));
  }
  const exceeds = (x: Node, y: Node): Node =>
    graph.and(less(zero, y), less(graph.primitive("subtract", greatest, y), x));
  const added = op === "add" ? b : negated(b);
  return graph.or(exceeds(a, added), exceeds(negated(a), negated(added)));
}
