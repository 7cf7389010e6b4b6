import fc from "fast-check";
import { expect, test } from "vitest";
import { searchExhaustively } from "../../src/core/evaluate/search.js";
import { compile } from "../../src/index.js";
import { refutationsOf } from "../../src/solve/explain/refutations.js";
import { bindingsOf } from "../../src/solve/instances/instance.js";
import { ModelError } from "../../src/support/report/diagnostic.js";
import { checked, fms, spawned } from "../support/fms.js";

const UNKNOWNS = "f :: function from {1..3} to {0..2}. s :: subset of {1, 2}. p :: proposition.\n";
const refuted = (text, effort) =>
  refutationsOf(checked(UNKNOWNS + text), effort).map(({ instance, failure }) => ({
    ...Object.fromEntries(bindingsOf(instance)),
    ...(failure && { fails: true }),
  }));
const explained = async (model) => (await fms(["explain", "m.fms", "--json"], { "m.fms": model })).json;

test.each([
  ["1 > 2.", {}],
  ["! {(1, 20), (2, 26)} \\(t, load) -> load <= 22.", { t: 2, load: 26 }],
  ["! {1..3} \\i -> f i > 0 & i < 3 & f i < 2.", { i: 3 }],
  ["! {1..3} \\i -> i > 1 => ! {1..i} \\j -> f j = f i & i + j < 6.", { i: 3, j: 3 }],
  ["fits x k := f x > 0 & k < 3. ! {1..3} \\i -> fits i i.", { i: 3 }],
  ["each rule := ! {1..3} \\d -> rule d. each \\d -> p & d ~= 2.", { d: 2 }],
  ["exactly 5 {1..3} \\x -> f x = 1.", {}],
  ["! {0, 1} \\n -> ? {1..n} \\x -> f x = 1.", { n: 0 }],
  ["! {1..4} \\k -> ? {1..3} \\x -> f x = 1 & x >= k.", { k: 4 }],
  ["! {1..3} \\k -> atLeast 2 {1..3} \\x -> x >= k & f x = 1.", { k: 3 }],
  ["! {1..3} \\k -> atMost 1 {1..3} \\x -> x < k | f x = 1.", { k: 3 }],
  ["! {5..7} \\k -> (sumBy {1..3} \\x -> if f x = 1 then x else 0) >= k.", { k: 7 }],
  ["on := {x || x <- {1..3}, f x = 1}. count on > 3.", {}],
  ["! {1, 2} \\i -> if p then i < 2 else i = 1.", { i: 2 }],
  ["! {0, 1} \\i -> p & 6 / i > 0.", { i: 0, fails: true }],
  ["! {0, 1} \\i -> p & ! {1..2 / i} \\j -> j < 5 & j < 6.", { i: 0, fails: true }],
  ["! {1..100000} \\i -> i < 99999.", { i: 99999 }],
])("every command sees that this cannot hold: %s", (text, bindings) => {
  expect([refuted(text, "quick"), refuted(text, "thorough")]).toEqual([[bindings], [bindings]]);
});

test.each([
  ["! {1..3} \\i -> f i >= i.", { i: 3 }],
  ["f 1 - 2 * f 2 < -4.", {}],
  ["sumBy s id > 3.", {}],
  ["! {1..3} \\i -> member s i.", { i: 3 }],
  ["! {1..3} \\i -> p & f (i + 1) ~= f i.", { i: 3, fails: true }],
  ["! {1..100000} \\i -> p & i < 99999.", { i: 99999 }],
])("only a thorough look sees that this cannot hold: %s", (text, bindings) => {
  expect([refuted(text, "quick"), refuted(text, "thorough")]).toEqual([[], [bindings]]);
});

test.each([
  "p => 1 > 2.",
  "if p then false else f 1 = 1.",
  "! s \\i -> i > 5.",
  "! {1..3} \\i -> f i = 0 => i > 5 & i > 6.",
  "! {0, 1} \\i -> p | 6 / i > 0.",
  "! {0, 1} \\i -> if p then 6 / i > 9 else i < 5.",
  "~ (p & false).",
  "! {0, 1} \\i -> i > 0 => p & 6 / i > 0.",
  "2147483647 - f 1 + f 2 > 0.",
  "(fold {1..3} 0 \\a x -> f x - a) = 4.",
])("this can hold: %s", (text) => {
  expect(refuted(text, "thorough")).toEqual([]);
});

test("a count over an unknown set uses the index of its range", () => {
  const arcs = "used :: subset of {(a, a + 1) || a <- {1..5000}}.";
  expect(refuted(`${arcs} ! {1..5001} \\v -> exactly 1 used \\(a, _) -> a = v.`, "thorough")).toEqual([{ v: 5001 }]);
});

test("templates with exponentially many instances are not all looked into", () => {
  const templates = Array.from({ length: 40 }, (_, i) => `t${i + 1} x := t${i} x & t${i} x.`);
  expect(refuted(`t0 x := f x > 0. ${templates.join(" ")} t40 1.`, "thorough")).toEqual([]);
});

