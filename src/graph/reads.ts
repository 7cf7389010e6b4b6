import { unique } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { conjunctsOf, type Guard } from "./guards.js";
import { type Knowledge, withJoined } from "./knowledge.js";
import type { Node } from "./node.js";

// A read is a single unknown value: an element that was chosen, or the result of a recursion. Each read that a rule
// joins multiplies the rule's instances, so much depends on how many reads a node needs.

const MAX_JOINED_SIZE = 200;

export function isRead(node: Node): boolean {
  return node.soleDependency === node;
}

/** The one read that the node is a known function of, if there is one. */
export function soleRead(node: Node): Node | undefined {
  return node.soleDependency && isRead(node.soleDependency) ? node.soleDependency : undefined;
}

/** Whether the node's value takes at most one more read, or one for each of its fields. */
export function isSimple(node: Node, knowledge: Knowledge): boolean {
  if (knowledge.decides(node)) return true;
  if (node.op === "construct" && node.size < 100) return node.args.every((arg) => isSimple(arg, knowledge));
  return soleRead(node)?.args.every((key) => knowledge.decides(key)) ?? false;
}

export const unknownParts = (node: Node): Set<Node> => reachable([node], (part) => (part.known ? [] : part.args));

export function readsIn(node: Node): Node[] {
  return [...unknownParts(node)].filter(isRead);
}

/** The unknown parts that have a value whenever the node has one. It skips those between a node and its sole dependency. */
export function partsNeededBy(root: Node): Node[] {
  const needed = (node: Node): readonly Node[] => {
    if (node.known || node.op === "union") return [];
    if (node.soleDependency && node.soleDependency !== node) return [node.soleDependency];
    const shortCircuits = node.op === "and" || node.op === "or" || node.op === "if" || "binder" in node;
    return shortCircuits ? node.args.slice(0, 1) : node.args;
  };
  return [...reachable([root], needed)];
}

const readsNeededBy = (root: Node): Node[] => partsNeededBy(root).filter(isRead);

/**
 * The unknown values that a guard shares with what follows it, and that one of the two always needs. Joining them once
 * lets the guard narrow them.
 */
export function sharedValues(guard: Guard, rest: Node, knowledge: Knowledge, most = 2): Node[] {
  const conditions = conjunctsOf(guard.node, guard.holds).map(({ node }) => node);
  const [before, after] = [new Set(conditions.flatMap(readsIn)), new Set(readsIn(rest))];
  const isInScope = ({ free }: Node): boolean => free.every((binder) => guard.node.free.includes(binder));
  const reads = unique([...conditions, rest].flatMap(readsNeededBy))
    .filter((read) => before.has(read) && after.has(read) && isInScope(read) && isSimple(read, knowledge))
    .slice(0, most);
  // Where its reads cannot all be joined, a value that is computed from them is shared as a whole.
  const joined = withJoined(knowledge, reads);
  const wholes = conditions.flatMap(({ soleDependency: whole }) =>
    whole && !isRead(whole) && !joined.decides(whole) && unknownParts(rest).has(whole) ? whole : [],
  );
  return wholes.length > 0 ? wholes.slice(0, most) : reads;
}

/** The one or two reads that decide the node, if joining them is all that it takes. */
export function joinableReads(node: Node, knowledge: Knowledge): Node[] | undefined {
  if (node.size > MAX_JOINED_SIZE) return undefined;
  const parts = [...reachable([node], (part) => (knowledge.decides(part) || isRead(part) ? [] : part.args))];
  const undecided = parts.filter((part) => !knowledge.decides(part));
  const reads = undecided.filter(isRead);
  const needed = readsNeededBy(node);
  const isJoinable = (part: Node): boolean =>
    isRead(part)
      ? isSimple(part, knowledge) && needed.includes(part)
      : part.args.length > 0 && part.op !== "read" && !("binder" in part) && !part.isWide;
  return reads.length <= 2 && undecided.every(isJoinable) ? reads : undefined;
}

/** The two reads that decide each of the parts, as in `abs (x - y) < 3`. One join then serves them all. */
export function sameReadsOf(parts: readonly Guard[], knowledge: Knowledge): Node[] | undefined {
  const [first, ...others] = parts.map(({ node }) => joinableReads(node, knowledge));
  return first?.length === 2 && others.every((reads) => reads?.every((read) => first.includes(read)))
    ? first
    : undefined;
}

/** A sum or a count that depends on more than one read. */
export const isSum = (node: Node): boolean => (node.op === "sum" || node.op === "count") && !soleRead(node);
