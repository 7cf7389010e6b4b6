import { remember } from "../../support/collections.js";
import type { Graph } from "../graph.js";
import { type Guard, inequalitiesOf, signatureOf } from "../guards.js";
import type { Terms } from "../linear-form.js";
import { type Node, operands } from "../node.js";
import type { KnownPath } from "./candidates.js";

/** In every solution, wherever the path leads, `terms + plus >= 0`. */
export interface LinearConstraint {
  readonly path: KnownPath;
  readonly terms: Terms;
  readonly plus: number;
}

/** A shared node can be reached along exponentially many paths. Past this many visits, the rest is left as it is. */
const MAX_VISITS = 100_000;

/**
 * Visits each comparison that a constraint requires under known conditions alone, as one or two inequalities.
 * Returns the constraint without the comparisons for which `learn` answers that it has taken over all that they say.
 */
export function withoutLearnt(
  graph: Graph,
  constraint: Node,
  isRelevant: (node: Node) => boolean,
  learn: (inequalities: readonly LinearConstraint[]) => boolean,
): Node {
  const visited = new Map<string, Node>();

  function visit(guard: Guard, path: KnownPath): Node {
    if (!isRelevant(guard.node) || visited.size > MAX_VISITS) return guard.node;
    const key = [...path, guard].map((step) => ("holds" in step ? signatureOf([step]) : step.id)).join();
    return remember(visited, key, () => rebuilt(guard, path));
  }

  function rebuilt({ node, holds }: Guard, path: KnownPath): Node {
    const [first, second, third] = operands(node);
    const inner = (part: Node, ...steps: KnownPath): Node => visit({ node: part, holds }, [...path, ...steps]);
    const from = (parts: readonly Node[], build: (...parts: Node[]) => Node): Node =>
      parts.every((part, i) => part === node.args[i]) ? node : build(...parts);
    switch (node.op) {
      case "not":
        return from([visit({ node: first, holds: !holds }, path)], (part) => graph.not(part));
      case "and":
      case "or": {
        const { op } = node;
        const required = (part: Node, other: Node): Node =>
          (op === "and") === holds ? inner(part) : other.known ? inner(part, { node: other, holds: !holds }) : part;
        return from([required(first, second), required(second, first)], (a, b) => graph[op](a, b));
      }
      case "if": {
        if (!first.known) return node;
        const branches = [second, third].map((branch, i) => inner(branch, { node: first, holds: i === 0 }));
        return from([first, ...branches], (condition, a, b) => graph.if(condition, a, b));
      }
      case "forall":
        if (!holds || !first.known) return node;
        return from([first, inner(second, node.binder)], (_, body) => graph.forall(node.binder, body));
      default: {
        const inequalities = inequalitiesOf({ node, holds }).map((inequality) => ({ ...inequality, path }));
        return inequalities.length > 0 && learn(inequalities) ? graph.constant(holds) : node;
      }
    }
  }

  return visit({ node: constraint, holds: true }, []);
}
