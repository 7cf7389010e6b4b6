import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../../support/fms.js";
import { inChromium, page } from "../../support/playground.js";

inChromium("a bundle for browsers", () => {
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
});
