import { readsUnknowns } from "../../core/analysis.js";
import { type Expr, type Goal, isObjective, isUnknown, type Unknown } from "../../core/core.js";
import { remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { usedBy } from "./goals.js";

type Node = Expr | Unknown;

function partsOf(node: Node): Node[] {
  if (isUnknown(node)) return [];
  const parts = usedBy(node).filter(readsUnknowns);
  return node.kind === "read" ? [node.unknown, ...parts] : parts;
}

/** Groups the unknowns that constraints tie together. An objective ties none. */
export class Ties {
  private readonly links = new Map<Node, Node[]>();
  /** For each node, one that stands for its group. */
  private readonly leaders = new Map<Node, Node>();
  private readonly inObjectives = new Map<Goal, Node[]>();

  constructor(private readonly goals: readonly Goal[]) {
    const link = (from: Node, to: Node): unknown => remember(this.links, from, () => []).push(to);
    const constraints = goals.flatMap((goal): Node | [] => (isObjective(goal) ? [] : goal.value));
    for (const node of reachable(constraints, partsOf)) {
      for (const part of partsOf(node)) {
        link(node, part);
        link(part, node);
      }
    }
  }

  /** The goals that bear on these unknowns, or on those of these constraints, in their order. */
  goalsAround(nodes: readonly Node[]): Set<Goal> {
    const groups = new Set(nodes.map((node) => this.leaderOf(node)));
    return new Set(this.goals.filter((goal) => this.nodesOf(goal).some((node) => groups.has(this.leaderOf(node)))));
  }

  nodesOf(goal: Goal): readonly Node[] {
    if (!isObjective(goal)) return [goal.value];
    return remember(this.inObjectives, goal, () => [...reachable<Node>([goal.value], partsOf)].filter(isUnknown));
  }

  private leaderOf(node: Node): Node {
    const leader = this.leaders.get(node);
    if (leader) return leader;
    for (const member of reachable([node], (each) => this.links.get(each) ?? [])) this.leaders.set(member, node);
    return node;
  }
}
