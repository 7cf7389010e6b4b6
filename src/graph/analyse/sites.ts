import type { Unknown } from "../../core/core.js";
import type { Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { memoised } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_CANDIDATES } from "../../support/limits.js";
import { isCondition, type Path } from "../effects.js";
import type { Guard } from "../guards.js";
import { interpreter } from "../interpret.js";
import type { Binder, Node } from "../node.js";
import { partsNeededBy, unknownParts } from "../reads.js";
import { hull, type Interval } from "../summary.js";
import type { Point } from "./candidates.js";
import type { DefinitionFacts } from "./facts.js";
import type { Sharper } from "./intervals.js";

const MAX_SHARED_READS = 4;
/** Wide values are listed after all, to check a hazard exactly, if they have no more combinations than this. */
const MAX_JOINED_VALUES = MAX_CANDIDATES / 2;

/** Where a hazard stands. A condition on wide integers does not narrow the point's candidates, so all are kept too. */
export interface Site {
  readonly point: Point;
  readonly guards: readonly Guard[];
}

/** Absent if the path has an empty loop. */
export function siteOf(operation: Node, path: Path, start: Point): Site | undefined {
  const point = path.reduce<Point | undefined>(
    (outer, step) =>
      isCondition(step)
        ? outer?.assuming({ node: step, holds: true }, operation, MAX_SHARED_READS)
        : outer?.inside(step),
    start,
  );
  return point && { point, guards: path.filter(isCondition).map((node) => ({ node, holds: true })) };
}

/** Joins the operation's digits, and the wide values that it shares with its conditions, which then narrow them. */
export function withWideJoined(operation: Node, { point: start, guards }: Site): Point {
  const tested = guards.map(({ node }) => unknownParts(node));
  const wanted = partsNeededBy(operation).filter(
    (part) => part.isWide && !part.isUnknownSet && (part.op === "read" || tested.some((parts) => parts.has(part))),
  );
  let [point, combinations] = [start, 1];
  for (const part of wanted.sort((a, b) => a.size - b.size)) {
    if (point.decides(part) || (part.readsDigits && combinations * part.valueCount > MAX_JOINED_VALUES)) continue;
    combinations *= part.valueCount;
    point = point.joining([part]);
  }
  const narrowing = guards.filter((_, i) => wanted.some((part) => at(tested, i).has(part)));
  return narrowing.reduce((outer, guard) => outer.assuming(guard, operation, MAX_SHARED_READS), point);
}

export function forEachRow(nodes: readonly Node[], point: Point, found: (row: readonly Value[]) => void): void {
  (nodes.length > 1 ? point.joining(nodes) : point).forEach(nodes, found);
}

/** Calls back with the values of the binders, and with what those tell of known nodes and of reads at known keys. */
export function forEachInstance(
  binders: readonly Binder[],
  point: Point,
  { bounds, graph }: DefinitionFacts,
  found: (row: readonly Value[], sharper: Sharper) => void,
): void {
  const variables = binders.map((binder) => graph.variable(binder));
  const calls = graph.calls.withoutNewCalls();
  const compiled = memoised((node: Node) =>
    node.known && node.free.every((free) => binders.includes(free)) ? interpreter(node, variables, calls) : undefined,
  );
  const byKey = memoised((unknown: Unknown) => {
    const intervals = new ValueMap<Interval>();
    for (const each of bounds.ofKeys(unknown) ?? []) intervals.set(each.key, each);
    return intervals;
  });
  forEachRow(variables, point, (row) =>
    found(row, (node) => {
      const value = compiled(node.op === "read" ? at(node.args, 0) : node)?.(row);
      if (value === undefined) return undefined;
      return node.op === "read" ? byKey(node.declaration.unknown).get(value) : hull(Number(value));
    }),
  );
}
