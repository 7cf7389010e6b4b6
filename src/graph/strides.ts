import { ExternalTable } from "../core/table.js";
import { Data, SetValue, Table, type Value } from "../core/value.js";
import { gcd } from "../support/arithmetic.js";
import { memoised } from "../support/collections.js";
import { at } from "../support/invariant.js";
import type { Node } from "./node.js";

/** A number that divides each of the node's values, as 60 does a sum of whole hours in minutes. It may be too small. */
export const strideOf = (node: Node): number => divisorOf(node) || 1;

const divisorOf: (node: Node) => number = memoised((node: Node) => {
  const common = (parts: readonly Node[]): number => parts.map(divisorOf).reduce(gcd, 0);
  switch (node.op) {
    case "add":
    case "subtract":
    case "negate":
      return common(node.args);
    case "if":
    case "sum":
      return common(node.args.slice(1));
    case "multiply":
      return Math.min(divisorOf(at(node.args, 0)) * divisorOf(at(node.args, 1)), Number.MAX_SAFE_INTEGER);
    default:
      return valuesOf(node)?.reduce<number>((all, value) => gcd(all, typeof value === "number" ? value : 1), 0) ?? 1;
  }
});

/** The data that the node picks its value from, if that is all it does. */
export const valuesOf: (node: Node) => readonly Value[] | undefined = memoised((node: Node) => {
  const elementsOf = (set: Node): readonly Value[] | undefined =>
    set.op === "constant" && set.value instanceof SetValue && !set.value.interval ? set.value.elements : undefined;
  switch (node.op) {
    case "constant":
      return [node.value];
    case "variable":
      return elementsOf(node.binder.source);
    case "read":
      return elementsOf(node.declaration.range);
    case "field":
      return valuesOf(at(node.args, 0))?.flatMap((data) =>
        data instanceof Data && data.tag === node.tag ? at(data.fields, node.index) : [],
      );
    case "lookUp":
      return valuesOf(at(node.args, 0))?.flatMap((table) =>
        table instanceof Table && !(table instanceof ExternalTable) ? table.pairs.map(([, result]) => result) : 1,
      );
    default:
      return undefined;
  }
});
