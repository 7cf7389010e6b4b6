import { expect, test } from "vitest";
import { growthOf, solvedWith, testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("encodings/order-comparison.ts");

const pair = "p :: proposition. x :: element of {0..9}. y :: element of {3..12}.";

test.each(["x + 3 <= y", "x > y - 9", "2 * x < y", "0 - x >= y - 14", "x + y <= 7", "x - 20 < y"])(
  "%s is right whether it holds or not",
  async (comparison) => {
    expect(await agreed(`${pair} p <=> ${comparison}.`, ["optimised"])).toBe(100);
  },
);

test("a bound may lie below the lowest level, or above the highest", async () => {
  const model = "y :: element of {3..12}. s :: subset of {0, 3, 7, 20}. ! {0, 3, 7, 20} \\k -> member s k <=> y >= k.";
  expect(await solvedWith("order literal", model)).toBe(10);
});

test("a difference is linear in the levels", async () => {
  expect(await growthOf((n) => `x :: element of {0..${n}}. y :: element of {0..${n}}. x + 3 <= y.`, 100)).toBeLessThan(
    2.1,
  );
});
