import type { Graph } from "./graph.js";
import { type Node, operands } from "./node.js";
import { boundsOf, canOverflow, fitsInt, resultBounds } from "./summary.js";

// A node has a value wherever evaluation reaches it. To use it anywhere else takes a condition.

const MAX_SIZE = 200;
/** These need all of their operands, and have a value whenever those do. */
const TOTAL = new Set<Node["op"]>([
  "constant",
  "variable",
  "negate",
  "not",
  "equal",
  "less",
  "atMost",
  "construct",
  "is",
  "hasKey",
  "member",
  "set",
  "range",
  "union",
  "closure",
]);

/** The values that were computed on the way to these. */
export function evaluatedFor(values: readonly Node[]): Set<Node> {
  const evaluated = new Set(values);
  for (const { op, args } of evaluated)
    if (op !== "union" && (TOTAL.has(op) || canOverflow(op))) for (const arg of args) evaluated.add(arg);
  return evaluated;
}

/** The condition under which the node has a value, given that those `evaluated` do. Absent if it is hard to say. */
export function whereDefined(graph: Graph, node: Node, evaluated: ReadonlySet<Node>): Node | undefined {
  if (evaluated.has(node)) return graph.true;
  const inner = node.size > MAX_SIZE ? [undefined] : node.args.map((arg) => whereDefined(graph, arg, evaluated));
  if (!inner.every((condition) => condition !== undefined)) return undefined;
  const [first, second, third] = inner as [Node, Node, Node];
  const [condition] = operands(node);
  if (node.op === "if") return graph.and(first, graph.if(condition, second, third));
  if (node.op === "and" || node.op === "or")
    return graph.and(first, graph.or(node.op === "or" ? condition : graph.not(condition), second));
  const own = precondition(graph, node);
  return own && graph.all([...inner, own]);
}

function precondition(graph: Graph, node: Node): Node | undefined {
  const [first, second] = operands(node);
  if (TOTAL.has(node.op)) return graph.true;
  if (canOverflow(node.op)) {
    const result = resultBounds(
      node.op,
      node.args.map(({ summary }) => boundsOf(summary)),
    );
    return node.op !== "mulDiv" && fitsInt(result) ? graph.true : undefined;
  }
  switch (node.op) {
    case "divide":
    case "remainder":
      return graph.not(graph.primitive("equal", second, graph.constant(0)));
    case "field":
      return node.tag.siblings.length === 1 ? graph.true : graph.is(first, node.tag);
    case "lookUp":
      return graph.strict({ op: "hasKey" }, node.args);
    case "min":
    case "max":
      return first.op === "set" && first.args.length > 0 ? graph.true : undefined;
    case "read":
      return node.declaration.unknown.domain && graph.primitive("member", node.declaration.key.source, first);
    default:
      return undefined;
  }
}
