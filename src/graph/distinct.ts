import type { SetValue } from "../core/value.js";
import { remember, zip } from "../support/collections.js";
import { at } from "../support/invariant.js";
import type { Graph } from "./graph.js";
import { conjoin, type Guard } from "./guards.js";
import { difference, fromLinearForm, linearForm } from "./linear-form.js";
import { type Binder, isComparison, type Node, operands, shapeOf } from "./node.js";
import { isBounded } from "./summary.js";

const MAX_CASES = 16;

/**
 * Recognises "no two elements agree", however it is phrased:
 *
 *     ! s \a -> ! s \b -> a < b & row a = row b => f a ~= f b      becomes      distinct s \a -> (row a, f a)
 *
 * Each way for a pair to break the condition must be: two different elements, that pass the same tests, with equal
 * keys.
 */
export function asDistinct(graph: Graph, outer: Binder, body: Node): Node | undefined {
  if (body.op !== "forall" || body.known) return undefined;
  const inner = body.binder;
  const whole = inner.source === outer.source ? outer.source : triangle(graph, outer, inner);
  const ordered =
    whole === inner.source
      ? []
      : [{ node: graph.raw({ op: "less" }, [graph.variable(outer), graph.variable(inner)]), holds: true }];
  const cases = whole && casesOf({ node: at(body.args, 1), holds: false });
  const parts = cases?.map((conditions) => agreement(graph, [...ordered, ...conditions], outer, inner));
  if (!whole || !parts?.every((part) => part !== undefined)) return undefined;
  graph.rewrites.add("pairwise different");
  const element = whole === outer.source ? outer : graph.binder(whole);
  const moved = (node: Node): Node | undefined => (element === outer ? node : rebound(graph, node, outer, element));
  const tests = parts.map(([key, passes]) => {
    const [ownKey, ownTest] = [moved(key), moved(passes)];
    return ownKey && ownTest && graph.distinct(element, ownKey, ownTest);
  });
  return tests.every((test) => test !== undefined) ? graph.all(tests) : undefined;
}

/** For `a <- {1..n}` or `{1..n - 1}`, and `b <- {a + 1..n}`: the set `{1..n}` that both come from. */
function triangle(graph: Graph, a: Binder, b: Binder): Node | undefined {
  const span = a.source.op === "constant" ? (a.source.value as SetValue).interval : undefined;
  const [low, high] = operands(b.source);
  if (
    !span ||
    b.source.op !== "range" ||
    high.op !== "constant" ||
    ![span.high, span.high + 1].includes(high.value as number)
  )
    return undefined;
  const start = linearForm(difference(low, graph.variable(a)), true);
  return start.constant === 1 && start.parts.size === 0
    ? graph.primitive("range", graph.constant(span.low), high)
    : undefined;
}

/** The node with one variable replaced by another. Absent if the node has a loop whose set depends on that variable. */
export function rebound(graph: Graph, node: Node, from: Binder, to: Binder): Node | undefined {
  if (!node.free.includes(from)) return node;
  if (node.op === "variable") return graph.variable(to);
  const isStuck = "binder" in node && (node.binder.source.free.includes(from) || node.binder === to);
  if (isStuck || ["recurse", "fold", "steps"].includes(node.op) || node.args.length === 0 || node.size > 100)
    return undefined;
  const args = node.args.map((arg) => rebound(graph, arg, from, to));
  return args.every((arg) => arg !== undefined)
    ? graph.raw(node.op === "read" ? { op: "read", declaration: node.declaration, total: false } : shapeOf(node), args)
    : undefined;
}

/** Disjunctive normal form. */
function casesOf({ node, holds }: Guard): Guard[][] | undefined {
  if (node.op === "not") return casesOf({ node: at(node.args, 0), holds: !holds });
  if (node.op !== "and" && node.op !== "or") return [[{ node, holds }]];
  if (node.size > 100 * MAX_CASES) return undefined;
  const [left, right] = node.args.map((arg) => casesOf({ node: arg, holds }));
  if (!left || !right) return undefined;
  const cases =
    (node.op === "and") === holds
      ? left.flatMap((first) => right.map((second) => [...first, ...second]))
      : [...left, ...right];
  return cases.length <= MAX_CASES ? cases : undefined;
}

