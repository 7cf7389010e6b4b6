import { expect, test } from "vitest";
import { digitsFor, sizeOf, solvedUnder, testExampleIn } from "../../support/encodings.js";
import { solutionsOf } from "../../support/fms.js";

testExampleIn("encodings/digit-difference.ts", { count: 4 });

const XY = "x :: element of {-3..13}. y :: element of {2..20}. p :: proposition.";

test.each([2, 4, 5])("each offset and each sign carries rightly in base %i", async (base) => {
  const offsets = "k :: element of {-35, -17, -16, -9, -4, -1, 0, 1, 3, 8, 15, 16, 23, 24, 40}.";
  for (const sum of ["x - y", "y - x", "x + y", "0 - x - y", "3 * x - 3 * y"])
    await solvedUnder(digitsFor("x y", base), "difference of digits", `${XY} ${offsets} p. p => ${sum} <= k.`);
});

test("one number is compared with a bound, and with an unknown that has no digits", async () => {
  expect(await solvedUnder(digitsFor("x"), "digits against a bound", `${XY} p => 2 * x > 7. p | x + 9 <= y.`)).toBe(
    310,
  );
});

test("a key may be chosen, and a side may be a conditional", async () => {
  const model = `f :: function from {1, 2} to {0..8}. k :: element of {1, 2}.
    (if f 1 > 4 then f 1 - 4 else 2) + k <= f k.`;
  expect(await solvedUnder(digitsFor("f"), "difference of digits", model)).toBe(97);
});

test("`distinct` compares pairs", async () => {
  const model = "f :: function from {1..3} to {0..4}. distinct {1..3} \\i -> f i + i % 2.";
  expect(await solvedUnder(digitsFor("f"), "difference of digits", model)).toBe(68);
});

test("`cumulative` does not grow with the horizon, however it is written", async () => {
  const own = `own tasks start length need most := ! tasks \\t ->
    (sumBy {u || u <- tasks, start u <= start t, start t < start u + length u} need) <= most.`;
  for (const name of ["cumulative", "own"]) {
    const model = (horizon) =>
      `${own} start :: function from {1..8} to {0..${horizon}}. ${name} {1..8} start (\\t -> 9 * t) id 12.`;
    expect((await sizeOf(model(1000000))) / (await sizeOf(model(1000)))).toBeLessThan(2.5);
  }
});

test.each([
  ["abs (x - 5000) < x. minimize x.", 2501],
  ["x + 60 <= x | x = 77.", 77],
  ["x + 500 = x + 500 * toInt (x = 9).", 9],
])("digits that cancel are not listed: %s", async (constraint, x) => {
  expect(await solutionsOf(`x :: element of {0..100000000}. ${constraint}`)).toEqual([{ x }]);
});
