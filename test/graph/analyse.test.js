import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchProgram } from "../../src/asp/scratch.js";
import { graphOf } from "../../src/asp/translate.js";
import { analyse } from "../../src/graph/analyse/analyse.js";
import { propagate } from "../../src/graph/analyse/propagate.js";
import { agreed, checked } from "../support/fms.js";

function factsOf(model) {
  const { program, evaluator } = checked(model);
  return analyse(graphOf(program, evaluator, { withShown: true, circuits: "none" }).graph, scratchProgram).facts;
}

function boundsOf(model) {
  const { unknowns, bounds } = factsOf(model);
  return unknowns
    .flatMap((unknown) => bounds.ofKeys(unknown) ?? [])
    .map(({ low, high }) => `${low}..${high}`)
    .join(" ");
}

const XY = "x :: element of {0..20}. y :: element of {0..20}.";
const F = "f :: function from {1..3} to {0..9}.";

test.each([
  [`${XY} 3 * x <= 10. 0 - 2 * y < 0 - 5.`, "0..3 3..20"],
  [`${XY} x + y = 35.`, "15..20 15..20"],
  [`${XY} ~ (x > 4 | y < x + 10).`, "0..4 10..20"],
  [`${XY} s :: subset of {1, 2}. x + count s >= 21.`, "19..20 0..20"],
  [`${F} (sumBy {1..3} \\i -> i * f i) <= 6.`, "0..6 0..3 0..2"],
  [`${F} ! {1..3} \\i -> i > 1 => f (i - 1) + 4 <= f i.`, "0..1 4..5 8..9"],
  [`${F} ! {1..3} \\i -> if i = 2 then f i = 5 else f i > i.`, "2..9 5..5 4..9"],
])("%s is narrowed to %s", async (model, expected) => {
  expect(boundsOf(model)).toBe(expected);
  await agreed(model, ["optimised"]);
});

test.each([
  `${XY} x <= 3 | y <= 3.`,
  `${XY} x ~= 0.`,
  `${XY} s :: subset of {1}. ! s \\i -> x <= i.`,
  `${XY} ? {1, 20} \\i -> x <= i.`,
])("nothing is learnt from %s", (model) => {
  expect(boundsOf(model)).toBe("0..20 0..20");
});

test("a constraint with slack takes part once others have used that up", () => {
  expect(boundsOf(`${XY} z :: element of {0..20}. x + y <= 22. y + z >= 35.`)).toBe("0..7 15..20 15..20");
});

test("a constraint with too many instances keeps no other from being learnt", () => {
  const pairs =
    "f :: function from {1..3000} to {0..9}. ! {1..3000} \\i -> ! {1..3000} \\j -> i * j = 1 => f i + f j <= 4.";
  expect(boundsOf(`${XY} ${pairs} x + y <= 5.`)).toMatch(/^0\.\.5 0\.\.5 /);
});

test("the bounds of an unknown on a grid move to its points", () => {
  expect(boundsOf("x :: element of {5 * k + 2 || k <- {-9..9}}. x >= -11. 2 * x <= 41.")).toBe("-8..17");
});

test("a long chain is narrowed from both ends", () => {
  const bounds = boundsOf("f :: function from {1..500} to {1..502}. ! {2..500} \\i -> f (i - 1) < f i.").split(" ");
  expect([bounds[0], bounds.at(-1)]).toEqual(["1..3", "500..502"]);
});

test("propagation keeps every solution, and calls a system violated only if it has none", () => {
  const small = fc.integer({ min: -3, max: 3 });
  const inequality = fc.tuple(fc.tuple(small, small, small), fc.integer({ min: -8, max: 8 }));
  const values = [-2, -1, 0, 1, 2, 3];
  const points = values.flatMap((x) => values.flatMap((y) => values.map((z) => [x, y, z])));
  const property = fc.property(fc.array(inequality, { maxLength: 4 }), (system) => {
    const variables = [0, 1, 2].map(() => ({ low: -2, high: 3, stride: 1 }));
    const outcome = propagate(
      system.map(([factors, constant]) => ({
        terms: factors.flatMap((by, i) => (by ? [[variables[i], by]] : [])),
        constant,
      })),
    );
    const holds = (point) =>
      system.every(([factors, constant]) => factors.reduce((sum, by, i) => sum + by * point[i], constant) >= 0);
    const isKept = (point) =>
      outcome.tightened &&
      variables
        .map((each) => outcome.tightened.get(each) ?? each)
        .every(({ low, high }, i) => low <= point[i] && point[i] <= high);
    expect(points.filter((point) => holds(point) && !isKept(point))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  [
    "a recursion that passes on ever new functions",
    "x :: element of {0..2}. wrap n g := if n = 0 then g 0 else wrap (n - 1) (\\m -> g m + x). wrap x (\\m -> m + x) = 2.",
  ],
  [
    "a walk through a set that has no known superset",
    "x :: element of {0..2}. grow n := if n = 0 then {x} else {x * m || m <- grow (n - 1)}. count (grow x) = 1.",
  ],
])("%s takes the plain translation, and the rest does not", async (_name, model) => {
  const { plain, optimised } = factsOf(model);
  expect([plain.length, optimised.map(({ statement }) => statement.kind)]).toEqual([1, ["declare"]]);
  await agreed(model, ["optimised"]);
});

test("the facts are frozen", () => {
  expect(() => Object.assign(factsOf(XY), { contradiction: undefined })).toThrow(TypeError);
});
