import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { translate } from "../../src/compile.js";
import { groundSize } from "../../src/solve/search/profile.js";
import { agreed, aspOf, checked, ROOT, solver } from "./fms.js";

export const encodingsOf = (model) => translate(checked(model)).program.encodings;

export const rulesOf = (model) => aspOf(model).replace(/^%.*\n|^\n/gm, "");

export const sizeOf = (model) => groundSize(aspOf(model), solver);

/** By how much the ground program grows when `n` doubles. */
export const growthOf = async (modelFor, n) => (await sizeOf(modelFor(2 * n))) / (await sizeOf(modelFor(n)));

/** The number of solutions of a model that gets this encoding, once the evaluator agrees on them. */
export async function solvedWith(encoding, model) {
  expect(encodingsOf(model)).toContain(encoding);
  return agreed(model, ["optimised"]);
}

/** The first two indented blocks in the comments of a file in `src/asp/` are a model, and some of its rules. */
export function testExampleIn(file) {
  const source = readFileSync(join(ROOT, "src/asp", file), "utf8");
  const [model, rules] = source
    .match(/(?:^(?:\/\/| \*) {5}.*\n)+/gm)
    .map((block) => block.replace(/^(?:\/\/| \*) {5}/gm, "").trim());
  test("the model in its comment gives those rules, and the right solutions", async () => {
    const text = rulesOf(model);
    for (const rule of rules.split("\n")) expect(text).toContain(rule);
    await agreed(model, ["optimised"]);
  });
}
