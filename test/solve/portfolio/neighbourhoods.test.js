import { describe, expect, test } from "vitest";
import { axesOf } from "../../../src/solve/portfolio/axes.js";
import { cellReader } from "../../../src/solve/portfolio/cells.js";
import { neighbourhoods } from "../../../src/solve/portfolio/neighbourhoods.js";
import { problemFor, pursuing, questionsOf, withClingo } from "../../support/portfolio.js";

const ROSTER = `on n d :: element of {0..2} for n <- {"Ann", "Bo", "Cy", "Di"}, d <- {1..7}.
  nurses := {"Ann", "Bo", "Cy", "Di"}. ! {1..7} \\d -> ! {1, 2} \\s -> exactly 1 nurses \\n -> on n d = s.
  minimize sumBy (cross nurses {1..7}) \\(n, d) -> on n d * ((d + (if n = "Ann" then 1 else if n = "Bo" then 2 else 3)) % 3).`;
const SHOP = `steps := cross {1..4} {1..3}. machine (j, i) := (j + i) % 3. start :: function from steps to {0..90}.
  end (j, i) := start (j, i) + 2 + j * i % 5. ! (cross {1..4} {1, 2}) \\(j, i) -> end (j, i) <= start (j, i + 1).
  ! steps \\a -> ! steps \\b -> a < b & machine a = machine b => end a <= start b | end b <= start a.
  minimize max (image steps end).`;

const fresh = (seed = 0) => ({ seed, kinds: {}, stalled: 0 });

/** For each axis, the cells at each of its points. */
const slicesOf = (cells) =>
  axesOf(cells).map(({ length, points }) =>
    Array.from({ length }, (_, point) => cells.filter((_, i) => points[i].includes(point))),
  );

function cellsOf(model) {
  const problem = problemFor(model);
  return withClingo(problem, async (reply) => {
    const predicates = problem.decisions.filter(({ kind }) => kind === "ordering").map(({ name }) => name);
    const listed = (await reply({ goal: "atoms", predicates })).last?.atoms ?? "";
    return cellReader(problem.decisions, listed)((await reply({ goal: "answers" })).last);
  });
}

describe("cells", () => {
  const read = (decisions, atoms, listed = "") =>
    cellReader([decisions], listed)({ atoms }).map(({ key, value, assumptions }) => [key, value, assumptions]);
  const is = (atom, holds = true) => ({ atom, holds });

  test("a key has its tuples opened up, and its strings whole", () => {
    const atom = 'f(("a, (b\\"",-2),step(3),4)';
    expect(read({ name: "f", kind: "value" }, `${atom} other(1)`)).toEqual([
      [['"a, (b\\""', "-2", "step", "3"], "4", [is(atom)]],
    ]);
  });

  test("a member that is absent is a decision too", () => {
    expect(read({ name: "s", kind: "member" }, "s(2)", "s(1) s(2)")).toEqual([
      [["1"], undefined, [is("s(1)", false)]],
      [["2"], undefined, [is("s(2)")]],
    ]);
  });

  test("the digits of a number are one cell", () => {
    expect(read({ name: "x", kind: "number", base: 8 }, "x(a,0,5) x(a,1,3)")).toEqual([
      [["a"], "29", [is("x(a,1,3)"), is("x(a,0,5)")]],
    ]);
  });
});

describe("axes", () => {
  test("a roster has one for its nurses, and one for its days in their order", async () => {
    const [nurses, days] = slicesOf(await cellsOf(ROSTER));
    const summary = (slices, i) =>
      slices.map((cells) => `${[...new Set(cells.map(({ key }) => key[i]))]}×${cells.length}`);
    expect(summary(nurses, 0)).toEqual(['"Ann"×7', '"Bo"×7', '"Cy"×7', '"Di"×7']);
    expect(summary(days, 1)).toEqual(["1×4", "2×4", "3×4", "4×4", "5×4", "6×4", "7×4"]);
  });

  test("a job shop has one for its machines, which no argument names", async () => {
    const machinesIn = (cells) => cells.map(({ key: [job, step] }) => (Number(job) + Number(step)) % 3).join("");
    const axes = slicesOf(await cellsOf(SHOP)).map((slices) => slices.map(machinesIn).sort());
    expect(axes).toContainEqual(["000000", "111111", "222222"]);
  });

  test("a tour has one that follows it", () => {
    const cells = cellReader([{ name: "go", kind: "value" }], "")({ atoms: "go(1,3) go(2,4) go(3,2) go(4,1)" });
    expect(slicesOf(cells).map((slices) => slices.map(([{ key }]) => key).join(""))).toContain("1324");
  });

  test("two unknowns about the same things share one", () => {
    const decisions = ["day", "room"].map((name) => ({ name, kind: "value" }));
    const cells = cellReader(decisions, "")({ atoms: "day(a,1) day(b,1) room(a,7) room(b,7)" });
    expect(slicesOf(cells).map((slices) => slices.map((some) => some.map(({ key }) => key).join("")))).toEqual([
      ["aa", "bb"],
    ]);
  });
});

describe("the search", () => {
  const ATOMS = Array.from({ length: 100 }, (_, i) => `on(n${i % 10},${Math.floor(i / 10)},x)`);

  /** The atoms that each neighbourhood frees, if none holds anything better. */
  async function freed(exhausted, seed) {
    const { pursuit } = pursuing({ atoms: ATOMS.join(" "), cost: [9] });
    const method = neighbourhoods(pursuit, 6000, [{ name: "on", kind: "value" }], fresh(seed));
    const [, ...asked] = await questionsOf(method, () => ({ answers: [], exhausted }));
    expect([pursuit.isProved, pursuit.least]).toEqual([false, Number.NEGATIVE_INFINITY]);
    return asked.map(({ assumptions }) => ATOMS.filter((atom) => !assumptions.some((kept) => kept.atom === atom)));
  }

  test("frees a whole nurse or a whole day, with little else", async () => {
    const small = (await freed(true)).filter(({ length }) => length < 20);
    const hasWhole = (label) => (atoms) =>
      Array.from({ length: 10 }, (_, i) => atoms.filter((atom) => atom.includes(label(i))).length).includes(10);
    expect([small.some(hasWhole((i) => `n${i}`)), small.some(hasWhole((i) => `,${i},`))]).toEqual([true, true]);
  });

  test("frees more while neighbourhoods are searched to their end, and less while they are not", async () => {
    const lateSize = (all) => all.slice(-20).flat().length / 20;
    expect(lateSize(await freed(true))).toBeGreaterThan(60);
    expect(lateSize(await freed(false))).toBeLessThan(5);
  });

  test("depends on its seed alone", async () => {
    expect(await freed(true, 1)).toEqual(await freed(true, 1));
    expect(await freed(true, 1)).not.toEqual(await freed(true, 2));
  });

  test.each([
    ["a roster", ROSTER],
    ["a job shop", SHOP],
    ["a knapsack", "s :: subset of {1..14}. sumBy s (\\i -> i) <= 40. maximize sumBy s \\i -> 3 + i * i % 11."],
  ])("takes %s from a poor answer to the optimum", (_, model) => {
    const problem = problemFor(model);
    return withClingo(problem, async (reply) => {
      const { answers } = await reply({ goal: "answers", limit: 30 });
      const { pursuit, costs } = pursuing(answers.reduce((a, b) => (b.cost[0] > a.cost[0] ? b : a)));
      await questionsOf(neighbourhoods(pursuit, 10_000, problem.decisions, fresh()), reply);
      expect([costs.at(-1), pursuit.isProved]).toEqual([(await reply({ goal: "optimum" })).last.cost, false]);
    });
  });
});
