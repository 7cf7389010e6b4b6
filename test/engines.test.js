import { readFileSync } from "node:fs";
import { join } from "node:path";
import { subset } from "semver";
import { expect, test } from "vitest";
import { ROOT } from "./support/fms.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const { engines } = JSON.parse(read("package.json"));
const { packages } = JSON.parse(read("package-lock.json"));

test("the lockfile has the package's own engines", () => {
  expect(packages[""].engines).toEqual(engines);
});

// clingo-wasm declares Node 22. FMS loads only its Emscripten module, which these tests run on Node 20.
test("each dependency admits each Node that the package does, but for the one that the README explains", () => {
  const stricter = Object.entries(packages).filter(([, each]) => !subset(engines.node, each.engines?.node ?? "*"));
  expect(stricter.map(([path, each]) => [path, each.engines.node])).toEqual([["node_modules/clingo-wasm", ">=22"]]);
  expect(read("README.md")).toMatch(/`EBADENGINE`[^.]*`clingo-wasm`/);
});
