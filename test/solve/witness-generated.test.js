import { expect, test } from "vitest";
import { verdicts } from "../fuzz/witnesses.js";

test("in generated programs, each witness is true, and most failures that rule values out have one", () => {
  let [failures, found] = [0, 0];
  for (const { text, strict, related, quick, thorough } of verdicts(1, 300)) {
    expect(
      [...quick, ...thorough].filter((place) => !related.has(place)),
      text,
    ).toEqual([]);
    failures += strict.size;
    found += quick.filter((place) => strict.has(place)).length;
  }
  expect(failures).toBeGreaterThan(10);
  expect(found / failures).toBeGreaterThan(0.75);
}, 300_000);
