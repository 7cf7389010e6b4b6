import { expect, test } from "vitest";
import { testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("representations/subset.ts");

test("a key at which nothing is chosen decodes to the empty set", async () => {
  const model = "s i :: subset of {1, 2} for i <- {1, 2}. s 1 = {}. count (s 2) = 2.";
  expect(await agreed(model)).toBe(1);
});
