import { describe, expect, test } from "vitest";
import { rangeAt } from "../../src/core/evaluate/ranges.js";
import { UNIT } from "../../src/core/value.js";
import { compile } from "../../src/index.js";
import { Members } from "../../src/solve/witness/members.js";
import { suspectsAmong } from "../../src/solve/witness/suspects.js";
import { witnessesOf } from "../../src/solve/witness/witnesses.js";
import { MAX_STEPS } from "../../src/support/limits.js";
import { textOf } from "../../src/support/report/source.js";
import { checked, fms } from "../support/fms.js";

const MEAN = "mean s := sum s / count s.\n";
const SET = "s :: subset of {1..3}.\n";
const LIST = "xs :: element of listsUpTo {1..9} 12.\n";
const TREE = `type Tree = Leaf | Node Tree Int Tree.
trees n := if n = 0 then {Leaf} else union {Leaf} {Node l x r || l <- trees (n - 1), x <- {0..9}, r <- trees (n - 1)}.
labels t := case t of Leaf -> {}; Node l x r -> union {x} (union (labels l) (labels r)).
t :: element of trees 4.\n`;
const ROSTER = `type Shift = Early | Late | Night | Off.
nurses := {1..12}. days := {1..7}.
on n d :: element of Shift for n <- nurses, d <- days.
staff d s := select nurses \\n -> on n d = s.
! days \\d -> ! {Early, Late} \\s -> exactly 3 nurses \\n -> on n d = s.
! nurses \\n -> atMost 5 days \\d -> on n d ~= Off.\n`;

const placesIn = (model, effort = "quick") =>
  witnessesOf(checked(model), effort).map(({ failure }) => textOf(failure.place));
const ruledOut = (diagnostics) => diagnostics.filter(({ message }) => message.includes("rules them out"));
const warningsOf = (model, options) => ruledOut(compile(model, options).warnings).map(({ message }) => message);

