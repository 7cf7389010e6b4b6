import { expect, test } from "vitest";
import { encodingsOf, growthOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/extreme-by-order.ts");

test.each([
  ["max", 11],
  ["min", 5],
])("the value of a %s", async (extreme, count) => {
  const model = `f :: function from {1, 2} to {0..7}. ${extreme} {f i || i <- {1, 2}} = 5.`;
  expect(await solvedWith("extreme by order", model)).toBe(count);
});

test("a member that is a sum is compared with each level, and never computed", async () => {
  const model = "s :: subset of {1..4}. minimize max {sum s, 10 - sum s}.";
  expect(await solvedWith("extreme by order", model)).toBe(16);
  expect(encodingsOf(model)).not.toContain("chain of states");
});

test("its size is linear in the levels", async () => {
  expect(
    await growthOf((n) => `f :: function from {1..5} to {0..${n}}. minimize max (image {1..5} f).`, 100),
  ).toBeLessThan(2.1);
});
