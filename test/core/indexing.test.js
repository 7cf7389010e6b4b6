import { describe, expect, test } from "vitest";
import { agreed, fms, solutionsOf } from "../support/fms.js";

const range = (count) => Array.from({ length: count }, (_, i) => i + 1);
const NODES = range(40);
const ARCS = NODES.flatMap((a) => [1, 7, 11].map((by) => [a, ((a * by + by) % 40) + 1]))
  .filter(([a, b], i, all) => all.findIndex(([c, d]) => a === c && b === d) === i)
  .sort(([a, b], [c, d]) => a - c || b - d);
const GRAPH = `nodes := {1..40}. arcs := {${ARCS.map(([a, b]) => `(${a}, ${b})`)}}.`;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const ends = (keep) => ARCS.filter(([a, b]) => keep(a, b)).map(([, b]) => b);

describe.each([
  ["countBy arcs \\(a, _) -> a = v", (v) => ends((a) => a === v).length],
  ["countBy arcs \\(_, b) -> v = b", (v) => ends((_, b) => b === v).length],
  ["countBy arcs \\(a, b) -> a = v | b = v", (v) => ends((a, b) => a === v || b === v).length],
  ["countBy arcs \\(a, b) -> a = v | b < 3", (v) => ends((a, b) => a === v || b < 3).length],
  ["countBy arcs \\(a, b) -> b > 9 & a = v", (v) => ends((a, b) => a === v && b > 9).length],
  ["countBy arcs \\(a, _) -> a ~= v", (v) => ends((a) => a !== v).length],
  ["countBy arcs \\(a, b) -> a = b", () => ends((a, b) => a === b).length],
  ["countBy arcs \\(a, _) -> a = v + 30", (v) => ends((a) => a === v + 30).length],
  ["sumBy arcs \\(a, b) -> if a ~= v then 0 else b", (v) => sum(ends((a) => a === v))],
  ["sumBy arcs \\(a, b) -> if a = v then b else 1", (v) => sum(ARCS.map(([a, b]) => (a === v ? b : 1)))],
  ["sum {b || (a, b) <- arcs, a = v}", (v) => sum(ends((a) => a === v))],
  ["toInt (! arcs \\(a, b) -> a = v => b > 9)", (v) => Number(ends((a) => a === v).every((b) => b > 9))],
  ["toInt (? arcs \\(a, b) -> a = v & b < 9)", (v) => Number(ends((a) => a === v).some((b) => b < 9))],
  [
    "fold arcs 0 \\digits (a, b) -> if a = v | b = v then (digits * 41 + b) % 9973 else digits",
    (v) => ends((a, b) => a === v || b === v).reduce((digits, b) => (digits * 41 + b) % 9973, 0),
  ],
  [
    "countBy (image arcs \\(a, b) -> (a < b, if a < b then [a, b] else [])) \\x -> case x of (false, _) -> false; (_, []) -> false; (_, [a, ..._]) -> a = v",
    (v) => ends((a, b) => a === v && a < b).length,
  ],
])("%s", (body, expected) => {
  test("as a known value", async () => {
    expect(await solutionsOf(`${GRAPH} result := {(v, ${body}) || v <- nodes}.`)).toEqual([
      { result: NODES.map((v) => [v, expected(v)]) },
    ]);
  });

  test("as a function of an unknown", async () => {
    const solutions = await solutionsOf(`${GRAPH} v :: element of nodes. result := ${body}.`);
    expect(solutions.sort((a, b) => a.v - b.v)).toEqual(NODES.map((v) => ({ v, result: expected(v) })));
  });
});

test("an element that fails is not passed over, though it matches nothing", async () => {
  const model = `${GRAPH} v :: element of nodes. (countBy arcs \\(a, b) -> 50 / (v - b) > -99 & a = v) >= 0 | v > 0.`;
  expect(await agreed(model, ["optimised"])).toBe(NODES.filter((v) => ARCS.every(([, b]) => b !== v)).length);
});

test("a guard that never holds is still noticed", async () => {
  const model = `${GRAPH} p :: proposition. ! nodes \\v -> ? arcs \\(a, _) -> a = v.
    ! {41..50} \\v -> ! arcs \\(a, _) -> a = v => p.`;
  expect((await fms(["check", "m.fms"], { "m.fms": model })).err).toContain("guard never holds");
});

// A scan for each node would be far past the limits on steps and on candidates.
test.each([
  ["degrees", "m :: subset of arcs. ! nodes \\v -> exactly 1 m \\(a, _) -> a = v."],
  ["a matching", "m :: subset of arcs. ! nodes \\v -> exactly 1 m \\(a, b) -> a = v | b = v."],
  ["neighbours", "s :: subset of nodes. ! nodes \\v -> ? {b || (a, b) <- arcs, a = v} (member s)."],
  [
    "flows",
    "f :: function from arcs to {0, 1}. ! nodes \\v -> (sumBy arcs \\(a, b) -> if b = v then f (a, b) else 0) = 1.",
  ],
])("%s on a ring of 10,000 nodes", async (_name, constraints) => {
  const model = `nodes := {1..10000}. arcs := {(v, v % 10000 + 1) || v <- nodes}. ${constraints}`;
  expect((await fms(["run", "m.fms", "--json"], { "m.fms": model })).json.status).toBe("satisfiable");
});
