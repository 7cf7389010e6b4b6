import { expect, test } from "vitest";
import { solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/union-of-joins.ts");

test("an element that meets both equations counts once", async () => {
  const model = `arcs :: subset of {(1, 1), (1, 2), (2, 3)}.
    ! {1..3} \\v -> (sumBy arcs \\(a, b) -> if a = v | b = v then 1 else 0) = 1.`;
  expect(await solvedWith("union of joins", model)).toBe(1);
});
