import { expect, test } from "vitest";
import { encodingsOf, solvedUnder, testExampleIn } from "../support/encodings.js";
import { aspOf, fms, solutionsOf } from "../support/fms.js";

testExampleIn("slots/slotted.ts", { count: 2 });

const TREES = `type T = L | U T | N T Int T.
  ts d := if d = 0 then {L} else union (image (ts (d - 1)) U) (union {L} {N l v r || l <- ts (d - 1), v <- {1, 2}, r <- ts (d - 1)}).`;

test.each([
  ["x :: element of listsUpTo {1..3} 3", 40],
  ["x :: element of lists (listsUpTo Bool 1) 2", 9],
  ["x :: element of union (lists {1, 2} 2) (union (lists {2, 3} 2) {[], [7]})", 9],
  ["x :: element of {(a, b, a) || a <- {1..3}, b <- {1..4}}", 12],
  ["x :: element of {(a, b) || a <- {1..4}, b <- {a..4}}", 10],
  [`${TREES} x :: element of ts 2`, 37],
  ["x :: element of cross (subsets {1..3}) (subsetsOfSize {1..4} 2)", 48],
  ["x :: element of union (subsets {1..3}) (subsetsOfSize {3..6} 3)", 12],
  [
    "pick s k := if k = 0 then {{}} else {union {e} t || e <- s, t <- pick (select s \\y -> y > e) (k - 1)}. x :: element of pick {1..6} 3",
    20,
  ],
  ["x n :: element of listsUpTo {1, 2} n for n <- {0..2}", 21],
  ["x/1 :: function to listsUpTo {1} 2. x 1 = [] | x 2 = []", 3],
  ["s :: subset of {1, 2}. x :: element of listsUpTo s 2", 14],
  ["x :: element of listsUpTo {1, 2} 2. i :: element of {1..length x}", 10],
  ["x :: element of listsUpTo {-5..1100} 1", 1107],
])("each value comes once from slots: %s", async (model, count) => {
  expect(await solvedUnder({ maxListed: 0 }, "slots", `${model}.`)).toBe(count);
});

test("a small set stays listed", () => {
  expect(encodingsOf("x :: element of cross {1..9} {1..9}.")).not.toContain("slots");
});

test("a user's own version of `subsets` is a choice of elements too", () => {
  const model =
    "power s := fold s {{}} \\sets e -> union sets (image sets \\t -> union {e} t). x :: element of power {1..80}.";
  expect(aspOf(model).length).toBeLessThan(1000);
});

test("a list or a pair may hold integers of any width", async () => {
  const list = "xs :: element of listsUpTo {-2147483647..2147483647} 3. sort xs = [-2000000000, 2147483647].";
  expect(await solutionsOf(list)).toHaveLength(2);
  const pair = "p :: element of cross {0..1000000000} {0..1000000000}. fst p - snd p = 999999999.";
  expect(await solutionsOf(pair)).toHaveLength(2);
});

const PLAN = "xs :: element of listsUpTo {1..4} 30.\ntotal xs = 4.";
const asked = async (...args) => (await fms([args[0], "m.fms", ...args.slice(1), "--json"], { "m.fms": PLAN })).json;

test("`consequences` lists the values of a list if they are few", async () => {
  const { possible, certain } = await asked("consequences", "--assume", "length xs = 2");
  expect([possible, certain]).toEqual([
    {
      xs: [
        [1, 3],
        [2, 2],
        [3, 1],
      ],
    },
    {},
  ]);
  expect((await asked("consequences", "--assume", "length xs = 4")).certain).toEqual({ xs: [1, 1, 1, 1] });
});

test("`consequences` names a list with too many values, and gives the elements of a set", async () => {
  const model = "xs :: element of listsUpTo {1..4} 30. s :: element of subsetsOfSize {1..90} 7. sum s = 30.";
  const { json } = await fms(["consequences", "m.fms", "--json"], { "m.fms": model });
  expect([json.unlisted, json.possible, json.certain]).toEqual([
    ["xs"],
    { s: [1, 2, 3, 4, 5, 6, 7, 8, 9] },
    { s: [1, 2, 3, 4, 5] },
  ]);
});

test("`explain` never gives up the shape of a list", async () => {
  const { conflict, repaired } = await asked("explain", "--assume", "length xs = 5");
  expect(conflict.map(({ file, line }) => [file, line])).toEqual([
    ["m.fms", 2],
    ["--assume", 1],
  ]);
  expect(Object.keys(repaired)).toEqual(["xs"]);
});

test("the parts of the search have each list once", async () => {
  const parts = await Promise.all([1, 2, 3].map((k) => asked("run", "--all", "--part", `${k}/3`)));
  const lists = parts.flatMap(({ solutions }) => solutions.map(({ values }) => String(values.xs)));
  expect([lists.length, new Set(lists).size]).toEqual([8, 8]);
  expect(parts.filter(({ solutions }) => solutions.length > 0).length).toBeGreaterThan(1);
});
