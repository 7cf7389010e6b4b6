import { describe, expect, test } from "vitest";
import { cutShort } from "../../support/cut-short.js";
import { fms, spawned } from "../../support/fms.js";

const command = (name, model, args = [], files = {}) => fms([name, "m.fms", ...args], { "m.fms": model, ...files });
const withPlan =
  (option) =>
  async (model, plan, ...args) =>
    (await command("run", model, [option, "s.json", "--json", ...args], { "s.json": JSON.stringify(plan) })).json;
const [near, start] = [withPlan("--near"), withPlan("--start")];

/** Any assignment is a solution, and nothing proves how few clashes there can be. */
const HARD = `at :: function from {1..60} to {1..7}.
minimize countBy {(a, b) || a <- {1..60}, b <- {1..60}, a < b, (a * a * b + 7 * b * b + a) % 11 < 7} \\(a, b) -> at a = at b.`;

describe("--near", () => {
  test.each([
    ["x :: element of {0..500}. y :: element of {0..500}. x + 9 <= y. x > 41.", { x: 40, y: 51 }, { x: 42, y: 51 }],
    [
      "x :: element of {0..999999999}. y :: element of {0..999999999}. x + y = 777777777. x > 5.",
      { x: 5, y: 123456789 },
      { x: 654320988, y: 123456789 },
    ],
    ["x :: element of {0..999999999}. minimize x.", { x: -4 }, { x: 0 }],
    [
      "a :: element of listsUpTo {1..9} 9. b :: element of listsUpTo {1..9} 9. a = reverse b. length a = 3.",
      { a: [1], b: [4, 5, 6] },
      { a: [6, 5, 4], b: [4, 5, 6] },
    ],
    ["a :: element of listsUpTo {1..9} 6. length a < 1.", { a: [1, 1, 1, 1, 1, 1, 1, 12] }, { a: [] }],
    [
      "a :: element of lists {0..5000} 2. p :: proposition. p.",
      { a: [4999, 17], p: false },
      { a: [4999, 17], p: true },
    ],
    [
      "t :: function from {1, 2} to (image {0..900} Time). t 1 < t 2. t 2 < clock 0 3. t 1 > Time 0.",
      { t: { 1: "00:01", 2: "09:00" } },
      { t: { 1: "00:01", 2: "00:02" } },
    ],
    ["on :: predicate. on 1 & (on 2 | on 3).", { on: { 1: false, 2: true, 9: true } }, { on: { 1: true, 2: true } }],
    [
      "s i :: subset of {1..3} for i <- {1, 2}. member (s 2) 3.",
      { s: { 1: [1, 7], 2: [2] } },
      { s: { 1: [1], 2: [2, 3] } },
    ],
  ])("changes one cell in `%s`", async (model, plan, values) => {
    expect(await near(model, plan)).toMatchObject({ status: "optimal", solutions: [{ values, changes: [{}] }] });
  });

  test.each([[[]], [["--plain"]], [["--clingo-option=--seed=3"]], [["--threads", "2"]]])(
    "ranks above the objectives %s",
    async (args) => {
      const model = "f :: function from {1..3} to {1..5}. f 1 ~= 4. maximize sumBy {1..3} f.";
      const files = { "m.fms": model, "s.json": '{"f": {"1": 4, "2": 1}}' };
      const { json } = await spawned(["run", "m.fms", "--near", "s.json", "--json", ...args], files);
      expect(json.solutions).toEqual([
        { values: { f: { 1: 5, 2: 1, 3: 5 } }, cost: [11], changes: [{ name: "f", at: [1], from: 4, to: 5 }] },
      ]);
    },
  );

  test("lists all the nearest solutions", async () => {
    const { solutions, exhausted } = await near("s :: subset of {1..3}. count s = 2.", { s: [1] }, "--all");
    expect([solutions.map(({ values }) => String(values.s)).sort(), exhausted]).toEqual([["1,2", "1,3"], true]);
  });

  test("changes a value that is no longer a constructor, and drops such a key", async () => {
    const model = "type Who = Zoe | Ada. type Shift = Off | Early. on :: function from Who to Shift. on Zoe < on Ada.";
    const { solutions } = await near(model, { on: { Zoe: "Off", Ada: "Late", Cem: "Off" } });
    expect(solutions[0].changes).toEqual([{ name: "on", at: ["Ada"], from: "Late", to: "Early" }]);
  });

  test("warns of a plan that has no cell of the model", async () => {
    const { diagnostics } = await near('at :: function from {"Ada"} to {1, 2}. at "Ada" > 0.', { at: { ada: 1 } });
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining("none of the model's cells") }]);
  });

  test("names a cell of the plan that the model lacks", async () => {
    const model = 'at :: function from {"Ada", "Ben"} to {1, 2}. at "Ada" ~= at "Ben".';
    const { out } = await command("run", model, ["--near", "at.csv"], { "at.csv": "ada,1\nBen,1\n" });
    expect(out).toContain('// The model lacks 1 cell of the plan: `at "ada"`.');
  });

  test("has no solution where the model has none", async () => {
    expect((await near("x :: element of {1, 2}. x * x = 3.", { x: 1 })).status).toBe("unsatisfiable");
  });

  test("keeps a table clean, and says the changes beside it", async () => {
    const files = { "s.csv": "value\n1\n" };
    const { out, err } = await command(
      "run",
      "s :: subset of {1, 2}. s = {2}.",
      ["--near", "s.csv", "--csv", "s"],
      files,
    );
    expect([out, err]).toEqual(["value\n2\n", "2 changes:\n  s: loses 1\n  s: gains 2\nThis solution is optimal.\n"]);
  });

  test("does not let --xlsx overwrite the plan", async () => {
    const { exit, err } = await spawned(["run", "m.fms", "--near", "p.xlsx", "--xlsx", "p.xlsx"], {
      "m.fms": HARD,
      "p.xlsx": "",
    });
    expect([exit, err]).toEqual([2, expect.stringContaining("would overwrite")]);
  });
});

