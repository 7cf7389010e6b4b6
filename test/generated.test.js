import { expect, test } from "vitest";
import { campaign, claimPrograms, report, SEARCH } from "./fuzz/campaign.js";
import { rarePrograms } from "./fuzz/rare.js";

test("generated programs agree, and reach every encoding", { timeout: 900_000 }, async () => {
  const tallies = await campaign({ seed: 1, count: 700 });
  const rare = await campaign({ seed: 1, count: 120, from: rarePrograms });
  console.log(report(tallies));
  const isMissed = (name) => tallies.encodings[name] + rare.encodings[name] === 0;
  expect(Object.keys(tallies.encodings).filter(isMissed)).toEqual([]);
  const verdicts = Object.keys({ ...tallies.verdicts, ...rare.verdicts });
  expect(verdicts.filter((verdict) => /refused|too slow/.test(verdict))).toEqual([]);
  expect(Object.keys(tallies.solutions).sort()).toEqual(["all", "none", "some"]);
});

test("generated claims have the counterexamples that exhaustive search finds", { timeout: 900_000 }, async () => {
  const tallies = await campaign({ seed: 1, count: 150, from: claimPrograms });
  console.log(report(tallies));
  expect(Object.keys(tallies.claims).sort()).toEqual([
    "cross-checked",
    "fails",
    "false",
    "holds",
    "needs its own value",
  ]);
  for (const name of ["circuit", "cycle of calls", "slots", "digits", "plain fallback"])
    expect(tallies.encodings[name], name).toBeGreaterThan(0);
});

test("each way of searching agrees with exhaustive search, and has had a part", { timeout: 900_000 }, async () => {
  const tallies = await campaign({ ...SEARCH, seed: 1, count: 120 });
  console.log(report(tallies));
  expect(Object.keys(tallies.searches)).toEqual(
    expect.arrayContaining([
      ...["branch and bound", "core-guided"].flatMap((method) =>
        ["improvement", "proof", "proof of no solution", "a turn that ends unproved"].map((it) => `${method}: ${it}`),
      ),
      "core-guided: bound",
      "neighbourhoods: improvement",
      "gallop: improvement",
      "gallop: bound",
      "linear relaxation: improvement",
      "relaxation: refutes, tight",
      "relaxation: with the second best, proves the optimum, tight",
      "relaxation: with no best, proves the optimum, not tight",
      "adviser: bound",
      "adviser: proposal",
      "counting: no solution by linear relaxation",
    ]),
  );
});
