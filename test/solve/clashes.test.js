import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderExplanation } from "../../dist/apps/commands/explanations.js";
import { check } from "../../dist/compile.js";
import { WasmSolver } from "../../dist/solve/clingo/wasm.js";
import { explain } from "../../dist/solve/explain/explain.js";
import { openSession } from "../../dist/solve/session/multi-shot.js";
import { lastOf } from "../../dist/solve/session/session.js";
import { positionOf } from "../../dist/support/report/source.js";
import { ROOT, spawned } from "../support/fms.js";

const solver = new WasmSolver();
const PIGEONS = `at :: function from {1..14} to {1..12}.
! {1..12} \\p -> atMost 1 {1..14} \\l -> at l = p.
at 1 < at 2.`;

test("a clash by counting says its two sums, and then the repair", async () => {
  const { out, exit } = await spawned(["explain", "m.fms"], { "m.fms": PIGEONS });
  expect(exit).toBe(1);
  expect(out).toContain("These 12 cannot hold together, and none can be left out");
  expect(out).toMatch(/the declarations need 14, and those at line 2 allow 12\.\n\nThe smallest repair gives up 1 /);
});

test("a ward with too few shifts is explained by its needs and its contracts", { timeout: 300_000 }, async () => {
  const names = ["roster.fms", "nurses.csv", "need.csv", "leave.csv", "wishes.csv"];
  const files = Object.fromEntries(
    names.map((name) => [name, readFileSync(join(ROOT, "examples/ward", name), "utf8")]),
  );
  files["nurses.csv"] = files["nurses.csv"].replace(/,\d+,/g, ",12,");
  const started = (child) =>
    child.stdout.on("data", (text) => text.includes("Counting shows") && child.kill("SIGKILL"));
  const { out } = await spawned(["explain", ...names], files, { started, timeout: 280_000 });
  expect(out).toContain("none can be left out");
  expect(out).toContain("line 28, 20 instances");
  expect(out).toMatch(/these at line 23 need 24[12], and those at line 28 allow 240\./);
});

test("a repair that is not proved smallest is told apart from one that is", async () => {
  const text =
    "at :: function from {1..26} to {1..12}. ! {1..12} \\p -> atMost 1 {1..26} \\l -> at l = p. ! {1..26} \\l -> at l ~= l % 12 + 1. ! {1..12} \\p -> atMost 2 {1..26} \\l -> at l = p.";
  const model = check({ model: { file: "m.fms", text }, data: [], overrides: new Map() }, () => {});
  let first;
  for await (first of explain(model, { solver })) if (first.repair) break;
  const { repairText, json } = renderExplanation(first, { width: 100 });
  expect(repairText).toContain("Stopped early: the smallest repair so far gives up");
  expect([json.minimal, json.repair, json.repaired]).toEqual([true, [], undefined]);
  expect(json.soFar.repair.length).toBe(first.repair.givenUp.length);
});

test("a core that propagation finds shrinks to the selectors that matter", async () => {
  const selectors = Array.from({ length: 40 }, (_, i) => `on(${i})`);
  const text = "{ x(0..39) }. :- on(I), not x(I). :- on(7), on(21), x(33).";
  const session = openSession({ text, optimises: false, inputs: selectors }, { solver });
  const { members } = await lastOf(session.run("core", { selectors, budget: 100, shrinks: true }));
  await session.close();
  expect(members.toSorted((a, b) => a - b)).toEqual([7, 21, 33]);
});

const [PEOPLE, DAYS] = [
  [0, 1, 2, 3],
  [0, 1, 2],
];
const cellsOf = { day: (d) => PEOPLE.map((p) => [p, d]), person: (p) => DAYS.map((d) => [p, d]) };
const rulesOf = (kind, keys, words, limits) =>
  fc.tuple(
    ...keys.map((key) =>
      fc
        .record({ word: fc.constantFrom(...words), limit: fc.constantFrom(...limits) })
        .map((rule) => ({ ...rule, kind, key })),
    ),
  );
const rosters = fc
  .tuple(
    rulesOf("day", DAYS, ["atLeast", "exactly"], [2, 2, 3]),
    rulesOf("person", PEOPLE, ["atMost", "atMost", "exactly"], [1, 1, 2]),
  )
  .map((rules) => rules.flat());

const textOf = ({ word, limit, kind, key }) =>
  kind === "day" ? `${word} ${limit} {0..3} \\p -> on p ${key}.` : `${word} ${limit} {0..2} \\d -> on ${key} d.`;

function holds({ word, limit, kind, key }, bits) {
  const count = cellsOf[kind](key).filter(([p, d]) => (bits >> (3 * p + d)) & 1).length;
  return { atLeast: count >= limit, atMost: count <= limit, exactly: count === limit }[word];
}

test("exhaustive search confirms the conflicts that the relaxation is made to find", { timeout: 300_000 }, async () => {
  const all = [...Array(2 ** 12).keys()];
  const canHold = (rules) => all.some((bits) => rules.every((rule) => holds(rule, bits)));
  let withSums = 0;
  const property = fc.asyncProperty(fc.noBias(rosters), async (rules) => {
    fc.pre(!canHold(rules));
    const text = ["on p d :: element of Bool for p <- {0..3}, d <- {0..2}.", ...rules.map(textOf)].join("\n");
    const model = check({ model: { file: "m.fms", text }, data: [], overrides: new Map() }, () => {});
    let last;
    for await (last of explain(model, { solver, forcing: { turn: 1 } }));
    const conflict = last.conflict.map(({ piece }) => rules[positionOf(piece.place).line - 2]);
    expect([last.isMinimal, canHold(conflict)]).toEqual([true, false]);
    for (const left of conflict) expect(canHold(conflict.filter((rule) => rule !== left))).toBe(true);
    const fewest = Math.min(...all.map((bits) => rules.filter((rule) => !holds(rule, bits)).length));
    expect(last.repair.givenUp.length).toBe(fewest);
    if (!last.sums) return;
    withSums++;
    expect(last.sums.need.amount).toBeGreaterThan(last.sums.allow.amount);
  });
  await fc.assert(property, { seed: Number(process.env.FMS_SEED ?? 1), numRuns: 30, endOnFailure: true });
  expect(withSums).toBeGreaterThan(5);
});
