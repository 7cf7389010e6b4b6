import { describe, expect, test } from "vitest";
import { agreed, fms, solutionsOf } from "../support/fms.js";
import { PROGRAMS } from "../support/programs.js";

test.each(PROGRAMS)("%s", async (_name, model) => {
  expect(await agreed(model)).toBeGreaterThan(0);
});

const BY_SET = { "{1}": 0, "{1, 2}": 1 };

describe.each([
  ["equals one from data", "given g : Set Int. {1..n} = g.", [1, 2]],
  ["is the key of a table", "given g : Set Int -> Int. g {1..n} = 1.", BY_SET],
  ["is the second key of a table", "given g : Int -> Set Int -> Int. g 1 {1..n} = 1.", [BY_SET]],
  ["reaches a table through a template", "given g : Set Int -> Int. on f x := f x. on g {1..n} = 1.", BY_SET],
])("a computed set %s", (_name, model, g) => {
  test.each([[[]], [["--plain"]]])("with options %j", async (options) => {
    const files = { "d.json": JSON.stringify({ g }) };
    expect(await solutionsOf(`n :: element of {1..3}. ${model}`, ["d.json", ...options], files)).toEqual([{ n: 2 }]);
  });
});

const DEPTHS = `
  parent :: function from {2..4} to {1..4}.
  depth x := if x = 1 then 0 else 1 + depth (parent x).
  sumBy {1..4} depth > 0.`;

test("results that grow round a cycle of calls are cut off", async () => {
  // Cayley's formula counts the trees.
  expect(await agreed(DEPTHS, ["optimised"])).toBe(4 ** 2);
});

test("the paper's translation refuses what it would ground for ever", async () => {
  const { exit, err } = await fms(["run", "m.fms", "--plain"], { "m.fms": DEPTHS });
  expect([exit, err]).toEqual([3, expect.stringContaining("m.fms:4:3")]);
});

test("results that multiply round a cycle are refused by the paper's translation, and are no overflow", async () => {
  const model = `
    parent :: function from {1..3} to {0..3}.
    weight x := if x = 0 then 1 else 5 * weight (parent x).
    weight 1 = 25.`;
  // Node 1 hangs from node 2 or 3, which hangs from the root. The third may hang anywhere.
  expect(await agreed(model, ["optimised"])).toBe(2 * 4);
  const { exit, err } = await fms(["run", "m.fms", "--plain"], { "m.fms": model });
  expect([exit, err]).toEqual([3, expect.stringContaining("cannot ground the recursion")]);
});
