import { expect, test } from "vitest";
import { assumptionsAt, completionOf } from "../../../src/solve/linear/completion.js";
import { violatedLoops } from "../../../src/solve/linear/loops.js";
import { presolved } from "../../../src/solve/linear/presolve.js";
import { clause, totalAt, unit } from "../../../src/solve/linear/rows.js";
import { ATOMS, always, answerSetsOf, costAt, groundPrograms, pointsOf, satisfies } from "../../support/linear.js";

const POINTS = [];

function solutionsOf({ variableCount, rows }) {
  POINTS[variableCount] ??= pointsOf(variableCount);
  return POINTS[variableCount].filter((point) => satisfies(point, rows));
}

const atomsAt = (point) => point.slice(1, ATOMS + 1).join("");
const linesOf = (system, points) =>
  points.map((point) => {
    const atoms = assumptionsAt(system, point).map(({ holds }) => Number(holds));
    return `${atoms.join("")} ${system.objectives.map((objective) => costAt(point, objective))}`;
  });

/** Disjunctions and loops through weights are only relaxed, and a rule for an external atom may close a loop. */
const isExact = ({ rules }) =>
  rules.every(
    ({ heads, isChoice, body, least }) =>
      heads.length === 0 ||
      ((isChoice || heads.length === 1) &&
        (body.every(({ literal }) => literal < 0) ||
          (body.length === least && body.every(({ weight }) => weight === 1) && body.length <= 1))),
  );

test("the completion and its loop formulas admit each answer set with its cost, and of simple rules no more", () => {
  const seen = { exact: 0, unfounded: 0 };
  always(600, groundPrograms, (program) => {
    const system = completionOf(program);
    const supported = solutionsOf(system);
    const founded = supported.filter((point) => violatedLoops(system.loops, point).rows.length === 0);
    const costsAt = (point) => program.objectives.map((terms) => totalAt(point, terms));
    const expected = answerSetsOf(program).map((point) => `${atomsAt(point)} ${costsAt(point)}`);
    expect(linesOf(system, founded)).toEqual(expect.arrayContaining(expected));
    if (isExact(program)) expect(founded).toHaveLength(expected.length);

    const formulas = supported.flatMap((point) => violatedLoops(system.loops, point).rows);
    const stable = supported.filter((point) => expected.some((line) => line.startsWith(atomsAt(point))));
    expect(stable.filter((point) => !satisfies(point, formulas))).toEqual([]);
    seen.exact += isExact(program);
    seen.unfounded += formulas.length > 0;
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

test("presolve keeps the solutions and their costs", () => {
  let shrunk = 0;
  always(300, groundPrograms, (program) => {
    const system = completionOf(program);
    const smaller = presolved(system);
    expect(new Set(linesOf(smaller, solutionsOf(smaller)))).toEqual(new Set(linesOf(system, solutionsOf(system))));
    shrunk += smaller.rows.length < system.rows.length;
  });
  expect(shrunk).toBeGreaterThan(200);
});

test("a loop that gets too little from outside is cut off, also in fractions", () => {
  // 1 and 2 derive each other, and the free atoms 3 and 4 derive one each.
  const rule = (head, premise) => ({ heads: [head], isChoice: false, body: [unit(premise)], least: 1 });
  const rules = [rule(1, 2), rule(2, 1), rule(1, 3), rule(2, 4)];
  const { loops } = completionOf({ atomCount: 4, rules, externals: new Set([3, 4]), objectives: [] });
  const formulasAt = (...values) => violatedLoops(loops, Float64Array.of(0, ...values, 1)).rows;
  expect([[clause([-1, 3, 4])], [clause([-2, 3, 4])]]).toContainEqual(formulasAt(1, 1, 0.4, 0.4));
  expect([formulasAt(1, 1, 0.5, 0.5), formulasAt(0.8, 0.8, 0.4, 0.4), formulasAt(0, 0, 0, 0)]).toEqual([[], [], []]);
});