describe("a failure is found", () => {
  test.each([
    ["in a callee", `${MEAN}${SET}mean s > 3.`, "sum s / count s"],
    ["in an objective", `${SET}maximize min s.`, "min s"],
    ["in head", `${LIST}head xs = 1.`, "head xs"],
    ["in tail", `${LIST}tail xs = [2].`, "tail xs"],
    ["in last", `${LIST}last xs = 1.`, "last xs"],
    ["in nth", `${LIST}length xs >= 2. nth xs 3 = 1.`, "nth xs 3"],
    ["in indexOf", `${LIST}length xs = 5. indexOf xs 4 = 2.`, "indexOf xs 4"],
    ["in update", `${LIST}xs ~= []. update xs 2 0 = [1, 0].`, "update xs 2 0"],
    ["in pred", "n :: element of {0..5}. pred n < 3.", "pred n"],
    ["in ymd", "d :: element of {1..31}. weekday (ymd 2027 2 d) = 1.", "(ymd 2027 2 d)"],
    ["in minBy", `${SET}minBy s (\\x -> 0 - x) < 0.`, "minBy s (\\x -> 0 - x)"],
    ["in a look-up", "f :: function from {1..3} to {1..4}. f (f 1) = 2.", "f (f 1)"],
    ["through recursion", `${LIST}top ys := if tail ys = [] then head ys else top (tail ys).\ntop xs = 3.`, "tail ys"],
    ["through functions of functions", `${LIST}twice f x := f (f x).\nxs ~= []. twice tail xs = [].`, "f (f x)"],
    ["in a function inside data", `${SET}fs := [\\t -> max t]. all fs \\f -> f s > 1.`, "max t"],
    ["with known operands, under an unknown guard", "p :: proposition. p => max {1..0} > 1.", "max {1..0}"],
    ["for a tree", `${TREE}max (labels t) = 4.`, "max (labels t)"],
    ["for a long list", `${LIST}100 / (12 - length xs) > 9.`, "100 / (12 - length xs)"],
    ["for a wide integer", "x :: element of {1..1000000000}. 7 / (x - 123456) = 0.", "7 / (x - 123456)"],
    [
      "for wide integers that a sum ties together",
      "x :: element of {0..1000000000}. y :: element of {0..1000000000}. x + y = 777777777. y / x > 2.",
      "y / x",
    ],
    ["for a family", "team d :: subset of {1..5} for d <- {1..4}. ! {1..4} \\d -> max (team d) > d.", "max (team d)"],
    ["for a permutation", "p :: permutation of {1..6}. p 2 = 5. 10 / (p 1 - 1) > 2.", "10 / (p 1 - 1)"],
    ["for an undeclared domain", "f :: function to {0..3}. f 1 > f 2. 6 / f 2 > 1.", "6 / f 2"],
    [
      "for a range that depends on an unknown",
      "n :: element of {1..5}. k :: element of {1..n}. 6 / (n - k) > 1.",
      "6 / (n - k)",
    ],
    ["in a declaration", `${SET}k :: element of {1..max s}. k > 1.`, "max s"],
    ["beside unrelated constraints", `${SET}max s = 2. x :: element of {1..9}. x * x = 50.`, "max s"],
    [
      "for a subset of 1,000",
      `${MEAN}s :: subset of {1..1000}. count s <= 40. ! s \\x -> ~ member s (x + 1). maximize mean s.`,
      "sum s / count s",
    ],
    [
      "for a shift that nobody has to work",
      `${ROSTER}! days \\d -> ! {Early, Late, Night} \\s -> max (staff d s) > 6.`,
      "max (staff d s)",
    ],
    [
      "for such a shift in an objective",
      `${ROSTER}maximize sumBy days \\d -> sumBy {Early, Late, Night} \\s -> max (staff d s).`,
      "max (staff d s)",
    ],
  ])("%s", (_, model, place) => {
    expect(placesIn(model)).toEqual([place]);
  });

  test("at each place, and once", () => {
    expect(placesIn(`${MEAN}${SET}mean s > 1. mean s < 3. max s = 3.`)).toEqual(["sum s / count s", "max s"]);
  });
});

describe("there is no witness", () => {
  test.each([
    ["after a constraint on the count", `${MEAN}${SET}count s >= 1. mean s > 3.`],
    ["before such a constraint", `${MEAN}${SET}mean s > 3. count s >= 1.`],
    ["before such a conjunct", `${MEAN}${SET}mean s > 3 & count s >= 1.`],
    ["for a list that is not empty", `${LIST}xs ~= []. head xs = 1.`],
    ["for a list of a given length", `${LIST}length xs = 3. head xs = 1.`],
    ["under guards", `${LIST}xs ~= [] & head xs = 1 | xs = [] | last xs = 2. if xs = [] then true else tail xs = [].`],
    ["if another unknown excludes it", `${SET}k :: element of {0..3}. count s >= k. k >= 1. max s = 2.`],
    ["if a declaration excludes it", `${SET}k :: element of s. max s = 2.`],
    ["if an objective excludes it", `${SET}max s = 2. minimize if isEmpty s then fail "none" else 1.`],
    ["for a permutation, whose values differ", "p :: permutation of {1..6}. 10 / (p 1 - p 2) > 2."],
    ["for the model's own fail", `${LIST}first ys := case ys of [] -> fail "none"; [y, ..._] -> y.\nfirst xs = 1.`],
    [
      "for a call that needs its own value",
      "f :: function from {1..3} to {1..3}. ends i := i = 1 | ends (f i). ends 3.",
    ],
    ["for an overflow", "x :: element of {1..2000000000}. x <= 1000. 5 / (x * x) = 0."],
    [
      "for a recursion that does not end",
      "x :: element of {-3..3}. x >= 0. down n := n = 0 | down (n - 1). down (6 / (x + 4) * x).",
    ],
    ["for a long range", "x :: element of {1..4000000}. max {1..x} = count {1..x}."],
    ["for shifts that have to be worked", `${ROSTER}! days \\d -> ! {Early, Late} \\s -> max (staff d s) > 6.`],
  ])("%s", (_, model) => {
    expect(placesIn(model)).toEqual([]);
    expect(placesIn(model, "thorough")).toEqual([]);
  });

  test("in a claim", () => {
    const model = checked(`${LIST}head xs = 1.`);
    const goals = model.program.goals.map((goal) => ({ ...goal, kind: "claim" }));
    expect(witnessesOf({ ...model, program: { ...model.program, goals } }, "thorough")).toEqual([]);
  });
});

