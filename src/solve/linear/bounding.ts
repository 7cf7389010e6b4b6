import { at } from "../../support/invariant.js";
import { assumptionsAt, type System } from "./completion.js";
import type { News } from "./messages.js";
import { Propagator } from "./propagator.js";
import { divisorOf, NOTHING, type Point, type Sum, sumAtMost, totalAt } from "./rows.js";
import type { Models } from "./simplex.js";
import { Tree } from "./tree.js";

/** It gives up once it has worked for this many microseconds, unless it has got far enough to end in time. */
const PATIENCE = 20e6;
const MAX_WORK = 300e6;
const NEWS_EVERY = 20e3;

const costAt = (point: Point, { terms, constant }: Sum): number => constant + totalAt(point, terms);

/**
 * Looks for a proof that nothing is better than `best`, or without one that there is no solution. It takes one level of
 * the cost after another, and tells of each higher bound, and of each better point that it meets.
 */
export function bound(
  highs: Models,
  system: System,
  best: readonly number[] | undefined,
  tell: (news: News) => void,
): void {
  const { variableCount, rows, objectives } = system;
  if (best && best.length !== objectives.length) throw new Error("the costs have other levels than the program");
  const settled: number[] = [];
  let [known, spent, told] = [best, 0, { work: 0, least: Number.NEGATIVE_INFINITY }];
  for (const { terms, constant } of objectives.length > 0 ? objectives : [NOTHING]) {
    // In units of the weights' common divisor, each bound can be rounded up.
    const divisor = divisorOf(terms);
    const scaled = { terms: terms.map(({ literal, weight }) => ({ literal, weight: weight / divisor })), constant: 0 };
    const earlier = settled.map((least, i) => sumAtMost(least, at(objectives, i)));
    const within = { ...system, rows: [...rows, ...earlier] };
    const most = Math.ceil(((known?.[settled.length] ?? Number.POSITIVE_INFINITY) - constant) / divisor) - 1;
    const tree = new Tree(highs, within, new Propagator(variableCount, within.rows), scaled, most);
    function found(point: Point): void {
      known = objectives.map((objective) => costAt(point, objective));
      tell({ kind: "proposal", work: spent + tree.work, cost: known, assumptions: assumptionsAt(system, point) });
    }
    const leastNow = (): number => constant + divisor * tree.least;

    for (const _ of tree.search(found)) {
      const work = spent + tree.work;
      if (work > MAX_WORK || (tree.work > PATIENCE && tree.closed * MAX_WORK < tree.work)) return;
      if (work < told.work + NEWS_EVERY) continue;
      const least = leastNow();
      if (least > told.least && objectives.length > 0) tell({ kind: "bound", bound: [...settled, least] });
      told = { work, least };
      tell({ kind: "time", work });
    }
    if (!known) tell({ kind: "refuted" });
    if (!known || objectives.length === 0) return;
    settled.push(leastNow());
    tell({ kind: "bound", bound: settled });
    [spent, told] = [spent + tree.work, { ...told, least: Number.NEGATIVE_INFINITY }];
  }
}
