import type { Unknown } from "../../core/core.js";
import { spanOf } from "../../core/intervals.js";
import type { SetValue } from "../../core/value.js";
import { remember, unique } from "../../support/collections.js";
import type { Bounds } from "../analyse/facts.js";
import { isExtreme } from "../extremes.js";
import { pickedFrom } from "../filters.js";
import { type Binder, isComparison, isConstant, type Node, type NodeOf, operands, withOuterBinders } from "../node.js";
import { EVERY_INTEGER, type Grid, gridOf, runsIn } from "../progressions.js";
import { MAX_UNROLLED } from "../specialise/loops.js";
import { sizeOf } from "../summary.js";
import { isArithmetic, isContainer, numericOperands } from "../widths.js";
import { contentsOf, leavesOf } from "./leaves.js";

/** What a model does with an integer unknown, at one of its keys. */
export interface Usage {
  /** How often it meets another unknown in arithmetic. Each time costs a rule for each value, if those are listed. */
  pairings: number;
  /** The ground rules that digits take for what a listing of its values answers at once. */
  extraCost: number;
}

/** In ground rules: for a comparison with a known value, a product or a quotient, and one value that is listed. */
const COSTS = { comparison: 20, product: 2000, value: 8, clash: 100 } as const;

const readsAmong = (nodes: readonly Node[]): NodeOf<"read">[] =>
  nodes.filter((node): node is NodeOf<"read"> => node.op === "read");

export const sizeOfLoops = (binders: readonly Binder[], bounds: Bounds): number =>
  binders.reduce((product, { source }) => product * sizeOf(bounds.summaryOf(source)), 1);

/** For the test that a point of the grid is a member of the set. */
export const costOfRuns = (set: Node, grid: Grid): number =>
  2 * COSTS.comparison * (set.op === "constant" ? runsIn(set.value as SetValue, grid).length : 1);

const costOfMembership = (set: NodeOf<"constant">): number =>
  Math.min(costOfRuns(set, EVERY_INTEGER), COSTS.product + costOfRuns(set, gridOf(set.value as SetValue)));

/** Estimates the usage of each unknown in these nodes, which are not known. */
export function usageIn(nodes: readonly Node[], bounds: Bounds): (unknown: Unknown) => Usage {
  const usages = new Map<Unknown, Usage>();
  const usageOf = (unknown: Unknown): Usage => remember(usages, unknown, () => ({ pairings: 0, extraCost: 0 }));
  const isInt = (node: Node): boolean => bounds.summaryOf(node).kind === "int";

  /** Adds the amount to each unknown in the operands, once for each instance of the user that has the same key. */
  function charge(user: Node, args: readonly Node[], kind: keyof Usage, amount: number): void {
    for (const read of readsAmong(unique(args.flatMap(leavesOf)))) {
      const own = withOuterBinders(read.free);
      const repeats = sizeOfLoops(
        withOuterBinders(user.free).filter((binder) => !own.includes(binder)),
        bounds,
      );
      usageOf(read.declaration.unknown)[kind] += amount * repeats;
    }
  }

  const listed = new Set<Node>();
  function list(whole: Node): void {
    for (const part of [...(whole.isUnknownSet ? [whole] : []), ...contentsOf(whole)]) listed.add(part);
  }
  for (const node of nodes) {
    const [first, second] = operands(node);
    const meetsAnother = unique(node.args.flatMap(leavesOf)).length > 1;
    const isEmptinessTest = node.op === "forall" && isConstant(second, false);
    if (isEmptinessTest || node.op === "construct") continue;
    const compared = comparedByMembers(node, bounds);
    for (const arg of compared) {
      // With values, a set that is made from one unknown alone is a table.
      if (!arg.soleDependency) charge(node, contentsOf(arg), "pairings", 1);
      charge(node, contentsOf(arg), "extraCost", COSTS.clash * sizeOf(bounds.summaryOf(first)));
    }
    if (node.op === "member" && first.op === "constant" && isInt(second))
      charge(node, [second], "extraCost", costOfMembership(first));
    else if (isComparison(node) && node.args.some(isInt)) {
      const isJoin = node.op === "equal" && node.args.every(({ op }) => op === "read");
      if (meetsAnother && !isJoin) charge(node, node.args, "pairings", 1);
      else charge(node, node.args, "extraCost", COSTS.comparison);
    } else if (isExtreme(node) || node.op === "sum") charge(node, numericOperands(node), "pairings", 1);
    else if (isNonLinear(node)) {
      if (meetsAnother) charge(node, node.args, "pairings", 1);
      else charge(node, node.args, "extraCost", COSTS.product);
    } else if (node.op === "distinct" && isInt(second))
      charge(node, [second], "extraCost", COSTS.clash * sizeOf(bounds.summaryOf(first)));
    else if (isUnrollable(node, bounds)) charge(node, node.args.slice(1).flatMap(contentsOf), "pairings", 1);
    else for (const arg of node.args) if (!numericOperands(node).includes(arg) && !compared.includes(arg)) list(arg);
  }
  for (const node of listed)
    charge(node, [node], "extraCost", COSTS.value * (isInt(node) ? spanOf(bounds.of(node)) : Infinity));
  return usageOf;
}

/** The operands of a node that goes through a set. With digits, it compares the members, and lists no value. */
function comparedByMembers(node: Node, bounds: Bounds): readonly Node[] {
  const comparesBoth = node.op === "member" || node.op === "equal";
  const isLoop =
    ["forall", "gather", "sum", "count"].includes(node.op) ||
    (isExtreme(node) && bounds.summaryOf(node).kind === "product");
  const args = comparesBoth ? node.args : isLoop ? node.args.slice(0, 1) : [];
  return args.some((arg) => isContainer(arg) && (arg.isUnknownSet || isTableOfSets(arg, bounds))) ? args : [];
}

const isTableOfSets = (node: Node, bounds: Bounds): boolean =>
  node.soleDependency !== undefined && bounds.summaryOf(node).kind === "set";

/** A fold over few known candidates is unrolled if its states have digits. */
function isUnrollable(node: Node, bounds: Bounds): boolean {
  const candidates = node.op === "fold" || node.op === "steps" ? pickedFrom(operands(node)[0]) : undefined;
  return candidates?.op === "constant" && sizeOf(bounds.summaryOf(candidates)) <= MAX_UNROLLED;
}

export const isNonLinear = (node: Node): boolean =>
  node.op === "multiply"
    ? !node.args.some(({ known }) => known)
    : isArithmetic(node) && !["add", "subtract", "negate"].includes(node.op);
