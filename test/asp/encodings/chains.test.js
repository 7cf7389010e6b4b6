import { expect, test } from "vitest";
import { growthOf, solvedInGraph, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/chains.ts", { circuits: "none" });

test("a fold takes the members in ascending order", async () => {
  const model = "s :: subset of {1..3}. fold s 0 (\\n d -> 10 * n + d) = 13.";
  expect(await solvedInGraph("chain of states", model)).toBe(1);
});

test("a sparse sum whose value is needed, and a set that is a key, are chains too", async () => {
  expect(await solvedInGraph("chain of states", "s :: subset of {10, 200, 3000, 40001}. sum s % 3 = 0.")).toBe(6);
  expect(await solvedInGraph("chain of states", "s :: subset of {1, 2}. p :: predicate. p s.")).toBe(4);
});

test("its size follows the states, and not the subsets", async () => {
  expect(await growthOf((n) => `s :: subset of {1..${n}}. fold s 0 (\\a b -> (2 * a + b) % 5) = 1.`, 20)).toBeLessThan(
    2.3,
  );
});
