import { describe, expect, test, vi } from "vitest";
import { compile, FmsError, fms } from "../../../src/index.js";
import { WasmSolver } from "../../../src/solve/clingo/wasm.js";
import { SPLIT } from "../../support/portfolio.js";
import { all, printedBy } from "./support.js";

const SHOP = `type Colour = Red | Green | Blue.
  chosen :: subset of {"rack", "seat", "a \\"bell\\""}.
  colour :: element of Colour.
  size f :: element of {1..4} for f <- {"front", "rear"}.
  lit :: proposition.
  price :: element of {0..2000000}.
  label "a seat needs a rack" (member chosen "seat" => member chosen "rack").
  ! {"front", "rear"} \\f -> colour = Red => size f > 2.
  price = 1000 * size "front".
  lit <=> size "front" = size "rear".`;

const sorted = (solutions) => solutions.map((each) => JSON.stringify(each)).sort();
const flags = (assume) => assume.flatMap((text) => ["--assume", text]);

describe.each([
  [['member chosen "seat"', "colour = Red"], true],
  [['~(member chosen "rack") & lit', 'label "picked" (size "rear" >= 3)'], true],
  [['size "front" = 1 | size "front" = 4', "member {Red, Blue} colour", "~lit"], true],
  [['member chosen "a \\"bell\\""', "price = 2000"], true],
  [['member chosen "horn"'], true],
  [['~(member chosen "horn")', 'size "rear" ~= -1', "price ~= 3000"], true],
  [["colour = Red", "colour = Blue"], true],
  [["price < 2500"], false],
  [['size "front" < size "rear"'], false],
  [['lit | member chosen "seat"'], false],
])("under %j", (assume, isQuick) => {
  const model = compile(SHOP);

  test(isQuick ? "the model is not compiled again" : "the model is compiled again", async () => {
    expect((await model.model.cellsIn(assume)) !== undefined).toBe(isQuick);
  });

  test("the solutions and the consequences are the command line's", async () => {
    const { solutions, status } = await printedBy(["run", "--all", ...flags(assume)], SHOP);
    for (const search of [model.solutions({ assume }), compile(SHOP, { assume }).solutions()])
      expect([sorted(await all(search)), search.status]).toEqual([sorted(solutions), status]);
    expect(await model.consequences({ assume })).toEqual(await printedBy(["consequences", ...flags(assume)], SHOP));
  });
});

test("clingo grounds once for many assumptions, even if each loop ends at its solution", async () => {
  const [converse, run] = ["converse", "run"].map((name) => vi.spyOn(WasmSolver.prototype, name));
  const model = compile("x :: element of {1..7}. y :: element of {1..7}. x + y = 8. maximize x * y.");
  const found = [];
  for (const x of [1, 6, 3]) {
    for await (const { values, cost } of model.solutions({ assume: fms`x = ${x}`, limit: 1 })) {
      found.push([values.y, ...cost]);
      break;
    }
    found.push((await model.consequences({ assume: fms`x <= ${x}` })).certain.x);
  }
  expect(found).toEqual([[7, 7], 1, [2, 12], 4, [5, 15], 3]);
  expect([converse.mock.calls.length, run.mock.calls.length]).toEqual([2, 0]);
  vi.restoreAllMocks();
});

test("questions at once, and one that is aborted, do not disturb each other", async () => {
  const model = compile("x :: element of {1..9}. y :: element of {1..9}. x + y = 10.");
  const certain = async (x, signal) => (await model.consequences({ assume: `x = ${x}`, signal })).certain?.y;
  expect(await Promise.all([1, 2, 3].map((x) => certain(x)))).toEqual([9, 8, 7]);
  const stopper = new AbortController();
  const stopped = certain(4, stopper.signal);
  stopper.abort();
  expect([await stopped, await certain(5)]).toEqual([undefined, 5]);
});

test("a model's own `member` or `label` is not taken for the prelude's", async () => {
  const model = compile("member s x := count s = x. label t b := ~b. s :: subset of {1, 2}. p :: proposition.");
  expect(await all(model.solutions({ assume: ["member s 2", 'label "no" p'] }))).toEqual([
    { values: { s: [1, 2], p: false } },
  ]);
});

test.each([
  ['colour = "Red"', /Colour/],
  ['size "middle" = 1', /middle/],
  ["colour = = Red", /expected/],
  ["member chosen 3", /String/],
])("a mistake in an assumption is an error: %s", async (assume, words) => {
  const model = compile(SHOP);
  await expect(model.consequences({ assume })).rejects.toThrow(words);
  await expect(all(model.solutions({ assume }))).rejects.toBeInstanceOf(FmsError);
});

