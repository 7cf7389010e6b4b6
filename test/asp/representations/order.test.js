import { expect, test } from "vitest";
import { encodingsOf, solvedWith, testExampleIn } from "../../support/encodings.js";
import { solutionsOf } from "../../support/fms.js";

testExampleIn("representations/order.ts");

test("each key has its own bounds", async () => {
  const model = "f i :: element of {i..2 * i + 7} for i <- {1, 2}. f 1 + 2 <= f 2.";
  expect(await solvedWith("order encoding", model)).toBe(45);
});

test("an unknown that is narrowed to few values keeps its order literals", () => {
  expect(encodingsOf("x :: element of {0..10}. x <= 6. y :: element of {0..500}. minimize max {x, y}.")).not.toContain(
    "table",
  );
});

test("its parts are disjoint, and cover the solutions", async () => {
  const model = "x :: element of {0..19}. y :: element of {0..19}. x + 15 <= y.";
  const parts = [];
  for (const part of ["1/3", "2/3", "3/3"]) parts.push(await solutionsOf(model, ["--part", part]));
  expect(parts.flat()).toHaveLength(15);
  expect(new Set(parts.flat().map((values) => JSON.stringify(values))).size).toBe(15);
});
