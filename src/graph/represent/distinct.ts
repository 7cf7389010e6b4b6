import { equal, type SetValue, setOf, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { at } from "../../support/invariant.js";
import type { Point } from "../analyse/candidates.js";
import { interpreter } from "../interpret.js";
import { KNOWN } from "../knowledge.js";
import { type Node, type NodeOf, operands, withOuterBinders } from "../node.js";
import { isSimple } from "../reads.js";
import { sizeOf } from "../summary.js";
import type { DistinctPlan, Planning } from "./plan.js";

/** Past this, the keys that can occur are derived, and not just counted through. */
const MAX_SPAN = 2000;
/** The check for a bijection ignores the guards around the node, so it is skipped inside loops that are too large. */
const MAX_CHECKED_PAIRS = 5_000_000;

export function planDistinct(node: NodeOf<"distinct">, planning: Planning): DistinctPlan {
  const key = at(node.args, 1);
  const [set, summary] = [keysOfBijection(node, planning), planning.bounds.summaryOf(key)];
  const gap = gapOf(key, planning);
  if (set) return { keys: { kind: "bijection", set }, gap };
  return summary.kind === "int" && summary.high - summary.low <= MAX_SPAN
    ? { keys: { kind: "interval", low: summary.low, high: summary.high }, gap }
    : { keys: { kind: "derived" }, gap };
}

function gapOf(key: Node, { bounds }: Planning): DistinctPlan["gap"] {
  const isBounded = (side: Node): side is NodeOf<"read"> =>
    side.op === "read" && at(side.args, 0).known && bounds.ofKeys(side.declaration.unknown) !== undefined;
  const [left, right] = operands(key);
  return key.op === "subtract" && bounds.ofDifference && isBounded(left) && isBounded(right)
    ? [left, right]
    : undefined;
}

/** The keys, if there are just as many of them as elements. Each is then taken exactly once. */
function keysOfBijection(node: NodeOf<"distinct">, planning: Planning): SetValue | undefined {
  const { calls, candidates, cycles, graph } = planning;
  const [source, key, passes] = operands(node);
  const isEligible = source.known && passes === graph.true && isSimple(key, KNOWN) && !cycles.isOnCycle(node);
  if (!candidates || !isEligible || !isWorthChecking(node, planning)) return undefined;

  const around = candidates.around(node);
  const keys = possibleKeys(node, around, planning);
  if (!keys || keys.size < 2) return undefined;

  // Too many candidates do no harm among the keys, but the elements have to be counted exactly.
  const outer = node.free.map((binder) => graph.variable(binder));
  const sourceAt = interpreter(source, outer, calls);
  let fills = true;
  around.forEach(outer, (row) => {
    fills &&= ((sourceAt(row) as SetValue | undefined) ?? keys).size === keys.size;
  });
  return fills ? keys : undefined;
}

/** Absent if some element may have no key. */
function possibleKeys(node: NodeOf<"distinct">, around: Point, { bounds, graph }: Planning): SetValue | undefined {
  const key = at(node.args, 1);
  const range = key.op === "read" ? bounds.rangeOf(key.declaration) : undefined;
  if (range?.op === "constant") return range.value as SetValue;

  /** For each key at each value of the outer variables: an element that may take it, and whether another may too. */
  const takers = new ValueMap<{ readonly key: Value; readonly element: Value; hasRival: boolean }>();
  const outer = node.free.map((binder) => graph.variable(binder));
  around.inside(node.binder)?.forEach([...outer, key, graph.variable(node.binder)], (row) => {
    const [slot, element] = [tupleOf(row.slice(0, -1)), at(row, -1)];
    const first = takers.get(slot);
    if (!first) takers.set(slot, { key: at(row, -2), element, hasRival: false });
    else first.hasRival ||= !equal(first.element, element);
  });
  const slots = Array.from(takers, ([, slot]) => slot);
  // With the key `(row a, f a)`, the model never evaluates `f a` if `a` is alone in its row, so `a` may have no key.
  if (key.op === "construct" && !slots.every(({ hasRival }) => hasRival)) return undefined;
  return setOf(slots.map((slot) => slot.key));
}

function isWorthChecking(node: NodeOf<"distinct">, { bounds }: Planning): boolean {
  const [source, key] = operands(node);
  const [size, keys] = [sizeOf(bounds.summaryOf(source)), bounds.summaryOf(key)];
  const isSpreadOut =
    (key.op === "add" || key.op === "subtract") && keys.kind === "int" && keys.high - keys.low >= 1.5 * size;
  const outer = withOuterBinders(node.free).map((binder) => sizeOf(bounds.summaryOf(binder.source)));
  return (
    !isSpreadOut &&
    (outer.length === 0 || outer.reduce((product, count) => product * count, size * size) <= MAX_CHECKED_PAIRS)
  );
}
