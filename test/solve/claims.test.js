import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, FORMS, translate } from "../../src/compile.js";
import { confirm } from "../../src/core/evaluate/confirm.js";
import { searchExhaustively } from "../../src/core/evaluate/search.js";
import { Failure } from "../../src/core/primitives.js";
import { ValueMap } from "../../src/core/value-map.js";
import { describe as inWords } from "../../src/solve/search/describe.js";
import { solve } from "../../src/solve/search/solve.js";
import { disagreementOf, listingOf } from "../../src/solve/search/verify.js";
import { SingleRuns } from "../../src/solve/session/single-runs.js";
import { ROOT, solver } from "../support/fms.js";

const claiming = (text, claim) =>
  check({ model: { file: "model.fms", text }, data: [], overrides: new Map(), claim }, () => {});

const counterexamplesOf = ({ program, evaluator }) => [...searchExhaustively(program, evaluator)];

const WAYS = {
  default: {},
  graph: { forcing: { circuits: "none" } },
  circuit: { forcing: { circuits: "split", maxListed: 0 } },
  plain: { plain: true },
};

const DEPTH = "depth v := if v = 0 then 0 else 1 + depth (next v).";

/** The model, the claim, how many counterexamples there are and how many of them fail, and the ways to leave out. */
const CASES = {
  "a claim that holds": ["x :: element of {1..3}.", "x > 0", 0, 0],
  "a claim that is false": ["x :: element of {1..4}. x < 4.", "x = 2", 2, 0],
  "a division by zero": ["x :: element of {0..3}.", "6 / x > 2", 2, 1],
  "a failure that decides nothing": ["x :: element of {0..3}.", "6 / x > 2 | true", 1, 1],
  "a failure that no unknown influences": ["x :: element of {0..3}.", "head [] = 1", 4, 4],
  "a failure behind a guard that holds": ["x :: element of {0..3}.", 'x < 3 | fail "no"', 1, 1],
  "a guard that is false": ["x :: element of {0..3}.", "x > 0 & 6 / x > 0", 1, 0],
  "a failure that a constraint rules out": ["x :: element of {0..3}. 6 / x > 0.", "6 / x > 2", 1, 0],
  "a failure that an objective rules out": ["x :: element of {0..3}. minimize 6 / x.", "6 / x > 0", 0, 0],
  "a failure in a loop": ["f :: function from {1, 2} to {0..2}.", "! {1, 2} \\i -> 2 / f i > 0", 5, 5],
  "a key outside the domain": ["f :: function from {1, 2} to {1..3}.", "f (f 1) > 0", 3, 3],
  "a shown value that fails": ["x :: element of {0..3}. q := 6 / x. show q.", "q > 0", 1, 1],
  "a crash on the empty list": ["xs :: element of listsUpTo {1..3} 2.", "head xs <= last xs", 4, 1],
  "lists of some lengths only": ["xs :: element of union (lists {1, 2} 1) (lists {1, 2} 3).", "nth xs 2 = 1", 6, 2],
  "two lists, one read through a definition": [
    "xs :: element of listsUpTo {1, 2} 2. ys :: element of listsUpTo {1} 2. first := head xs.",
    "ys = [] | first = last ys",
    8,
    2,
  ],
  "a state that goes on after a failure": [
    "f :: function from {1..3} to {0..3}.",
    "fold {1..3} 6 (\\s i -> (if s > 2 then s / f i else s + f i) + f 1) >= 0",
    37,
    37,
  ],
  "a call that needs its own value": [
    "next :: function from {1..3} to {0..3}. ends v := v = 0 | ends (next v).",
    "! {1..3} ends",
    48,
    48,
  ],
  "a recursion that a constraint calls too": [
    "next :: function from {1..3} to {0..3}. ends v := v = 0 | ends (next v). ends 1.",
    "ends 2 & ends 3",
    10,
    10,
  ],
  "results that grow round a cycle": [
    `next :: function from {1..3} to {0..3}. ${DEPTH}`,
    "depth 1 < 3",
    40,
    38,
    ["plain"],
  ],
  "a list of results that grow round a cycle": [
    `next/1 :: function to {0..2}. ${DEPTH}`,
    "total (map [1, 2] depth) < 3",
    6,
    4,
    ["plain"],
  ],
  "keys that only the claim reads": ["f/1 :: function to {0..2}. f 1 = 0.", "f 2 > f 1", 1, 0],
  "keys on both sides of a failure": ["f/1 :: function to {0, 1}.", "! {1..3} \\i -> f (6 / (i - 2)) >= 0", 2, 2],
  "a key after a failure, with nothing to choose": [
    "s :: subset of {1}. f/1 :: function to s.",
    "! {0, 1} \\i -> 1 / i > 0 & f i > 0",
    2,
    2,
  ],
  "lists at keys that only the claim reads": ["f/1 :: function to listsUpTo {1, 2} 2.", "length (f 1) < 2", 4, 0],
  "a key with nothing to choose": ["s :: subset of {1}. f/1 :: function to s.", "f 1 = 1", 0, 0],
};

