import fc from "fast-check";
import loadHighs from "highs";
import { atLeast, sumOf, totalAt } from "../../src/solve/linear/rows.js";

export const highs = await loadHighs();

/** The seed is fixed, so that a failure is no accident. */
export const always = (numRuns, ...property) =>
  fc.assert(fc.property(...property), { seed: Number(process.env.FMS_SEED ?? 1), numRuns, includeErrorInReport: true });

/** Each assignment of 0 and 1 to the variables from 1 to `count`. */
export const pointsOf = (count) =>
  Array.from({ length: 2 ** count }, (_, bits) =>
    Float64Array.from({ length: count + 1 }, (_, variable) => ((2 * bits) >> variable) & 1),
  );

export const satisfies = (point, rows) => rows.every(({ terms, least }) => totalAt(point, terms) >= least);
export const costAt = (point, { terms, constant = 0 }) => constant + totalAt(point, terms);

const range = (min, max) => fc.integer({ min, max });
export const literals = (count) => fc.tuple(range(1, count), fc.boolean()).map(([n, holds]) => (holds ? n : -n));
const terms = (count, weight, minLength, maxLength) =>
  fc.array(fc.record({ literal: literals(count), weight }), { minLength, maxLength });

export const rowsOver = (count) =>
  fc
    .tuple(terms(count, range(1, 5), 2, 7), range(1, 6))
    .map(([some, tenths]) => atLeast(Math.ceil((tenths * some.reduce((n, { weight }) => n + weight, 0)) / 10), some));
export const sumsOver = (count) => terms(count, range(-9, 30), count, 2 * count).map(sumOf);

export const ATOMS = 6;
const heads = (minLength, maxLength) => fc.uniqueArray(range(1, ATOMS), { minLength, maxLength });
const bodies = fc.oneof(
  terms(ATOMS, fc.constant(1), 0, 3).map((body) => ({ body, least: body.length })),
  range(1, ATOMS).map((literal) => ({ body: [{ literal, weight: 1 }], least: 1 })),
  fc.record({ body: terms(ATOMS, range(1, 4), 1, 4), least: range(0, 7) }),
);
const rules = fc
  .tuple(fc.oneof(heads(1, 1), heads(0, 2)), range(0, 3), bodies)
  .map(([heads, kind, body]) => ({ heads, isChoice: kind === 0, ...body }));

/** Ground programs with choices, disjunctions, constraints, weights, loops and up to two levels of cost. */
export const groundPrograms = fc
  .tuple(
    heads(1, 4),
    fc.array(rules, { minLength: 2, maxLength: 7 }),
    heads(0, 1),
    fc.array(terms(ATOMS, range(-6, 9), 1, 6), { maxLength: 2 }),
  )
  .map(([free, others, externals, objectives]) => ({
    atomCount: ATOMS,
    rules: [{ heads: free, isChoice: true, body: [], least: 0 }, ...others],
    externals: new Set(externals),
    objectives,
    shown: new Map(Array.from({ length: ATOMS }, (_, i) => [`a${i + 1}`, i + 1])),
  }));

/** Whether `inner` satisfies the reduct of the rules by `outer`. With the two the same, that is being a model. */
function isModel({ rules, externals }, inner, outer) {
  const holds = ({ literal, weight }) => weight * (literal > 0 ? inner[literal] : 1 - outer[-literal]);
  const isKept = (atom) => inner[atom] === outer[atom];
  return (
    [...externals].every(isKept) &&
    rules.every(
      ({ heads, isChoice, body, least }) =>
        body.reduce((sum, term) => sum + holds(term), 0) < least ||
        (isChoice ? heads.every(isKept) : heads.some((atom) => inner[atom])),
    )
  );
}

const POINTS = pointsOf(ATOMS);
const isBelow = (inner, outer) => inner !== outer && inner.every((value, i) => value <= outer[i]);

/** By the definition. */
export const answerSetsOf = (program) =>
  POINTS.filter(
    (point) =>
      isModel(program, point, point) &&
      !POINTS.some((inner) => isBelow(inner, point) && isModel(program, inner, point)),
  );
