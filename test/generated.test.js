import { expect, test } from "vitest";
import { campaign, report } from "./fuzz/campaign.js";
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
