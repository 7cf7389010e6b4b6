import { expect, test } from "vitest";
import { digitsFor, encodingsOf, sizeOf, solvedUnder } from "../support/encodings.js";
import { fms, solutionsOf } from "../support/fms.js";

const day = (seconds) => `tasks := {1..4}. length u := 1000 * u.
  start :: function from tasks to {0..20000}. span u := {start u..start u + length u - 1}. day := {0..${seconds}}.`;

test.each([
  "! day \\t -> (sumBy tasks \\u -> if start u <= t & t < start u + length u then u else 0) <= 5.",
  "! day \\t -> sumBy (select tasks \\u -> member (span u) t) id <= 5.",
  "~ ? day \\t -> sum {u || u <- tasks, t - start u >= 0, t - start u < length u} > 5.",
])("a capacity at each second is no larger than `cumulative`: %s", async (capacity) => {
  const prelude = await sizeOf(`${day(86400)} cumulative tasks start length id 5.`);
  expect((await sizeOf(`${day(86400)} ${capacity}`)) / prelude).toBeLessThan(1.1);
  expect(await sizeOf(`${day(400000)} ${capacity}`)).toBe(await sizeOf(`${day(86400)} ${capacity}`));
  const model = `${day(25000)} ${capacity} minimize maxBy tasks \\u -> max (span u).`;
  const { json } = await fms(["run", "m.fms", "--json"], { "m.fms": model });
  expect([json.status, json.solutions[0].cost]).toEqual(["optimal", [6999]]);
});

test.each([
  ["isSubset {x..x + 5000} (union {100000..104000} {500000..506000}). maximize x.", 501000],
  ["! {x..x + 3000} \\t -> ~ member {0, 2000, 4000, 7002, 9000} t. minimize x.", 4001],
  ["isEmpty (intersection {x..x + 5000} {4000..99999}). minimize x.", 100000],
  ["count (intersection {x..x + 5000} {100000..200000}) = 17. maximize x.", 199984],
  ["count (intersection {x..x + 5000} {7, 300000, 302000, 305000}) = 3.", 300000],
  ["{x..x + 3600} = {46400..50000}.", 46400],
  ["count (if x > 9 then {x..9000} else {x..50000}) = 500.", 8501],
  ["isSubset {9000..11999} {t || u <- {0, 1}, t <- {x + 1500 * u..x + 1500 * u + 1499}}.", 9000],
  ["! {0..86400} \\t -> 1700000000 + t >= x + 1699990000 | t < 77. maximize x.", 10077],
  ["! {t || u <- {0, 1}, t <- {x + 1500 * u..x + 1500 * u + 1499}} \\t -> t >= 7777. minimize x.", 7777],
  ["isEmpty (intersection (union {x..x + 5000} {x + 8000..x + 9000}) {0..99999}). minimize x.", 100000],
  ["max (union {x..x + 5000} {x + 8000..x + 9000}) = 50000.", 41000],
  ["min (union {x + 5..x} {x + 8000..x + 9000}) = 50000.", 42000],
  ["(if x > 9 then {x..9000} else {x..50000}) = {8000..9000}.", 8000],
  ["union {x..x + 5000} {x + 4000..x + 9000} = {1000..10000}.", 1000],
  ["count {x..700000} = 3600.", 696401],
  ["min (select {0..900000} \\t -> t > x & t < 800000) = 4321.", 4320],
])("a range with wide ends is not listed: %s", async (constraint, x) => {
  expect(await solutionsOf(`x :: element of {0..864000}. ${constraint}`)).toEqual([{ x }]);
});

const forcing = { ...digitsFor("x f"), maxLoop: 2 };

test.each([
  ["a condition may turn false as a task ends", "! {0..7} \\t -> ? {1, 2} \\u -> f u <= t & t < f u + 4.", 2],
  ["an empty range has no first point", "! {f 1..f 2} \\t -> t > 9.", 15],
  ["a failure counts at the one moment that reaches it", "? {0..9} \\t -> t = f 1 + 7 => 6 / f 2 > 0.", 33],
  ["a breakpoint that has no value is left out", "! {0..9} \\t -> t > f 1 + 6 => t < 30 / f 2.", 27],
  ["an equation holds at one point", "! {2..4} \\t -> t ~= f 1 - f 2.", 27],
])("%s", async (_, constraint, count) => {
  expect(await solvedUnder(forcing, "breakpoints", `f :: function from {1, 2} to {0..5}. ${constraint}`)).toBe(count);
});

test.each([
  "x :: element of {0..9}. ! {0..5000} \\t -> t % 7 = 3 => x ~= t.",
  "x :: element of {0..9}. ! {0..5000} \\t -> x ~= 2 * t.",
  "x :: element of {0..9}. ! {0..900} \\t -> x <= t | t < 5.",
])("a loop that computes with its variable, or a short one, stays as it is: %s", (model) => {
  expect(encodingsOf(model)).not.toContain("breakpoints");
});
