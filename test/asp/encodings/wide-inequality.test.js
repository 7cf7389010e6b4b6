import { expect, test } from "vitest";
import { digitsFor, solvedUnder, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/wide-inequality.ts", { count: 2 });

const XY = "x :: element of {0..9}. y :: element of {-4..6}.";

test.each([
  ["toInt (x < y) + toInt (x = y + 3) + toInt (x ~= 4) = 2.", 28],
  ["~ (x + 2 <= y) <=> member {2..5} y.", 35],
  ["member {1, 4, 8} x | ? {1..3} \\k -> y = 2 * k.", 54],
])("a truth value is chosen and then checked: %s", async (constraint, count) => {
  expect(await solvedUnder(digitsFor("x y"), "reified digits", `${XY} ${constraint}`)).toBe(count);
});

test("other coefficients make a sum of digits", async () => {
  expect(await solvedUnder(digitsFor("x y", 4), "sum of digits", `${XY} 3 * x + 5 * y = 22.`)).toBe(2);
});

test.each([
  ["x * y = 12.", 4],
  ["(x - 4) * (x - 4) + y * y <= 5.", 21],
])("a product is a sum over pairs of digits: %s", async (constraint, count) => {
  expect(await solvedUnder(digitsFor("x y"), "product of digits", `${XY} ${constraint}`)).toBe(count);
});
