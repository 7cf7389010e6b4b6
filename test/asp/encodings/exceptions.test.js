import { expect, test } from "vitest";
import { encodingsOf, solvedWith, testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("encodings/exceptions.ts");

test("an existential is a count of none", async () => {
  expect(await solvedWith("count of exceptions", "s :: subset of {1..4}. ? {1, 2, 3} (member s).")).toBe(14);
});

test("a counterexample of two literals gets a predicate instead", async () => {
  const model = "s :: subset of {1..4}. ? {1..3} \\i -> member s i & member s (i + 1).";
  expect(encodingsOf(model)).not.toContain("count of exceptions");
  expect(await agreed(model)).toBe(8);
});
