import { expect, test } from "vitest";
import { branchAndBound } from "../../../src/solve/portfolio/branch-and-bound.js";
import { gallop } from "../../../src/solve/portfolio/gallop.js";
import { pursuing, questionsOf } from "../../support/portfolio.js";

const costing = (cost) => ({ atoms: "", cost: [cost] });

/** A solver that gives the worst answers that it may, as branch and bound tends to. */
const grudging =
  (worst, optimum) =>
  ({ costBound: [bound] = [worst], limit = 1 }) => {
    const length = Math.max(0, Math.min(limit, bound - optimum + 1));
    const answers = Array.from({ length }, (_, i) => costing(bound - i));
    return { answers, exhausted: length < limit, figures: { conflicts: 0, choices: 0 } };
  };

test.each([
  [1000000000, 333333333],
  [-5, -2147483647],
  [12, 7],
])("from %i, few answers lead to the optimum %i and its proof", async (worst, optimum) => {
  const { pursuit, costs, bounds } = pursuing();
  await questionsOf(branchAndBound(pursuit, 1e6), grudging(worst, optimum));
  expect([pursuit.best.cost, pursuit.isProved]).toEqual([[optimum], true]);
  expect(costs.length).toBeLessThan(130);
  expect(costs).toEqual(costs.toSorted(([a], [b]) => b - a));
  expect(bounds.filter((least) => least > optimum)).toEqual([]);
});

test("it proves that there is no answer, but not by a spent budget", async () => {
  const [none, spent] = [pursuing().pursuit, pursuing().pursuit];
  await questionsOf(branchAndBound(none, 100), grudging(5, 6));
  const asked = await questionsOf(branchAndBound(spent, 100), () => ({ answers: [], exhausted: false }));
  expect([none.best, none.isProved, spent.isProved]).toEqual([undefined, true, false]);
  expect(asked).toMatchObject([{ conflictBudget: 100 }]);
});

test("a step of the gallop that is refuted raises the bound", async () => {
  const { pursuit, bounds } = pursuing(costing(1000));
  await questionsOf(gallop(pursuit), grudging(1000, 900));
  expect([bounds[0], pursuit.isProved]).toEqual([751, false]);
  expect([pursuit.least <= 900, pursuit.leading - 900 < 8]).toEqual([true, true]);
});

test("steps that are too hard end the gallop, and prove nothing", async () => {
  const { pursuit, bounds } = pursuing(costing(1000000));
  const asked = await questionsOf(gallop(pursuit), () => ({ answers: [], exhausted: false }));
  expect([asked.length, bounds, pursuit.isProved]).toEqual([2, [], false]);
});
