import { expect, test } from "vitest";
import { digitsFor, encodingsOf, solvedUnder } from "../support/encodings.js";
import { solutionsOf } from "../support/fms.js";

const bids = (greatest) => `bid :: function from {1..3} to {0..${greatest}}. bids := image {1..3} bid.`;

test.each([
  ["bids = {1234567, 7654321}. bid 1 > bid 3.", "bid 2", [7654321, 1234567, 1234567]],
  ["count bids = 2. bid 1 + 5000 <= bid 2. bid 3 > 0.", "sumBy {1..3} bid", [1, 5001, 1]],
  [
    "count (intersection bids (image {1..3} \\i -> bid i + 70)) = 2. bid 1 > bid 2 & bid 2 > bid 3.",
    "bid 1",
    [140, 70, 0],
  ],
  ["sum bids = 9000001. bid 1 = bid 2. bid 3 = bid 1 + 1.", "bid 1", [4500000, 4500000, 4500001]],
  ["snd (max {(bid i, i) || i <- {1..3}}) = 1. sumBy {1..3} bid = 9000001.", "bid 1", [3000001, 3000000, 3000000]],
  ["fold {1..3} (0, 0) (\\(a, b) i -> (a + bid i, b + a)) = (9000000, 5).", "bid 1", [0, 5, 8999995]],
])("a set or a state of wide integers is not listed: %s", async (constraint, cost, [a, b, c]) => {
  expect(await solutionsOf(`${bids(10000000)} ${constraint} minimize ${cost}.`)).toEqual([
    { bid: { 1: a, 2: b, 3: c } },
  ]);
});

test.each([
  "count bids <= 2.",
  "! {(i, bid i) || i <- {1..3}} \\(i, a) -> ! bids \\b -> a + i ~= b.",
  "fold {1..3} 0 (\\now i -> max {now, bid i} + 100 * i) <= 5000.",
  "s :: subset of {1..3}. fold s 0 (\\now i -> max {now, bid i} + 100 * i) = 5000.",
])("the seconds of a day get digits here too: %s", (constraint) => {
  const encodings = encodingsOf(`${bids(86400)} ${constraint}`);
  expect(encodings).toContain("digits");
  expect(encodings).not.toContain("values of digits");
});

test.each([
  ["sum without repeats", "sum (union bids {2}) = 5.", 19],
  ["sum without repeats", "count {bid i + bid j || i <- {1, 2}, j <- {i..3}} = 1.", 4],
  ["sum without repeats", "distinct {1..3} bid.", 24],
  ["extreme by fields", "min {(bid i / 2, -i) || i <- {1..3}} = (1, -3).", 8],
  ["fused comprehension", "bids ~= {bid 1, 3}.", 54],
])("%s: %s", async (encoding, constraint, count) => {
  expect(await solvedUnder(digitsFor("bid"), encoding, `${bids(3)} ${constraint}`)).toBe(count);
});

test.each([
  ["member {{1}, {2, 3}} (max {{x}, {y, 3}}).", "digits", 4],
  // The members of sets that are put in order keep their values.
  ["min {{x}, {y}} < {2}.", "table", 12],
  ["max {(1, {x}), (y, {2})} = (1, {3}).", "digits", 2],
  ["member {{0, 1}, {2}} {x, y}.", "digits", 3],
])("a set of wide integers is no number itself: %s", async (constraint, encoding, count) => {
  const model = `x :: element of {0..3}. y :: element of {0..3}. ${constraint}`;
  expect(await solvedUnder(digitsFor("x y"), encoding, model)).toBe(count);
});

test.each(["{x, x + 5} = {7000, 7005}.", "count {x, 2 * x, 9000} = 2."])(
  "a set made from one wide integer is no table of its values: %s",
  (constraint) => {
    expect(encodingsOf(`x :: element of {0..20000}. ${constraint}`)).toContain("digits");
  },
);

test("a sum of folds is wide by its factors, and not for want of bounds", () => {
  const roster = `works :: function from (cross {1..14} {1..7}) to {0, 1}.
    run p := fold {1..7} 0 \\n d -> if works (p, d) = 1 then n + 1 else 0.
    total rate := sumBy {1..14} \\p -> rate p * run p.`;
  const inGraph = (model) => encodingsOf(model, { circuits: "none" });
  expect(inGraph(`${roster} total (\\p -> 1) * total (\\p -> 2) = 78.`)).not.toContain("product of digits");
  expect(inGraph(`${roster} total (\\p -> 1000 + p) / total id = 77.`)).toContain("quotient by digits");
});
