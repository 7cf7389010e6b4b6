import { expect, test } from "vitest";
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
