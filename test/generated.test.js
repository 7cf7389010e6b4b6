import { expect, test } from "vitest";
import { campaign, report } from "./fuzz/campaign.js";

test("generated programs agree, and reach every encoding", { timeout: 600_000 }, async () => {
  const tallies = await campaign({ seed: 1, count: 800 });
  console.log(report(tallies));
  expect(Object.keys(tallies.encodings).filter((name) => tallies.encodings[name] === 0)).toEqual([]);
  expect(Object.keys(tallies.verdicts).filter((verdict) => /refused|too slow/.test(verdict))).toEqual([]);
  expect(Object.keys(tallies.solutions).sort()).toEqual(["all", "none", "some"]);
});
