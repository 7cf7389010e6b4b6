import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { context } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../support/fms.js";
import { CHROMIUM } from "../../support/playground.js";

describe("the roster service", () => {
  let [server, address] = [];
  beforeAll(async () => {
    server = spawn(process.execPath, [join(ROOT, "examples/ward/service.js"), "0", "50"]);
    address = String(await once(server.stdout, "data")).trim();
  });
  afterAll(() => server.kill());

  async function post(body, type = "application/json") {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const response = await fetch(address, { method: "POST", headers: { "Content-Type": type }, body: text });
    return { code: response.status, ...(await response.json()) };
  }

  test("gives a roster, and changes little for new leave", { timeout: 120_000 }, async () => {
    expect(new URL(address).hostname).toBe("127.0.0.1");
    const wishes = [{ nurse: "N01", date: "2027-03-02", wanted: "Late", weight: 1 }];
    const first = await post({ data: { leave: [], wishes } });
    expect(first).toMatchObject({ code: 200, status: "optimal", solutions: [{ cost: [0] }] });
    const second = await post({ data: { leave: [["N01", "2027-03-02"]], wishes }, near: first.solutions[0] });
    const { changes, cost } = second.solutions[0];
    expect(changes).toContainEqual({ name: "roster", at: ["N01", "2027-03-02"], from: "Late", to: "Off" });
    expect([second.status, cost, changes.length < 10]).toEqual(["optimal", [1], true]);
  });

  test("says what is wrong with a request", async () => {
    const { code, diagnostics } = await post({ data: { leave: [["N01", "soon"]] } });
    expect([code, diagnostics.map(({ path }) => path)]).toEqual([422, [["leave", 0, 1], ["wishes"]]]);
    const refused = await Promise.all([post("{"), post("null"), post({ data: {}, near: 1 }), post("{}", "text/plain")]);
    expect(refused.map(({ code }) => code)).toEqual([400, 400, 400, 415]);
  });
});

describe.runIf(existsSync(CHROMIUM))("in Chromium", () => {
  const [example, folder] = [join(ROOT, "examples/configurator"), mkdtempSync(join(tmpdir(), "fms-"))];
  let [bundler, browser, page] = [];
  beforeAll(async () => {
    copyFileSync(join(example, "index.html"), join(folder, "index.html"));
    bundler = await context({
      entryPoints: { page: join(example, "page.js"), library: join(ROOT, "dist/index.js") },
      outdir: join(folder, "built"),
      loader: { ".fms": "text", ".csv": "text" },
      bundle: true,
      splitting: true,
      format: "esm",
    });
    await bundler.rebuild();
    const { port } = await bundler.serve({ servedir: folder, host: "127.0.0.1", port: 0 });
    browser = await chromium.launch({ executablePath: CHROMIUM });
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${port}/`);
  }, 120_000);
  afterAll(async () => {
    await Promise.all([browser.close(), bundler.dispose()]);
    rmSync(folder, { recursive: true });
  });

  const settled = () => page.locator('form[aria-busy="false"]').waitFor();
  async function click(name) {
    await page.locator(`input[name="${name}"]`).click({ force: true });
    await settled();
  }
  const namesOf = (selector) => page.locator(`${selector} input`).evaluateAll((boxes) => boxes.map(({ name }) => name));

  test("the configurator greys out what is no longer possible, and says why", async () => {
    await settled();
    expect([(await namesOf("form")).length, await namesOf(".out")]).toEqual([60, []]);
    await click("Child seat");
    expect(await namesOf(".follows")).toEqual(["Rear rack", "Kickstand"]);
    expect(await namesOf(".out")).toEqual(["Carbon road frame", "Sprung saddle", "Second battery"]);
    await click("Sprung saddle");
    await page.locator("#why li").first().waitFor();
    expect(await page.locator("#why li").allTextContents()).toEqual([
      "A child's fingers can get caught in the springs.",
      "You picked Child seat.",
    ]);
    await click("Child seat");
    expect([await namesOf(".out"), await page.locator("input:checked").count()]).toEqual([[], 0]);
  });

  test("`solve` runs in a worker that starts both solvers, and ends at its time limit", async () => {
    const pigeons = "hole :: function from {1..30} to {1..29}. ! {1..29} \\h -> atMost 1 {1..30} \\p -> hole p = h.";
    const ward = [...readFileSync(join(ROOT, "examples/ward/ward.xlsx"))];
    // This is text, since vitest would rewrite the `import` in a function.
    const statuses = await page.evaluate(`import("/built/library.js").then(async ({ solve }) => [
      await solve(${JSON.stringify(pigeons)}),
      await solve("! {1..4000} \\\\a -> ! {1..4000} \\\\b -> ! {1..4000} \\\\c -> a * b % c >= 0.", { timeLimit: 0.5 }),
      await solve("given leave : Set (String, Date). count leave > 0.", { files: { "w.xlsx": new Uint8Array([${ward}]) } }),
    ].map(({ status }) => status))`);
    expect(statuses).toEqual(["unsatisfiable", "unknown", "satisfiable"]);
  });
});
