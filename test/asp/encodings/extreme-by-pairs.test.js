import { expect, test } from "vitest";
import { solvedInGraph, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/extreme-by-pairs.ts", { circuits: "none" });

test("a recursion is only called on values that the extreme can have", async () => {
  const model = `s :: subset of {2, 4}. on :: proposition.
    halve n := if n = 0 then (if on then 1 else 0) else 1 + halve (n - 2).
    halve (max (union {0} s)) = 2.`;
  expect(await solvedInGraph("extreme by pairs", model)).toBe(3);
});
