import { expect, test } from "vitest";
import { encodingsOf, solvedInGraph, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/positions.ts", { circuits: "none" });

test("each value of the outer variables has its own candidates", async () => {
  const model = "s :: subset of {1..3}. ! {1, 2} \\k -> fold {x || x <- s, x > k} 0 (\\n d -> 10 * n + d) % 2 = 1.";
  expect(await solvedInGraph("chain of states", model)).toBe(4);
});

test("a set on a cycle is walked through a known superset", async () => {
  const model = `f :: function from {1, 2} to {1, 2}. k :: element of {0..2}.
    after n := if n = 0 then {1, 2} else {f x || x <- after (n - 1)}.
    count (after k) = 1.`;
  expect(encodingsOf(model)).not.toContain("plain fallback");
  expect(await solvedInGraph("chain of states", model)).toBe(4);
});
