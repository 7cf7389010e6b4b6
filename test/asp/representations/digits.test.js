import { expect, test } from "vitest";
import { digitsFor, encodingsOf, sizeOf, solvedUnder, testExampleIn } from "../../support/encodings.js";
import { fms, solutionsOf } from "../../support/fms.js";

testExampleIn("representations/digits.ts", { count: 10 });

test.each([
  ["x :: element of {-7..11}.", 19],
  ["x i :: element of {5 * i..7 * i} for i <- {1, 2}.", 15],
  ["n :: element of {0..3}. x :: element of {n..2 * n - 1}.", 6],
  ["s :: subset of {1, 2}. x :: function from s to {3..7}.", 36],
  ["x :: element of {-2, 0, 1, 2, 7, 8}.", 6],
  ["x i :: element of (if i = 1 then union {i} {5..6} else {i..4}) for i <- {1, 2}.", 9],
  ["x/1 :: function to {0..4}. x 1 = 0 | x 2 > 2.", 9],
])("digits take just the declared values: %s", async (model, count) => {
  for (const base of [2, 4, 5]) expect(await solvedUnder(digitsFor("x", base), "digits", model)).toBe(count);
});

test.each([
  ["x :: element of {7 * k - 20 || k <- {0..9}}. x > -14.", 9],
  ["x :: element of {3 * k || k <- {1..9}, k ~= 4}. y :: element of {3 * k + 1 || k <- {0..3}}. x + 2 <= y.", 3],
  ["x i :: element of {10 * k || k <- {i..2 * i}} for i <- {1, 2}. x 1 + 15 <= x 2.", 3],
  ["x :: element of {6 * k || k <- {-3..3}}. y :: element of {0..9}. x = 2 * y.", 4],
])("digits count the steps of a grid: %s", async (model, count) => {
  for (const base of [2, 5]) expect(await solvedUnder(digitsFor("x y", base), "digits on a grid", model)).toBe(count);
});

test("each key may have steps of its own", async () => {
  const model = (last) => `x i :: element of {(i + 2) * k + i || k <- {0..${last}}} for i <- {1, 2}. x 2 + 6 <= x 1.`;
  expect(await solvedUnder(digitsFor("x"), "digits", model(4))).toBe(3);
  expect(await solutionsOf(`${model(20000)} x 2 > 40000. minimize x 1.`)).toEqual([{ x: { 1: 40009, 2: 40002 } }]);
});

test("times on the minute cost no more than a count of minutes", async () => {
  const model = (unit) => `start :: function from {1..5} to {${unit} * m || m <- {0..10000}}.
    noOverlap {1..5} start \\i -> ${unit} * 77 * i.`;
  expect(await sizeOf(model(60))).toBe(await sizeOf(model(1)));
});

test("a number is tested against a grid by its remainder", async () => {
  const model =
    "x :: element of {-9000000..9000000}. member {300 * k + 7 || k <- {-9000..9000}} x. x % 1000000 = -199793 | x % 1000000 = 7.";
  expect((await solutionsOf(model)).map(({ x }) => x).sort((a, b) => a - b)).toEqual([-199793, 7]);
});

test.each([
  ["noOverlap {1..4} f \\i -> 999 * i. minimize sumBy {1..4} f.", 8],
  ["sumBy {1..4} f = 777777. minimize sumBy {1..4} \\i -> f i / (i + 2).", 2],
])("differences get large digits, and sums get bits: %s", async (statements, base) => {
  const files = { "m.fms": `f :: function from {1..4} to {0..900000}. ${statements}` };
  expect((await fms(["compile", "m.fms", "--emit", "graph"], files)).out).toContain(`digits in base ${base}`);
});

test("a range may be as wide as Int", async () => {
  const model = "x :: element of {-2147483647..2147483647}. x < -2147483646 | x > 2147483645.";
  expect((await solutionsOf(model)).map(({ x }) => x).sort()).toEqual([-2147483647, 2147483646, 2147483647]);
});