const { condition } = fc.letrec((tie) => {
  const form = (text, ...parts) => fc.tuple(...parts.map(tie)).map((drawn) => `(${text(...drawn)})`);
  const depth = { maxDepth: 3, depthIdentifier: "expression" };
  return {
    number: fc.oneof(
      depth,
      fc.constantFrom("0", "1", "3", "(-2)", "i", "(f 1)", "(f i)", "(count s)"),
      ...["+", "-", "*", "/"].map((by) => form((a, b) => `${a} ${by} ${b}`, "number", "number")),
      form((c, a, b) => `if ${c} then ${a} else ${b}`, "condition", "number", "number"),
      form((s, a) => `sumBy ${s} \\i -> ${a}`, "set", "number"),
      form((s, c) => `countBy ${s} \\i -> ${c}`, "set", "condition"),
      form((s, a) => `fold ${s} 1 \\t i -> ${a} - t`, "set", "number"),
      form((a, b) => `let i' := ${a} in i' + ${b} - i'`, "number", "number"),
      form((s) => `count ${s}`, "set"),
    ),
    set: fc.oneof(
      depth,
      fc.constantFrom("s", "{1..3}", "{2..i}"),
      form((s, c) => `select ${s} \\i -> ${c}`, "set", "condition"),
    ),
    condition: fc.oneof(
      depth,
      fc.constantFrom("p", "(i < 2)", "(i = 2)", "(member s i)"),
      ...["<", "<=", "=", "~="].map((is) => form((a, b) => `${a} ${is} ${b}`, "number", "number")),
      ...["&", "|", "=>", "<=>"].map((by) => form((a, b) => `${a} ${by} ${b}`, "condition", "condition")),
      ...["!", "?"].map((all) => form((s, c) => `${all} ${s} \\i -> ${c}`, "set", "condition")),
      form((c) => `~ ${c}`, "condition"),
    ),
  };
});

test("exhaustive search finds no solution for an instance that is said to have none", { timeout: 300_000 }, () => {
  let reports = 0;
  const property = fc.property(fc.noBias(condition), fc.integer({ min: 1, max: 3 }), (text, i) => {
    let model;
    try {
      model = checked(`${UNKNOWNS}! {${i}} \\i -> ${text}.`);
    } catch (thrown) {
      if (thrown instanceof ModelError) return;
      throw thrown;
    }
    if (refutationsOf(model, "thorough").length === 0) return;
    reports++;
    expect([...searchExhaustively(model.program, model.evaluator)]).toEqual([]);
  });
  fc.assert(property, { seed: Number(process.env.FMS_SEED ?? 1), numRuns: 500 });
  expect(reports).toBeGreaterThan(30);
});

test("the conflict is one instance, and the repair gives up all that cannot hold", async () => {
  const { conflict, minimal, repair, repaired } = await explained(`${UNKNOWNS}! {1..3} \\i -> f i = 2 & i < 2.`);
  expect([conflict, minimal]).toMatchObject([[{ line: 2, column: 26, bindings: { i: 2 } }], true]);
  expect([repair.map(({ bindings }) => bindings.i), repaired.f]).toEqual([[2, 3], { 1: 2, 2: 2, 3: 2 }]);
});

test("if the set of a quantifier fails, the repair gives up the statement", async () => {
  const { conflict, repair } = await explained(`${UNKNOWNS}! {0, 1} \\i -> p & ! {1..2 / i} \\j -> f j = 1.`);
  expect(conflict).toMatchObject([{ bindings: { i: 0 }, failure: { message: "division by zero: 2 / 0" } }]);
  expect(repair).toMatchObject([{ line: 2, column: 1 }]);
});

test("a declaration without a solution comes before a false constraint", async () => {
  expect((await explained("x :: element of {1}.\ny :: element of {2..x}.\n1 > 2.")).conflict).toMatchObject([
    { line: 2 },
  ]);
});

test("the time limit keeps the conflict while the repair is sought", async () => {
  const model = `at :: function from {1..26} to {1..22}.
! {1..22} \\p -> atMost 1 {1..26} \\l -> at l = p.
! {1..26} \\l -> at l >= l - 3.`;
  const { exit, json } = await spawned(["explain", "m.fms", "--json", "--time-limit", "4"], { "m.fms": model });
  expect([exit, json.minimal, json.conflict]).toMatchObject([1, true, [{ line: 3, bindings: { l: 26 } }]]);
});

test("`run` and the library warn once for each conjunct", async () => {
  const model = "p :: proposition.\nsmall k := p & k < 3.\n! {1..9} \\i -> small i.";
  const warnings = [
    {
      severity: "warning",
      message: "this constraint is always false for i = 3",
      hint: "see the template at model.fms, line 2; 6 more instances cannot hold either; the model has no solution, whatever the unknowns are",
      line: 3,
    },
  ];
  expect(compile(model).warnings).toMatchObject(warnings);
  expect(await fms(["run", "model.fms", "--json"], { "model.fms": model })).toMatchObject({
    exit: 1,
    json: { diagnostics: warnings },
  });
});
