import { expect, test } from "vitest";
import { rulesOf, testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("representations/channelled.ts");

test("it serves a range that depends on another unknown", async () => {
  const model = "n :: element of {7..9}. x :: element of {0..n}. p :: proposition. p <=> x > 7.";
  expect(rulesOf(model)).toContain("x_ge(V) :- x(V).");
  expect(await agreed(model)).toBe(27);
});

test("order literals that no rule uses are left out", () => {
  expect(rulesOf("x :: element of {0..99}. x % 7 = 3.")).not.toContain("x_ge");
});
