import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { noticesOf } from "../src/build/licences.js";
import { ROOT, withFiles } from "./support/fms.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const scriptsIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).filter((file) => /\.[cm]?js$/.test(file));
const notices = read("dist/THIRD-PARTY-NOTICES.txt");
const listed = [...notices.matchAll(/^={100}\n(\S+)/gm)].map(([, name]) => name);

test("the notices name each package in the command line's bundle", () => {
  const bundled = scriptsIn("dist/bin").flatMap((file) =>
    [...read(`dist/bin/${file}`).matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)].map(([, name]) => name),
  );
  expect(bundled).toContain("ohm-js");
  expect(listed).toEqual(expect.arrayContaining(bundled));
});

test("they cover the playground, the workers' texts and what the binaries hold, and no tool of the build", () => {
  expect(listed).toEqual(expect.arrayContaining(["@codemirror/view", "clingo-wasm", "highs"]));
  expect(listed).not.toContain("esbuild");
  expect(notices).toContain(read("node_modules/highs/LICENSE").trim());
  for (const part of ["clasp", "gringo", "Lua", "Emscripten"]) expect(notices).toMatch(new RegExp(`^- .*${part}`, "m"));
});

test("the playground's folder has them too", () => {
  expect(read("dist/playground/THIRD-PARTY-NOTICES.txt")).toBe(notices);
});

test("the build reaches esbuild only through the helper that notes what is bundled", () => {
  const importing = scriptsIn("src/build").filter((file) => /"esbuild"/.test(read(`src/build/${file}`)));
  expect(importing).toEqual(["esbuild.js"]);
});

/** The notices for one bundled file of a package inside another. */
function noticesFor(bundled, files) {
  const folder = "node_modules/outer/node_modules/@some/inner";
  const all = Object.entries({ "package.json": '{"name": "@some/inner", "version": "1.2.3"}', ...files });
  return withFiles(Object.fromEntries(all.map(([name, text]) => [join(folder, name), text])), () =>
    noticesOf([join(folder, bundled)]),
  );
}

test("a package's licence is followed by its own notices", async () => {
  const text = await noticesFor("dist/a.js", { "LICENCE.md": "Use it.", NOTICE: "With thanks." });
  expect(text).toContain("@some/inner 1.2.3\n\nUse it.\n\nWith thanks.\n");
});

test.each([
  ["no licence", "a.js", { NOTICE: "With thanks." }, "has no licence text"],
  ["an empty licence", "a.js", { LICENSE: "\n" }, "has no licence text"],
  ["a binary whose parts are not listed", "a.wasm", { LICENSE: "Use it." }, "List what it is compiled from"],
])("a package with %s fails the build", async (_title, bundled, files, message) => {
  await expect(noticesFor(bundled, files)).rejects.toThrow(message);
});
