import { MAX_DEEPENINGS } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import { plural, quoted } from "../../support/report/wording.js";
import type { WatchSet } from "../evaluate/sets.js";
import { Data } from "../value.js";

/** Elements that double at each step reach this depth within a few steps, so a lower limit applies beyond it. */
const DOUBLING_DEPTH = 30_000;
const MAX_DEEPENINGS_WHEN_DOUBLING = 10;

/**
 * Stops a recursive set whose elements keep growing deeper. A guard such as `a < [5]` looks like a bound, but admits
 * lists of any length. Following such a set up to the size limit would take minutes, since each element costs more than
 * the last.
 */
export const limitElementDepth: WatchSet = (name, place) => {
  let [deepest, deepenings] = [0, 0];
  return (element) => {
    if (!(element instanceof Data) || element.depth <= deepest) return;
    deepest = element.depth;
    deepenings++;
    if (deepenings <= (deepest > DOUBLING_DEPTH ? MAX_DEEPENINGS_WHEN_DOUBLING : MAX_DEEPENINGS)) return;
    exceed(`the recursive set ${quoted(name)} may grow for ever`, place, {
      hint: `its elements have grown deeper ${plural(deepenings, "time")}; guard them with a bound on their length`,
    });
  };
};
