import { expect, test } from "vitest";
import { ASSUMPTIONS } from "../fuzz/assumptions.js";
import { campaign } from "../fuzz/campaign.js";
import { QUESTIONS } from "../fuzz/questions.js";

test("breakdowns, scores and replanning agree with exhaustive search", { timeout: 900_000 }, async () => {
  const { searches, encodings } = await campaign({ ...QUESTIONS, seed: 1, count: 200 });
  expect(Object.keys(searches)).toEqual(
    expect.arrayContaining([
      "breakdown: several parts",
      "breakdown: a label",
      "score: several instances of a statement",
      "score: a failure",
      "relax: a repair",
      "near: changes",
      "start: a hint",
      "start: a solution",
      "differ: exhausted",
      "differ: to the limit, with objectives",
    ]),
  );
  expect(["switch", "order encoding", "digits", "slots", "circuit"].filter((name) => !encodings[name])).toEqual([]);
});

test("assumptions on a ground program agree with the same constraints in the model", { timeout: 900_000 }, async () => {
  const { searches, encodings } = await campaign({ ...ASSUMPTIONS, seed: 1, count: 100 });
  const outcomes = ["some solution", "no solution", "consequences", "left to the compiler"];
  expect(outcomes.filter((outcome) => !searches[`assumed: ${outcome}`])).toEqual([]);
  expect(["order encoding", "digits", "circuit"].filter((name) => !encodings[name])).toEqual([]);
});
