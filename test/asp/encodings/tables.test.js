import { expect, test } from "vitest";
import { rulesOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/tables.ts");

test("a table has just the rows that its rule can ask for", () => {
  const text = rulesOf("x :: element of {2, 3, 5}. y :: element of {1..60}. y = 60 / x.");
  expect(text).toContain("known_value(2,30). known_value(3,20). known_value(5,12).\n");
});

test("all calls of a function share its table", async () => {
  const model = `steps n := if n = 1 then 0 else 1 + steps (if n % 2 = 0 then n / 2 else 3 * n + 1).
    x :: element of {1..4}. y :: element of {3..6}. steps x > steps y.`;
  expect(await solvedWith("tabulated call", model)).toBe(2);
  expect(rulesOf(model)).not.toContain("steps_2");
});
