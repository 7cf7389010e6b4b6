import fc from "fast-check";
import { expect, test } from "vitest";
import { solveExhaustively } from "../../src/core/evaluate/search.js";
import { SetValue, setOf, Table } from "../../src/core/value.js";
import { toPlain } from "../../src/front/data/javascript.js";
import { fmsPrograms } from "../fuzz/models.js";
import { checked, fms } from "../support/fms.js";
import { counting, SOLVERS } from "../support/solvers.js";

const consequences = async (model, ...args) =>
  (await fms(["consequences", "m.fms", ...args, "--json"], { "m.fms": model })).json;

test("each kind of value has its consequences", async () => {
  const model =
    "x :: element of {1..3}. s :: subset of {1..3}. f :: function from {1, 2} to Bool. x > 1 & member s x & f 1 & ~ member s 1. result := x > 1.";
  expect(await consequences(model, "--assume", "member s 2")).toMatchObject({
    status: "satisfiable",
    possible: { x: [2, 3], s: [2, 3], f: { 1: [true], 2: [false, true] }, result: [true] },
  });
  expect((await consequences(model, "--assume", "member s 2")).certain).toEqual({
    s: [2],
    f: { 1: true },
    result: true,
  });
});

test.each(SOLVERS)("on %s, one ground program gives the optimum and its consequences", async (_name, solver, once) => {
  const model = "x :: element of {1..4}. y :: element of {1..4}. p :: proposition. x < y. maximize y. show x, p.";
  const counter = counting(solver);
  const { json } = await fms(["consequences", "m.fms", "--json"], { "m.fms": model }, counter);
  expect(json).toMatchObject({ status: "optimal", possible: { x: [1, 2, 3], p: [false, true] }, certain: {} });
  if (once) expect(counter.starts).toEqual(["converse"]);
});

test("without a solution, a shown value that could overflow is no error", async () => {
  const model = "x :: element of {1, 50000}. p :: proposition. p. ~p. result := x * x.";
  expect((await consequences(model)).status).toBe("unsatisfiable");
});

test("2^200 solutions are not listed", async () => {
  const { possible, certain } = await consequences("s :: subset of {1..202}. member s 7 & ~ member s 9.");
  expect([possible.s.length, certain.s]).toEqual([201, [7]]);
});

test("an integer with many candidates has a range, and its values if those are few", { timeout: 300_000 }, async () => {
  const model = `chosen :: subset of {1..14}. total := sumBy chosen \\i -> 1999 + (i * i * 7919) % 30011. count chosen >= 3.
    x :: element of {0..1000000000}. x % 1000 = 7. x < 2000 | x > 999998000.
    t :: function from {1..3} to {0..86400}. t 1 + 5000 <= t 2. t 3 = 77.
    n :: element of {1..5000}. n > 10.
    few := count chosen.
    show total, x, t, n, few.`;
  const { possible, certain, ranges } = await consequences(model);
  expect(ranges).toEqual({
    total: [22241, 262911],
    x: [7, 999999007],
    t: { 1: [0, 81400], 2: [5000, 86400], 3: [77, 77] },
    n: [11, 5000],
  });
  expect(possible).toEqual({
    x: [7, 1007, 999998007, 999999007],
    t: { 3: [77] },
    few: [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14],
  });
  expect(certain).toEqual({ t: { 3: 77 } });
});

test.each([
  [100, true],
  [101, false],
])("of %i possible values, the list is given: %s", async (count, isListed) => {
  for (const high of [3000, 3000000]) {
    const { possible, ranges } = await consequences(
      `x :: element of {0..${high}}. x % 7 = 0 | x < 0. x / 7 < ${count}.`,
    );
    expect([ranges.x, possible.x?.length]).toEqual([[0, 7 * (count - 1)], isListed ? count : undefined]);
  }
});

test("the range of an integer on a grid ends at points of that grid", async () => {
  const model = `t :: function from {1, 2} to {300 * k + 7 || k <- {-2000..2000}}.
    t 1 + 1000 <= t 2. t 1 % 100000 = 7 | t 1 = -293.`;
  const { possible, ranges } = await consequences(model);
  expect([ranges, possible]).toEqual([{ t: { 1: [-293, 300007], 2: [907, 600007] } }, { t: { 1: [-293, 7, 300007] } }]);
});

test("digits with few candidates are listed in full, at the keys that optimal solutions have", async () => {
  const model = `s :: subset of {1, 2}. f :: function from s to {0..600}. y :: element of {0..600}.
    member s 1. ! s \\k -> f k + 450 <= y | y + 600 <= f k. maximize y / 600. show f.`;
  const { possible, certain, ranges } = await consequences(model);
  const values = Array.from({ length: 151 }, (_, i) => i);
  expect([possible, certain, ranges]).toEqual([{ f: { 1: values, 2: values } }, { f: {} }, undefined]);
});

/** From the value in each solution, or `undefined` where a solution has none. */
function summary(values) {
  const present = values.filter((value) => value !== undefined);
  const isEverywhere = present.length === values.length;
  if (present[0] instanceof Table) {
    const keys = setOf(present.flatMap((table) => table.keys.elements)).elements;
    const cells = keys.map((key) => [
      Object.keys(toPlain(new Table("", { get: () => 0 }, new SetValue([key]))))[0],
      summary(values.map((table) => table?.entries.get(key))),
    ]);
    const certain = cells
      .filter(([, cell]) => cell.certain !== undefined && !cell.isEmptyTable)
      .map(([key, cell]) => [key, cell.certain]);
    return {
      possible: Object.fromEntries(cells.map(([key, cell]) => [key, cell.possible])),
      certain: Object.fromEntries(certain),
      isEmptyTable: certain.length === 0,
    };
  }
  const isSet = present[0] instanceof SetValue;
  const all = setOf(isSet ? present.flatMap((set) => set.elements) : present);
  const forced = isSet
    ? new SetValue(all.elements.filter((element) => present.every((set) => set.has(element))))
    : all.elements.length === 1
      ? all.elements[0]
      : undefined;
  return { possible: toPlain(all), certain: isEverywhere && forced !== undefined ? toPlain(forced) : undefined };
}

test("exhaustive search confirms the consequences of generated models", { timeout: 300_000 }, async () => {
  const property = fc.asyncProperty(fc.noBias(fmsPrograms), async ({ text, data }) => {
    const files = { "m.fms": text, "m.json": data };
    const { json } = await fms(["consequences", "m.fms", "m.json", "--json"], files);
    const { json: listed } = await fms(["eval", "m.fms", "m.json", "--all", "--json"], files);
    fc.pre(json.status !== "error" && listed.status !== "error");
    expect(json.status).toBe(listed.status);
    const { program, evaluator } = checked(text, "m.fms", data);
    const solutions = [...solveExhaustively(program, evaluator, Number.POSITIVE_INFINITY)].filter(
      ({ kind }) => kind === "solution",
    );
    for (const { name } of solutions.length > 0 ? program.shown : []) {
      const { possible, certain } = summary(solutions.map(({ solution }) => solution.values.get(name)));
      expect([json.possible[name], json.certain[name]], name).toEqual([possible, certain]);
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.FMS_SEED ?? 1),
    numRuns: 120,
    endOnFailure: true,
    includeErrorInReport: true,
  });
});
