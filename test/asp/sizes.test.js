import { expect, test } from "vitest";
import { problems } from "../../bench/problems.js";
import { groundSize } from "../../src/solve/search/profile.js";
import { rulesOf } from "../support/encodings.js";
import { fms, solver } from "../support/fms.js";

test.each(problems({ small: true }).map((problem) => [problem.name, problem]))(
  "%s grounds about as small as by hand",
  async (_name, { model, data, expert }) => {
    const { out } = await fms(["compile", model, "data.json"], { "data.json": JSON.stringify(data) });
    expect((await groundSize(out, solver)) / (await groundSize(expert, solver))).toBeLessThan(1.3);
  },
);

test.each([
  "x + 3 <= y",
  "mod (3 * x + y) 50 < 2",
  "minimize max {x, y + 2}",
  "distinct {1, 2} \\i -> if i = 1 then x else y",
])("a range that constraints narrow leaves no trace in the rules for %s", (statement) => {
  const model = (high) => `x :: element of {0..${high}}. y :: element of {0..${high}}. x <= 50. y <= 50. ${statement}.`;
  expect(rulesOf(model(1100000))).toBe(rulesOf(model(60)));
});

test("what is dead, said twice or proved needless is left out", () => {
  const text = rulesOf(
    "s :: subset of {1..3}. x :: element of {1..4}. unused := count s. member s (4 / x) | true. member s 1. member s 1.",
  );
  expect(text.split("\n").filter((line) => line.includes(":-") || line.includes("{"))).toEqual([
    "{ s(V) } :- V = 1..3.",
    "1 { x(V) : V = 1..4 } 1.",
    ":- not s(1).",
  ]);
});
