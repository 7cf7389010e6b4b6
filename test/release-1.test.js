import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectIn } from "../src/apps/playground/page/link.js";
import { fms, ROOT } from "./support/fms.js";

// Commit 06df914, the first release, wrote the files in `written/` from those beside that folder. None may change.

const path = (...steps) => join(ROOT, "test/release-1", ...steps);
const read = (...steps) => readFileSync(path(...steps), "utf8");
const STOCK = [path("stock.fms"), path("stock.json")];
const TABLES = readdirSync(path("written")).flatMap((file) => /^(.*)\.csv$/.exec(file)?.[1] ?? []);
const STORED = JSON.parse(read("written/solutions.json"));

test("the JSON output still has every member, with the same value", async () => {
  expect((await fms(["run", ...STOCK, "--all", "--json"])).json).toMatchObject(STORED);
  expect(JSON.parse((await fms(["run", ...STOCK, "--jsonl"])).out)).toMatchObject(
    JSON.parse(read("written/solution.jsonl")),
  );
});

test.each(["solutions.json", "solution.jsonl"])("%s is still a solution", async (file) => {
  expect(await fms(["check", ...STOCK, "--solution", path("written", file)])).toMatchObject({ exit: 0, err: "" });
});

test.each(TABLES)("--csv %s still writes the same table", async (name) => {
  expect((await fms(["run", ...STOCK, "--csv", name])).out).toBe(read("written", `${name}.csv`));
});

test("the tables still read back, whole", async () => {
  const files = TABLES.map((name) => path("written", `${name}.csv`));
  const { json } = await fms(["run", path("tables.fms"), ...files, "--json"]);
  const { plan: _plan, open: _open, ...tabulated } = STORED.solutions[0].values;
  expect([json.solutions, json.diagnostics]).toEqual([[{ values: tabulated }], []]);
});

test("the playground's link still holds the model and its data", async () => {
  expect(await projectIn(read("written/link.txt").trim())).toEqual(
    ["stock.fms", "stock.json"].map((name) => ({ name, text: read(name) })),
  );
});

test("a program that uses each part of the library still prints the same", () => {
  expect(execFileSync(process.execPath, [path("library.js")], { encoding: "utf8" })).toBe(read("written/library.txt"));
});
