import { expect, test } from "vitest";
import { solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/recursive-set.ts");

test("a cycle does not support itself", async () => {
  const model = `roads :: subset of {(1, 2), (2, 3), (3, 2)}.
    reached := union {1} {b || (a, b) <- roads, member reached a}. member reached 3.`;
  expect(await solvedWith("recursive set", model)).toBe(2);
});
