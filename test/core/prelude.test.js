import { expect, test } from "vitest";
import { agreed, fms, solutionsOf } from "../support/fms.js";

test.each([
  ["mulDiv 2000000000 2000000000 (-2100000000)", -1904761904],
  ["mulDiv (-7) 3 2", -10],
  ["(minBy {1..4} \\x -> 9 - x) + maxBy {1..4} \\x -> x % 3", 7],
  ["circuit {} id", true],
  ["circuit {1..3} \\x -> x % 3 + 1", true],
  ["circuit {1..4} \\x -> 5 - x", false],
  ["circuit {1, 2} succ", false],
])("%s", async (expression, result) => {
  expect(await solutionsOf(`result := ${expression}.`)).toEqual([{ result }]);
  expect(await agreed(`result := ${expression}.`)).toBe(1);
});

test.each([
  ["start :: function from {1..3} to {0..3}. noOverlap {1, 2} start id. cumulative {1..3} start id id 4.", 9],
  ["next :: function from {1..4} to {1..5}. circuit {1..4} next.", 6],
  ["next :: function from {1..3} to {1..4}. ~ circuit {1..3} next.", 62],
  ["x :: element of {-2..2}. y :: element of {-1..1}. mulDiv 7 x y > 0.", 4],
])("%s", async (model, count) => {
  expect(await agreed(model)).toBe(count);
});

test("`mulDiv` by a known zero is an error", async () => {
  const { json } = await fms(["run", "m.fms", "--json"], { "m.fms": "x :: element of {1, 2}. mulDiv x 2 0 = 1." });
  expect(json.diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("division by zero") }]);
});

test("a model's own names hide these", async () => {
  const model = "mulDiv a b c := a + b + c. maxBy := 4. result := (mulDiv 1 2 maxBy, maximal {1, 2} id).";
  expect(await solutionsOf(model)).toEqual([{ result: [7, [2]] }]);
});

test.each([
  ["(lists {1, 2} 1, listsUpTo {1} 2, lists {1} (-1))", [[[1], [2]], [[], [1], [1, 1]], []]],
  [
    "(subsetsOfSize {1..3} 2, subsetsOfSize {1} 2, count (subsetsOfSize {1..30} 28))",
    [
      [
        [1, 2],
        [1, 3],
        [2, 3],
      ],
      [],
      435,
    ],
  ],
  ["sort (map [1..50] \\i -> i * 7 % 50) = [0..49]", true],
  ["sortBy [1..40] (\\i -> i % 2) = [2 * i || i <- [1..20]] ++ [2 * i - 1 || i <- [1..20]]", true],
  ["[a, b || (a, Just b) <- [(1, Just 2), (3, Nothing), (4, Just 5)], c := a + b, c > 3]", [4, 5]],
  ['join [toString "a b", toString 7, toString [Just "c"]] ", "', 'a b, 7, [Just "c"]'],
  ["(Nothing, Just 1, Just Nothing, Just (Just (Just 2)))", [null, 1, "Nothing", { Just: [{ Just: [2] }] }]],
])("%s", async (expression, result) => {
  expect(await solutionsOf(`result := ${expression}.`)).toEqual([{ result }]);
});

test("text can depend on unknowns", async () => {
  expect(
    await agreed('x :: element of {1..3}. y :: element of Bool. join [toString x, toString y] "/" ~= "2/true".'),
  ).toBe(5);
});

test("a `Maybe` is read from JSON as it is written", async () => {
  const given = [null, "Nothing", { Just: [3] }];
  const files = { "d.json": JSON.stringify({ given_: given }) };
  const model =
    "given given_ : List (Maybe (Maybe Int)). result := (given_, given_ = [Nothing, Just Nothing, Just (Just 3)]).";
  expect(await solutionsOf(model, ["d.json"], files)).toEqual([{ result: [given, true] }]);
});

test("a model's own type hides a constructor of the prelude", async () => {
  expect(await solutionsOf("type Just = A | B. x :: element of Just.")).toHaveLength(2);
});
