import { expect, test } from "vitest";
import { solvedUnder } from "../support/encodings.js";
import { agreed, solutionsOf } from "../support/fms.js";

const XS = "xs :: element of listsUpTo {1..3} 2.";

test.each([
  ["f :: function from {1..length xs} to {0, 1}", 43],
  ["p :: permutation of {1..length xs}", 22],
  ["s :: subset of toSet xs", 37],
  ["h :: element of {1..head xs}", 24],
  ["f :: function from {} to {1..head xs}", 13],
  ["g k :: element of {k..nth xs k} for k <- {1..length xs}", 25],
  ["i :: element of {1..length xs}. j :: element of {i..length xs}", 30],
  ["z k :: element of listsUpTo {1} 1 for k <- toSet xs", 37],
])("a declaration's set may be computed from an unknown list: %s", async (declaration, count) => {
  expect(await solvedUnder({ maxListed: 0 }, "slots", `${XS} ${declaration}.`)).toBe(count);
});

test("a position in a listed unknown has bounds", async () => {
  expect(await agreed(`${XS} i :: element of {0..length xs}. i + i > 2.`)).toBe(9);
});

test("a position in one of very many lists is small", async () => {
  const model = "xs :: element of listsUpTo {1..9} 20. i :: element of {1..length xs}. total xs = 3. nth xs i * i = 4.";
  expect(await solutionsOf(model)).toEqual([{ xs: [1, 2], i: 2 }]);
});
