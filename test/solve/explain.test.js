import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { searchExhaustively } from "../../src/core/evaluate/search.js";
import { checked, fms, ROOT, spawned } from "../support/fms.js";
import { SPLIT } from "../support/portfolio.js";
import { counting, SOLVERS } from "../support/solvers.js";

const example = (file) => readFileSync(join(ROOT, "examples", file), "utf8");
const explained = (model, args = [], files = {}) =>
  fms(["explain", "m.fms", ...args, "--json"], { "m.fms": model, ...files });
const brief = (instances) => instances.map(({ line, bindings }) => [line, bindings]);

test("a conflict is told in the model's terms, through templates", async () => {
  const model = `type Ward = Icu | Day.
staff w d :: element of {0..3} for w <- Ward, d <- {1..3}.
everywhere rule := ! (cross Ward {1..3}) \\(ward, day) -> rule ward day.
everywhere \\w d -> staff w d >= d & staff w d < 9.
staff Day 1 = 2 &
  staff Icu 3 < 3.`;
  expect((await fms(["explain", "m.fms"], { "m.fms": model })).out.split("This is then")[0]).toMatchInlineSnapshot(`
    "There is no solution. These 2 cannot hold together, and none can be left out:

      m.fms, line 4, ward = Icu, day = 3
          staff w d >= d
      m.fms, line 6
          staff Icu 3 < 3

    The smallest repair gives up 1 instance:

      m.fms, line 4, ward = Icu, day = 3
          staff w d >= d

    "
  `);
});

test.each(SOLVERS)(
  "on %s, one ground program serves all questions after the first check",
  async (_name, solver, once) => {
    const model =
      'f :: function from {"a b", "c\\"", "d"} to {0..2}.\n! {"a b", "c\\""} \\k -> 2 / f k > 1.\nf "a b" ~= f "c\\"".';
    const counter = counting(solver);
    const { json } = await fms(["explain", "m.fms", "--json"], { "m.fms": model }, counter);
    expect([brief(json.conflict), json.minimal, json.repair.length]).toEqual([
      [
        [2, { k: "a b" }],
        [2, { k: 'c"' }],
        [3, {}],
      ],
      true,
      1,
    ]);
    if (once) expect(counter.starts).toEqual(["run", "converse"]);
  },
);

test("if the whole is too large to ground, each question grounds its own instances", async () => {
  const [[, wasm]] = SOLVERS;
  async function* outOfMemory() {
    yield [];
    return { code: 33, messages: "" };
  }
  const solver = { run: (...args) => wasm.run(...args), converse: () => ({ events: outOfMemory(), canWait: true }) };
  const files = { "m.fms": "x :: element of {1..9}.\nx > 5.\nx ~= 7.\nx < 3." };
  const { json } = await fms(["explain", "m.fms", "--json"], files, solver);
  expect([json.conflict.map(({ line }) => line), json.repair.length]).toEqual([[2, 4], 1]);
});

test("a failure that takes part is named", async () => {
  const { json } = await explained("d :: element of {0..2}.\nd < 1.\n6 / d > 0.");
  expect(json.conflict).toMatchObject([
    { line: 2 },
    { line: 3, failure: { message: "division by zero: 6 / 0", column: 1 } },
  ]);
});

test("an assumption takes part, and so may an objective", async () => {
  const { exit, json } = await explained("s :: subset of {1, 2}.\nminimize min s.", ["--assume", "isEmpty s"]);
  expect([exit, json.conflict.map(({ file, line }) => `${file}:${line}`)]).toEqual([1, ["m.fms:2", "--assume:1"]]);
});

test("an unknown with nothing to choose from is the conflict", async () => {
  expect(brief((await explained("x :: element of {1}.\ny :: element of {2..x}.\nx < y.")).json.conflict)).toEqual([
    [2, {}],
  ]);
});

test("a conjunct that needs its guard stays with it", async () => {
  expect(brief((await explained("x :: element of {2, 50000}.\nx < 9 &\nx * x = 5.")).json.conflict)).toEqual([[2, {}]]);
});

test("with a solution there is nothing to explain, and without one `run` points to `explain`", async () => {
  expect(await explained("p :: proposition. p.")).toMatchObject({
    exit: 0,
    json: { status: "satisfiable", conflict: [] },
  });
  expect((await fms(["run", "m.fms"], { "m.fms": "false." })).err).toContain("fms explain");
});

test("at the time limit, the conflict so far is marked as not minimal", async () => {
  // The two clash at once, but whether the first can hold alone takes a market split to decide.
  const model = `${SPLIT} p :: proposition.\nif p then clashes = 0 else false.\n~p.`;
  const { exit, json } = await spawned(["explain", "m.fms", "--json", "--time-limit", "4"], { "m.fms": model });
  expect([exit, json.status, json.conflict.length, json.minimal]).toEqual([1, "unsatisfiable", 2, false]);
});

test("two clashing clues of a sudoku are named", async () => {
  const { clue } = JSON.parse(example("sudoku.json"));
  const [given, free] = [clue[4].findIndex(Boolean), clue[4].lastIndexOf(0)];
  clue[4][free] = clue[4][given];
  const { json } = await explained(example("sudoku.fms"), ["d.json"], { "d.json": JSON.stringify({ clue }) });
  expect(json.conflict.map(({ bindings }) => bindings)).toEqual([
    ...[given, free].sort().map((c) => ({ r: 5, c: c + 1 })),
    { r: 5 },
  ]);
});

