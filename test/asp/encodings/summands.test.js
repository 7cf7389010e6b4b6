import { expect, test } from "vitest";
import { growthOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/summands.ts");

test("equal weights of different summands and elements all count", async () => {
  const model = "s :: subset of {1, 2}. t :: subset of {1, 2}. count s + count t + (sumBy s \\i -> i - i + 1) = 6.";
  expect(await solvedWith("sum", model)).toBe(1);
});

test("an unknown with many values counts by its order literals", async () => {
  expect(await solvedWith("sum of order literals", "x :: element of {-5..30}. maximize 3 * x.")).toBe(36);
});

test("a value that a condition has joined is a weight, and is not counted level by level", async () => {
  const model = (n) => `x :: element of {0..${n}}. y :: element of {0..${n}}. minimize if x % 3 = y % 2 then x else 0.`;
  expect(await growthOf(model, 20)).toBeLessThan(4.2);
});
