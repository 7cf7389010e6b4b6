import { expect, test } from "vitest";
import { solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("representations/switch.ts");

test("it serves any type, and keys that evaluation decides", async () => {
  expect(await solvedWith("switch", 'f :: function to {"no", "yes"}. f 1 ~= f 2.')).toBe(2);
});