test.each([
  ["x :: element of {0..5000}. y :: element of {0..5000}. x + 3 <= y | y + 3 <= x.", true],
  ["open := union {28800..43200} {46800..61200}. f :: function from {1, 2} to open. f 1 + 99 <= f 2.", true],
  ["x :: element of {0..100}. y :: element of {0..100}. x + 3 <= y | y + 3 <= x.", false],
  ["x :: element of {0..5000000}. y :: element of {0..5000000}. x + y <= 100. x + 3 <= y | y + 3 <= x.", false],
  ["x :: element of {1..5000}. steps n := if n = 1 then 0 else 1 + steps (n / 2). maximize steps x.", false],
  ["f :: function from {1..400} to {1..400}. distinct {1..400} f. f 1 + 2 < f 2.", false],
  [
    "f :: function from {1..3} to {0..900}. f 1 < f 2. ! {0..900} \\t -> atMost 2 {1..3} \\i -> f i <= t & t < f i + 9.",
    false,
  ],
])("bounds and uses decide on digits: %s", (model, hasDigits) => {
  expect(encodingsOf(model).includes("digits")).toBe(hasDigits);
});

const shop = (jobs, unit) => `tasks := cross {1..${jobs}} {1..3}.
  length (j, s) := ${unit} * (3 + (j * 7 + s * 13) % 20).
  start :: function from tasks to {0..sumBy tasks length}.
  ! tasks \\(j, s) -> s > 1 => start (j, s - 1) + length (j, s - 1) <= start (j, s).
  ! {0..2} \\m -> noOverlap {(j, s) || (j, s) <- tasks, (j + s) % 3 = m} start length.
  minimize maxBy tasks \\t -> start t + length t.`;

test("durations that are 1,000 times as long take a few more digits", async () => {
  for (const jobs of [4, 10]) expect((await sizeOf(shop(jobs, 1000))) / (await sizeOf(shop(jobs, 1)))).toBeLessThan(5);
});

test("thousands of differences are sums of bits, and the search is guided to a first solution", async () => {
  const model = shop(60, 60).replace(/minimize.*/, "");
  const { out } = await fms(["compile", "m.fms"], { "m.fms": model });
  expect(out).toContain("#heuristic start_ge(");
  expect(out).not.toContain("needs(");
  expect((await fms(["run", "m.fms", "--json"], { "m.fms": model })).json.status).toBe("satisfiable");
});

test("its parts are disjoint, and cover the solutions", async () => {
  const model = "x :: element of {0..999999999}. x % 25000000 = 1.";
  const parts = [];
  for (const part of ["1/3", "2/3", "3/3"]) parts.push(await solutionsOf(model, ["--part", part]));
  expect(parts.every(({ length }) => length > 0)).toBe(true);
  expect(
    parts
      .flat()
      .map(({ x }) => x)
      .sort((a, b) => a - b),
  ).toEqual(Array.from({ length: 40 }, (_, i) => 25000000 * i + 1));
});

test("a solution is checked without a list of the range", async () => {
  const check = (x) =>
    fms(["check", "m.fms", "--solution", "s.json"], {
      "m.fms": "x :: element of {0..999999999}. x > 5.",
      "s.json": `{"x": ${x}}`,
    });
  expect([(await check(999999999)).exit, (await check(5)).exit, (await check(1000000000)).exit]).toEqual([0, 1, 1]);
});

test("a use that needs each value lists them, or says that they are too many", async () => {
  const model = "x :: element of {0..20}.\nhalvings n := if n < 2 then 0 else 1 + halvings (n / 2).\nhalvings x = 3.";
  expect(await solvedUnder(digitsFor("x"), "values of digits", model)).toBe(8);
  const { exit, json } = await fms(["run", "m.fms", "--json"], { "m.fms": model.replace("20", "999999999") });
  expect([exit, json.diagnostics]).toMatchObject([
    3,
    [{ message: expect.stringContaining("1,000,000,000 values of `x`"), line: 3 }],
  ]);
});
