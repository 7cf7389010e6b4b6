import fc from "fast-check";
import { expect, test } from "vitest";
import { Propagator } from "../../../src/solve/linear/propagator.js";
import { Tree } from "../../../src/solve/linear/tree.js";
import { roll } from "../../../src/solve/portfolio/random.js";
import { always, costAt, highs, pointsOf, rowsOver, satisfies, sumsOver } from "../../support/linear.js";

const [OPTIMAL, INFEASIBLE, UNBOUNDED] = [7, 8, 10];
const COUNT = 8;
const POINTS = pointsOf(COUNT);

/** Each changes what HiGHS says: its `status`, each of its `multiplier`s, or each `value` of its point. */
const LIES = {
  "tells the truth": {},
  "doubles its multipliers": { multiplier: (right) => 2 * right },
  "is a little off": { multiplier: (right, r) => right * (1 + 1e-4 * r), value: (right, r) => right + 1e-4 * r },
  "turns their signs": { multiplier: (right) => -right },
  "makes them up": { multiplier: (_, r) => 20 * r - 5 },
  "gives no numbers": { multiplier: (_, r) => (r < 0.5 ? Number.NaN : 1 / 0), value: () => Number.NaN },
  "makes up its point": { value: (_, r) => Math.round(r) },
  "calls everything infeasible": { status: () => INFEASIBLE, multiplier: (_, r) => r },
  "calls everything optimal": { status: () => OPTIMAL },
  "always fails": { status: () => UNBOUNDED },
};

function lying({ status = (right) => right, multiplier = (right) => right, value = (right) => right }, made) {
  const dice = { seed: 1 };
  const changed = (numbers, change) => numbers.map((right) => change(right, roll(dice)));
  return {
    createModel(data) {
      const model = highs.createModel(data);
      made.push(model);
      return {
        options: model.options,
        info: model.info,
        addRows: (rows) => model.addRows(rows),
        changeColsBounds: (...bounds) => model.changeColsBounds(...bounds),
        run: () => ({ modelStatus: status(model.run().modelStatus) }),
        getDualRay: () => ({ values: changed(model.getDualRay()?.values ?? model.getSolution().rowDual, multiplier) }),
        getSolution() {
          const { colValue, rowDual } = model.getSolution();
          return { colValue: changed(colValue, value), rowDual: changed(rowDual, multiplier) };
        },
      };
    },
  };
}

test.each(Object.entries(LIES))("with a HiGHS that %s, each bound is sound and the last is exact", (_, lie) => {
  const systems = fc.array(rowsOver(COUNT), { minLength: 4, maxLength: 12 });
  const limits = fc.option(fc.integer({ min: 20, max: 120 }), { nil: Number.POSITIVE_INFINITY, freq: 2 });
  let searched = 0;
  always(60, systems, sumsOver(COUNT), limits, (rows, objective, most) => {
    const costs = POINTS.filter((point) => satisfies(point, rows)).map((point) => costAt(point, objective));
    const least = Math.min(most + 1, ...costs);
    const [made, found] = [[], []];
    const system = { variableCount: COUNT, rows, loops: [] };
    const tree = new Tree(lying(lie, made), system, new Propagator(COUNT, rows), objective, most);
    for (const _ of tree.search((point) => found.push(point))) expect(tree.least).toBeLessThanOrEqual(least);
    expect(tree.least).toBe(least);
    expect(found.filter((point) => !satisfies(point, rows))).toEqual([]);
    expect(found.slice(-1).map((point) => costAt(point, objective))).toEqual(
      costs.some((cost) => cost <= most) ? [least] : [],
    );
    for (const model of made) model.dispose();
    searched += made.length;
  });
  expect(searched).toBeGreaterThan(20);
});
