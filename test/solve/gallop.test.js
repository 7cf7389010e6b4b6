import { expect, test } from "vitest";
import { gallop } from "../../src/solve/strategies/gallop.js";

/** A solver that gives the worst answer that it may, as branch and bound tends to. */
function grudging({ worst, optimum, isGroundAnew }) {
  const costs = [];
  const questions = gallop(({ cost }) => costs.push(cost[0]));
  let step = questions.next();
  while (!step.done) {
    const { costBound: [bound] = [worst], onAnswer } = step.value;
    const last = bound >= optimum ? { atoms: "", cost: [bound] } : undefined;
    if (last) onAnswer(last);
    step = questions.next({ last, exhausted: !last, isGroundAnew });
  }
  return { best: step.value?.cost[0], costs };
}

test.each([
  [1000000000, 333333333],
  [-5, -2147483647],
])("from %i, a few dozen answers come close to %i", (worst, optimum) => {
  const { best, costs } = grudging({ worst, optimum });
  expect(best - optimum).toBeLessThan(8);
  expect(costs.length).toBeLessThan(100);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
});

test("without an answer there is none, and a session that grounds anew is asked once", () => {
  expect(grudging({ worst: 5, optimum: 6 })).toEqual({ best: undefined, costs: [] });
  expect(grudging({ worst: 9000, optimum: 6, isGroundAnew: true })).toEqual({ best: 9000, costs: [9000] });
});
