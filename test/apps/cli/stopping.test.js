import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { HAS_CLINGO } from "../../support/clingo.js";
import { BINARY, spawned, withFiles } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";

/** None of these would end within the tests' patience. */
const BUSY = {
  evaluating: ["eval", `${SPLIT} clashes = 0.`],
  grounding: ["run", "s :: subset of {1..3000}. ! s \\a -> ! s \\b -> ! s \\c -> a + b + c ~= 7."],
  searching: ["run", `${SPLIT} clashes = 0.`],
};

/** The clingo that searches, however far below the process it is. */
async function childOf({ pid }) {
  const below = (parent) =>
    readdirSync(`/proc/${parent}/task`)
      .flatMap((task) => readIfThere(`/proc/${parent}/task/${task}/children`).match(/\d+/g) ?? [])
      .flatMap((child) => [child, ...(isSolver(child) ? [] : below(child))]);
  for (;;) {
    const solver = await Promise.resolve()
      .then(() => below(pid).find(isSolver))
      // A process may end while it is being looked at.
      .catch(() => undefined);
    if (solver) return Number(solver);
    await sleep(50);
  }
}

const isSolver = (pid) => /^[^\0]*clingo\0-V[01]/.test(readIfThere(`/proc/${pid}/cmdline`));

function readIfThere(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

describe.each(Object.entries(BUSY))("while %s", (_phase, [command, model]) => {
  test("the time limit stops it", async () => {
    const { exit, json } = await spawned([command, "m.fms", "--json", "--time-limit", "1.5"], { "m.fms": model });
    expect([exit, json.status, json.diagnostics[0].message]).toEqual([
      3,
      "unknown",
      "the time limit of 1.5 s was reached",
    ]);
  });
});

test.each(["run", "explain", "consequences"])(
  "at the time limit, `%s` says that clingo was solving",
  async (command) => {
    const { json } = await spawned([command, "m.fms", "--json", "--time-limit", "5"], { "m.fms": BUSY.searching[1] });
    expect(json.diagnostics[0].hint).toMatch(/^fms was still solving/);
  },
);

test("the time limit stops the parser", async () => {
  const { exit, json } = await spawned(["check", "m.fms", "--json", "--time-limit", "0.5"], {
    "m.fms": `s := {${"((1)), ".repeat(50000)}1}.`,
  });
  expect([exit, json.diagnostics[0].message]).toEqual([3, "the time limit of 0.5 s was reached"]);
});

/** `--stats` says when the search has begun. */
async function searching(child) {
  let seen = "";
  while (!seen.includes("translate")) seen += (await once(child.stderr, "data"))[0];
}

test("Ctrl-C prints the best so far", async () => {
  const started = (child) =>
    searching(child)
      .then(() => sleep(5000))
      .then(() => child.kill("SIGINT"));
  const { exit, json } = await spawned(
    ["run", "m.fms", "--json", "--stats"],
    { "m.fms": `${SPLIT} minimize clashes.` },
    { started },
  );
  expect([exit, json.status, json.solutions.length]).toEqual([130, "satisfiable", 1]);
});

test("a closed pipe ends the run quietly", async () => {
  const started = (child) => child.stdout.once("data", () => child.stdout.destroy());
  expect(
    await spawned(["run", "m.fms", "--all"], { "m.fms": "s :: subset of {1..60}. member s 1." }, { started }),
  ).toMatchObject({
    exit: 0,
    err: "",
  });
});

describe.runIf(HAS_CLINGO && process.platform === "linux")("a native clingo", () => {
  const run = (started) =>
    spawned(["run", "m.fms", "--json", "--solver", "clingo"], { "m.fms": BUSY.searching[1] }, { started });

  test.each(["SIGKILL", "SIGTERM"])("that gets %s is an error", async (signal) => {
    const { exit, json } = await run(async (child) => process.kill(await childOf(child), signal));
    expect([exit, json.status, json.diagnostics[0].message]).toEqual([2, "error", expect.stringContaining("killed")]);
  });

  const WRAPPERS = { plain: 'clingo "$@"', timed: 'timeout 300 clingo "$@"' };

  describe.each(["clingo", "./plain", "./timed"])("started as %s", (binary) => {
    test.each([
      [["SIGINT"], 130],
      [["SIGINT", "SIGINT"], 130],
      [["SIGQUIT"], "SIGQUIT"],
      [["SIGKILL"], "SIGKILL"],
    ])("does not outlive %j to the process group", (signals, exit) => {
      const scripts = Object.entries(WRAPPERS).map(([name, line]) => [name, `#!/bin/sh\n${line}\nexit $?\n`]);
      return withFiles({ "m.fms": BUSY.searching[1], ...Object.fromEntries(scripts) }, async () => {
        for (const [name] of scripts) chmodSync(name, 0o755);
        const child = spawn(process.execPath, [BINARY, "run", "m.fms", "--solver", binary], { detached: true });
        const solver = await childOf(child);
        for (const signal of signals) process.kill(-child.pid, signal);
        expect((await once(child, "exit")).find(Boolean)).toBe(exit);
        await expect.poll(() => readIfThere(`/proc/${solver}/cmdline`), { timeout: 10_000 }).toBe("");
      });
    });
  });
});
