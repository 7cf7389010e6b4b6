import { expect, test } from "vitest";
import { digitsFor, solvedUnder, testExampleIn } from "../../support/encodings.js";

testExampleIn("encodings/key-search.ts", { count: 1, data: '{"fee": {"1000": 5, "1500000": 7}}' });

test("a key outside the table fails, in each row of a table of tables", async () => {
  const model = "given fee : Int -> Int -> Int. x :: function from {1, 2} to {0..9}. ! {1, 2} \\i -> fee i (x i) > 1.";
  const data = '{"fee": {"1": {"0": 2, "3": 1, "9": 5}, "2": {"3": 4, "4": 4, "5": 4}}}';
  expect(await solvedUnder({ ...digitsFor("x"), maxCombinations: 4 }, "look-up by keys", model, data)).toBe(6);
});
