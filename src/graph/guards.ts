import { at } from "../support/invariant.js";
import type { Graph } from "./graph.js";
import { difference, type Terms } from "./linear-form.js";
import { type Node, operands } from "./node.js";

/** A condition, with the truth value that is asked of it. */
export interface Guard {
  readonly node: Node;
  readonly holds: boolean;
}

export const negated = ({ node, holds }: Guard): Guard => ({ node, holds: !holds });

/** Equal for equal lists of guards. */
export const signatureOf = (guards: readonly Guard[]): string =>
  guards.map(({ node, holds }) => (holds ? node.id : -node.id)).join();

/** The node that is true just where all of the guards hold. */
export const conjoin = (graph: Graph, guards: readonly Guard[]): Node =>
  graph.all(guards.map(({ node, holds }) => (holds ? node : graph.not(node))));

/** The guards that together give the node this truth value. A known conjunction stays in one piece. */
export function conjunctsOf(root: Node, wanted: boolean): Guard[] {
  const parts: Guard[] = [];
  const seen = new Set<number>();
  const pending: Guard[] = [{ node: root, holds: wanted }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, holds } = next;
    if (seen.has(holds ? node.id : -node.id)) continue;
    seen.add(holds ? node.id : -node.id);
    if (node.op === "not") pending.push({ node: at(node.args, 0), holds: !holds });
    else if (node.op === (holds ? "and" : "or") && !node.known)
      pending.push(...node.args.toReversed().map((arg) => ({ node: arg, holds })));
    else parts.push(next);
  }
  return parts;
}

/** The sums that are all 0 or more just when an integer comparison has this truth value. Empty if there are none. */
export function inequalitiesOf({ node, holds }: Guard): { readonly terms: Terms; readonly plus: number }[] {
  const [left, right] = operands(node);
  if (node.op === "equal")
    return holds ? [difference(left, right), difference(right, left)].map((terms) => ({ terms, plus: 0 })) : [];
  if (node.op !== "less" && node.op !== "atMost") return [];
  return [
    { terms: holds ? difference(right, left) : difference(left, right), plus: (node.op === "less") === holds ? -1 : 0 },
  ];
}
