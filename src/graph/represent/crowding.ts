import type { Unknown } from "../../core/core.js";
import { once, remember, unique } from "../../support/collections.js";
import type { KnownPath, Scratch } from "../analyse/candidates.js";
import type { Bounds } from "../analyse/facts.js";
import { signatureOf } from "../guards.js";
import { isComparison, type Node, operands } from "../node.js";
import { leavesOf } from "./leaves.js";
import { sizeOfLoops } from "./usage.js";

/** With more differences than this, the clauses for their digits take longer to ground than a user waits. */
const MAX_DIFFERENCES = 8000;
/** A loop with fewer instances than this counts in full, whatever its guards are. */
const MIN_COUNTED = 100;
const MAX_COUNTING_STEPS = 5_000_000;

/**
 * Whether the statements compare two of these unknowns very often, as a schedule of hundreds of tasks does. Without a
 * scratch program it ignores guards, and may say so wrongly.
 */
export function isCrowded(
  statements: readonly Node[],
  among: ReadonlySet<Unknown>,
  bounds: Bounds,
  newScratch?: () => Scratch,
): boolean {
  if (among.size === 0) return false;
  const isDifference = (node: Node): boolean =>
    isComparison(node) &&
    unique(node.args.flatMap(leavesOf)).filter((leaf) => leaf.op === "read" && among.has(leaf.declaration.unknown))
      .length === 2;
  const paths = [...pathsIn(statements)].flatMap(([node, path]) => (isDifference(node) ? [path] : []));
  const exceeds = (count: (path: KnownPath) => number): boolean =>
    paths.reduce((sum, path) => sum + count(path), 0) > MAX_DIFFERENCES;

  const atMost = (path: KnownPath): number =>
    sizeOfLoops(
      path.filter((step) => "source" in step),
      bounds,
    );
  if (!newScratch || !exceeds(atMost)) return exceeds(atMost);
  const [scratch, counts] = [once(newScratch), new Map<string, number>()];
  const exactly = (path: KnownPath): number =>
    remember(
      counts,
      path.map((step) => ("source" in step ? step.id : `if ${signatureOf([step])}`)).join(),
      () =>
        (atMost(path) < MIN_COUNTED ? undefined : scratch().instancesOf(path, MAX_COUNTING_STEPS)?.length) ??
        atMost(path),
    );
  return exceeds(exactly);
}

/** For each unknown node, the known loops and conditions on the first way to it. */
function pathsIn(roots: readonly Node[]): Map<Node, KnownPath> {
  const paths = new Map<Node, KnownPath>(roots.map((root) => [root, []]));
  for (const [node, path] of paths) {
    const [first] = operands(node);
    const leadsOn = first?.known && first.free.every((binder) => path.includes(binder));
    for (const [i, arg] of node.args.entries())
      if (!arg.known && !paths.has(arg)) paths.set(arg, i > 0 && leadsOn ? [...path, ...stepsInto(node, i)] : path);
  }
  return paths;
}

function stepsInto(node: Node, operand: number): KnownPath {
  const [first] = operands(node);
  if ("binder" in node) return node.binder.source === first ? [node.binder] : [];
  return node.op === "and" || node.op === "or" || node.op === "if"
    ? [{ node: first, holds: node.op !== "or" && operand === 1 }]
    : [];
}
