import { expect, test } from "vitest";
import { withoutIdle } from "../../../src/solve/linear/idle.js";
import { joinedPairs } from "../../../src/solve/linear/pairs.js";
import { atLeast, atMost, clause, unit } from "../../../src/solve/linear/rows.js";

test("exclusions in pairs become one row for each large clique", () => {
  const members = [1, 2, 3, 4, 5, 6];
  const within = members.flatMap((a) => members.filter((b) => a < b).map((b) => clause([-a, -b])));
  const others = [clause([-1, -7]), clause([2, 3])];
  expect(joinedPairs([...others, ...within])).toEqual({ cliques: [atMost(1, members.map(unit))], pairs: others });
});

test("definitions that nothing uses are left out, from the outermost in", () => {
  const inputs = [1, 2, 3];
  const needed = [clause([1, 2]), clause([-1, -2]), clause([-2, 3])];
  const twoOfThem = [
    atLeast(2, [...inputs.map(unit), { literal: -4, weight: 2 }]),
    atLeast(2, [...inputs.map((input) => unit(-input)), { literal: 4, weight: 2 }]),
  ];
  const both = [clause([5, -4, -1]), clause([-5, 4]), clause([-5, 1])];
  const rows = [...needed, ...twoOfThem, ...both];
  expect(withoutIdle(rows, new Set(inputs))).toEqual({ rows: needed, idle: [4, 5] });
  expect(withoutIdle(rows, new Set([...inputs, 5])).rows).toEqual(rows);
});