describe.each(Object.entries(CASES))("%s", (_name, [text, claim, count, failing, leftOut = []]) => {
  test("has these counterexamples", () => {
    const found = counterexamplesOf(claiming(text, claim));
    expect([found.length, found.filter(({ failure }) => failure).length]).toEqual([count, failing]);
  });

  test.each(Object.keys(WAYS).filter((way) => !leftOut.includes(way)))("has the same by the %s way", async (way) => {
    const model = claiming(text, claim);
    const asp = translate(model, { ...WAYS[way], withShown: true });
    const expected = new Set(counterexamplesOf(model).map(inWords));
    expect(await disagreementOf(model, asp, expected, new SingleRuns(listingOf(asp), { solver }))).toBeUndefined();
  });
});

test("a shown value that fails is left out", () => {
  const [{ values, failure }] = counterexamplesOf(claiming("x :: element of {0}. q := 1 / 0. show q, x.", "q > x"));
  expect([[...values], failure.message]).toEqual([[["x", 0]], "division by zero: 1 / 0"]);
});

test("an unknown that has no value, or a wrong one, refutes nothing", () => {
  const { program, evaluator } = claiming("f/1 :: function to {1, 2}.", "f 1 > 0");
  const outOfRange = new ValueMap();
  outOfRange.set(1, 0);
  for (const values of [new ValueMap(), outOfRange])
    expect(confirm(program, evaluator, new Map([[program.unknowns[0], values]]))).toBeInstanceOf(Failure);
});

test("a mistake in a declaration is an error, even if only the claim reads it", () => {
  expect(() => claiming("f/1 :: function to {1 / 0}.", "f 1 > 0")).toThrow("division by zero");
});

test.each(Object.keys(WAYS))("an overflow is an error by the %s way", (way) => {
  const model = claiming("x :: element of {1..3}.", "x * 1000000000 > 0");
  expect(() => translate(model, WAYS[way])).toThrow("overflow");
});

test("the paper's translation refuses a claim that it would ground for ever", () => {
  const model = claiming(`next :: function from {1..3} to {0..3}. ${DEPTH}`, "depth 1 < 3");
  expect(() => translate(model, { plain: true })).toThrow("cannot ground the recursion");
});

describe.each(["graph", "circuit"])("by the %s way", (way) => {
  const HALVES = "halves n := if n = 1 then 0 else 1 + halves (n / 2 + 0 / n).";
  const warningsOf = (constraint, claim) => {
    const warnings = [];
    const model = claiming(`x :: element of {0..3}. f :: function from {1} to {1, 2}. ${HALVES} ${constraint}.`, claim);
    translate(model, { ...WAYS[way], warn: ({ message }) => warnings.push(message) });
    return warnings;
  };

  test.each(["6 / x > 1", "f x = 1", "halves x < 2"])("only a constraint is warned of for %s", (condition) => {
    expect(warningsOf("true", condition)).toEqual([]);
    expect(warningsOf(condition, condition)).toEqual([expect.stringContaining("rules them out")]);
  });
});

test.each([
  ["core", "claim"],
  ["lifted", "claim"],
  ["graph", "claim refuted if (x = 0) | "],
])("the %s form shows the claim", (form, text) => {
  expect(FORMS[form](claiming("x :: element of {0..3}.", "6 / x > 2"))).toContain(text);
});

/** The best counterexample in words, if there is one. */
async function refutation(text, claim) {
  const model = claiming(text, claim);
  for await (const { kind, solution } of solve(model, translate(model), { solver, limit: 1 }))
    if (kind === "solution") return [inWords(solution), solution.failure?.message].filter(Boolean).join(": ");
  return undefined;
}

describe("a merge sort", () => {
  const right = readFileSync(join(ROOT, "examples/merge-sort.fms"), "utf8");
  const broken = (part, mistake) => `${right.replace(part, mistake)} minimize total items.`;

  test.each([
    ["is right", right, undefined],
    ["drops duplicates", broken("if x <= y", "if x = y then merge xr ys else if x < y"), "items = [1, 1]"],
    ["crashes", broken("<= 1 then xs", "<= 1 then [head xs]"), "items = []: an empty list has no `head`"],
    ["loops", broken("<= 1 then xs", "= 0 then xs"), "items = [1]: `mergeSort [1]` needs its own value"],
  ])("that %s", async (_name, text, expected) => {
    expect(await refutation(text, "sorted = sort items")).toBe(expected);
  });
});

test("an identity on wide integers is proved", async () => {
  const model = "a :: element of {0..1000000}. b :: element of {1..1000}.";
  expect(await refutation(model, "max {a, b} + min {a, b} = a + b")).toBeUndefined();
});
