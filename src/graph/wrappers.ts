import { type Data, isWrapper, SetValue, type Tag } from "../core/value.js";
import { at } from "../support/invariant.js";
import type { Graph } from "./graph.js";
import { type Node, operands } from "./node.js";

// A wrapper, such as the constructor of `Time`, is moved outwards. What is left inside is an integer, for the encodings
// of integers to see.
//
//     max {Time (start j + 5) || j <- jobs}      becomes      Time (max {start j + 5 || j <- jobs})

/** The wrapper that the node puts around something unknown. */
export const wrapperOf = (node: Node): Tag | undefined =>
  node.op === "construct" && !node.known && isWrapper(node.tag) ? node.tag : undefined;

/** A choice between wrapped values is a wrapped choice. */
export function wrappedChoice(graph: Graph, condition: Node, consequent: Node, alternative: Node): Node | undefined {
  const tag = wrapperOf(consequent) ?? wrapperOf(alternative);
  if (!tag) return undefined;
  const inner = graph.if(condition, graph.field(consequent, tag, 0), graph.field(alternative, tag, 0));
  return graph.strict({ op: "construct", tag }, [inner]);
}

export function wrappedExtreme(graph: Graph, op: "min" | "max", set: Node): Node | undefined {
  const tag = wrapperOfElements(set);
  const inner = tag && unwrappedSet(graph, set, tag);
  return inner && graph.strict({ op: "construct", tag }, [graph.primitive(op, inner)]);
}

export function wrappedMember(graph: Graph, set: Node, element: Node): Node | undefined {
  const tag = set.known ? wrapperOf(element) : undefined;
  const inner = tag && unwrappedSet(graph, set, tag);
  return inner && graph.primitive("member", inner, graph.field(element, tag, 0));
}

function wrapperOfElements(set: Node): Tag | undefined {
  if (set.known) return undefined;
  if (set.op === "set") return set.args.map(wrapperOf).find(Boolean);
  const parts = set.op === "union" ? set.args : set.op === "gather" || set.op === "if" ? set.args.slice(1) : [];
  return parts.map(wrapperOfElements).find(Boolean);
}

/** The set of what is inside the elements. Absent if the set is not written out in one of a few ways. */
function unwrappedSet(graph: Graph, set: Node, tag: Tag): Node | undefined {
  const [first] = operands(set);
  if (set.op === "constant" && set.value instanceof SetValue)
    return graph.constant(new SetValue(set.value.elements.map((element) => at((element as Data).fields, 0))));
  if (set.op === "set") return graph.primitive("set", ...set.args.map((item) => graph.field(item, tag, 0)));
  if (set.op !== "union" && set.op !== "gather" && set.op !== "if") return undefined;
  const parts = (set.op === "union" ? set.args : set.args.slice(1)).map((part) => unwrappedSet(graph, part, tag));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (set.op === "gather") return graph.gather(set.binder, at(parts, 0));
  return set.op === "if" ? graph.if(first, at(parts, 0), at(parts, 1)) : graph.union(parts);
}
