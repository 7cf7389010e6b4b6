import { expect, test } from "vitest";
import { functionalProblems } from "../../bench/problems.js";
import { groundSize } from "../../src/solve/search/profile.js";
import { growthOf } from "../support/encodings.js";
import { fms, solver } from "../support/fms.js";

/** The most that each may ground to, as a multiple of the hand encoding. `docs/performance.md` has those that are left out. */
const CEILINGS = { arrivals: 3, hanoi: 5, pegs: 2.5, sortnet: 2.2, puzzle8: 2, treedepth: 2 };
const STILL_LARGE = /countdown|golfers|searchtree/;

const problems = functionalProblems().filter(({ name }) => !STILL_LARGE.test(name));

test.each(problems.map((problem) => [problem.name, problem]))(
  "%s grounds about as small as by hand",
  async (name, { model, data, expert }) => {
    const { out } = await fms(["compile", model, "data.json"], { "data.json": JSON.stringify(data) });
    expect((await groundSize(out, solver)) / (await groundSize(expert, solver))).toBeLessThan(
      CEILINGS[name.split("/")[1]] ?? 1.3,
    );
  },
);

test.each([
  ["a plan of any length", "foldl xs (0, 0) (\\(a, b) m -> (b, (a + m) % 5)) = (3, 4). minimize length xs"],
  ["the total of a filter", "total (filter xs \\x -> x > 1) = 9"],
  ["a comprehension", "length [x || x <- xs, x ~= 2] = 7"],
  [
    "calls in both branches",
    "go l s := case l of [] -> s; [x, ...r] -> if x > s then go r ((s + x) % 4) else go r s. go xs 0 = 3",
  ],
])("%s costs the same at each step", async (_shape, statements) => {
  expect(await growthOf((n) => `xs :: element of listsUpTo {1..3} ${n}. ${statements}.`, 24)).toBeLessThan(2.5);
});

test("a dynamic program over two unknown lists is quadratic", async () => {
  const model = (n) => `xs :: element of lists {1, 2} ${n}. ys :: element of lists {1, 2} ${n}.
    common a b := case (a, b) of
      ([x, ...r], [y, ...s]) -> if x = y then 1 + common r s else max {common r b, common a s};
      _ -> 0.
    common xs ys = 2.`;
  expect(await growthOf(model, 8)).toBeLessThan(5);
});

test.each([
  ["in order", "row 1 <= row 2"],
  ["in order, of two lengths", "(if cell 1 1 = 0 then row 1 else tail (row 1)) < row 2"],
  ["all different", "distinct {1..3} row"],
  ["the least", "min {row 1, row 2, row 3} = row 1"],
])("rows that are %s cost the same for each cell", async (_shape, statement) => {
  const model = (n) =>
    `cell i j :: element of {0..2} for i <- {1..3}, j <- {1..${n}}. row i := map [1..${n}] (cell i). ${statement}.`;
  expect(await growthOf(model, 12)).toBeLessThan(2.5);
});
