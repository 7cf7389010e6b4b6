import { expect, test } from "vitest";
import { solvedWith, testExampleIn } from "../../support/encodings.js";
import { aspOf } from "../../support/fms.js";

testExampleIn("encodings/disjunction.ts");

const pair = (high) => `x :: element of {0..${high}}. y :: element of {0..${high}}.`;

test("comparisons that exclude each other need no projection", async () => {
  const model = `${pair(9)} x + 3 <= y | y + 4 <= x.`;
  expect(await solvedWith("exclusive comparisons", model)).toBe(49);
  expect(aspOf(model)).not.toContain("--project");
});

test("overlapping comparisons on short ranges state the converse", async () => {
  expect(await solvedWith("converse", `${pair(9)} x + 3 <= y | x + 4 <= y.`)).toBe(28);
});

test("on long ranges they are projected, and the first line says so", async () => {
  const model = `${pair(19)} x + 3 <= y | x + 4 <= y.`;
  expect(await solvedWith("projected comparison", model)).toBe(153);
  expect(aspOf(model)).toMatch(/^%.*--project/);
});
