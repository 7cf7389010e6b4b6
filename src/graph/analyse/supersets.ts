import { setOf } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { asFilter } from "../filters.js";
import type { Graph } from "../graph.js";
import { type Binder, type Declaration, isRecursion, type Node, operands } from "../node.js";
import { readsIn } from "../reads.js";
import { type Dependencies, isNode, type Vertex } from "./dependencies.js";

/** An integer with more values than this is not listed from its bounds. */
const MAX_LISTED_SPAN = 200;

/**
 * A fold, a sum and a set that is used as a value all walk through the candidates of a set. On a cycle, those
 * candidates depend on the walk. This finds each such set, and a known superset to walk instead, if it has one.
 */
export function supersetsOf(graph: Graph, dependencies: Dependencies): Map<Node, Node | undefined> {
  const superset = supersetFinder(graph);
  const walked = dependencies.components.flatMap((component) =>
    component.cyclic
      ? component.members.flatMap(setsWalkedBy).filter((set) => !set.known && dependencies.cycleOf(set) === component)
      : [],
  );
  return new Map(walked.map((set) => [set, superset(set)]));
}

/** The candidates of such a set are never listed: its value is a table over the values of its operands. */
export const isBuiltFromResults = (set: Node): boolean =>
  (set.op === "union" || set.op === "set") && readsIn(set).some(({ op }) => op === "recurse");

function setsWalkedBy(vertex: Vertex): Node[] {
  if (typeof vertex !== "object") return [];
  if (!isNode(vertex)) return isRecursion(vertex) ? setsInValue(vertex.body) : [];
  if (vertex.known) return [];
  const walksSource = ["fold", "steps", "sum", "count"].includes(vertex.op) && !vertex.soleDependency;
  return [...(walksSource ? vertex.args.slice(0, 1) : []), ...operandsUsedAsValues(vertex).flatMap(setsInValue)];
}

function operandsUsedAsValues(node: Node): readonly Node[] {
  if (node.op === "union" || node.op === "gather" || node.op === "if") return [];
  return "binder" in node || ["member", "count", "min", "max"].includes(node.op) ? node.args.slice(1) : node.args;
}

/** The unknown sets that have to be built, for the node to have a value. */
function setsInValue(root: Node): Node[] {
  const sets: Node[] = [];
  const seen = new Set([root]);
  for (const node of seen) {
    if (!node.isUnknownSet) continue;
    if (node.op !== "if" && !isBuiltFromResults(node)) sets.push(node);
    else for (const arg of node.args) seen.add(arg);
  }
  return sets;
}

function supersetFinder(graph: Graph): (set: Node) => Node | undefined {
  const found = new Map<Node, Node | undefined>();

  function ofSet(set: Node): Node | undefined {
    return set.known ? set : remember(found, set, () => ofUnknownSet(set));
  }

  function ofUnknownSet(set: Node): Node | undefined {
    const [first, second, third] = operands(set);
    switch (set.op) {
      case "read":
        return set.isUnknownSet ? ofRange(set.declaration) : undefined;
      case "set":
        return anyOf(set.args.map(ofValue));
      case "union":
        return anyOf(set.args.map(ofSet));
      case "if":
        return anyOf([second, third].map(ofSet));
      case "gather":
        return asFilter(set) ? ofSet(first) : gathered(set.binder, first, second);
      default:
        return undefined;
    }
  }

  function ofValue(node: Node): Node | undefined {
    if (node.known) return graph.primitive("set", node);
    if (node.op === "read" && node.declaration.unknown.choice === "element") return ofRange(node.declaration);
    const { summary } = node;
    return summary.kind === "int" && summary.high - summary.low < MAX_LISTED_SPAN
      ? graph.primitive("range", graph.constant(summary.low), graph.constant(summary.high))
      : undefined;
  }

  const ofRange = ({ key, range }: Declaration): Node | undefined => gathered(key, key.source, range);

  function gathered(binder: Binder, source: Node, body: Node): Node | undefined {
    const inner = ofSet(body);
    if (!inner?.free.includes(binder)) return inner;
    const outer = ofSet(source);
    return outer && graph.strict({ op: "gather", binder }, [outer, inner]);
  }

  /**
   * A union that leaves out a part without a value, as a loop does. That part may lie in a branch that is not taken.
   */
  function anyOf(sets: readonly (Node | undefined)[]): Node | undefined {
    if (!sets.every((set) => set !== undefined)) return undefined;
    const skippable = (set: Node): Node =>
      set.free.length === 0 ? set : graph.gather(graph.binder(graph.constant(setOf([0]))), set);
    return graph.union(sets.map(skippable));
  }

  return ofSet;
}
