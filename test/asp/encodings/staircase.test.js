import { expect, test } from "vitest";
import { encodingsOf, growthOf, solvedWith, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/staircase.ts");

test("each element of a sum has its own steps, and pays only under its condition", async () => {
  const model = `f :: function from {1, 2} to {1..4}. s :: subset of {1, 2}.
    maximize sumBy s \\i -> i * (f i - 2) * (f i - 2) - 3.`;
  expect(await solvedWith("stepped objective", model)).toBe(64);
});

test("a term with two values needs no steps", () => {
  expect(encodingsOf("x :: element of {1..4}. minimize x % 2.")).not.toContain("stepped objective");
});

test.each([
  ["(load p - 4) * (load p - 4)", "order literals of a sum"],
  ["nth [3, 0, 7, 1] (1 + load p % 4)", "order literals of a sum"],
  ["abs (load p - 4)", "extreme by order"],
])("%s costs the values of the sum, and not pairs of them", async (cost, encoding) => {
  const model = (tasks) => `who :: function from {1..${tasks}} to {1, 2}.
    load p := sumBy {1..${tasks}} \\t -> if who t = p then 1 + t % 3 else 0.
    minimize sumBy {1, 2} \\p -> ${cost}.`;
  expect(await solvedWith(encoding, model(5))).toBe(32);
  // Twice the tasks give twice the values, each with twice the summands. Pairs of values would double that again.
  expect(await growthOf(model, 20)).toBeLessThan(4.2);
});

test("a tariff for a wide sum is a staircase too", async () => {
  const model = `s :: subset of {1..5}. tariff c := if c < 3000 then c else 100 + tariff (c - 2900).
    count s >= 2. minimize tariff (sumBy s \\i -> 997 * i + 1).`;
  expect(await solvedWith("stepped objective", model)).toBe(26);
});
