import { expect, test } from "vitest";
import { encodingsOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/supports.ts");

const pair = "x :: element of {1..9}. y :: element of {1..9}.";

test("few allowed pairs are listed", async () => {
  expect(await solvedWith("supports", `${pair} member {(1, 2), (2, 2), (7, 9)} (x, y).`)).toBe(3);
});

test("many allowed pairs are not", () => {
  expect(encodingsOf(`${pair} ~ member {(1, 2), (2, 2), (7, 9)} (x, y).`)).not.toContain("supports");
});
