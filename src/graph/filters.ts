import { SetValue } from "../core/value.js";
import { at } from "../support/invariant.js";
import type { Binder, Node } from "./node.js";

export interface Filter {
  readonly binder: Binder;
  readonly tests: readonly Node[];
}

export const isEmptySet = (node: Node): boolean =>
  node.op === "constant" && node.value instanceof SetValue && node.value.size === 0;

/** Recognises `{x || x <- s, p x, q x}`. */
export function asFilter(set: Node): Filter | undefined {
  if (set.op !== "gather") return undefined;
  const tests: Node[] = [];
  let body = at(set.args, 1);
  for (; body.op === "if" && isEmptySet(at(body.args, 2)); body = at(body.args, 1)) tests.push(at(body.args, 0));
  const isElement = (item: Node): boolean => item.op === "variable" && item.binder === set.binder;
  return body.op === "set" && body.args.every(isElement) ? { binder: set.binder, tests } : undefined;
}

/** The set that a filter or a chosen subset picks from, as far as that can be followed. */
export function pickedFrom(set: Node): Node {
  const outer = set.op === "read" && set.declaration.unknown.choice === "subset" && set.declaration.range;
  if (outer) return outer.op === "constant" ? outer : set;
  const filter = asFilter(set);
  return filter ? pickedFrom(filter.binder.source) : set;
}
