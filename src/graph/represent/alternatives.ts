import { at } from "../../support/invariant.js";
import type { Guard } from "../guards.js";
import { type Node, operands, withOuterBinders } from "../node.js";
import type { Planning } from "./plan.js";

const MAX_SIZE = 200;
/** An alternative is tested even where an earlier one holds, so it may do nothing that could take long. */
const QUICK = new Set<Node["op"]>([
  "constant",
  "variable",
  "field",
  "construct",
  "lookUp",
  "add",
  "subtract",
  "equal",
  "less",
  "atMost",
  "not",
  "and",
  "or",
]);

/** The alternatives of a known disjunction, if each has an equation to join on. */
export function planAlternatives(guard: Guard, { cycles, graph }: Planning): Guard[] | undefined {
  const { node } = guard;
  if (!node.known || node.size > MAX_SIZE || !isQuick(node)) return undefined;
  const alternatives = split(guard, "any");
  const areJoins = alternatives.length > 1 && alternatives.every((way) => split(way, "all").some(isJoin));
  const hasScope = withOuterBinders(node.free).every((binder) => !cycles.isOnCycle(graph.variable(binder)));
  return areJoins && hasScope ? alternatives : undefined;
}

const isQuick = ({ op, args }: Node): boolean => QUICK.has(op) && args.every(isQuick);

/** The guards of which any, or all, must hold for this one to hold. */
function split({ node, holds }: Guard, needs: "any" | "all"): Guard[] {
  if (node.op === "not") return split({ node: at(node.args, 0), holds: !holds }, needs);
  if (node.op !== ((needs === "all") === holds ? "and" : "or")) return [{ node, holds }];
  return node.args.flatMap((arg) => split({ node: arg, holds }, needs));
}

function isJoin({ node, holds }: Guard): boolean {
  if (node.op !== "equal" || !holds) return false;
  const [left, right] = operands(node);
  return left.free.length > 0 && right.free.length > 0 && !left.free.some((binder) => right.free.includes(binder));
}
