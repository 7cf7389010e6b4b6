import { describe, expect, test } from "vitest";
import { solveExhaustively } from "../../../src/core/evaluate/search.js";
import { compareCosts } from "../../../src/solve/portfolio/costs.js";
import { describe as lineOf } from "../../../src/solve/search/describe.js";
import { Standing } from "../../../src/solve/search/standing.js";
import { checked, solver as wasm } from "../../support/fms.js";
import { searched } from "../../support/portfolio.js";
import { counting, SOLVERS } from "../../support/solvers.js";

const ALL = Number.POSITIVE_INFINITY;
const COLOURS = `f :: function from {1..6} to {1..3}. pairs := {(a, b) || a <- {1..6}, b <- {a + 1..6}}.
  clashes := countBy pairs \\(a, b) -> f a = f b & (a + b) % 5 ~= 0.`;

/** With each, the sign that makes less the better at each level. */
const MODELS = [
  ["a minimum", `${COLOURS} minimize clashes + f 1.`, [1]],
  ["a maximum", "s :: subset of {1..9}. sumBy s (\\i -> i) <= 17. maximize sumBy s \\i -> 2 + i * i % 5.", [-1]],
  ["ranked objectives", `${COLOURS} minimize clashes. maximize f 2 + f 5. minimize f 3 - 7.`, [1, -1, 1]],
  ["a level that is constant", `${COLOURS} minimize 4. maximize f 2 - clashes.`, [1, -1]],
  ["hidden unknowns", `${COLOURS} minimize clashes. first := f 1. show first.`, [1]],
  ["no solution", `${COLOURS} distinct {1..4} f. minimize clashes.`, [1]],
];
const WAYS = [
  ["as it comes", undefined],
  ["branch and bound", { methods: ["branch and bound"], relaxation: false }],
  ["core-guided", { methods: ["core-guided"], relaxation: false }],
  ["short turns of each method, and the relaxation", { turn: 3, relaxation: true }],
];

const linesOf = (solutions) => solutions.map((solution) => `${lineOf(solution)} ${solution.cost}`).sort();

function optimaOf(text) {
  const { program, evaluator } = checked(text);
  const findings = [...solveExhaustively(program, evaluator, ALL)];
  return findings.filter(({ kind }) => kind === "solution").map(({ solution }) => solution);
}

describe.each(MODELS)("with %s", (_, text, signs) => {
  const optima = optimaOf(text);
  const signed = (cost) => cost.map((value, i) => signs[i] * value);

  test.each(WAYS)("%s: each optimum comes once, after ever better costs and sound bounds", async (_, forcing) => {
    const { solution, improvement, bound, exhausted } = await searched(text, { limit: ALL, forcing });
    expect([linesOf(solution), exhausted.length]).toEqual([linesOf(optima), 1]);
    const costs = improvement.map(({ cost }) => signed(cost));
    expect(costs.slice(1).filter((cost, i) => compareCosts(cost, costs[i]) >= 0)).toEqual([]);
    expect(bound.filter((each) => optima[0] && compareCosts(signed(each), signed(optima[0].cost)) > 0)).toEqual([]);
  });
});

describe.each(SOLVERS)("on %s", (_, solver, groundsOnce) => {
  const text = MODELS[2][1];
  const optima = linesOf(optimaOf(text));

  test.each([1, 2, optima.length, optima.length + 1])("a limit of %i gives different optima", async (limit) => {
    const counter = counting(solver);
    const { solution, exhausted } = await searched(text, { solver: counter, limit });
    expect(new Set(linesOf(solution)).size).toBe(Math.min(limit, optima.length));
    expect(optima).toEqual(expect.arrayContaining(linesOf(solution)));
    if (limit !== optima.length) expect(exhausted.length > 0).toBe(limit > optima.length);
    if (groundsOnce) expect(counter.starts).toEqual(["converse"]);
  });
});

test("a program with an objective is ground once, and the relaxation not started, if clingo ends at once", async () => {
  const solver = counting(wasm);
  await searched(MODELS[0][1], { solver });
  expect(solver.starts).toEqual(["converse"]);
});

describe("the standing", () => {
  const costing = (...cost) => ({ atoms: "", cost });

  async function told(standing) {
    const all = [];
    for await (const batch of standing.follow()) all.push(...batch.map(({ answer, bound }) => answer?.cost ?? bound));
    return all;
  }

  test("is settled only by a bound that meets the cost at every level", async () => {
    const standing = new Standing();
    for (const answer of [costing(6, 0), costing(5, 3), costing(5, 4)]) standing.offer(answer, "neighbourhoods");
    for (const bound of [[5], [5, 2], [4, 9]]) standing.raise(bound, "linear relaxation");
    expect(standing.isSettled).toBe(false);
    standing.offer(costing(5, 2), "neighbourhoods");
    expect(await told(standing)).toEqual([
      [5, 2],
      [5, 2],
    ]);
  });

  test("takes a bound beyond an answer for a fault, and not for a proof", async () => {
    const standing = new Standing();
    standing.offer(costing(5), "core-guided");
    standing.raise([6], "linear relaxation");
    await expect(told(standing)).rejects.toThrow("below the bound");
  });
});
