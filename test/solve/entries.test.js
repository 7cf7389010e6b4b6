import fc from "fast-check";
import { expect, test } from "vitest";
import { describeBindings } from "../../src/solve/instances/bindings.js";
import { fms } from "../support/fms.js";

const range = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const cross = (...sets) => sets.reduce((rows, set) => rows.flatMap((row) => set.map((x) => [...row, x])), [[]]);
const described = (rows) => describeBindings(["a", "b", "c"].slice(0, rows[0].length), rows);
const square = cross(range(1, 40), range(1, 40));

test.each([
  [["a in {1..5, 9, 12, 14, …, 30}"], cross([...range(1, 5), 9, ...range(6, 15).map((x) => 2 * x)])],
  [['a in {1..50}, b = "x", c in {1..40}'], cross(range(1, 50), ["x"], range(1, 40))],
  [["a in {1..6, 8..40}, b in {1..40}", "a = 7, b in {1, 2, 4..40}"], square.filter(([a, b]) => a !== 7 || b !== 3)],
  [["a < b in {1..40}"], square.filter(([a, b]) => a < b)],
  [["a ~= b in {1..40}"], square.filter(([a, b]) => a !== b)],
  [["a = 0, (b, c) in {(1, 1), (2, 4), (3, 9), (4, 16)}"], range(1, 4).map((b) => [0, b, b * b])],
])("%j", (clauses, rows) => {
  expect(described(rows)).toEqual({ clauses, isComplete: true });
});

test("a long list without a pattern says how much it leaves out", () => {
  const { clauses, isComplete } = described(range(1, 2000).map((a) => [a, a * a]));
  expect([clauses.length, isComplete]).toEqual([1, false]);
  expect(clauses[0]).toMatch(/\(200, 40000\), and 1,800 more\}$/);
});

/** Reads a clause back. */
function rowsIn(clause) {
  const numbers = (text) =>
    text
      .replace(/(\d+), (\d+), …, (\d+)/g, (_, a, b, z) => range(+a, +z).filter((x) => (x - a) % (b - a) === 0))
      .replace(/(\d+)\.\.(\d+)/g, (_, a, z) => range(+a, +z))
      .match(/\d+/g)
      .map(Number);
  const factors = [...clause.matchAll(/(\([^)]*\)|\w (?:<|~=) \w|\w) (?:=|in) (\d+|\{[^}]*\})/g)].map(
    ([, left, right]) => {
      const names = left.match(/\w/g);
      const tuples = left.startsWith("(")
        ? right.match(/\([^)]*\)/g).map(numbers)
        : cross(...names.map(() => numbers(right))).filter(([x, y]) => (left.includes("<") ? x < y : x !== y));
      return tuples.map((tuple) => Object.fromEntries(names.map((name, i) => [name, tuple[i]])));
    },
  );
  return cross(...factors)
    .map((parts) => Object.assign({}, ...parts))
    .map(({ a, b, c }) => String([a, b, c]));
}

test("up to 200 instances, each is in exactly one clause", () => {
  const rows = fc.uniqueArray(fc.tuple(fc.nat(1), fc.nat(3), fc.nat(24)), {
    minLength: 1,
    selector: String,
    size: "max",
    maxLength: 150,
  });
  fc.assert(
    fc.property(rows, (drawn) => {
      expect(described(drawn).clauses.flatMap(rowsIn).sort()).toEqual(drawn.map(String).sort());
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("the conflict and the repair have an entry for each conjunct, and the JSON an item for each instance", async () => {
  const files = {
    "m.fms": `on n d :: proposition for n <- {1..4}, d <- {1..30}.
! {1..4} \\n -> ! {1..30} \\d -> ~ on n d.
! {1..30} \\d -> ? {1..4} \\n -> on n d & d > 0.
! {1..30} \\d -> ? {1..4} \\n -> on n d & n = 2.`,
  };
  expect((await fms(["explain", "m.fms"], files)).out.split("This is then")[0]).toMatchInlineSnapshot(`
    "There is no solution. These 2 cannot hold together, and none can be left out:

      m.fms, line 2, n = 2, d = 1
          ! {1..4} \\n -> ! {1..30} \\d -> ~ on n d.
      m.fms, line 4, d = 1
          ! {1..30} \\d -> ? {1..4} \\n -> on n d & n = 2.

    The smallest repair gives up 30 instances:

      m.fms, line 2, 30 instances
          ! {1..4} \\n -> ! {1..30} \\d -> ~ on n d.
          for n = 2, d in {1..30}

    "
  `);
  expect((await fms(["explain", "m.fms", "--json"], files)).json.repair).toHaveLength(30);
});

test("instances that fail in one way share a line", async () => {
  const model = "d :: element of {1..3}.\n! {1..3} \\k -> if k = 3 then d ~= 3 else 6 / (d - k) ~= 0.";
  expect((await fms(["explain", "m.fms"], { "m.fms": model })).out.split("The smallest")[0]).toMatchInlineSnapshot(`
    "There is no solution. These 3 cannot hold together, and none can be left out:

      m.fms, line 2, 3 instances
          ! {1..3} \\k -> if k = 3 then d ~= 3 else 6 / (d - k) ~= 0.
          for k in {1..3}
          fails at m.fms, line 2: division by zero: 6 / 0
            for k in {1, 2}

    "
  `);
});
