import fc from "fast-check";
import { expect, test } from "vitest";
import { dlvEquations, dlvPrograms } from "../fuzz/dialects.js";
import { answers, on } from "../support/dialects.js";

const holding = async (text, query) =>
  (await on("run", "dlv", `${text} ${query}?`, "--brave")).json.solutions[0]?.atoms ?? [];

test("no question changes a generated program, and one that is called finite ends", { timeout: 300_000 }, async () => {
  let recursive = 0;
  const property = fc.asyncProperty(dlvPrograms, async ({ text, assumption, isRecursive, number }) => {
    fc.pre((await on("check", "dlv", text, "--finite")).exit === 0);
    recursive += Number(isRecursive);
    const all = await answers("dlv", text);
    expect(await answers("dlv", text, /./, "--assume", assumption)).toEqual(all);
    const atom = `p(${number})`;
    const isBrave = all.some((answer) => answer.split(" ").includes(atom));
    expect(await holding(text, atom)).toEqual(isBrave ? [atom] : []);
    expect((await holding(text, "p(X)")).includes(atom)).toBe(isBrave);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  expect(recursive).toBeGreaterThan(10);
});

test("a generated equation in large numbers is solved", { timeout: 300_000 }, async () => {
  const property = fc.asyncProperty(dlvEquations, async ({ text, x }) => {
    expect(await answers("dlv", text, /^r/)).toEqual([`r(${x})`]);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
