import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { BINARY, ROOT, spawned } from "../../support/fms.js";
import { PIGEONHOLE } from "../../support/portfolio.js";

const CHROMIUM = "/usr/bin/chromium";
let server;
let address;

beforeAll(async () => {
  server = spawn(process.execPath, [BINARY, "playground", join(ROOT, "examples/queens.fms")]);
  address = new URL(String(await once(server.stdout, "data")).trim());
});
afterAll(() => server.kill());

async function statusOf(path, headers = {}) {
  const [response] = await once(
    request({ host: address.hostname, port: address.port, path, headers }).end(),
    "response",
  );
  return response.resume().statusCode;
}

test("the server has its own files and the model, and nothing else", async () => {
  expect(address.hostname).toBe("127.0.0.1");
  expect(await (await fetch(new URL("model.json", address))).json()).toMatchObject({ name: "queens.fms" });
  const paths = ["/", "/page.js", "/../index.js", "/%2e%2e/index.js", "/map.fms", "/package.json"];
  expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual([200, 200, 404, 404, 404, 404]);
  expect(await statusOf("/model.json", { host: "other.invalid" })).toBe(404);
});

test("a port in use and a missing model are errors", async () => {
  expect(await spawned(["playground", "--port", address.port])).toMatchObject({
    exit: 2,
    err: expect.stringContaining("is in use"),
  });
  expect(await spawned(["playground", "none.fms"])).toMatchObject({
    exit: 2,
    err: expect.stringContaining("no such file"),
  });
});

