import fc from "fast-check";
import { expect, test } from "vitest";
import { translate } from "../../src/compile.js";
import { toPlain } from "../../src/front/data/javascript.js";
import { consequencesOf } from "../../src/solve/explain/consequences.js";
import { ModelError } from "../../src/support/report/diagnostic.js";
import { fmsPrograms } from "../fuzz/models.js";
import { optimisationPrograms } from "../fuzz/optimisation.js";
import { overtaken } from "../fuzz/overtaken.js";
import { checked, solver as wasm } from "../support/fms.js";
import { SOLVERS } from "../support/solvers.js";

async function consequences(model, settings) {
  const found = await consequencesOf(model, translate(model), settings);
  const plain = (side) => Object.fromEntries(Array.from(found[side], ([name, value]) => [name, toPlain(value)]));
  return found && { possible: plain("possible"), certain: plain("certain"), ranges: plain("ranges") };
}

test.each(SOLVERS)("on %s, the last search finds what no neighbourhood reaches", async (_name, solver) => {
  const model = checked(`f :: function from {1..9} to {1..3}. s :: subset of {1..4}.
    ! {1..6} \\i -> f i = f (i + 1). f 1 < 3. f 8 = 2. member s 1 & ~ member s 2. member s 3 <=> f 1 = 1.`);
  const { possible, certain } = await consequences(model, { solver, forcing: { turn: 2 } });
  expect(Object.values(possible.f)).toEqual([...Array(7).fill([1, 2]), [2], [1, 2, 3]]);
  expect([possible.s, certain]).toEqual([[1, 3, 4], { f: { 8: 2 }, s: [1] }]);
});

test("a function with 2,000 keys has all of its consequences", async () => {
  const model = checked(
    "f :: function from {1..2000} to {1..3}. ! {2..2000} \\i -> f i ~= f (i - 1). f 9 = 2. f 11 = 1.",
  );
  const { possible, certain } = await consequences(model, { solver: wasm });
  const narrowed = Object.entries(possible.f).filter(([, values]) => values.length < 3);
  expect(Object.fromEntries(narrowed)).toEqual({ 8: [1, 3], 9: [2], 10: [3], 11: [1], 12: [2, 3] });
  expect(certain).toEqual({ f: { 9: 2, 10: 3, 11: 1 } });
});

async function compareOn(programs, settings) {
  const property = fc.asyncProperty(fc.noBias(programs), async ({ text, data }) => {
    let model;
    let expected;
    try {
      model = checked(text, "m.fms", data);
      expected = await consequences(model, { solver: wasm });
    } catch (thrown) {
      fc.pre(!(thrown instanceof ModelError));
      throw thrown;
    }
    expect(await consequences(model, settings)).toEqual(expected);
  });
  await fc.assert(property, {
    seed: Number(process.env.FMS_SEED ?? 1),
    numRuns: Number(process.env.FMS_RUNS ?? 60),
    endOnFailure: true,
    includeErrorInReport: true,
  });
}

test("generated models have the same consequences by neighbourhoods", { timeout: 300_000 }, async () => {
  await compareOn(fmsPrograms, { solver: wasm, forcing: { turn: 1 } });
});

test("what counting rules out of the solutions is found", async () => {
  const model = checked(`slot :: function from {1..15} to {1..16}.
    ! {1..15} \\a -> ! {1..15} \\b -> a < b => slot a ~= slot b. ! {1..14} \\a -> slot a <= 14.`);
  const { possible } = await consequences(model, { solver: wasm });
  expect([possible.slot[1].length, possible.slot[15]]).toEqual([14, [15, 16]]);
});

test("what counting rules out of the optimal solutions is found", async () => {
  const model = checked(`guards := {1..7}. days := {1..7}. on :: subset of {(g, d) || g <- guards, d <- days}.
    load g := count {d || d <- days, member on (g, d)}. loads := {(g, load g) || g <- guards}. show loads.
    ! days \\d -> count {g || g <- guards, member on (g, d)} = 3. ! guards \\g -> load g <= 4.
    minimize sumBy guards \\g -> (10 + g) * load g.`);
  const { possible, certain } = await consequences(model, { solver: wasm });
  expect(possible.loads.map(([, load]) => load)).toEqual([4, 4, 4, 4, 4, 1, 0]);
  expect(certain).toEqual(possible);
});

test("generated models have the same consequences with the relaxation's backbone", { timeout: 900_000 }, async () => {
  const slow = overtaken(wasm);
  const advised = [];
  function converse(opening, ...rest) {
    if (opening.task.input.backbone) advised.push(opening.task.input);
    return slow.converse(opening, ...rest);
  }
  const programs = fc.oneof(fmsPrograms, optimisationPrograms);
  await compareOn(programs, { solver: { ...slow, converse }, forcing: { relaxation: true } });
  expect(advised.filter(({ backbone }) => backbone.length > 0).length).toBeGreaterThan(2);
  expect(advised.filter(({ points }) => points.length > 0).length).toBeGreaterThan(10);
});
