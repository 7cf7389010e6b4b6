import { expect, test } from "vitest";
import { digitsFor, solvedUnder } from "../support/encodings.js";
import { solutionsOf } from "../support/fms.js";

const starts = "start :: function from {1..3} to {0..100000000}. start 1 <= start 2. start 2 < start 3.";

test.each([
  ["! {start k || k <- {1..3}} \\t -> t >= 200.", [200, 200, 201]],
  ["? {(start k, k) || k <- {1..3}, k > 1} \\(t, k) -> t >= 2000 * k.", [0, 0, 6000]],
  ["member (image {1, 2} start) 600.", [0, 600, 601]],
  ["maxBy {(k, start k) || k <- {2, 3}} (\\(k, t) -> t + k) >= 2000.", [0, 0, 1997]],
  [
    "slots := {(start k, start k + 900) || k <- {1..3}}. ! slots \\(a, b) -> ! slots \\(c, _) -> a < c => b <= c.",
    [0, 0, 900],
  ],
  ["! {start b - start a || a <- {1..3}, b <- {a + 1..3}} \\gap -> gap >= 50.", [0, 50, 100]],
])("the wide members of a comprehension are not listed: %s", async (constraint, [a, b, c]) => {
  expect(await solutionsOf(`${starts} ${constraint} minimize sumBy {1..3} start.`)).toEqual([
    { start: { 1: a, 2: b, 3: c } },
  ]);
});

test.each([
  ["a failure counts for each member", "? {f k || k <- {1, 2}} \\v -> 6 / v > 2.", 8],
  ["a failure does not count where a guard drops the member", "! {f k || k <- {1, 2}, f k > 0} \\v -> 6 / v > 2.", 9],
  ["a member that comes twice is counted once", "count {v + 1 || v <- {f k || k <- {1, 2}}} = 1.", 4],
  ["two loops over one set keep their own members", "(\\s -> ? s \\a -> ? s \\b -> a = b + 2) (image {1, 2} f).", 4],
])("%s", async (_, constraint, count) => {
  const model = `f :: function from {1, 2} to {0..3}. ${constraint}`;
  expect(await solvedUnder(digitsFor("f"), "fused comprehension", model)).toBe(count);
});
