import type { Path } from "../core/set-index.js";
import { at } from "../support/invariant.js";
import { isEmptySet } from "./filters.js";
import { type Binder, isConstant, type Node, type NodeOf, operands } from "./node.js";

export type Loop = NodeOf<"forall" | "gather" | "sum" | "distinct">;

/** A part of a loop's element, and what it is compared with. */
export interface Equation {
  readonly path: Path;
  readonly other: Node;
}

const MAX_SEARCHED_SIZE = 200;

/** Equations such that the loop does nothing for an element that meets none of them. */
export function equationsOf(loop: Loop): Equation[] | undefined {
  const [, body, test] = operands(loop);
  if (loop.op === "forall") return forcing(body, true, loop.binder);
  if (loop.op === "distinct") return forcing(test, false, loop.binder);
  if (body.op !== "if") return undefined;
  const [condition, consequent, alternative] = operands(body);
  if (addsNothing(alternative)) return forcing(condition, false, loop.binder);
  return addsNothing(consequent) ? forcing(condition, true, loop.binder) : undefined;
}

const addsNothing = (node: Node): boolean => isConstant(node, 0) || isEmptySet(node);

/** Equations such that, where all are false, the condition has this truth value or fails. */
function forcing(condition: Node, holds: boolean, binder: Binder): Equation[] | undefined {
  const [first, second] = operands(condition);
  if (condition.op === "not") return forcing(first, !holds, binder);
  if (condition.op === "equal" && !holds) return equation(first, second, binder) ?? equation(second, first, binder);
  if (condition.op !== "and" && condition.op !== "or") return undefined;
  const [left, right] = condition.args.map((arg) =>
    arg.size <= MAX_SEARCHED_SIZE ? forcing(arg, holds, binder) : undefined,
  );
  return (condition.op === "and") === holds ? left && right && [...left, ...right] : (left ?? right);
}

function equation(part: Node, other: Node, binder: Binder): Equation[] | undefined {
  const path = pathTo(part, binder);
  return path && !other.free.includes(binder) && isCheap(other) ? [{ path, other }] : undefined;
}

function pathTo(node: Node, binder: Binder): Path | undefined {
  if (node.op === "variable") return node.binder === binder ? [] : undefined;
  if (node.op !== "field" || node.tag.siblings.length > 1) return undefined;
  const outer = pathTo(at(node.args, 0), binder);
  return outer && [...outer, node.index];
}

/** The other side is computed before the loop, and so outside the loop's guards. It must not take long. */
const isCheap = (node: Node): boolean =>
  ["constant", "variable", "field", "add", "subtract"].includes(node.op) && node.args.every(isCheap);
