import { expect, test } from "vitest";
import { fms } from "../support/fms.js";
import { programsIn } from "../support/programs.js";

const messagesFor = async (model) => (await fms(["check", "m.fms"], { "m.fms": model })).err;

test.each(programsIn("../front/mistakes.txt"))("%s", async (_name, model) => {
  const messages = await messagesFor(model);
  expect(messages).toContain("┌─ m.fms:");
  expect(`\n${model}\n${messages}`).toMatchSnapshot();
});

test.each([
  "d :: element of {0..3}. d = 0 | 12 / d > 3.",
  "d :: element of {0..3}. d ~= 0 & 12 / d > 3.",
  "f :: function from {1..3} to {1..3}. i :: element of {1..3}. i < 3 => f (i + 1) = 2.",
  "s :: subset of {1..3}. f :: function from s to {1, 2}. ! {1..3} \\i -> member s i => f i = 1.",
  "team :: subset of {1..3}. captain :: element of team. captain > 1.",
  "double n := 2 * n.",
])("`%s` gets no warning", async (model) => {
  expect(await messagesFor(model)).toBe("");
});
