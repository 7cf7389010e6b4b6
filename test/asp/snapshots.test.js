// The ASP of each example and benchmark. A change to the compiler shows here as a change to rules and to ground sizes.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { problems } from "../../bench/problems.js";
import { groundSize } from "../../src/solve/search/profile.js";
import { fms, ROOT, solver } from "../support/fms.js";

const read = (path) => readFileSync(path, "utf8");
const paths = readdirSync(join(ROOT, "examples"), { recursive: true }).sort();

const examples = paths
  .filter((path) => path.endsWith(".fms"))
  .map((model) => {
    const isData = (path) =>
      path === model.replace(/fms$/, "json") || (path.endsWith(".csv") && dirname(path) === dirname(model));
    const files = [model, ...paths.filter(isData)].map((path) => [basename(path), read(join(ROOT, "examples", path))]);
    return [`examples/${model.replace(".fms", "")}`, Object.fromEntries(files)];
  });

const benchmarks = problems({ small: true }).map(({ name, model, data }) => [
  `bench/${name}`,
  { [basename(model)]: read(model), "data.json": JSON.stringify(data) },
]);

/** The facts only repeat the data. */
const withoutFacts = (text) => text.replace(/% Known values\n.*?\n\n/s, "");

test.each([...examples, ...benchmarks])("%s compiles as before", async (name, files) => {
  const { out, exit } = await fms(["compile", ...Object.keys(files)], files);
  expect(exit).toBe(0);
  await expect(`${withoutFacts(out)}\n% Ground size: ${await groundSize(out, solver)}\n`).toMatchFileSnapshot(
    `__snapshots__/${name.replaceAll("/", "-")}.lp`,
  );
});
