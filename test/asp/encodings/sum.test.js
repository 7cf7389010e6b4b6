import { expect, test } from "vitest";
import { rulesOf, solvedInGraph, solvedUnder, solvedWith, testExampleIn } from "../../support/encodings.js";
import { solutionsOf } from "../../support/fms.js";

testExampleIn("encodings/sum.ts");

test("both sides go into one aggregate", async () => {
  const model = "s :: subset of {1..3}. t :: subset of {1..3}. sum s + 1 = 2 * count t.";
  expect(await solvedWith("sum", model)).toBe(10);
  expect(rulesOf(model).match(/#sum/g)).toHaveLength(1);
});

test("heavy weights are added up in columns", async () => {
  const model = "s :: subset of {600000001, 700000002, 800000003}. sum s ~= 1300000003.";
  expect(await solvedWith("sum in columns", model)).toBe(7);
});

test.each(["<", "<=", "=", "~=", ">=", ">"])("several columns carry into each other, for %s", async (relation) => {
  const model = `s :: subset of {-9000, -77, 5, 1023, 4097, 8072}. k :: element of {-4975, 4102}. sum s ${relation} k.`;
  expect(await solvedUnder({ maxTotal: 256 }, "sum in columns", model)).toBeGreaterThan(0);
});

test("a weight may leave Int as the sum is multiplied out", async () => {
  const model = "f :: function from {1..3} to {1000, 1001}. 100000000 * (f 1 - f 2) + f 3 > 2000.";
  expect(await solvedWith("sum in columns", model)).toBe(2);
});

test.each([
  ["buy :: function from {1..3} to {0..5}. spent := sumBy {1..3} \\i -> 2 + buy i. spent <= 9.", 20],
  ["s :: subset of {1..6}. spent := sumBy s \\i -> 3 * i * i * i * i * i - 2. spent <= 10000.", 20],
])("a sum that bounds the objective is built once: %s", async (model, count) => {
  expect(await solvedWith("shared sum", `${model} maximize spent.`)).toBe(count);
});

test("running totals that a recursion adds up are built once too", async () => {
  const model = (most) => `buy :: function from {1..4} to {0..${most}}.
    stock n := if n = 0 then 0 else stock (n - 1) + buy n - ${most} / 5 * n.
    ! {1..4} \\n -> stock n >= 0.
    minimize sumBy {1..4} stock.`;
  expect(await solvedInGraph("shared sum", model(5))).toBeGreaterThan(0);
  expect(await solutionsOf(model(5000015))).toEqual([{ buy: { 1: 1000003, 2: 2000006, 3: 3000009, 4: 4000012 } }]);
});
