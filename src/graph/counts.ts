import { at } from "../support/invariant.js";
import type { Graph } from "./graph.js";
import { isConstant, type Node, operands } from "./node.js";

/** `count (image s f) = count s` says that `f` is distinct on `s`, and `countBy s p = count s` is `! s p`. */
export function countsAll(graph: Graph, left: Node, right: Node): Node | undefined {
  const loop = left.op === "count" ? at(left.args, 0) : left;
  if (loop.op !== (left.op === "count" ? "gather" : "sum") || !("binder" in loop)) return undefined;
  const [source, body] = operands(loop);
  const [first, second, third] = operands(body);
  const isImage = body.op === "set" && body.args.length === 1;
  const isCount = body.op === "if" && isConstant(second, 1) && isConstant(third, 0);
  if (!(isImage || isCount) || right !== graph.primitive("count", source)) return undefined;
  return isImage ? graph.distinct(loop.binder, first) : graph.forall(loop.binder, first);
}