test("an impossible day of the roster is named", async () => {
  const files = Object.fromEntries(
    ["nurses", "need", "leave", "wishes"].map((name) => [`${name}.csv`, example(`ward/${name}.csv`)]),
  );
  files["leave.csv"] += [1, 3, 4, 5, 6, 7].map((nurse) => `N0${nurse},2027-03-17\n`).join("");
  const { json } = await explained(example("ward/roster.fms"), Object.keys(files), files);
  expect([json.conflict.map(({ bindings }) => bindings.d), json.repair.length]).toEqual([
    Array(9).fill("2027-03-17"),
    1,
  ]);
});

const UNKNOWNS = "f :: function from {1..3} to {0..2}. s :: subset of {1, 2}.";
const small = fc.integer({ min: 0, max: 2 });
const conditions = fc
  .tuple(fc.nat(8), fc.constantFrom("<", "=", "~=", ">="), small, small)
  .map(
    ([form, is, a, b]) =>
      [
        `f i ${is} ${a}`,
        `f i + i ${is} f ${b + 1} + ${a}`,
        `4 / f i ${is} ${a + b}`,
        `f (f i) ${is} ${a}`,
        `count s ${is} f i`,
        `(member s i <=> f ${a + 1} ${is} ${b})`,
        `max s ${is} i`,
        `(f i ${is} ${a} | member s ${b})`,
        `sumBy s f ${is} i + ${a}`,
      ][form],
  );
/** Each conjunct has a line of its own, so that the test can tell what an instance says. */
const statements = fc.array(
  fc.record({
    set: fc.constantFrom("{1..3}", "{2}", "{1, 3}", "s"),
    conjuncts: fc.array(conditions, { minLength: 1, maxLength: 2 }),
  }),
  { minLength: 2, maxLength: 4 },
);

test("exhaustive search confirms that each conflict is minimal and each repair smallest", {
  timeout: 300_000,
}, async () => {
  const property = fc.asyncProperty(fc.noBias(statements), async (drawn) => {
    const text = [UNKNOWNS, ...drawn.map(({ set, conjuncts }) => `! ${set} \\i -> ${conjuncts.join(" &\n")}.`)].join(
      "\n",
    );
    const { exit, json } = await explained(text);
    fc.pre(exit === 1);
    const lines = drawn.flatMap(({ set, conjuncts }) => conjuncts.map((conjunct) => ({ set, conjunct })));
    const holding = (line, i) => {
      const { program, evaluator } = checked(
        `${UNKNOWNS} ! (intersection ${lines[line - 2].set} {${i}}) \\i -> ${lines[line - 2].conjunct}.`,
      );
      return new Set(
        Array.from(searchExhaustively(program, evaluator), ({ values }) =>
          JSON.stringify([[1, 2, 3].map((key) => values.get("f").entries.get(key)), values.get("s").elements]),
        ),
      );
    };
    const instances = new Map(lines.flatMap((_, n) => [1, 2, 3].map((i) => [`${n + 2} ${i}`, holding(n + 2, i)])));
    const named = (found) => found.map(({ line, bindings }) => `${line} ${bindings.i}`);
    const assignments = [...holding(2, 9)];
    const canHold = (names) =>
      assignments.some((assignment) => names.every((name) => instances.get(name).has(assignment)));

    const [conflict, repair] = [named(json.conflict), named(json.repair)];
    expect([canHold(conflict), ...conflict.map((left) => canHold(conflict.filter((name) => name !== left)))]).toEqual([
      false,
      ...conflict.map(() => true),
    ]);
    const broken = (assignment) => [...instances].filter(([, where]) => !where.has(assignment)).map(([name]) => name);
    expect(broken(JSON.stringify([Object.values(json.repaired.f), json.repaired.s])).sort()).toEqual(repair.sort());
    expect(repair.length).toBe(Math.min(...assignments.map((assignment) => broken(assignment).length)));
  });
  await fc.assert(property, { seed: Number(process.env.FMS_SEED ?? 1), numRuns: 40 });
});

test("a look-up that an unknown range keeps inside its domain gets no warning", async () => {
  const model = "n :: element of {1..3}. f :: function from {0..n} to {0..1}. ! {1..n} \\t -> f t ~= f (t - 1).";
  expect((await fms(["check", "m.fms", "--json"], { "m.fms": model })).json.diagnostics).toEqual([]);
});

test("a rule for each second of a day is one instance, under the quantifiers around it", async () => {
  const model = `start :: function from {1..4} to {0..80000}.
! {0, 1} \\room -> ! {0..86399} \\t -> atMost 1 {1..4} \\u -> u % 2 = room & start u <= t & t < start u + 5000.
! {1, 3} \\u -> start u < 4000.`;
  const { json } = await explained(model);
  expect([json.minimal, brief(json.conflict)]).toEqual([
    true,
    [
      [2, { room: 1 }],
      [3, { u: 1 }],
      [3, { u: 3 }],
    ],
  ]);
});
