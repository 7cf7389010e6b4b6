import { describe, expect, test } from "vitest";
import { CASES, suitsPlain } from "./support/cases.js";
import { fms, spawned } from "./support/fms.js";

const STATUSES = ["satisfiable", "unsatisfiable", "error", "unknown"];

function expectAnswer({ exit, json }, expected) {
  const count = expected.solutions?.length ?? expected.count;
  const wanted = expected.exit ?? (expected.error ? 2 : count === 0 ? 1 : 0);
  expect(exit, JSON.stringify(json.diagnostics)).toBe(wanted);
  expect(json.status).toBe(wanted === 0 && expected.cost ? "optimal" : STATUSES[wanted]);
  for (const severity of ["error", "warning"].filter((kind) => expected[kind])) {
    const { line, mentions = [] } = expected[severity];
    const fits = (found) =>
      found.severity === severity &&
      (!line || [line].flat().includes(found.line)) &&
      mentions.every((word) => `${found.message} ${found.hint ?? ""}`.includes(word));
    expect(json.diagnostics.some(fits), JSON.stringify(json.diagnostics)).toBe(true);
  }
  if (count === undefined) return;
  expect(json.solutions.map(({ cost }) => cost)).toEqual(Array(count).fill(expected.cost));
  expect(json.exhausted).toBe(expected.exhausted ?? true);
  if (expected.solutions)
    expect(json.solutions.map(({ values }) => values)).toEqual(expect.arrayContaining(expected.solutions));
}

describe.each([
  ["optimised", []],
  ["plain", ["--plain"]],
])("%s", (_way, flags) => {
  const cases = flags.length === 0 ? CASES : CASES.filter(suitsPlain);
  test.each(cases.map((found) => [found.name, found]))("%s", async (_name, { model, files, expected }) => {
    const args = [
      "run",
      model,
      ...(expected.args ?? []),
      "--json",
      ...(expected.all === false ? [] : ["--all"]),
      ...flags,
    ];
    // Only the binary can stop a compiler that runs on.
    expectAnswer(await (args.includes("--time-limit") ? spawned : fms)(args, files), expected);
  });
});
