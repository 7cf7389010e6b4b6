import { describe, expect, test } from "vitest";
import { fms, solutionsOf, spawned } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";

const PAIRS = { "m.fms": "x :: element of {1..3}.\nf :: function from {1, 2} to Bool.\nx > 2.\nf 1 & ~ f 2.\n" };

describe("the binary", () => {
  test("prints values in the syntax of FMS", async () => {
    expect(await spawned(["run", "m.fms"], PAIRS)).toMatchObject({
      exit: 0,
      out: "x = 3\nf = {1 -> true, 2 -> false}\n",
      err: "",
    });
  });

  test("has a version, and help with examples", async () => {
    expect(await spawned(["--version"])).toMatchObject({ exit: 0, out: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
    expect(await spawned(["run", "--help"])).toMatchObject({
      exit: 0,
      out: expect.stringContaining("fms run queens.fms -D n=10"),
    });
  });

  test.each([
    [[]],
    [["rnu", "m.fms"]],
    [["run"]],
    [["run", "m.fms", "--alll"]],
    [["run", "m.fms", "-n", "x"]],
    [["run", "m.fms", "-D", "n"]],
    [["run", "none.fms"]],
  ])("refuses %j", async (args) => {
    const { exit, json } = await spawned([...args, "--json"], PAIRS);
    expect([exit, json.status, json.diagnostics.length]).toEqual([2, "error", 1]);
  });

  test("prints the best so far at the time limit", async () => {
    const { exit, json } = await spawned(["run", "m.fms", "--json", "--time-limit", "6"], {
      "m.fms": `${SPLIT} minimize clashes.`,
    });
    expect([exit, json.status, json.exhausted, json.solutions.length]).toEqual([0, "satisfiable", false, 1]);
  });

  test("knows nothing if the time limit comes first", async () => {
    const { exit, json } = await spawned(["run", "m.fms", "--json", "--time-limit", "1"], {
      "m.fms": `${SPLIT} clashes = 0.`,
    });
    expect([exit, json.status]).toEqual([3, "unknown"]);
  });
});

test("an error shows its place, its line and a hint", async () => {
  const { err } = await fms(["check", "m.fms"], { "m.fms": "colours := {1..3}.\nx :: element of colors.\n" });
  expect(err).toMatchInlineSnapshot(`
    "error: there is no value named \`colors\`
      ┌─ m.fms:2:17
    2 │ x :: element of colors.
      │                 ^^^^^^
      = hint: did you mean \`colours\`?

    "
  `);
});

test.each(["run", "eval"])("%s gives as many solutions as are asked for", async (command) => {
  const files = { "m.fms": "x :: element of {1..9}. maximize x % 2." };
  const some = await fms([command, "m.fms", "-n", "2", "--json"], files);
  expect([some.json.status, some.json.exhausted, some.json.solutions.map(({ cost }) => cost)]).toEqual([
    "optimal",
    false,
    [[1], [1]],
  ]);
  const all = await fms([command, "m.fms", "-n", "20", "--json"], files);
  expect([all.json.exhausted, all.json.solutions.length]).toEqual([true, 5]);
});

test("check prints types", async () => {
  const { out } = await fms(["check", "m.fms", "--types"], {
    "m.fms": "twice f x := f (f x). s :: subset of {(1, true)}.",
  });
  expect(out).toBe("twice : (a -> a) -> a -> a\ns : Set (Int, Bool)\n");
});

test("check names each constraint that a solution breaks", async () => {
  const lines = async (values) => {
    const { exit, json } = await fms(["check", "m.fms", "--solution", "s.json", "--json"], {
      ...PAIRS,
      "s.json": JSON.stringify(values),
    });
    return [exit, json.diagnostics.map(({ line }) => line)];
  };
  expect(await lines({ x: 3, f: [true, false] })).toEqual([0, []]);
  expect(await lines({ x: 1, f: [true, true] })).toEqual([1, [3, 4]]);
  expect(await lines({ x: 4, f: [true, false] })).toEqual([1, [1]]);
});

test.each(["core", "graph", "lifted", "asp"])("compile prints the %s form", async (form) => {
  const { out } = await fms(["compile", "m.fms", "--emit", form], {
    "m.fms": "x :: element of {1..3}.\nadd n := \\m -> n + m.\nadd 1 x > 2.",
  });
  expect(out).toMatchSnapshot();
});

test("verify refuses a search that would take too long", async () => {
  expect((await fms(["verify", "m.fms"], { "m.fms": "s :: subset of {1..40}." })).exit).toBe(3);
});

test("recursion goes 100,000 calls deep", async () => {
  const model =
    "down n := if n = 0 then 0 else 1 + down (n - 1). result := (down 100000, length (map [1..100000] succ)).";
  expect(await solutionsOf(model)).toEqual([{ result: [100000, 100000] }]);
});

test("a program of several megabytes is solved", async () => {
  const files = {
    "m.fms": 'given words : Set String. w :: element of words. w > "word 99998".',
    "d.json": JSON.stringify({ words: Array.from({ length: 100000 }, (_, i) => `word ${i}`) }),
  };
  expect((await fms(["compile", "m.fms", "d.json"], files)).out.length).toBeGreaterThan(2e6);
  expect((await fms(["run", "m.fms", "d.json"], files)).out).toBe('w = "word 99999"\n');
});
