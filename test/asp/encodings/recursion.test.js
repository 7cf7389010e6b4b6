import { expect, test } from "vitest";
import { solvedInGraph, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/recursion.ts", { circuits: "none" });

test("a call that needs its own value is no solution", async () => {
  const model =
    "up :: function from {1..3} to {0..3}. depth v := if v = 0 then 0 else 1 + depth (up v). ! {1..3} \\v -> depth v > 0.";
  expect(await solvedInGraph("recursion", model)).toBe(16);
});

test("a counting recursion carries the unknown that stops it", async () => {
  const model = "x :: element of {1..4}. up n := if n = x then 0 else 1 + up (n + 1). up 0 = 3.";
  expect(await solvedInGraph("recursion", model)).toBe(1);
});
