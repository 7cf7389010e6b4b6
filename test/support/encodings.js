import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { translate } from "../../src/compile.js";
import { searchExhaustively } from "../../src/core/evaluate/search.js";
import { describe } from "../../src/solve/search/describe.js";
import { groundSize } from "../../src/solve/search/profile.js";
import { disagreementOf, listingOf } from "../../src/solve/search/verify.js";
import { SingleRuns } from "../../src/solve/session/single-runs.js";
import { agreed, aspOf, checked, ROOT, solutionsOf, solver } from "./fms.js";

export const encodingsOf = (model, options) => translate(checked(model), options).program.encodings;

export const rulesOf = (model) => aspOf(model).replace(/^%.*\n|^\n/gm, "");

export const sizeOf = (model) => groundSize(aspOf(model), solver);

/** By how much the ground program grows when `n` doubles. */
export const growthOf = async (modelFor, n) => (await sizeOf(modelFor(2 * n))) / (await sizeOf(modelFor(n)));

/** The number of solutions of a model that gets this encoding, once the evaluator agrees on them. */
export async function solvedWith(encoding, model) {
  expect(encodingsOf(model)).toContain(encoding);
  return agreed(model, ["optimised"]);
}

/** The same, with representations forced on ranges that are small enough to search. */
export async function solvedUnder(forcing, encoding, text, data) {
  const model = checked(text, "model.fms", data);
  const asp = translate(model, { withShown: true, forcing });
  expect(asp.program.encodings).toContain(encoding);
  const expected = new Set(Array.from(searchExhaustively(model.program, model.evaluator), describe));
  expect(await disagreementOf(model, asp, expected, new SingleRuns(listingOf(asp), { solver }))).toBeUndefined();
  return expected.size;
}

/** The same for an encoding of the Graph that a circuit would take the place of, as it does unless it is unsuitable. */
export const solvedInGraph = (encoding, text) => solvedUnder({ circuits: "none" }, encoding, text);

/** Forces digits in this base on the unknowns with these names. */
export const digitsFor = (names, base = 2) => ({
  base,
  unknowns: Object.fromEntries(names.split(" ").map((name) => [name, "digits"])),
});

/**
 * The first two indented blocks in the comments of a file in `src/asp/` are a model, and some of its rules.
 * A model that is too wide to search has its number of solutions given.
 */
export function testExampleIn(file, { count, data = "{}", circuits } = {}) {
  const source = readFileSync(join(ROOT, "src/asp", file), "utf8");
  const [model, rules] = source
    .match(/(?:^(?:\/\/| \*) {5}.*\n)+/gm)
    .map((block) => block.replace(/^(?:\/\/| \*) {5}/gm, "").trim());
  test("the model in its comment gives those rules, and the right solutions", async () => {
    const { text } = translate(checked(model, "model.fms", data), { circuits });
    for (const rule of rules.split("\n")) expect(text).toContain(rule);
    if (count === undefined) await agreed(model, ["optimised"]);
    else expect(await solutionsOf(model, ["data.json"], { "data.json": data })).toHaveLength(count);
  });
}
