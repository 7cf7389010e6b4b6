import { expect, test } from "vitest";
import { solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/extreme-by-positions.ts");

test("it serves values that lie far apart", async () => {
  const model = "s :: subset of {1, 1000000, 2000000000}. min (union {2000000001} s) = 1000000.";
  expect(await solvedWith("extreme by positions", model)).toBe(2);
});

test("it follows the order in which constructors are declared", async () => {
  const model = "type Size = Small | Large | Huge. s :: subset of Size. max (union {Small} s) = Large.";
  expect(await solvedWith("extreme by positions", model)).toBe(2);
});