describe("--start", () => {
  const SUM = "s :: subset of {1..9}. sum s = 20.";

  test("keeps an optimal start, among other optima", async () => {
    const json = await start(`${SUM} minimize count s.`, { s: [5, 7, 8] });
    expect(json).toMatchObject({ status: "optimal", solutions: [{ values: { s: [5, 7, 8] } }], diagnostics: [] });
  });

  test("is the first solution without objectives, and comes once", async () => {
    const { solutions, exhausted } = await start("x :: element of {1..3}. x > 0.", { x: 2 }, "--all");
    const found = solutions.map(({ values }) => values.x);
    expect([found[0], found.toSorted(), exhausted]).toEqual([2, [1, 2, 3], true]);
  });

  test("is a hint, with a warning, if it is no solution", async () => {
    const { solutions, diagnostics } = await start(`${SUM} t :: subset of {1..9}. count t > 2.`, {
      s: [1],
      t: [2, 5, 9],
    });
    expect(solutions[0].values.t).toEqual([2, 5, 9]);
    expect(diagnostics).toMatchObject([
      { severity: "warning", message: expect.stringContaining("only a hint"), line: 1 },
    ]);
  });

  test("is printed if the run is cut short before it finds a better one", async () => {
    const at = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [i + 1, 1]));
    const files = { "m.fms": HARD, "s.json": JSON.stringify({ at }) };
    const { exit, json } = await cutShort(
      ["run", "m.fms", "--start", "s.json"],
      files,
      ({ kind }) => kind === "improvement",
    );
    expect([exit, json.status, json.solutions[0].values]).toEqual([0, "satisfiable", { at }]);
  });
});

describe("--differ", () => {
  test("says when no further solution is that far", async () => {
    const { json } = await command("run", "s :: subset of {1..3}. count s < 9.", ["--all", "--differ", "3", "--json"]);
    expect([json.status, json.exhausted, json.solutions.flatMap(({ values }) => values.s).sort()]).toEqual([
      "satisfiable",
      true,
      [1, 2, 3],
    ]);
  });

  test("ends each search with its share of the time, and then calls nothing optimal", async () => {
    const args = ["run", "m.fms", "-n", "3", "--differ", "40", "--time-limit", "0.001"];
    const isThird = ({ kind }, all) =>
      kind === "improvement" && all.filter((each) => each.kind === "solution").length === 2;
    const { exit, json } = await cutShort(args, { "m.fms": HARD }, isThird);
    expect([exit, json.status, json.exhausted, json.solutions.length]).toEqual([0, "satisfiable", false, 3]);
    const [a, b, c] = json.solutions.map(({ values }) => Object.values(values.at));
    for (const [one, other] of [
      [a, b],
      [a, c],
      [b, c],
    ])
      expect(one.filter((value, i) => value !== other[i]).length).toBeGreaterThanOrEqual(40);
  });
});

