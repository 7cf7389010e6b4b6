import { expect, test } from "vitest";
import { testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("representations/proposition.ts");

test("only the keys that evaluation reads are chosen", async () => {
  expect(await agreed("p :: predicate. p 1 | p 2.")).toBe(2);
});
