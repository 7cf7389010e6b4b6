import { expect, test } from "vitest";
import { agreed, fms, solutionsOf } from "../support/fms.js";

test.each([
  ["mulDiv 2000000000 2000000000 (-2100000000)", -1904761904],
  ["mulDiv (-7) 3 2", -10],
  ["(minBy {1..4} \\x -> 9 - x) + maxBy {1..4} \\x -> x % 3", 7],
  ["circuit {} id", true],
  ["circuit {1..3} \\x -> x % 3 + 1", true],
  ["circuit {1..4} \\x -> 5 - x", false],
  ["circuit {1, 2} succ", false],
])("%s", async (expression, result) => {
  expect(await solutionsOf(`result := ${expression}.`)).toEqual([{ result }]);
  expect(await agreed(`result := ${expression}.`)).toBe(1);
});

test.each([
  ["start :: function from {1..3} to {0..3}. noOverlap {1, 2} start id. cumulative {1..3} start id id 4.", 9],
  ["next :: function from {1..4} to {1..5}. circuit {1..4} next.", 6],
  ["next :: function from {1..3} to {1..4}. ~ circuit {1..3} next.", 62],
  ["x :: element of {-2..2}. y :: element of {-1..1}. mulDiv 7 x y > 0.", 4],
])("%s", async (model, count) => {
  expect(await agreed(model)).toBe(count);
});

test("`mulDiv` by a known zero is an error", async () => {
  const { json } = await fms(["run", "m.fms", "--json"], { "m.fms": "x :: element of {1, 2}. mulDiv x 2 0 = 1." });
  expect(json.diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("division by zero") }]);
});

test("a model's own names hide these", async () => {
  const model = "mulDiv a b c := a + b + c. maxBy := 4. result := (mulDiv 1 2 maxBy, maximal {1, 2} id).";
  expect(await solutionsOf(model)).toEqual([{ result: [7, [2]] }]);
});