describe("a further file", () => {
  const MODEL = "x :: element of {1..9}. minimize x % 3.";
  const valuesWith = async (files) =>
    (await command("run", MODEL, [...Object.keys(files).filter((name) => !name.includes("lib")), "--json"], files))
      .json;

  test("adds definitions, objectives after the model's own, and what is shown", async () => {
    const json = await valuesWith({ "a.fms": "twice := 2 * x. maximize x.", "b.FMS": "x < 9. show twice." });
    expect(json.solutions).toEqual([{ values: { twice: 12 }, cost: [0, 6] }]);
  });

  test("imports from its own folder, and may import the model", async () => {
    const json = await valuesWith({
      "if/a.fms": 'import "lib.fms". import "../m.fms". x = seven.',
      "if/lib.fms": "seven := 7.",
    });
    expect([json.solutions[0].values, json.diagnostics]).toEqual([{ x: 7 }, []]);
  });

  test("is warned of if it hides a name of the prelude from the model", async () => {
    const files = { "a.fms": "abs n := n. succ n := n. succ x > 0." };
    const { json } = await command("run", "x :: element of {1..9}. minimize abs (x - 3).", ["a.fms", "--json"], files);
    expect(json.diagnostics).toMatchObject([{ severity: "warning", file: "a.fms", column: 1 }]);
  });

  test("has its errors at its own lines", async () => {
    expect((await valuesWith({ "a.fms": "\nx := 1." })).diagnostics).toMatchObject([{ file: "a.fms", line: 2 }]);
  });

  test("counts in the fingerprint of a part", async () => {
    const fingerprint = async (text) =>
      (await command("run", MODEL, ["a.fms", "--part", "1/2", "--json"], { "a.fms": text })).json.part.fingerprint;
    expect(await fingerprint("x > 1.")).not.toBe(await fingerprint("x > 2."));
  });
});

describe("eval -e", () => {
  const MODEL = "given n : Int := 2. x :: element of {1..3}. result := n * 10. x > 5. show x.";

  test.each([
    ["result + 1", "result = 31\n"],
    ['"text"', 'result = "text"\n'],
    ["-n", "result = -3\n"],
  ])("prints %s, whatever the model's own statements say", async (expression, out) => {
    expect(await command("eval", MODEL, ["-e", expression, "-D", "n=3"])).toMatchObject({ exit: 0, out, err: "" });
  });

  test.each([
    ["x + 1", "depends on an unknown"],
    ["head []", "no `head`"],
    ["abs", "`(abs)` cannot be shown"],
  ])("refuses %s", async (expression, words) => {
    expect(await command("eval", MODEL, ["-e", expression])).toMatchObject({
      exit: 2,
      err: expect.stringContaining(words),
    });
  });
});

describe("prove", () => {
  const MODEL = "x :: element of {0..9}.\nx < 7.\nmaximize x.";
  const proved = (claim, model = MODEL) => command("prove", model, ["--claim", claim, "--json"]);

  test("exits with 0 if the claim holds", async () => {
    expect(await proved("x < 8")).toMatchObject({ exit: 0, json: { holds: true, solutions: [], diagnostics: [] } });
  });

  test("gives the best counterexample, and names a failure", async () => {
    const { exit, json } = await proved("x > 3 | 6 / (x - 3) < 0");
    expect([exit, json.holds, json.solutions[0].values]).toEqual([1, false, { x: 3 }]);
    expect(json.failure).toMatchObject({ message: "division by zero: 6 / 0", file: "--claim" });
    expect((await proved("x > 3")).json.failure).toBeUndefined();
  });

  test("warns if the model has no solution", async () => {
    const { exit, json } = await proved("false", "x :: element of {1, 2}. x * x = 3.");
    expect([exit, json.holds, json.diagnostics[0].message]).toEqual([0, true, expect.stringContaining("no solution")]);
  });

  test.each([
    ["phase", 3, undefined],
    ["improvement", 1, false],
  ])("never says that the claim holds if it is cut short after a first %s", async (last, exit, holds) => {
    const result = await cutShort(
      ["prove", "m.fms", "--claim", "at 1 = 9"],
      { "m.fms": HARD },
      ({ kind }) => kind === last,
    );
    expect([result.exit, result.json.holds]).toEqual([exit, holds]);
  });
});

test.each([
  ["run m.fms --near s.json --part 1/2", "cannot go together"],
  ["run m.fms -n 2 --differ 0", "whole number from 1"],
  ["explain m.fms --relax all", "assumptions or labelled"],
  ["prove m.fms", "say what to prove"],
  ["run p.lp --near s.json", "is for FMS models"],
  ["prove p.lp --claim a", "is for FMS models"],
  ["run p.pcf m.fms", "takes no further"],
])("`%s` is refused", async (line, words) => {
  const { exit, err } = await fms(line.split(" "), { "m.fms": "true.", "p.lp": "a.", "p.pcf": "0", "s.json": "{}" });
  expect([exit, err]).toEqual([2, expect.stringContaining(words)]);
});