test("an explanation and a proof are the command line's", async () => {
  const [model, assume] = [compile(SHOP), ['member chosen "seat"', 'label "no rack" (~(member chosen "rack"))']];
  const explanation = await model.explain({ assume });
  expect(explanation).toEqual(await printedBy(["explain", ...flags(assume)], SHOP));
  expect(explanation.conflict.map(({ label }) => label)).toEqual(["a seat needs a rack", undefined, "no rack"]);
  expect((await model.explain({ assume, relax: "assumptions" })).conflict).toHaveLength(2);
  expect(await model.explain()).toMatchObject({ status: "satisfiable", conflict: [] });
  for (const claim of ["price >= 3000", "12 / (price - 4000) < 9"])
    expect(await model.prove(claim, { assume: "colour = Red" })).toEqual(
      await printedBy(["prove", "--claim", claim, "--assume", "colour = Red"], SHOP),
    );
});

test("the assumptions of `compile` hold beside those of a question, and tables are read again", async () => {
  const files = { "sizes.csv": "size\n1\n2\n3\n4\n" };
  const model = compile("given sizes : Set Int. x :: element of sizes.", { files, assume: "x > 1" });
  for (const assume of ["x < 4", "x * x < 16"])
    expect((await model.consequences({ assume })).possible).toEqual({ x: [2, 3] });
});

test("each question ends at its time limit, and claims nothing", async () => {
  const model = compile(`${SPLIT} clashes = 0.`);
  const options = { timeLimit: 0.3 };
  for (const answer of await Promise.all([
    model.explain(options),
    model.consequences(options),
    model.prove("false", options),
  ]))
    expect(answer).toEqual({
      solutions: [],
      status: "unknown",
      exhausted: false,
      diagnostics: [{ severity: "error", message: "the time limit of 0.3 s was reached" }],
    });
});

describe("replanning", () => {
  const model = compile("f :: function from {1..3} to {1..3}. f 1 ~= f 2. minimize sumBy {1..3} \\i -> i * f i.");
  const plan = { f: { 1: 3, 2: 3, 3: 3 } };

  test.each([
    ["values", plan],
    ["a solution", { values: plan, cost: [18] }],
    ["a table", { files: { "f.csv": "i,f\n1,3\n2,3\n3,3\n" } }],
  ])("`near` takes %s", async (_form, near) => {
    const [solution] = await all(model.solutions({ near, limit: 1, breakdown: true }));
    expect(solution).toMatchObject({ cost: [14], changes: [{ name: "f", at: [2], from: 3, to: 1 }] });
    expect(solution.breakdown[0].map(({ bindings, value }) => [bindings.i, value])).toEqual([
      [1, 3],
      [2, 2],
      [3, 9],
    ]);
  });

  test("a start that is no solution is a hint, and solutions can differ", async () => {
    const search = model.solutions({ start: plan, differ: 3, limit: 2 });
    expect((await all(search)).map(({ cost }) => cost)).toEqual([[7], [11]]);
    expect(search.diagnostics).toMatchObject([
      { severity: "warning", message: expect.stringContaining("only a hint") },
    ]);
  });
});

describe("check", () => {
  const model = compile('f :: function from {1..3} to {0..3}.\n! {1..3} \\i -> label "rising" (6 / f i > i).');

  test("a solution has no fault", () => {
    expect(model.check({ f: [1, 1, 1] })).toEqual([]);
  });

  test("each instance that is false or fails has its bindings", () => {
    expect(model.check({ f: [0, 3, 2] })).toMatchObject([
      { severity: "error", line: 2, bindings: { i: 1 }, label: "rising", message: expect.stringContaining("zero") },
      { bindings: { i: 2 }, message: "this does not hold: rising" },
      { bindings: { i: 3 } },
    ]);
  });

  test("values of the wrong type have their paths, and one that is not allowed is named", () => {
    expect(model.check({ f: ["1", 1, null] }).map(({ path }) => path)).toEqual([
      ["f", 0],
      ["f", 2],
    ]);
    expect(model.check({ f: [1, 1, -7] })[0].message).toContain("-7");
    expect(model.check({})[0].message).toContain("no value for `f`");
  });
});

test.each([{ limit: 0 }, { timeLimit: -1 }, { differ: 1.5 }])("%j is out of range", (options) => {
  expect(() => compile("true.").solutions(options)).toThrow(RangeError);
});
