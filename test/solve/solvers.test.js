import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HAS_CLINGO } from "../support/clingo.js";
import { BINARY, fms, ROOT, solutionsOf, spawned, withFiles } from "../support/fms.js";

const QUEENS = join(ROOT, "examples/queens.fms");
const TRIP = join(ROOT, "examples/round-trip.fms");
const sorted = (solutions) => solutions.map((solution) => JSON.stringify(solution)).sort();

describe.each(["wasm", ...(HAS_CLINGO ? ["clingo"] : [])])("the solver %s", (solver) => {
  test("finds each solution once on two threads", async () => {
    const { json } = await spawned(["run", QUEENS, "--all", "--json", "--solver", solver, "--threads", "2"]);
    expect([json.solutions.length, new Set(sorted(json.solutions)).size, json.exhausted]).toEqual([92, 92, true]);
  });

  test("finds the optimal solutions on two threads", async () => {
    const { json } = await spawned(["run", TRIP, "--all", "--json", "--solver", solver, "--threads", "2"]);
    expect([json.status, json.solutions.map(({ cost }) => cost)]).toEqual(["optimal", [[32], [32]]]);
  });

  test.each([
    ["--seed=5", 0],
    ["--nonsense", 2],
    ["--outf=2", 2],
    ["--solve-limit=0", 3],
  ])("given %s exits with %i", async (option, exit) => {
    expect((await spawned(["run", QUEENS, "-D", "n=20", "--solver", solver, "--clingo-option", option])).exit).toBe(
      exit,
    );
  });
});

test.each(["/no/such/clingo", process.execPath])("%s is refused as a solver", async (path) => {
  expect(await spawned(["run", QUEENS, "--solver", path])).toMatchObject({
    exit: 2,
    err: expect.stringContaining(path),
  });
});

test.runIf(HAS_CLINGO)("a wrapper's output is read to its end", async () => {
  const wrapper = '#!/bin/bash\nexec clingo "$@" > >(sleep 1; cat)\n';
  await withFiles({ wrapper }, async (folder) => {
    chmodSync("wrapper", 0o755);
    const { json } = await spawned(["run", QUEENS, "--all", "--json", "--solver", join(folder, "wrapper")]);
    expect(json.solutions).toHaveLength(92);
  });
});

test("--stats has each phase and the ground size", async () => {
  const { stats } = (await fms(["run", QUEENS, "--stats", "--json"])).json;
  expect(Object.keys(stats.seconds)).toEqual(["check", "translate", "ground", "solve", "confirm"]);
  expect(stats.ground.rules).toBeGreaterThan(64);
});

test("--profile points to the statement that blows up", async () => {
  const model =
    "f :: function from {1..9} to {1..9}.\nf 1 ~= f 2.\n! {1..9} \\a -> ! {1..9} \\b -> f a * f b % 20 ~= a + b.\n";
  const { profile } = (await fms(["compile", "m.fms", "--profile", "--json"], { "m.fms": model })).json;
  expect(profile.map(({ line }) => line)).toEqual([1, 2, 3]);
  expect(profile[1].size).toBe(18);
  expect(profile[2].size).toBeGreaterThan(profile[0].size);
});

test.each([
  "x :: element of {0..40}. y :: element of {0..9}. x + 30 <= y * 4 | x + 5 < y | x + 6 < y.",
  "s :: subset of {1..4}. f :: function from s to Bool. p :: predicate. p (count s).",
  "x :: element of {1}.",
  "result := 1.",
])("the parts of `%s` make up the whole", async (model) => {
  const parts = [];
  for (const k of [1, 2, 3, 4, 5]) parts.push(...(await solutionsOf(model, ["--part", `${k}/5`])));
  expect(sorted(parts)).toEqual(sorted(await solutionsOf(model)));
});

describe.runIf(spawnSync("parallel", ["--version"]).status === 0)("under GNU parallel", () => {
  function parts(...args) {
    const { stdout } = spawnSync(
      "parallel",
      ["-q", process.execPath, BINARY, "run", ...args, "--json", "--part", "{}/4", ":::", "1", "2", "3", "4"],
      { encoding: "utf8" },
    );
    return JSON.parse(`[${stdout.replace(/\}\n\{/g, "},{")}]`).flatMap(({ solutions }) => solutions);
  }

  test("the parts' solutions are the whole's", async () => {
    expect(sorted(parts(QUEENS, "--all"))).toEqual(
      sorted((await fms(["run", QUEENS, "--all", "--json"])).json.solutions),
    );
  });

  test("the best of the parts' optima is the optimum", () => {
    expect(Math.min(...parts(TRIP).map(({ cost }) => cost[0]))).toBe(32);
  });
});