describe("the warning", () => {
  test.each(["run", "run --plain", "check", "compile"])("comes with %s", async (command) => {
    const { json } = await fms([...command.split(" "), "m.fms", "--json"], { "m.fms": `${MEAN}${SET}mean s > 3.` });
    expect(ruledOut(json.diagnostics)).toMatchObject([
      { line: 1, message: expect.stringMatching(/division by zero: 0 \/ 0 \(for s = \{\}\)$/) },
    ]);
  });

  test("names the instance and the last values that it read", () => {
    expect(warningsOf(`${ROSTER}! days \\d -> ! {Night} \\s -> max (staff d s) > 6.`)).toEqual([
      expect.stringMatching(/no `max` \(at d = 1, s = Night; for on 11 1 = \w+, on 12 1 = \w+ and 10 other values\)$/),
    ]);
  });

  test("is not given twice at a place", () => {
    expect(warningsOf("d :: element of {0..3}. 12 / d > 3.")).toHaveLength(1);
  });

  test("costs no call of an external function", () => {
    const calls = [];
    const price = (n) => calls.push(n);
    const text = `given price : Int -> Int. x :: element of {1..1000000}. x = 5. ${SET}max s > price 1 / x.`;
    expect(warningsOf(text, { data: { price } })).toEqual([]);
    expect(calls).toEqual([1]);
  });

  test("is not kept away by toString", () => {
    expect(warningsOf(`${SET}toString (max s) = "2".`)).toHaveLength(1);
  });
});

test("the evaluator is left as it was", () => {
  const model = checked(`${SET}max s = 2.`);
  const { world } = model.evaluator;
  witnessesOf(model, "quick");
  expect(model.evaluator.world).toBe(world);
  expect(model.evaluator.calls.stepsLeft).toBe(MAX_STEPS);
});

test.each([
  ["f :: function from {1..4} to {1..9}. ! {1..4} \\i -> sumBy {1..i} f / 2 > nth [1, 2, 3, 4] i.", false],
  ["f :: function from {1..4} to {1..9}. distinct {1..4} f & (f 1 = 1 | f 2 = 1).", false],
  [`${LIST}sort xs = reverse xs | fail "unsorted".`, false],
  ["f :: function from {1..4} to {1..9}. ! {1..4} \\i -> f (f i) > 1.", true],
  [`${LIST}all (map xs pred) \\x -> x > 1.`, true],
])("whether samples are needed for %s", (text, isSuspect) => {
  const { program, evaluator } = checked(text);
  expect(suspectsAmong(program.goals, evaluator, false)).toHaveLength(Number(isSuspect));
});

test.each([
  LIST,
  TREE,
  "s :: element of subsetsOfSize {1..30} 4.",
  "rows :: element of lists (listsUpTo (subsets {1..20}) 3) 4.",
])("every pick is a member of %s", (text) => {
  const { program, evaluator } = checked(text);
  const { space, has } = rangeAt(evaluator, program.unknowns[0], UNIT);
  const members = new Members(evaluator.calls, () => [0]);
  for (const style of ["least", "greatest", "random"]) {
    let value = members.member(space, style);
    for (let i = 0; i < 200; i++) {
      expect(has(value)).toBe(true);
      value = members.memberNear(space, value, 3);
    }
  }
});
