import { expect, test } from "vitest";
import { digitsFor, solvedUnder, testExampleIn } from "../../support/encodings.js";
import { solutionsOf } from "../../support/fms.js";

testExampleIn("encodings/computed-digits.ts", { count: 1 });

const XY = "x :: element of {-9..9}. y :: element of {-3..4}.";

test.each(["max {x, y + 2}", "min {x, 2 * y}", "abs (x - y)", "if x < y then 3 * (y - x) else x - y"])(
  "%s has its value",
  async (term) => {
    expect(await solvedUnder(digitsFor("x y"), "extreme by digits", `${XY} minimize ${term}.`)).toBe(152);
  },
);

test.each([
  ["x / 4", 152],
  ["x % (-4)", 152],
  ["x / y", 133],
  ["x % y", 133],
  ["mod x y", 133],
  ["mulDiv x y (-5)", 152],
  ["mulDiv x 2000000011 (y * 100 + 1000000000)", 152],
])("%s rounds as the evaluator does", async (term, count) => {
  expect(await solvedUnder(digitsFor("x y", 4), "quotient by digits", `${XY} maximize ${term}.`)).toBe(count);
});

test("a number that evaluation does not reach rules nothing out", async () => {
  const model = `${XY} s :: subset of {1, 2}. y = 0 | isEmpty s | x / y <= maxBy s \\k -> k * x.`;
  expect(await solvedUnder(digitsFor("x y"), "quotient by digits", model)).toBe(437);
});

test("only the result of `mulDiv` has to fit", async () => {
  const model = "net :: element of {0..1500000000}. mulDiv net 1190000 1000000 = 1428000001.";
  expect(await solutionsOf(model)).toEqual([{ net: 1200000001 }]);
});
