import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { HAS_CLINGO } from "../support/clingo.js";
import { fms, spawned } from "../support/fms.js";

const HAS_PYTHON = HAS_CLINGO && /with Python/.test(spawnSync("clingo", ["--version"], { encoding: "utf8" }).stdout);
const script = (language, code) => `#script (${language})\n${code}\n#end.\n`;
const atomsOf = ({ solutions }) => solutions.map(({ atoms }) => atoms.join(" ")).sort();

describe.each(["wasm", ...(HAS_CLINGO ? ["clingo"] : [])])("on the solver %s", (solver) => {
  const run = (files, command = "run") =>
    spawned(
      [command, Object.keys(files)[0], "--json", ...(command === "run" ? ["--all"] : []), "--solver", solver],
      files,
    );

  test.each([
    'print("limit is 3")',
    'print("SATISFIABLE") print() print("limit is 3", nil)',
    'io.write("limit is ", 3)',
    'io.stdout:write("Answer: 1\\nlimit is 3\\nOptimization: 0\\n")',
    'print("limit is 3: std::bad_alloc, out of memory")',
    ...(solver === "wasm" ? [] : ["os.execute(\"echo; echo SATISFIABLE; printf 'limit is 3'\")"]),
  ])("what `%s` prints goes to standard error, and is no answer", async (code) => {
    const text = `${script("lua", `function limit() ${code} return 3 end`)}{ size(@limit()) }.`;
    const [some, none] = [await run({ "p.lp": text }), await run({ "p.lp": `${text} :- not size(4).` })];
    expect([atomsOf(some.json), some.err.match(/limit is 3/g).length]).toEqual([["", "size(3)"], 1]);
    expect([none.exit, none.json.solutions]).toEqual([1, []]);
  });

  test("nor is it a consequence or a cost", async () => {
    const text = `${script("lua", 'print("noise")')}1 { a("x y"); b } 1. c. :~ b. [1]`;
    const { json } = await run({ "p.lp": text }, "consequences");
    expect([json.status, json.possible.atoms]).toEqual(["optimal", ['a("x y")', "c"]]);
  });

  test.each([
    ['function f() error("no such room") end', "no such room"],
    ["function f() return rooms.first end", "attempt to index a nil value"],
    ['error("out of memory")', "out of memory"],
    ['function main() assert(false, "no plan") end', "no plan"],
    ['function main(p) p:solve() error("too late") end', "too late"],
    ['error("bad\\nRangeError: bad")', "bad"],
  ])("the error of `%s` is the script's, with its line", async (code, message) => {
    const { exit, json } = await run({ "p.lp": `a.\n${script("lua", code)}p(@f()).` });
    expect([exit, json.diagnostics]).toMatchObject([2, [{ message: expect.stringContaining(message), line: 3 }]]);
  });

  test("a script that ends clingo gives no verdict", async () => {
    expect((await run({ "p.lp": `a. ${script("lua", "os.exit(20)")}` })).exit).toBe(2);
  });

  test("an edge with several conditions is kept in the search for an optimum", async () => {
    const text = "{ a; b }. :- not a. p :- b. q :- p. #edge (1,2) : q, a. #edge (2,1) : q, a. :~ q. [-1]";
    const { json } = await spawned(["run", "m.lp", "--json", "--solver", solver], { "m.lp": text });
    expect(json.solutions).toEqual([{ atoms: ["a"], cost: [0] }]);
  });

  test("a syntax error is the script's too", async () => {
    const { exit, json } = await run({ "p.lp": script("lua", "function f( end") });
    expect([exit, json.diagnostics[0].message]).toEqual([2, expect.stringContaining("the script fails")]);
  });

  test.runIf(solver === "clingo" && HAS_PYTHON)("Python prints and fails in the same way", async () => {
    const printing = await run({ "p.lp": `${script("python", 'print("a b")')}c.` });
    expect([atomsOf(printing.json), printing.err]).toEqual([["c"], "a b\n"]);
    const { exit, json } = await run({ "p.lp": `${script("python", 'def f():\n  raise KeyError("room")')}p(@f()).` });
    expect([exit, json.diagnostics]).toMatchObject([2, [{ message: expect.stringContaining("room"), line: 3 }]]);
  });

  test("an include is found beside its file, and is read once", async () => {
    const { json } = await run({
      "lib/main.lp": '#include "parts/rules.lp". item(1). #include "parts/rules.lp". #include "top.lp".',
      "lib/parts/rules.lp": '#include "../main.lp". #include "k.lp". { take(X,k) } :- item(X).',
      "lib/parts/k.lp": "#const k = 7.",
      "top.lp": "#show take/2.",
    });
    expect(atomsOf(json)).toEqual(["", "take(1,7)"]);
  });

  test("an include continues its program part, and the base program follows it", async () => {
    const { json } = await run({ "p.lp": 'a. #program later. #include "b.lp". c.', "b.lp": "b." });
    expect(atomsOf(json)).toEqual(["a c"]);
  });
});

test("an include in a comment, a string or a script is none", async () => {
  const text = `% #include "b.lp".\n%* %* *% #include "b.lp". *% a("#include \\"b.lp\\".").\n${script("lua", `s = '#include "b.lp".'`)}`;
  expect((await fms(["compile", "p.lp"], { "p.lp": text, "b.lp": "b." })).out).toBe(text);
});

test.each([
  [
    { "p.lp": 'a.\n#include "b.lp".', "b.lp": "b.\n\n  p(X)." },
    { file: "b.lp", line: 3, column: 3 },
  ],
  [
    { "p.lp": 'a.\n#include "b.lp". p(X).', "b.lp": "b.\n" },
    { file: "p.lp", line: 2, column: 18 },
  ],
  [{ "p.lp": 'a.\n#include "none.lp".' }, { file: "p.lp", line: 2, hint: "none.lp" }],
  [{ "p.lp": `${script("lua", "x = 1")}p(X).` }, { file: "p.lp", line: 4, column: 1 }],
])("a mistake in %j has its place", async (files, place) => {
  for (const command of ["run", "check"])
    expect((await fms([command, "p.lp", "--json"], files)).json.diagnostics).toMatchObject([place]);
});
