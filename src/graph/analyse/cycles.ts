import type { Unknown } from "../../core/core.js";
import { remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { isRecursion, isSource, type Node } from "../node.js";
import { type Dependencies, isNode, type Vertex } from "./dependencies.js";
import type { Cycles } from "./facts.js";

export function cyclesOf(dependencies: Dependencies, supersets: ReadonlyMap<Node, Node | undefined>): Cycles {
  const vertices = new Set(dependencies.components.flatMap(({ members }) => members));
  const recursions = [...vertices].filter(
    (vertex) => typeof vertex === "object" && !isNode(vertex) && isRecursion(vertex),
  );
  const feeding = reachable(recursions, dependencies.of);

  /** The emitter groups conditions into nodes of its own. Such a group has the properties of its parts. */
  const withGroups = (test: (node: Node) => boolean): ((node: Node) => boolean) => {
    const extended = (node: Node): boolean =>
      vertices.has(node) ? test(node) : (node.op === "and" || node.op === "not") && node.args.some(extended);
    return extended;
  };

  const verdicts = new Map<Node, boolean>();
  function readsOwnCycle(node: Node): boolean {
    const cycle = dependencies.cycleOf(node);
    if (!cycle || node.known) return false;
    const isOnIt = (vertex: Vertex): boolean => dependencies.cycleOf(vertex) === cycle;
    if (isSource(node) && isOnIt(sourceOf(node))) return true;
    return remember(verdicts, node, () => node.args.filter(isOnIt).some(readsOwnCycle));
  }

  const isNodeOnCycle = withGroups((node) => dependencies.cycleOf(node) !== undefined);
  return {
    isOnCycle: (subject: Node | Unknown) =>
      isNode(subject) ? isNodeOnCycle(subject) : dependencies.cycleOf(subject) !== undefined,
    readsOwnCycle: withGroups(readsOwnCycle),
    feedsRecursion: withGroups((node) => feeding.has(node)),
    supersetOf: (set) => supersets.get(set),
  };
}

const sourceOf = (node: Node): Vertex =>
  node.op === "read" ? node.declaration.unknown : node.op === "recurse" ? node.recursion : node;
