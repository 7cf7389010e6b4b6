import type { Node } from "../../graph/node.js";
import { unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import type { Context, Guard } from "./context.js";

/** One atom gives its value. */
export function isRead(node: Node): boolean {
  return node.pivot === node;
}

/** The one read that the node is a known function of, if there is one. */
export function soleRead(node: Node): Node | undefined {
  return node.pivot && isRead(node.pivot) ? node.pivot : undefined;
}

/** Its value adds at most one unknown value to a join, or one for each field. */
export function isSimple(node: Node, context: Context): boolean {
  if (context.decides(node)) return true;
  if (node.op === "construct" && node.size < 100) return node.args.every((arg) => isSimple(arg, context));
  return soleRead(node)?.args.every((key) => context.decides(key)) ?? false;
}

const unknownParts = (node: Node): Set<Node> => reachable([node], (part) => (part.known ? [] : part.args));

export const mentions = (node: Node, part: Node): boolean => unknownParts(node).has(part);

export function readsIn(node: Node): Node[] {
  return [...unknownParts(node)].filter(isRead);
}

/** Those that have a value whenever the node has one. */
function readsNeededBy(root: Node): Node[] {
  const needed = (node: Node): readonly Node[] => {
    if (node.known || node.op === "union") return [];
    if (node.pivot && node.pivot !== node) return [node.pivot];
    const spares = node.op === "and" || node.op === "or" || node.op === "if" || "binder" in node;
    return spares ? node.args.slice(0, 1) : node.args;
  };
  return [...reachable([root], needed)].filter(isRead);
}

/** The reads that tie what follows to the conditions before it, and that either surely needs. */
export function sharedReads(conditions: readonly Node[], rest: Node): Node[] {
  const [before, after] = [new Set(conditions.flatMap(readsIn)), new Set(readsIn(rest))];
  return unique([...conditions, rest].flatMap(readsNeededBy)).filter((read) => before.has(read) && after.has(read));
}

/** The one or two reads that decide the node, if it needs no more than to join them. */
export function joinableReads(node: Node, context: Context): Node[] | undefined {
  const parts =
    node.size > 200
      ? [node]
      : [...reachable([node], (part) => (context.decides(part) || isRead(part) ? [] : part.args))];
  const open = parts.filter((part) => !context.decides(part));
  const reads = open.filter(isRead);
  const needed = readsNeededBy(node);
  const isPlain = (part: Node): boolean =>
    isRead(part)
      ? isSimple(part, context) && needed.includes(part)
      : part.args.length > 0 && part.op !== "read" && !("binder" in part) && !part.opaque;
  return node.size <= 200 && reads.length <= 2 && open.every(isPlain) ? reads : undefined;
}

/** The two reads that each of the parts is about, as in `abs (x - y) < 3`. One join then serves all. */
export function sameReadsOf(parts: readonly Guard[], context: Context): Node[] | undefined {
  const [first, ...others] = parts.map(({ node }) => joinableReads(node, context));
  return first?.length === 2 && others.every((reads) => reads?.every((read) => first.includes(read)))
    ? first
    : undefined;
}