describe.runIf(existsSync(CHROMIUM))("in Chromium", () => {
  let browser;
  let page;
  let mishaps;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM });
  }, 60_000);
  afterAll(() => browser.close());

  async function visit(url) {
    const context = await browser.newContext();
    context.on(
      "request",
      (sent) =>
        sent
          .url()
          .replace(/^blob:/, "")
          .startsWith(address.origin) || mishaps.push(sent.url()),
    );
    page = await context.newPage();
    page.on("pageerror", (thrown) => mishaps.push(thrown.message));
    await page.goto(url, { waitUntil: "networkidle" });
  }
  beforeEach(() => {
    mishaps = [];
    return visit(address.href);
  }, 60_000);
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(mishaps).toEqual([]);
  });

  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const write = (text, pane = "Model") => page.getByRole("textbox", { name: pane, exact: true }).fill(text);
  const sees = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor({ state: "attached" });
  const textsOf = (selector) => page.locator(selector).allTextContents();

  test("queens are solved on a board, by keyboard too", async () => {
    await press("Run");
    await sees("#status", "Solution 1.");
    const first = await textsOf(".board td");
    expect([first.length, first.filter(Boolean).length]).toEqual([64, 8]);
    await page.keyboard.press("Control+Shift+Enter");
    await sees("#status", "Solution 2.");
    expect(await textsOf(".board td")).not.toEqual(first);
  });

  test("a type error is marked while typing, and a name shows its type", async () => {
    await write('size := {3}.\nresult := count size + "two".');
    await sees(".cm-lintRange-error", '"two"');
    await sees("#problems", "needs an Int");
    await page
      .locator("#model .cm-line")
      .first()
      .hover({ position: { x: 16, y: 8 } });
    await sees(".cm-tooltip", "size : Set Int");
  });

  test("an endless run is stopped, and the next one solves", async () => {
    await write("x :: element of {1}. x = toInt (! {1..1000000} \\a -> ! {1..1000000} \\b -> a + b > 0).");
    await press("Run");
    await sees("#status", "Solving");
    await press("Stop");
    await sees("#status", "Stopped.");
    await write("x :: element of {1..9}. x * x = 49.");
    await page.keyboard.press("Control+Enter");
    await sees("figure pre", "7");
  });

  test("a link holds the model and its data, whose strings stay text", async () => {
    const markup = "<img src=x onerror=alert(1)>é";
    await write("given word : String. result := {(word, 1)}.");
    await page.getByLabel("Name of a new file").fill("data.json");
    await press("Add");
    await write(JSON.stringify({ word: markup }), "Data");
    await press("Share");
    await page.waitForURL(/#model=/);
    await visit(page.url());
    await sees("#model", "given word");
    await press("Run");
    await sees("figure td", markup);
    expect(await page.locator("figure img").count()).toBe(0);
  });

  test("a link from the first release opens and runs", async () => {
    await visit(address.href + readFileSync(join(ROOT, "test/release-1/written/link.txt"), "utf8").trim());
    await sees("#model", "A value of every kind");
    await press("Run");
    await sees("figure td", "-lamp");
    expect(await textsOf("figure pre")).toContain("Node Leaf (-3) (Node Leaf 2147483647 Leaf)");
  });

  test("a conflict is marked in the source", async () => {
    await write("x :: element of {1..9}.\nx > 5.\nx ~= 7.\nx < 3.");
    await press("Run");
    await sees("#status", "cannot hold together");
    expect((await textsOf(".cm-lintRange-error")).join("")).toMatch(/^x > 5\.?x < 3\.?$/);
  });

  test("the instances of one statement are one entry of a conflict", async () => {
    await write("at :: function from {1..5} to {1..4}.\n! {1..4} \\p -> atMost 1 {1..5} \\l -> at l = p.");
    await press("Run");
    await sees("#output .marks", "4 instances:");
    expect(await textsOf("#output .marks li")).toEqual([expect.stringContaining("p in {1..4}")]);
  });

  test("the relaxation refutes a pigeonhole, and proves an optimum", async () => {
    page.setDefaultTimeout(120_000);
    await write(PIGEONHOLE);
    await press("Run");
    await sees("#output .marks", "29 instances:");
    await write(`${PIGEONHOLE.replace("to {1..29}", "to {0..29}")} minimize countBy {1..30} \\p -> hole p = 0.`);
    await press("Run");
    await sees("#status", "Optimal solution 1");
  }, 300_000);

  test("a session answers many questions on one ground program, without shared memory", async () => {
    const contents = `
      import { WasmSolver } from "./dist/solve/clingo/wasm.js";
      import { openSession } from "./dist/solve/session/multi-shot.js";
      const wasm = new WasmSolver();
      export const [starts, conflicts] = [[], []];
      const noted = (method) => (...args) => starts.push(method) && wasm[method](...args);
      const selectors = ["on(0)", "on(1)", "on(2)", "on(3)"];
      const problem = { text: "{ p }. :- on(1), p. :- on(3), not p.", optimises: false, inputs: selectors };
      const session = openSession(problem, { solver: { run: noted("run"), converse: noted("converse") } });
      const narrowing = { needed: [], rest: [0, 1, 2, 3], low: -1, isTight: false };
      for (const order of [selectors, selectors.toReversed()])
        for await (const batch of session.run("conflict", { selectors: order, narrowing, budget: 100 }))
          conflicts.push(...batch.filter(({ kind }) => kind === "minimal").map(({ members }) => members));
      await session.close();`;
    const stdin = { contents, resolveDir: ROOT };
    const [{ text }] = buildSync({ stdin, bundle: true, format: "esm", platform: "browser", write: false }).outputFiles;
    await page.route("**/session.js", (route) => route.fulfill({ contentType: "text/javascript", body: text }));
    const found = await page.evaluate('import("./session.js").then((all) => [typeof SharedArrayBuffer, { ...all }])');
    // The worker cannot block between two strategies, so each has a ground program of its own.
    expect(found).toEqual([
      "undefined",
      {
        starts: ["converse", "converse"],
        conflicts: [
          [3, 1],
          [2, 0],
        ],
      },
    ]);
  });

  test("the library reads a workbook, and loads its reader only then", async () => {
    const options = { bundle: true, splitting: true, format: "esm", platform: "browser", write: false };
    const { outputFiles } = buildSync({ ...options, entryPoints: [join(ROOT, "dist/index.js")], outdir: "/library" });
    const served = [];
    await page.route("**/library/*", (route) => {
      const { text } = outputFiles.find(({ path }) => route.request().url().endsWith(path));
      served.push(text);
      return route.fulfill({ contentType: "text/javascript", body: text });
    });
    const hasReader = () => served.some((text) => text.includes("sharedStrings"));
    await page.evaluate('import("/library/index.js").then((all) => { globalThis.fms = all; })');
    expect(hasReader()).toBe(false);
    const values = await page.evaluate(
      async (bytes) => {
        const files = { "b.xlsx": await fms.readWorkbook(Uint8Array.from(bytes)) };
        for await (const solution of fms
          .compile("given away : Set (String, Date). result := max away.", { files })
          .solutions({ limit: 1 }))
          return solution.values;
      },
      [...readFileSync(join(ROOT, "test/front/workbooks/libreoffice.xlsx"))],
    );
    expect([values, hasReader()]).toEqual([{ result: ["Zoë", "2027-03-01"] }, true]);
  });

  test("the Graph is a view, which is not taken for the drawing of a graph", async () => {
    await page.getByLabel("Examples").selectOption({ label: "map.fms" });
    await press("Run");
    await sees(".graph text", "BE: ");
    await page.getByRole("radio", { name: "Graph" }).check();
    await sees(".form-graph", "colour");
    expect(await page.locator(".graph, #output svg").count()).toBe(0);
    await page.getByRole("radio", { name: "Solution" }).check();
    await sees(".graph text", "BE: ");
  });

  test("both translations stand side by side, and a rule leads to its line", async () => {
    await page.getByLabel("ASP").check();
    await sees(".form-plain", "inter(");
    await page.locator(".form-optimised .rules", { hasText: "queen r + r" }).click();
    expect(await page.evaluate(() => String(getSelection()))).toBe("distinct rows \\r -> queen r + r.");
  });

  test.each([
    ["map.fms", ".graph text", "BE: "],
    ["sudoku.fms", ".grid td", "9"],
    ["schedule.fms", ".timeline th", "lathe"],
    ["double.pcf", ".table td", "result("],
  ])("the example %s is drawn", async (label, selector, text) => {
    await page.getByLabel("Examples").selectOption({ label });
    await press("Run");
    await sees(selector, text);
    expect(await textsOf("#problems li")).toEqual([]);
  });
});
