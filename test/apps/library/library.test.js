import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { compile, FmsError } from "../../../src/index.js";
import { ROOT } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";
import { all } from "./support.js";

function errorOf(...args) {
  try {
    return compile(...args);
  } catch (thrown) {
    expect(thrown).toBeInstanceOf(FmsError);
    return thrown;
  }
}

test("a model has its solutions, types, text and final status", async () => {
  const model = compile("given s : Set Int. x :: element of s. maximize x % 2.", { data: { s: new Set([2, 3]) } });
  const solutions = model.solutions();
  expect(await all(solutions)).toEqual([{ values: { x: 3 }, cost: [1] }]);
  expect([solutions.status, solutions.exhausted, model.types]).toEqual(["optimal", true, { s: "Set Int", x: "Int" }]);
  expect(model.asp).toContain("#minimize");
  const none = compile("false.").solutions();
  expect([await all(none), none.status]).toEqual([[], "unsatisfiable"]);
});

test("an error carries its diagnostics", () => {
  expect(errorOf("x := 1.\ny := z.", { file: "mine.fms" }).diagnostics).toMatchObject([
    { severity: "error", file: "mine.fms", line: 2, column: 6 },
  ]);
  expect(errorOf("given n : Int.", { data: { n: 1.5 } }).message).toContain("1.5");
});

test("files and imports are handed over", async () => {
  const options = {
    files: { "sizes.csv": "3\n4\n" },
    imports: { "lib/a.fms": 'import "../b.fms".', "b.fms": "twice n := 2 * n." },
  };
  expect(
    await all(compile('import "lib/a.fms". given sizes : List Int. result := map sizes twice.', options).solutions()),
  ).toEqual([{ values: { result: [6, 8] } }]);
});

test("several searches run at once", async () => {
  const subsets = (n) => compile(`s :: subset of {1..${n}}.`);
  const shared = subsets(5);
  const found = await Promise.all(
    [shared.solutions(), shared.solutions({ limit: 3 }), subsets(7).solutions()].map(all),
  );
  expect(found.map(({ length }) => length)).toEqual([32, 3, 128]);
});

test("a signal ends a search, with the best so far", async () => {
  const controller = new AbortController();
  const solutions = compile(`${SPLIT} minimize clashes.`).solutions({
    signal: controller.signal,
    onImprovement: () => controller.abort(),
  });
  expect([(await all(solutions)).length, solutions.status, solutions.exhausted]).toEqual([1, "satisfiable", false]);
});

test("so does a time limit", async () => {
  const solutions = compile(`${SPLIT} clashes = 0.`).solutions({ timeLimit: 0.5 });
  expect([await all(solutions), solutions.status]).toEqual([[], "unknown"]);
});

test("the process ends, even with a search left open", () => {
  const script =
    'import { compile } from "fms-lang"; console.log((await compile("s :: subset of {1..60}.").solutions({ timeLimit: 999 }).next()).done);';
  expect(
    spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: ROOT,
      encoding: "utf8",
      timeout: 50_000,
    }),
  ).toMatchObject({ status: 0, stdout: "false\n" });
});

test("searches that share a signal leave no listener on it", async () => {
  const { signal } = new AbortController();
  const model = compile("s :: subset of {1..3}.");
  const listeners = () => getEventListeners(signal, "abort").length;
  model.solutions({ signal });
  await all(model.solutions({ signal, timeLimit: 99 }));
  for await (const _ of model.solutions({ signal })) break;
  expect(listeners()).toBe(0);

  const searches = Array.from({ length: 3 }, () => model.solutions({ signal }));
  await Promise.all(searches.map((search) => search.next()));
  expect(listeners()).toBe(1);
  expect((await Promise.all(searches.map(all))).flat()).toHaveLength(21);
  expect(listeners()).toBe(0);
});

test.runIf(process.platform === "linux").each([
  ["has ended", 3, ""],
  ["is still running", 60, "gc();"],
])("a dropped search that %s gives up its thread", (_state, size, collect) => {
  const script = `import { readdirSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { compile } from "fms-lang";
    const threads = () => readdirSync("/proc/self/task").length;
    const model = compile("s :: subset of {1..${size}}.");
    for await (const _ of model.solutions({ limit: 1 }));
    const [before, { signal }] = [threads(), new AbortController()];
    for (let i = 0; i < 4; i++) await model.solutions({ signal }).next();
    while (threads() > before) { ${collect} await sleep(50); }`;
  const options = { cwd: ROOT, encoding: "utf8", timeout: 50_000 };
  expect(spawnSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], options)).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("it bundles for a browser, without Node's modules", () => {
  const { errors, metafile } = buildSync({
    stdin: { contents: 'export * from "fms-lang";', resolveDir: ROOT },
    bundle: true,
    format: "esm",
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect([errors, Object.keys(metafile.inputs).filter((file) => /platform|workers\/browser/.test(file))]).toEqual([
    [],
    ["dist/support/workers/browser.js"],
  ]);
});

test.each([false, true])(
  "an external function is called once on each argument that it can get (plain: %s)",
  async (plain) => {
    const calls = [];
    const cost = (day, pair) => calls.push([day, pair]) && pair[0] * (day === "Mon" ? 1 : 10);
    const model =
      "type Day = Mon | Tue. given cost : Day -> (Int, Bool) -> Int. d :: element of Day. x :: element of {0..2}. x > 0 & cost d (x, true) = 20.";
    expect(await all(compile(model, { data: { cost }, plain }).solutions())).toEqual([{ values: { d: "Tue", x: 2 } }]);
    expect(calls.map(String).sort()).toEqual(["Mon,1,true", "Mon,2,true", "Tue,1,true", "Tue,2,true"]);
  },
);

test("an external function may be curried, and partial", async () => {
  const model = compile("given ratio : Int -> Int -> Int. x :: element of {0..2}. ratio 4 x > 0.", {
    data: { ratio: (a) => (b) => (b === 0 ? undefined : a / b) },
  });
  expect((await all(model.solutions())).map(({ values }) => values.x).sort()).toEqual([1, 2]);
});

test.each([
  [(n) => n / 2, /`f 1`.*0\.5/],
  [async (n) => n, /promise/],
  [(n) => n.missing.part, /threw.*`f 1`/],
])("what an external function gives is checked: %s", (f, words) => {
  expect(errorOf("given f : Int -> Int. x :: element of {1, 2}. f x > 0.", { data: { f } }).message).toMatch(words);
});

test("a question that compiles the model again does not call an external function again", async () => {
  const calls = [];
  const model = compile("given f : Int -> Int. x :: element of {1, 2}. f x > 0.", {
    data: { f: (n) => calls.push(n) },
  });
  expect([(await model.prove("f x < 3")).holds, calls.sort()]).toEqual([true, [1, 2]]);
});
