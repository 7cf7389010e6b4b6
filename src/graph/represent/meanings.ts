import { ExternalTable } from "../../core/table.js";
import { type SetValue, setOf, Table, tupleOf, tupleTag } from "../../core/value.js";
import { MAX_INT } from "../../support/limits.js";
import { rebound } from "../distinct.js";
import type { Graph } from "../graph.js";
import { difference } from "../linear-form.js";
import { type Binder, type Node, type NodeOf, operands } from "../node.js";
import { type Grid, gridOf, runsIn } from "../progressions.js";
import { valuesOf } from "../strides.js";
import { type Interval, sizeOf } from "../summary.js";
import { holdsDigits } from "../widths.js";
import { suitsDigits } from "./digits.js";
import type { KeySearch, Planning } from "./plan.js";
import { isWideComparison } from "./sums.js";
import { asDifference } from "./wide-inequalities.js";

// Digits answer `<=`. The other conditions on wide integers are put in its terms, so that no value is listed.

/** Comparing digits with one key takes about as many rules as listing this many values. */
const VALUES_PER_KEY = 8;
/** The digits of a remainder take about as many rules as comparisons with the ends of this many runs. */
const RUNS_PER_REMAINDER = 50;

export function planMeaning(node: Node, planning: Planning): Node | undefined {
  const { graph } = planning;
  const [first, second] = operands(node);
  if (!node.args.some((arg) => arg.isWide || holdsDigits(arg)) || !suitsDigits(node, planning)) return undefined;
  switch (node.op) {
    case "equal":
      return isWideComparison(node, planning) && asDifference(difference(first, second), 0, planning)
        ? between(second, first, second, graph)
        : undefined;
    case "member":
      return second.isWide && !second.isUnknownSet ? membership(first, second, planning) : undefined;
    case "hasKey": {
      const search = planKeySearch(node, planning);
      const isKey = search && graph.strict({ op: "hasKey" }, [first, graph.variable(search.binder)]);
      if (first.op === "constant" && search) return membership(search.binder.source, second, planning);
      return isKey && some(search.binder, graph.and(isKey, search.matches), graph);
    }
    case "distinct":
      return holdsDigits(second) && !planning.cycles.isOnCycle(node) ? pairwiseDifferent(node, graph) : undefined;
    default:
      return undefined;
  }
}

/** For `lookUp` and `hasKey`. */
export function planKeySearch(node: Node, planning: Planning): KeySearch | undefined {
  const { graph } = planning;
  const [table, key] = operands(node);
  const tables = key.readsDigits && table.known && suitsDigits(node, planning) ? valuesOf(table) : undefined;
  if (!tables?.every((each) => each instanceof Table && !(each instanceof ExternalTable))) return undefined;
  const keys = setOf(tables.flatMap((each) => (each as Table).keys.elements));
  const isFew = key.valueCount <= Math.min(keys.size * VALUES_PER_KEY, graph.widths.maxCombinations);
  if (node.op === "lookUp" && isFew) return undefined;
  const binder = graph.binder(graph.constant(keys));
  return { binder, matches: graph.primitive("equal", key, graph.variable(binder)) };
}

const between = (low: Node, node: Node, high: Node, graph: Graph): Node =>
  graph.and(graph.primitive("atMost", low, node), graph.primitive("atMost", node, high));

/** The graph would take some of these loops for `distinct` again. */
const every = (binder: Binder, body: Node, graph: Graph): Node =>
  graph.strict({ op: "forall", binder }, [binder.source, body]);

const some = (binder: Binder, body: Node, graph: Graph): Node => graph.not(every(binder, graph.not(body), graph));

function membership(set: Node, element: Node, planning: Planning): Node | undefined {
  const { bounds, cycles, graph } = planning;
  const [first, second, third] = operands(set);
  const isIn = (part: Node): Node => graph.primitive("member", part, element);
  if (set.op === "if") return graph.if(first, isIn(second), isIn(third));
  if (set.op === "union") return graph.or(isIn(first), isIn(second));
  if (set.op === "constant") return knownMembership(set.value as SetValue, element, planning);
  if (set.isWide || cycles.isOnCycle(set) || sizeOf(bounds.summaryOf(set)) > element.valueCount) return undefined;
  const binder = graph.binder(set);
  return some(binder, graph.primitive("equal", element, graph.variable(binder)), graph);
}

function knownMembership(set: SetValue, element: Node, { graph, nodes }: Planning): Node {
  const layout = element.op === "read" ? nodes.layoutOf(element) : undefined;
  const runs = runsIn(set, layout && { anchor: layout.origin, stride: layout.stride });
  const [grid, mostSaved] = [gridOf(set), Math.min(RUNS_PER_REMAINDER, graph.widths.maxCombinations)];
  if (grid.stride > MAX_INT || runs.length - runsIn(set, grid).length < mostSaved)
    return withinRuns(runs, element, graph);
  return graph.and(withinRuns(runsIn(set, grid), element, graph), isOnGrid(element, grid, graph));
}

/** A remainder has the sign of its dividend, so two of them may do. */
function isOnGrid(node: Node, { anchor, stride }: Grid, graph: Graph): Node {
  const remainder = graph.primitive("remainder", node, graph.constant(stride));
  const rest = ((anchor % stride) + stride) % stride;
  return graph.some([rest, rest - stride].map((each) => graph.primitive("equal", remainder, graph.constant(each))));
}

function withinRuns(runs: readonly Interval[], element: Node, graph: Graph): Node {
  const [only, ...others] = runs;
  if (only && others.length === 0) return between(graph.constant(only.low), element, graph.constant(only.high), graph);
  const binder = graph.binder(graph.constant(setOf(runs.map(({ low, high }) => tupleOf([low, high])))));
  const end = (index: number): Node => graph.field(graph.variable(binder), tupleTag(2), index);
  return some(binder, between(end(0), element, end(1), graph), graph);
}

function pairwiseDifferent({ binder, args }: NodeOf<"distinct">, graph: Graph): Node | undefined {
  const [, key, takesPart] = args as [Node, Node, Node];
  const other = graph.binder(binder.source);
  const [otherKey, otherTakesPart] = [key, takesPart].map((part) => rebound(graph, part, binder, other));
  if (!otherKey || !otherTakesPart) return undefined;
  const isPair = graph.primitive("less", graph.variable(binder), graph.variable(other));
  const clash = graph.all([isPair, takesPart, otherTakesPart, graph.primitive("equal", key, otherKey)]);
  return every(binder, every(other, graph.not(clash), graph), graph);
}