/** The key on which two elements agree when the conditions hold, and the test that both pass. */
function agreement(
  graph: Graph,
  conditions: readonly Guard[],
  a: Binder,
  b: Binder,
): [key: Node, passes: Node] | undefined {
  const about = (node: Node, only: Binder): boolean => !node.free.includes(only === a ? b : a);
  const mirrored = renaming(a, b);
  const keys: Node[] = [];
  const tests: Guard[] = [];
  const mirrorTests: Guard[] = [];
  let orders = [-1, 0, 1];

  /** `f a - f b = b - a` says that `f a + a` equals `f b + b`. */
  function separated(left: Node, right: Node): Node[] {
    if (about(left, a) && about(right, b)) return [left, right];
    if (about(right, a) && about(left, b)) return [right, left];
    const { constant, parts } = linearForm(difference(left, right), true);
    const side = (only: Binder, sign: number): Node =>
      fromLinearForm(
        graph,
        [...parts]
          .flatMap(([part, by]) => (about(part, only) ? [[part, sign * by] as const] : []))
          .sort(([x], [y]) => Number(x.known) - Number(y.known)),
      );
    const splits =
      constant === 0 && [...parts.keys()].every((part) => about(part, a) !== about(part, b) && isBounded(part.summary));
    const sign = Math.sign([...parts].find(([part]) => about(part, a) && !part.known)?.[1] ?? 1);
    return splits ? [side(a, sign), side(b, -sign)].filter(({ summary }) => isBounded(summary)) : [];
  }

  for (const condition of conditions) {
    const { node, holds } = condition;
    if (about(node, a)) tests.push(condition);
    else if (about(node, b)) mirrorTests.push(condition);
    else if (!isComparison(node)) return undefined;
    else {
      const direction = directionOf(graph, node, a, b);
      const [key, mirror] =
        direction || node.op !== "equal" || !holds ? [] : separated(operands(node)[0], operands(node)[1]);
      const passes = (order: number): boolean =>
        node.op === "equal" ? order === 0 : order < (node.op === "less" ? 0 : 1);
      if (direction) orders = orders.filter((order) => passes(direction * order) === holds);
      else if (key && mirror && mirrored(key, mirror)) keys.push(key);
      else return undefined;
    }
  }

  const areDifferent = orders.length > 0 && !orders.includes(0);
  const sameTests =
    tests.length === mirrorTests.length &&
    zip(tests, mirrorTests).every(([x, y]) => x.holds === y.holds && mirrored(x.node, y.node));
  // `distinct` needs each key to have a value. With just one unknown key, the pairwise test evaluates all that matter.
  if (!areDifferent || !sameTests || keys.filter(({ known }) => !known).length !== 1) return undefined;
  return [keys.length === 1 ? at(keys, 0) : graph.tuple(keys), conjoin(graph, tests)];
}

/** 1 if the node compares `a` with `b`, -1 if `b` with `a`, and otherwise 0. */
function directionOf(graph: Graph, comparison: Node, a: Binder, b: Binder): number {
  const [left, right] = operands(comparison);
  const { constant, parts } = linearForm(difference(left, right), true);
  const [x = 0, y = 0] = [a, b].map((binder) => parts.get(graph.variable(binder)));
  return constant === 0 && parts.size === 2 && x === -y ? Math.sign(x) : 0;
}

/** Tells whether one node is another with `from` renamed to `to`. */
function renaming(from: Binder, to: Binder): (x: Node, y: Node) => boolean {
  const renamed = new Map([[from, to]]);
  const verdicts = new Map<string, boolean>();

  function same(x: Node, y: Node): boolean {
    if (x === y) return !x.free.some((binder) => renamed.has(binder));
    return remember(verdicts, `${x.id} ${y.id}`, () => {
      if (x.op === "variable") return y.op === "variable" && renamed.get(x.binder) === y.binder;
      if ("binder" in x && "binder" in y) renamed.set(x.binder, y.binder);
      const detail = (node: Node): unknown =>
        "tag" in node
          ? node.tag
          : "lambda" in node
            ? node.lambda
            : "declaration" in node
              ? node.declaration
              : undefined;
      const sameIndex = x.op !== "field" || (y.op === "field" && x.index === y.index);
      const sameShape =
        x.op === y.op && x.op !== "recurse" && x.args.length > 0 && detail(x) === detail(y) && sameIndex;
      return (
        sameShape && x.args.length === y.args.length && zip(x.args, y.args).every(([left, right]) => same(left, right))
      );
    });
  }
  return same;
}
