import { expect, test } from "vitest";
import { agreed, fms, solutionsOf } from "../support/fms.js";

const errorOf = async (model, command = "run", ...args) =>
  (await fms([command, "m.fms", ...args, "--json"], { "m.fms": model })).json.diagnostics.find(
    ({ severity }) => severity === "error",
  );

test.each([
  ["x :: element of {0..9}. x * 1000000000 > 5. x <= 2.", 2],
  ["x :: element of {0..9}. y :: element of {0..9}. x * y * 80000000 > 1900000000. x + y = 10. x <= 5 & y <= 5.", 1],
  ["x :: element of {0..9}. y :: element of {0..9}. y * 700000000 > 0. x * 300000000 + y <= 2. x <= 3.", 2],
  ["s :: subset of {1, 2}. count s * 1000000000 + (2 - count s) * 1000000000 > 0.", 4],
])("bounds clear an operation, for the evaluator too: %s", async (model, count) => {
  expect(await agreed(model, ["optimised"])).toBe(count);
});

test.each([
  "x :: element of {0..9}. x * 1000000000 <= 1000000000.",
  "x :: element of {0..9}. x * 1000000000 <= 1000000000. x * 900000000 <= 900000000.",
  "x :: element of {0..9}. x <= 2 & x * 2000000000 > 0.",
  "x :: element of {0..9}. y :: element of {0..x * 1000000000 % 2}. x <= 1.",
  "x :: element of {0..9}. mulDiv x 2000000000 3 > 0.",
])("no constraint clears its own overflow, nor a declaration's: %s", async (model) => {
  for (const command of ["run", "eval"])
    expect((await errorOf(model, command, "--all"))?.message).toContain("overflow");
});

test("a guard, or the bounds of each key, clear arithmetic on a wide unknown", async () => {
  expect(await solutionsOf("x :: element of {0..2000000000}. (if x < 40000 then x * x else 0) = 1369000000.")).toEqual([
    { x: 37000 },
  ]);
  const model = `unit i := if i = 1 then 1 else 1000. x i :: element of {0..2000000000 / unit i} for i <- {1, 2}.
    ! {1, 2} \\i -> x i * unit i = 1999999000.`;
  expect(await solutionsOf(model)).toEqual([{ x: { 1: 1999999000, 2: 1999999 } }]);
});

test("`mod` cannot overflow", async () => {
  const model = "x :: element of {-1000000000..1000000000}. y :: element of {1..2147483647}. mod x y >= 0.";
  expect(await errorOf(model, "compile")).toBeUndefined();
});

test("an overflow of wide unknowns is reported with its operands", async () => {
  expect(await errorOf("x :: element of {0..2000000}. y :: element of {0..2000000}.\nx * y > 5.")).toMatchObject({
    message: expect.stringContaining("2000000 * 2000000"),
    line: 2,
  });
});

test("`check --solution` names the constraint that rejects an assignment, and not the overflow", async () => {
  const files = { "m.fms": "x :: element of {0..9}.\nx * 1000000000 > 5.\nx <= 2.", "s.json": '{"x": 9}' };
  const { exit, json } = await fms(["check", "m.fms", "--solution", "s.json", "--json"], files);
  expect([exit, json.diagnostics.map(({ line }) => line)]).toEqual([1, [3]]);
});

test("`explain` may give up the constraints that keep a product in range", async () => {
  const model = "a :: element of {0..99999}. b :: element of {0..99999}.\na = 300.\nb = 200.\na * b < 50000.";
  const { json } = await fms(["explain", "m.fms", "--json"], { "m.fms": model });
  expect([json.conflict.map(({ line }) => line), json.repair.length]).toEqual([[2, 3, 4], 1]);
});
