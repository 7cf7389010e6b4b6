import type { SetValue } from "../core/value.js";
import type { Extreme } from "./extremes.js";
import type { Graph } from "./graph.js";
import { type Node, operands } from "./node.js";
import { isBounded, sizeOf } from "./summary.js";
import { numericOperands } from "./widths.js";

// What can be said of a range by its ends alone, so that one with unknown ends is never listed.

export interface Ends {
  readonly low: Node;
  readonly high: Node;
}

const MAX_SEARCHED_SIZE = 200;

export const isUnknownRange = (set: Node): boolean => set.op === "range" && !set.known;

export const isLong = (graph: Graph, set: Node): boolean => sizeOf(set.summary) > graph.widths.maxLoop;

/** Whether the set is put together from long ranges with unknown ends, as the seconds at which anyone is on duty are. */
export function joinsLongRanges(graph: Graph, set: Node): boolean {
  if (!["if", "union", "gather"].includes(set.op) || set.known || set.size > MAX_SEARCHED_SIZE) return false;
  return numericOperands(set).some((part) =>
    isUnknownRange(part) ? isLong(graph, part) : joinsLongRanges(graph, part),
  );
}

/** The set with each range in it cut down to one end. Its extreme is the same. */
export function outermost(graph: Graph, op: Extreme, set: Node): Node {
  const [first, second, third] = operands(set);
  const of = (part: Node): Node => outermost(graph, op, part);
  const ends = endsOf(graph, set);
  if (ends) {
    const end = graph.primitive("set", op === "min" ? ends.low : ends.high);
    return graph.if(graph.primitive("atMost", ends.low, ends.high), end, graph.empty);
  }
  if (set.op === "if") return graph.if(first, of(second), of(third));
  if (set.op === "union") return graph.union(set.args.map(of));
  return set.op === "gather" ? graph.gather(set.binder, of(second)) : set;
}

export function endsOf(graph: Graph, set: Node): Ends | undefined {
  const [low, high] = operands(set);
  const interval = set.op === "constant" ? (set.value as SetValue).interval : undefined;
  if (interval) return { low: graph.constant(interval.low), high: graph.constant(interval.high) };
  return set.op === "range" ? { low, high } : undefined;
}

/** The size of a range with unknown ends, or of a choice between two. Absent for others, or if it might be no Int. */
export function lengthOf(graph: Graph, set: Node): Node | undefined {
  if (set.op === "if") {
    const [condition, ...branches] = operands(set);
    const [a, b] = branches.some(isUnknownRange) ? branches.map((branch) => graph.primitive("count", branch)) : [];
    return a && b && graph.if(condition, a, b);
  }
  if (!isUnknownRange(set)) return undefined;
  const [low, high] = operands(set);
  const distance = graph.primitive("subtract", high, low);
  if (!isBounded(distance.summary)) return undefined;
  return extremeOf(graph, "max", [graph.constant(0), graph.primitive("add", distance, graph.constant(1))]);
}

/** Whether one set is a subset of the other. Absent unless both are ranges. */
export function rangeWithin(graph: Graph, inner: Node, outer: Node): Node | undefined {
  const [a, b] = [endsOf(graph, inner), endsOf(graph, outer)];
  if (!a || !b) return undefined;
  const isInside = graph.and(graph.primitive("atMost", b.low, a.low), graph.primitive("atMost", a.high, b.high));
  return graph.or(graph.primitive("less", a.high, a.low), isInside);
}

/** Whether a number between the ends of a known set is a member, where the members lie equally far apart. */
export function keepsToSteps(graph: Graph, set: Node, number: Node): Node {
  const minus = (a: Node, b: Node): Node => graph.primitive("subtract", a, b);
  const [low, high, count] = (["min", "max", "count"] as const).map((op) => graph.primitive(op, set)) as [
    Node,
    Node,
    Node,
  ];
  const atLeastOne = (node: Node): Node => extremeOf(graph, "max", [graph.constant(1), node]);
  const stride = atLeastOne(graph.primitive("divide", minus(high, low), atLeastOne(minus(count, graph.constant(1)))));
  return graph.primitive("equal", graph.primitive("remainder", minus(number, low), stride), graph.constant(0));
}

/** A test with two operands, of which one is a given variable. */
export interface Test {
  readonly op: Node["op"];
  readonly holds: boolean;
  readonly other: Node;
  readonly isOtherFirst: boolean;
}

export function asTestOf(variable: Node, test: Node): Test | undefined {
  const holds = test.op !== "not";
  const node = holds ? test : operands(test)[0];
  const [first, second] = operands(node);
  if (node.args.length !== 2 || !node.args.includes(variable)) return undefined;
  return { op: node.op, holds, other: second === variable ? first : second, isOtherFirst: second === variable };
}

/** The part of a range that passes the tests. Absent unless each of them is just a bound. */
export function rangePassing(graph: Graph, whole: Ends, tests: readonly Test[]): Node | undefined {
  const limits = [whole, ...tests.map((test) => limitsOf(graph, test))];
  if (!limits.every((limit) => limit !== undefined)) return undefined;
  const [lows, highs] = [limits.flatMap(({ low }) => low ?? []), limits.flatMap(({ high }) => high ?? [])];
  return graph.primitive("range", extremeOf(graph, "max", lows), extremeOf(graph, "min", highs));
}

function limitsOf(graph: Graph, { op, holds, other, isOtherFirst }: Test): Partial<Ends> | undefined {
  if (op === "member") return holds ? endsOf(graph, other) : undefined;
  if ((op !== "less" && op !== "atMost") || !isBounded(other.summary)) return undefined;
  const margin = graph.constant((op === "less") === holds ? 1 : 0);
  return isOtherFirst === holds
    ? { low: graph.primitive("add", other, margin) }
    : { high: graph.primitive("subtract", other, margin) };
}

const extremeOf = (graph: Graph, op: "min" | "max", items: readonly Node[]): Node =>
  graph.primitive(op, graph.primitive("set", ...items));
