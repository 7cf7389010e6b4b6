import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { compile, fms, solve } from "../../../src/index.js";
import { ROOT } from "../../support/fms.js";

const SOURCE = "x :: element of {1..3}. x < 9.";
const model = compile(SOURCE);

test.each([
  [() => solve(SOURCE, { asume: "x > 1" }), "`solve` has no option `asume`; did you mean `assume`?"],
  [() => model.explain({ data: {} }), "`explain` has no option `data`; it takes `assume`, `timeLimit`"],
  [() => model.consequences("x > 1"), "the options must be an object"],
  [() => model.solutions({ assume: new Set(["x > 1"]) }), "`assume` must be a string"],
  [() => model.solutions({ signal: new AbortController() }), "`signal` must be an AbortSignal"],
  [() => model.solutions({ near: "old.json" }), "`near` must be an object"],
  [() => compile(SOURCE, { data: Promise.resolve({}) }), "`data` must be an object"],
  [() => model.check(), "the plan must be an object"],
  [() => model.prove(), "the claim must be a string"],
  [() => compile(), "the source must be the model's text"],
  [() => fms("x"), "`fms` is a tag"],
  [() => fms`${fms`"a`} = ${'" | true //'}`, "does not end"],
  [() => fms`${fms`x /*`} = ${"*/ 1"}`, "does not end"],
])("the wrong call %s is refused in plain words", async (call, message) => {
  const thrown = await Promise.resolve()
    .then(call)
    .catch((error) => error);
  expect(thrown).toBeInstanceOf(TypeError);
  expect(thrown.message).toContain(message);
});

test("`compile` and `solutions` only warn of an option that they do not take", async () => {
  const lenient = compile(SOURCE, { limit: 1 });
  const search = lenient.solutions({ asume: "x > 1", limit: 1 });
  expect([SOURCE].map(compile)[0].warnings).toEqual([]);
  expect((await search.next()).done).toBe(false);
  expect(search.diagnostics.map(({ message }) => message)).toEqual([
    "`solutions` has no option `asume`, so it is ignored",
    "`compile` has no option `limit`, so it is ignored",
  ]);
});

test("an option that is null or false counts as left out, and a Map as an object", async () => {
  const options = { timeLimit: null, start: false, data: new Map([["n", 5]]), near: new Map([["x", 4]]) };
  const { solutions } = await solve("given n : Int. x :: element of {1..n}.", options);
  expect(solutions).toMatchObject([{ values: { x: 4 }, changes: [] }]);
});

test.each([
  ["Maybe Int", Number.NaN, "NaN", []],
  ["List (Maybe Int)", [1, -Infinity], "-Infinity", [1]],
  ["List (Maybe Int)", [() => 1], "a function", [0]],
  ["Maybe Date", new Date("no day"), "an invalid Date", []],
  ["Set (String, Int)", Promise.resolve([]), "a promise", []],
  ["Set (String, Int)", new Map([["a", 1]]).entries(), "an iterator", []],
  ["String -> Int", new Map([[{}, 1]]), "a Map with arrays or objects as keys", []],
])("a %s that JSON would lose is a mistake", async (type, value, what, steps) => {
  const [source, options] = [`given v : ${type}. show v.`, { data: { v: value } }];
  const { diagnostics } = await solve(source, options);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(`but is ${what}`), path: ["v", ...steps] }]);
  expect(() => compile(source, options)).toThrow(`but is ${what}`);
});

test("a member that is not read may hold anything", async () => {
  const data = { p: { age: 3, height: Number.NaN, greet() {} } };
  const { solutions } = await solve("type P = P (age : Int). given p : P. result := age p.", { data });
  expect(solutions[0].values.result).toBe(3);
});

test("hints speak of the library's options", async () => {
  const { diagnostics } = await solve(`${SOURCE} x > 1.`, { start: { x: 1 } });
  expect(diagnostics[0].hint).toBe("`check` lists all that it breaks; to change as little as possible, use `near`");
  expect(() => compile("given n : Int.", { files: { "n.txt": "3" } })).toThrow("a name in `files` ends in");
});

test("a search that has ended is garbage collected", () => {
  const script = `import { setTimeout as sleep } from "node:timers/promises";
    import { compile } from "fms-lang";
    const model = compile("${SOURCE}");
    async function ended() {
      const search = model.solutions();
      for await (const _ of search) break;
      return new WeakRef(search);
    }
    const first = await ended();
    await ended();
    for (let i = 0; i < 20 && first.deref(); i++) { await sleep(20); gc(); }
    console.log(first.deref());`;
  const options = { cwd: ROOT, encoding: "utf8", timeout: 50_000 };
  const { stdout } = spawnSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], options);
  expect(stdout).toBe("undefined\n");
});
