import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { BINARY, fms, spawned, withFiles } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";

const printed = async (model, ...args) => (await fms(["run", "m.fms", ...args], { "m.fms": model })).out;

test("a function of two arguments is a grid, and records and tuples are tables", async () => {
  const model = `type Item = Item (name : String) (weight : Int).
    f r c :: element of {r * c * 5} for r <- {1, 2}, c <- {1..3}, r <= c.
    items := {Item "tent" 12, Item "帳篷" 4, Item "" 1}. pairs := {(1, true), (10, false)}. long := {1000..1030}.
    show f, items, pairs, long.`;
  expect(await printed(model)).toMatchInlineSnapshot(`
    "f =
           1   2   3
      1 │  5  10  15
      2 │     20  30
    items =
      name  weight
      ""         1
      tent      12
      帳篷       4
    pairs =
       1  true
      10  false
    long =
      {1000, 1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008, 1009, 1010, 1011, 1012, 1013, 1014, 1015,
       1016, 1017, 1018, 1019, 1020, 1021, 1022, 1023, 1024, 1025, 1026, 1027, 1028, 1029, 1030}
    "
  `);
});

test("--jsonl prints a solution a line, and each is valid input for check", async () => {
  const model =
    "type T = A | B Int. s :: subset of {B 1}. f :: function from {(1, A)} to s. result := 1. count s >= toInt (f (1, A) = A).";
  const [line, end] = (await printed(model, "--all", "--jsonl")).split("\n");
  expect([JSON.parse(line).values.f, end]).toEqual([{ "(1, A)": { B: [1] } }, ""]);
  for (const solution of [line, JSON.stringify(JSON.parse(line).values)]) {
    expect(await fms(["check", "m.fms", "--solution", "s.json"], { "m.fms": model, "s.json": solution })).toMatchObject(
      { exit: 0, err: "" },
    );
  }
});

test("JSON comes from standard input", async () => {
  const started = (child) => child.stdin.end('{"n": 4}');
  expect((await spawned(["run", "m.fms", "-"], { "m.fms": "given n : Int. result := n." }, { started })).out).toBe(
    "result = 4\n",
  );
});

const HAS_TERMINAL = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

function onTerminal(model, args, environment) {
  const env = { PATH: process.env.PATH, TERM: "xterm", ...environment };
  return withFiles(
    { "m.fms": model },
    (cwd) =>
      spawnSync("script", ["-qec", `"${process.execPath}" "${BINARY}" run m.fms ${args}`, "/dev/null"], {
        cwd,
        env,
        encoding: "utf8",
      }).stdout,
  );
}

test.runIf(HAS_TERMINAL)("a terminal gets colour, unless NO_COLOR is set", async () => {
  expect(await onTerminal("result := x.", "", {})).toContain("\x1b[1;31merror:");
  expect(await onTerminal("result := x.", "", { NO_COLOR: "1" })).not.toContain("[1;31m");
});

test.runIf(HAS_TERMINAL)("a terminal is told how a long run is going", async () => {
  const model = `${SPLIT} minimize clashes.`;
  expect(await onTerminal(model, "--time-limit 6", {})).toMatch(
    /improving · \d\.\d s · \d+ solutions? · best cost \d+/,
  );
});
