import { expect, test } from "vitest";
import { encodingsOf, rulesOf, solvedWith, testExampleIn } from "../../support/encodings.js";
import { agreed } from "../../support/fms.js";

testExampleIn("encodings/sum.ts");

test("both sides go into one aggregate", async () => {
  const model = "s :: subset of {1..3}. t :: subset of {1..3}. sum s + 1 = 2 * count t.";
  expect(await solvedWith("sum", model)).toBe(10);
  expect(rulesOf(model).match(/#sum/g)).toHaveLength(1);
});

test("heavy weights are added up in two digits", async () => {
  const model = "s :: subset of {600000001, 700000002, 800000003}. sum s ~= 1300000003.";
  expect(await solvedWith("sum in two digits", model)).toBe(7);
});

test("a sum is computed where multiplying it out would overflow", async () => {
  const model = "f :: function from {1..3} to {1000, 1001}. 100000000 * (f 1 - f 2) + f 3 > 2000.";
  expect(encodingsOf(model)).not.toContain("sum");
  expect(await agreed(model)).toBe(2);
});
