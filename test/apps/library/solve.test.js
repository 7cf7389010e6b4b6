import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, fms, readWorkbook, solve } from "../../../src/index.js";
import { ROOT } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";
import { printedBy } from "./support.js";

const PICK = "given sizes : Set Int. x :: element of sizes. unused := 1. maximize x % 5.";
const sizes = [3, 4, 9];
/** It takes minutes to check, and little memory. */
const SLOW_TO_COMPILE = "x :: element of {1}. ! {1..4000} \\a -> ! {1..4000} \\b -> ! {1..4000} \\c -> a * b % c >= 0.";

test.each([
  [{}, []],
  [{ limit: Infinity, breakdown: true }, ["--all", "--breakdown"]],
  [{ assume: [fms`x > ${9}`] }, ["--assume", "x > 9"]],
  [{ assume: "x > y" }, ["--assume", "x > y"]],
  [{ near: { x: 3 } }, ["--near", "old.json"]],
  [{ near: { files: { "old.json": '{"x": 3}' } }, plain: false }, ["--near", "old.json"]],
])("with %j, it gives what the command prints", async (options, args) => {
  const files = { "data.json": JSON.stringify({ sizes }), "old.json": '{"x": 3}' };
  expect(await solve(PICK, { data: { sizes }, ...options })).toEqual(
    await printedBy(["run", "data.json", ...args], PICK, files),
  );
});

test("it takes sets, proxies, bytes, imports and workbooks", async () => {
  const bytes = readFileSync(join(ROOT, "examples/ward/ward.xlsx"));
  const source = new TextEncoder().encode(
    'import "a.fms". given leave : Set (String, Date). result := (min leave, s, l).',
  );
  const options = {
    data: { s: new Set([2, 1]), l: new Proxy([7], {}), none: undefined },
    imports: { "a.fms": "given s : Set Int. given l : List Int." },
  };
  for (const workbook of [bytes, await readWorkbook(bytes)]) {
    const { solutions } = await solve(source, { ...options, files: { "ward.xlsx": workbook } });
    expect(solutions).toEqual([{ values: { result: [["N02", "2027-03-08"], [1, 2], [7]] } }]);
  }
});

const circular = {};
circular.self = circular;

test.each([
  ["a function", (n) => n, /cannot hand to its worker/],
  ["a circular object", circular, /not a value that JSON can hold/],
])("%s in the data is an error", async (_what, f, words) => {
  expect(await solve("given f : Int -> Int.", { data: { f } })).toMatchObject({
    status: "error",
    diagnostics: [{ message: expect.stringMatching(words), path: ["f"] }],
  });
});

test("every mistake in the data comes at once, with its path", async () => {
  const source = `type P = P (name : String) (hours : Int).
    given staff : List P. given rate : String -> (Int, Bool). given n : Int. given m : Int. show staff, rate, n, m.`;
  const staff = [{ name: 1, hours: 1.5 }, { name: "fine", hours: 1 }, { hours: 2 }, ...Array(200).fill(null)];
  const data = { staff, rate: new Map([["a b", [1, 2]]]), n: "3", extra: 1 };
  const paths = [
    ["staff", 0, "name"],
    ["staff", 0, "hours"],
    ["staff", 2, "name"],
    ...Array.from({ length: 200 }, (_, i) => ["staff", i + 3]),
    ["rate", "a b", 1],
    ["n"],
    ["m"],
    ["extra"],
  ];
  const pathsIn = ({ diagnostics }) => diagnostics.map(({ path }) => JSON.stringify(path)).sort();
  const expected = paths.map((path) => JSON.stringify(path)).sort();
  expect(pathsIn(await solve(source, { data }))).toEqual(expected);
  expect(pathsIn(await (async () => compile(source, { data }))().catch((thrown) => thrown))).toEqual(expected);
});

test("the time limit covers compiling and the queue, and the pool works afterwards", async () => {
  const results = await Promise.all(Array.from({ length: 6 }, () => solve(SLOW_TO_COMPILE, { timeLimit: 1 })));
  expect(results.map(({ status }) => status)).toEqual(Array(6).fill("unknown"));
  const hints = results.map(({ diagnostics }) => diagnostics.at(-1).hint);
  expect([hints[0], hints[5]]).toEqual(["fms was still checking", "fms was still waiting for a free worker"]);
  expect((await solve("result := 1.")).solutions).toEqual([{ values: { result: 1 } }]);
});

test("more calls than workers all get their own answers", async () => {
  const numbers = Array.from({ length: 12 }, (_, n) => n);
  const results = await Promise.all(numbers.map((n) => solve(fms`x :: element of {0..20}. x = ${n}.`)));
  expect(results.map(({ solutions }) => solutions[0].values.x)).toEqual(numbers);
});

test("a signal ends a search with the best so far, and one that is aborted starts none", async () => {
  const stopper = new AbortController();
  const heard = [];
  const onImprovement = (solution) => heard.push(solution) && stopper.abort();
  const options = { signal: stopper.signal, onImprovement };
  expect(await solve(`${SPLIT} minimize clashes.`, options)).toMatchObject({ status: "satisfiable", solutions: heard });
  expect(await solve("true.", options)).toEqual({
    solutions: [],
    status: "unknown",
    exhausted: false,
    diagnostics: [],
  });
});

test("what a listener throws ends the call", async () => {
  const onImprovement = () => JSON.parse("{");
  await expect(solve(`${SPLIT} minimize clashes.`, { onImprovement })).rejects.toThrow(SyntaxError);
});

test("a sum that is too deep for the calling thread is solved", async () => {
  expect((await solve(`result := ${Array(5000).fill(1).join(" + ")}.`)).solutions[0].values.result).toBe(5000);
});

test("the process waits for the queue, and ends though workers and ground programs are kept", () => {
  const script = `import { compile, solve } from "fms-lang";
    console.log((await Promise.all([1, 2, 3, 4, 5].map((n) => solve("result := " + n + ".", { timeLimit: 999 })))).length);
    console.log((await compile("p :: proposition.").consequences({ assume: "p", timeLimit: 999 })).certain.p);`;
  const options = { cwd: ROOT, encoding: "utf8", timeout: 50_000 };
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", script], options)).toMatchObject({
    status: 0,
    stdout: "5\ntrue\n",
  });
});
