import { expect, test } from "vitest";
import { problems } from "../../bench/problems.js";
import { groundSize } from "../../src/solve/search/profile.js";
import { aspOf, fms, solver } from "../support/fms.js";

const rulesOf = (model) => aspOf(model).replace(/^%.*\n/gm, "");

test.each(problems({ small: true }).map((problem) => [problem.name, problem]))(
  "%s grounds about as small as by hand",
  async (_name, { model, data, expert }) => {
    const { out } = await fms(["compile", model, "data.json"], { "data.json": JSON.stringify(data) });
    expect((await groundSize(out, solver)) / (await groundSize(expert, solver))).toBeLessThan(1.3);
  },
);

test("a user's own all-different gets what `distinct` gets", async () => {
  const sizes = await Promise.all(
    [
      "distinct s f",
      "! s \\a -> ! s \\b -> a < b => f a ~= f b",
      "count {f a || a <- s} = count s",
      "~ ? s \\a -> ? s \\b -> f b = f a & b ~= a",
    ].map((constraint) => groundSize(aspOf(`s := {1..12}. f :: function from s to s. ${constraint}.`), solver)),
  );
  expect(new Set(sizes).size).toBe(1);
});

test("a difference needs no value literals, and exclusive ones no projection", () => {
  const text = aspOf("x :: element of {0..99}. y :: element of {0..99}. x + 3 <= y | y + 4 <= x.");
  expect(text).not.toMatch(/:-.*\b[xy]\(|--project/);
});

test("a program that needs projection says so on its first line", () => {
  expect(aspOf("x :: element of {0..99}. y :: element of {0..99}. x + 3 <= y | x + 4 <= y.")).toMatch(/^%.*--project/);
});

test("a bound narrows the choice", () => {
  expect(rulesOf("x :: element of {0..2000000}. x < 5 & x >= 2.")).toContain("1 { x(V) : V = 2..4 } 1.");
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
