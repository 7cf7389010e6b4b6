import { MAX_DEEPENINGS } from "../../support/limits.js";
import { exceed } from "../../support/report/diagnostic.js";
import { plural, quoted } from "../../support/report/wording.js";
import type { WatchSet } from "../evaluate/sets.js";
import { Data } from "../value.js";

/** Elements that double each time get this deep in a few steps. */
const GREAT_DEPTH = 30_000;
const FEW_DEEPENINGS = 10;

/**
 * A guard such as `a < [5]` looks like a bound, but leaves room for lists of any length. Following such a set up to
 * the limits on size would take minutes, since each element costs more than the last.
 */
export const stoppingDeepening: WatchSet = (name, place) => {
  let [deepest, deepenings] = [0, 0];
  return (element) => {
    if (!(element instanceof Data) || element.depth <= deepest) return;
    deepest = element.depth;
    deepenings++;
    if (deepenings <= (deepest > GREAT_DEPTH ? FEW_DEEPENINGS : MAX_DEEPENINGS)) return;
    exceed(`the recursive set ${quoted(name)} may grow for ever`, place, {
      hint: `its elements have grown deeper ${plural(deepenings, "time")}; guard them with a bound on their length`,
    });
  };
};
