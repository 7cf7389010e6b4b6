import { expect, test } from "vitest";
import { encodingsOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/staircase.ts");

test("each element of a sum has its own steps, and pays only under its condition", async () => {
  const model = `f :: function from {1, 2} to {1..4}. s :: subset of {1, 2}.
    maximize sumBy s \\i -> i * (f i - 2) * (f i - 2) - 3.`;
  expect(await solvedWith("stepped objective", model)).toBe(64);
});

test("a term with two values needs no steps", () => {
  expect(encodingsOf("x :: element of {1..4}. minimize x % 2.")).not.toContain("stepped objective");
});
