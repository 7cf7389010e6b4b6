import { expect, test } from "vitest";
import { rulesOf, solvedWith, testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("representations/direct.ts");

test("a range with holes keeps them within its bounds", async () => {
  expect(
    await solvedWith("narrowed choice", "f :: function from {1, 2} to {1, 50, 900, 7000}. f 1 > 10. f 2 < 900."),
  ).toBe(6);
});

test("keys that depend on the unknown's own values are chosen without a bound on the choice", async () => {
  const model = "f :: function to {1..3}. f (f 1) = 1.";
  expect(rulesOf(model)).toMatch(/#count .* != 1/);
  expect(await agreed(model)).toBe(3);
});
