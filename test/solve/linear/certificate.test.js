import fc from "fast-check";
import { expect, test } from "vitest";
import { certify, refutes } from "../../../src/solve/linear/certificate.js";
import { atMost, clause, sumOf, unit, valueAt } from "../../../src/solve/linear/rows.js";
import { always, costAt, literals, pointsOf, rowsOver, satisfies, sumsOver } from "../../support/linear.js";

const OPEN = () => 0;
const times = (rows, multipliers) => rows.map((row, i) => ({ row, multiplier: multipliers[i] }));

// Two corners cover the sides of a triangle. Half of each side proves 1.5, which is rounded up.
const SIDES = [clause([1, 2]), clause([2, 3]), clause([1, 3])];
const CORNERS = [1, 2, 3].map(unit);

test.each([
  ["right", [0.5, 0.5, 0.5], 2],
  ["slightly off", [0.5 + 1e-7, 0.5 - 1e-7, 0.5], 2],
  ["too large", [5, 5, 5], -12],
  ["negative", [-1, -1, -1], 0],
  ["not numbers", [Number.NaN, Number.NaN, 1], 1],
  ["infinite", [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.MAX_VALUE], 0],
])("multipliers that are %s, %j, prove %i", (_, multipliers, least) => {
  expect(certify(sumOf(CORNERS), times(SIDES, multipliers), OPEN).least).toBe(least);
});

test("an error of rounding does not lift a bound past a whole number", () => {
  for (const error of [1e-15, 1e-12, 1e-9, 1e-6])
    expect(certify(sumOf([unit(1), unit(2)]), times([clause([1, 2])], [1 + error]), OPEN).least).toBe(1);
});

test("only multipliers that add up to a contradiction refute", () => {
  const [one, two] = [1, 2].map((most) => [...SIDES, atMost(most, CORNERS)]);
  expect(refutes(times(one, [1, 1, 1, 2]), OPEN)).toBe(true);
  expect(refutes(times(one, [1, 1, 0, 2]), OPEN)).toBe(false);
  expect(refutes(times(one, [-1, -1, -1, -2]), OPEN)).toBe(false);
  expect(refutes(times(two, [1, 1, 1, 2]), OPEN)).toBe(false);
});

test("a literal is forced if its opposite costs more than there is room for", () => {
  const { forcedBy } = certify(sumOf([unit(1), { literal: -2, weight: 5 }]), [], OPEN);
  expect([forcedBy(5), forcedBy(4), forcedBy(0)]).toEqual([[], [2], [-1, 2]]);
});

test("whatever the multipliers are, nothing is claimed that a solution contradicts", () => {
  const points = pointsOf(5);
  const nearly = fc.tuple(fc.nat(12), fc.constantFrom(0, 1e-13, -1e-13, 1e-7, -1e-7)).map(([n, off]) => n / 2 + off);
  const multipliers = fc.oneof(nearly, nearly, fc.double(), fc.double({ min: -3, max: 3 }), fc.constant(Number.NaN));
  const multiples = fc.array(fc.record({ row: rowsOver(5), multiplier: multipliers }), { maxLength: 5 });
  const decided = fc.uniqueArray(literals(5), { maxLength: 3, selector: Math.abs });
  const seen = { tight: 0, refuted: 0, forced: 0 };
  always(3000, sumsOver(5), multiples, decided, fc.nat(9), (objective, multiples, decided, room) => {
    const truthOf = (literal) => Number(decided.includes(literal)) - Number(decided.includes(-literal));
    const rows = [...multiples.map(({ row }) => row), ...decided.map((literal) => clause([literal]))];
    const solutions = points.filter((point) => satisfies(point, rows));
    const optimum = Math.min(...solutions.map((point) => costAt(point, objective)));
    const { least, forcedBy } = certify(objective, multiples, truthOf);
    expect(least).toBeLessThanOrEqual(optimum);
    seen.tight += least === optimum;
    seen.refuted += refutes(multiples, truthOf);
    if (solutions.length === 0) return;
    expect(refutes(multiples, truthOf)).toBe(false);
    const forced = forcedBy(optimum + room);
    seen.forced += forced.length > 0;
    for (const point of solutions.filter((each) => costAt(each, objective) <= optimum + room))
      expect(forced.filter((literal) => valueAt(point, literal) === 0)).toEqual([]);
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});
