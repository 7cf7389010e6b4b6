import { spanOf } from "../../core/intervals.js";
import type { SetValue } from "../../core/value.js";
import { MAX_INT } from "../../support/limits.js";
import { takesEvery } from "../analyse/declared.js";
import type { Bounds } from "../analyse/facts.js";
import type { Declaration, Node } from "../node.js";
import { commonGrid, EVERY_INTEGER, type Grid, gridOf } from "../progressions.js";
import { boundsOf, elementOf } from "../summary.js";
import type { DigitRange } from "../widths.js";

/** For an integer unknown. Absent if only a list of its range can tell whether digits stand for a member. */
export function digitRangeOf(declaration: Declaration, bounds: Bounds): DigitRange | undefined {
  const { unknown, range } = declaration;
  // Steps are multiplied out and counted from an end, which has to give an Int.
  const fits = spanOf(boundsOf(elementOf(bounds.summaryOf(range)))) <= MAX_INT;
  const [grid, keys] = [fits ? gridOfValues(declaration, bounds) : EVERY_INTEGER, bounds.ofKeys(unknown)];
  if (keys?.every((key) => takesEvery(grid.stride, key))) return { grid, test: "none" };
  if (isMadeOfRuns(range)) return { grid, test: "member" };
  return fits && keys?.every(({ hasGaps }) => !hasGaps) ? { grid, test: "steps" } : undefined;
}

function gridOfValues({ unknown, range }: Declaration, bounds: Bounds): Grid {
  const grid =
    range.op === "constant"
      ? gridOf(range.value as SetValue)
      : bounds
          .ofKeys(unknown)
          ?.map(({ low, stride }) => ({ anchor: low, stride }))
          .reduce(commonGrid);
  return grid && grid.stride > 1 ? grid : EVERY_INTEGER;
}

function isMadeOfRuns(set: Node): boolean {
  if (set.op === "if" || set.op === "union") return set.args.slice(-2).every(isMadeOfRuns);
  return set.op === "range" || set.op === "constant" || set.op === "set";
}
