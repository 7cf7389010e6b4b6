import { spanOf } from "../../core/intervals.js";
import { statesRequirement } from "../../core/statements.js";
import { remember } from "../../support/collections.js";
import type { AnalysedStatement } from "../analyse/facts.js";
import { withoutLearnt } from "../analyse/linear-constraints.js";
import { KNOWN } from "../knowledge.js";
import { linearForm } from "../linear-form.js";
import { type Node, operands, shapeOf } from "../node.js";
import { isSum } from "../reads.js";
import { sizeOf } from "../summary.js";
import { withDigits } from "./digits.js";
import { orderedSum } from "./listings.js";
import type { Planning } from "./plan.js";
import { needsAggregate } from "./sums.js";

// In `spent <= 90. maximize spent.`, clingo would get the same weights twice, and could prove 90 the best only by trying
// the ways to reach 91. So the sum is built once, with literals of its own that both statements use.

/** The order literals of a sum each take all of its summands. Past this many in all, it gets digits. */
const MAX_ORDERED_SIZE = 100_000;

/** Each running total is multiplied out, which would take quadratic time along a much longer chain. */
const MAX_TOTAL_SIZE = 2000;

/** The way from a statement to a sum in it. */
const SPINE = new Set<Node["op"]>([
  "add",
  "subtract",
  "negate",
  "multiply",
  "sum",
  "forall",
  "and",
  "or",
  "not",
  "if",
  "equal",
  "less",
  "atMost",
]);

/** The statements with those sums built once that a constraint bounds on the side to which an objective pulls them. */
export function withSharedSums(
  statements: readonly AnalysedStatement[],
  planning: Planning,
): readonly AnalysedStatement[] {
  const { cycles, graph } = planning;
  const isOffCycles = (node: Node): boolean => !node.known && !cycles.isOnCycle(node) && !cycles.feedsRecursion(node);
  const goalOf = ({ statement }: AnalysedStatement) => (statement.kind === "goal" ? statement.goal.kind : undefined);
  const pulls = new Map(
    statements.flatMap((each) => {
      const goal = goalOf(each);
      return goal === "minimize" || goal === "maximize"
        ? sumsIn(each.node, goal === "minimize" ? -1 : 1, planning)
        : [];
    }),
  );
  if (pulls.size === 0) return statements;

  const standIns = new Map<Node, Node>();
  for (const each of statements.filter(({ statement }) => statesRequirement(statement)))
    withoutLearnt(graph, each.node, isOffCycles, (inequalities) => {
      for (const { terms } of inequalities) {
        const isBounded = (sum: Node, by: number): boolean => by * (pulls.get(sum) ?? 0) < 0 && isOffCycles(sum);
        const [sum] =
          [terms, [...linearForm(terms).parts]]
            .map((all) => all.filter(([{ known }]) => !known))
            .flatMap((open) => (open.length === 1 ? open : []))
            .find(([part, by]) => isBounded(part, by)) ?? [];
        if (sum) standIns.set(sum, standInFor(sum, planning));
      }
      return false;
    });
  if (standIns.size === 0) return statements;

  graph.rewrites.add("shared sum");
  const replaced = (node: Node): Node =>
    remember(standIns, node, () => {
      if (!SPINE.has(node.op) || !isOffCycles(node) || isTable(node)) return node;
      const args = node.args.map((arg, i) => (i === 0 && "binder" in node ? arg : replaced(arg)));
      return args.every((arg, i) => arg === node.args[i]) ? node : graph.raw(shapeOf(node), args);
    });
  return statements.map((each) => (goalOf(each) ? { ...each, node: replaced(each.node) } : each));
}

/** A function of a sum that is not linear lists the sum's values anyway. */
const isTable = (node: Node): boolean => node.op === "multiply" && !node.args.some(({ known }) => known);

/** The sums that go into an objective, among them running totals, each with the sign of what makes the objective better. */
function sumsIn(objective: Node, pull: number, { bounds }: Planning): [Node, number][] {
  const pulls = new Map([[objective, pull]]);
  for (const [node, by] of pulls) {
    const [first, second] = operands(node);
    const add = (part: Node, sign: number): unknown => part.known || pulls.has(part) || pulls.set(part, sign * by);
    if (node.op === "add" || node.op === "subtract" || node.op === "negate") add(first, node.op === "negate" ? -1 : 1);
    if (node.op === "add" || node.op === "subtract" || node.op === "sum") add(second, node.op === "subtract" ? -1 : 1);
    if (node.op !== "multiply" || isTable(node)) continue;
    const [{ low, high }, other] = first.known ? [bounds.of(first), second] : [bounds.of(second), first];
    if (low >= 0 || high <= 0) add(other, low >= 0 ? 1 : -1);
  }
  const isLongSum = (node: Node): boolean =>
    node.size <= MAX_TOTAL_SIZE &&
    (needsAggregate([[node, 1]], KNOWN) ||
      [...linearForm([[node, 1]]).parts.keys()].filter(({ isWide }) => isWide).length > 1);
  return [...pulls].filter(
    ([node]) => isSum(node) || ((node.op === "add" || node.op === "subtract") && isLongSum(node)),
  );
}

function standInFor(sum: Node, planning: Planning): Node {
  const { bounds } = planning;
  const [source, term] = operands(sum);
  const summands = isSum(sum) ? sizeOf(bounds.summaryOf(source)) * (term?.valueCount ?? 1) : sum.size;
  const isSmall = spanOf(bounds.of(sum)) * summands <= MAX_ORDERED_SIZE;
  return (isSmall ? orderedSum(sum, planning) : undefined) ?? withDigits(sum, planning);
}
