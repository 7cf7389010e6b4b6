// Each way to build a circuit, on models that are small enough for exhaustive search.
import { describe, expect, test } from "vitest";
import { encodingsOf, sizeOf, solvedUnder, solvedWith } from "../support/encodings.js";
import { fms } from "../support/fms.js";

const MOVES = "move :: function from {1..5} to {1..3}. moves := map [1..5] move.";
const PARENTS = "parent :: function from {2..5} to {1..5}.";

describe.each(["split", "tables", "joins", "binary"])("with the policy %s", (circuits) => {
  test.each([
    ["a pair", "snd (foldl moves (0, 3) \\(a, b) m -> if m = 1 then (b, a) else (a + m, b * a % 5)) = 2", 6],
    ["a stack", "foldl moves [] (\\s m -> if m = 3 then tail s else [m, ...s]) = [2]", 20],
    ["a set", "count (foldl moves {} \\s m -> symmetricDifference s {m, 2 * m}) = 4", 60],
    [
      "a Maybe",
      "foldl moves (Just 0) (\\s m -> andThen s \\n -> if n + m > 6 then Nothing else Just (n + m)) ~= Nothing",
      6,
    ],
    ["a function", "foldl moves id (\\f m -> if m = 1 then compose succ f else compose f (\\x -> m * x)) 1 = 9", 20],
  ])("the state of a fold can be %s", async (_state, constraint, count) => {
    expect(await solvedUnder({ circuits }, "circuit", `${MOVES} ${constraint}.`)).toBe(count);
  });
});

test("a failure counts in a part that nobody looks at, and not in a branch that is not taken", async () => {
  const fold = (step) => `${MOVES} fst (foldl moves (0, 0) \\(n, q) m -> ${step}) >= 5.`;
  expect(await solvedWith("circuit", fold("(n + m, 6 / (m - 2))"))).toBe(32);
  expect(await solvedWith("circuit", fold("(n + m, if m = 2 then q else 6 / (m - 2))"))).toBe(243);
});

test("a function of few combinations is a table", async () => {
  const model = `${MOVES} foldl moves (1, 1) (\\(a, b) m -> (b, (a * m + b) % 4)) = (1, 2).`;
  expect(await solvedUnder({ circuits: "tables" }, "table of a call", model)).toBeGreaterThan(0);
});

describe("a table of a call has a row for an argument with a part that is not there", () => {
  const HASH = "hash l := foldl l 1 \\s v -> (2 * s + v) % 5.";
  test.each([
    ["a quotient", "x :: element of {1..4}. y :: element of {0..2}. hash (if y > 0 then [x / y] else []) = 1.", 5],
    [
      "an unknown outside its domain",
      "s :: subset of {1, 2}. f :: function from s to {1..3}. hash [f k || k <- [1, 2], member s k] = 0.",
      3,
    ],
  ])("%s", async (_part, model, count) => {
    expect(await solvedUnder({ circuits: "tables" }, "table of a call", `${HASH} ${model}`)).toBe(count);
  });
});

test("the least and the greatest of long lists are found by comparing them", async () => {
  const model = `cell :: function from {1..10} to {0, 1}. rows := {map [1..10] cell, reverse (map [1..10] cell)}.
    min (select rows \\r -> head r = 1) = max rows.`;
  expect(await solvedUnder({ circuits: "split" }, "circuit", model)).toBe(528);
});

test("two uses of one function at different types are not joined", async () => {
  const model = `xs :: element of listsUpTo {1, 2} 3.
    foldl xs 0 (\\s x ->
      let go l n := case l of
        [] -> withDefault (foldl xs (Just 0) \\m y -> andThen m \\k -> if 1 < 3 then Nothing else Just s) 1;
        [y, ...r] -> if x = 1 then go r 1 else let b := foldl xs true (\\c z -> c) in go r 1
      in go xs 1) = 1.`;
  expect(await solvedUnder({ circuits: "split", maxListed: 0 }, "circuit", model)).toBe(14);
});

describe("a function that is used at two types", () => {
  const LIST = "xs :: element of listsUpTo {1, 2} 3.";
  const either = (f, g) => `if x = 1 then withDefault (${f} xs (Just 0) \\m y -> andThen m \\k -> Just (k + y)) 1
    else if ${g} xs true (\\b y -> b & y > 1) then 1 else 2`;
  const UP = `${PARENTS} up v start step := if v = 1 then start else step v (up (parent v) start step).`;

  test.each([
    ["two parameters", `both f g s x := s + (${either("f", "g")}). foldl xs 0 (both foldl foldl) = 4`],
    ["a let", `let f := foldl in foldl xs 0 (\\s x -> s + (${either("f", "f")})) = 4`],
  ])("is not joined with itself through %s", async (_route, constraint) => {
    expect(await solvedUnder({ circuits: "joins", maxListed: 0 }, "circuit", `${LIST} ${constraint}.`)).toBe(1);
  });

  test("can lie on a cycle at each of them", async () => {
    const model = `${UP} up 3 0 (\\v n -> n + 1) >= 3. up 4 (0, true) (\\v (n, b) -> (n + v, ~b)) = (6, true).`;
    expect(await solvedUnder({ circuits: "split" }, "cycle of calls", model)).toBe(7);
  });
});

test("a template that is used at one type keeps its cycle of gates", async () => {
  const model = (root) => `parent :: function from {1..12} to {1..12}. ${root} count {root v || v <- {1..12}} = 2.`;
  const own = "root v := if parent v = v then v else root (parent v).";
  const template = "rootBy next v := if next v = v then v else rootBy next (next v). root v := rootBy parent v.";
  expect(await sizeOf(model(template))).toBe(await sizeOf(model(own)));
});

test("a variable that decides the length of a list gets cases", async () => {
  const model = `${MOVES} foldl moves [3, 1, 4, 2] (\\xs k -> reverse (take xs (k + 1)) ++ drop xs (k + 1)) = [1..4].`;
  expect(await solvedUnder({ circuits: "cases" }, "cases on a variable", model)).toBeGreaterThan(0);
});

test("calls in different branches are joined", async () => {
  const model = `${MOVES} go xs s := case xs of [] -> s; [x, ...rest] -> if x > s % 3 then go rest (s + x) else 1 + go rest s.
    go moves 0 = 8.`;
  expect(await solvedUnder({ circuits: "split" }, "joined calls", model)).toBeGreaterThan(0);
});

test.each(["a * b", "a / b", "a % b", "max {a * b, a * a} - a / 4"])(
  "%s is right in binary, for each sign",
  async (operation) => {
    const model = `a :: element of {-9..9}. b :: element of {-5..5}. result := ${operation}. result ~= 1.`;
    expect(await solvedUnder({ circuits: "binary" }, "binary arithmetic", model)).toBeGreaterThan(100);
  },
);

describe("on a cycle of calls, only the assignments under which the calls return are solutions", () => {
  test.each([
    // By Cayley's formula, there are 125 trees on 5 vertices.
    ["a depth", "f v := if v = 1 then 0 else 1 + f (parent v). ! {2..5} \\v -> f v >= 1", 125],
    ["a negation", "f v := v = 1 | ~ f (parent v). ! {2..5} \\v -> f v | true", 125],
    [
      "a pair",
      "f v := if v = 1 then (0, 0) else let (a, b) := f (parent v) in (b + v, a). ! {2..5} \\v -> fst (f v) > 0",
      125,
    ],
    ["a list", "f v := if v = 1 then [] else [v, ...f (parent v)]. ! {2..5} \\v -> length (f v) <= 2", 41],
    ["a sum over children", "f v := 1 + sumBy {2..5} \\u -> if parent u = v then f u else 0. f 1 = 5", 125],
    ["a cycle that is not reached", "f v := v = 1 | ~ f (parent v). parent 2 = 1 & ~ f 2", 125],
  ])("%s", async (_result, model, count) => {
    expect(await solvedUnder({ circuits: "split" }, "circuit", `${PARENTS} ${model}.`)).toBe(count);
  });

  test("which needs no forcing", () => {
    expect(encodingsOf(`${PARENTS} f v := if v = 1 then 0 else 1 + f (parent v). f 5 = 2.`)).toContain(
      "cycle of calls",
    );
  });
});

test("a recursive set in a fold is the least one", async () => {
  const model = `${MOVES} spread s m := closure s \\v -> if v % 3 + 1 = m then {v % 6 + 1} else {}.
    count (foldl moves {1} spread) = 4.`;
  expect(await solvedWith("cycle of members", model)).toBeGreaterThan(0);
});

test("a recursive set may decide which recursive call is made", async () => {
  const model = `${MOVES}
    go l n := case l of
      [] -> n;
      [m, ...r] -> let s := union {1} {v + 1 || v <- {1..3}, member s v, v ~= m} in
        if member s 3 then go r (n + 1) else go r (n * 2).
    go moves 0 = 5.`;
  expect(await solvedUnder({ circuits: "split" }, "cycle of members", model)).toBe(15);
});

test("a loop that runs until nothing changes is a table", async () => {
  const model = `${MOVES}
    pass l := case l of [x, y, ...r] -> if x > y then [y, ...pass [x, ...r]] else [x, ...pass [y, ...r]]; _ -> l.
    rounds l := if pass l = l then 0 else 1 + rounds (pass l).
    rounds moves = 4.`;
  expect(await solvedWith("circuit", model)).toBe(17);
});

test("a walk that goes on until it repeats itself ends", async () => {
  const model =
    "p :: function from {1..4} to {1..4}. walk v l := if contains l v then length l else walk (p v) [v, ...l]. walk 1 [] = 3.";
  expect(await solvedWith("circuit", model)).toBe(72);
});

test("a walk down a listed unknown ends, though a known value picks its branches", async () => {
  const model = `xs :: element of {[], [1], [2, 1], [1, 3, 1]}. y :: element of {0..2}.
    alternate l takes := case l of [] -> y; [x, ...r] -> if takes then x + alternate r false else alternate r true.
    alternate xs true = 2.`;
  expect(await solvedWith("circuit", model)).toBe(4);
});

test("so does one whose closures grow", async () => {
  const model = `ks :: element of {[], [1], [2, 1], [1, 3, 1]}.
    foldl (map ks \\k x -> x * 2 + k) id (\\f g -> compose g f) 1 > 3.`;
  expect(await solvedWith("circuit", model)).toBe(2);
});

test("a set that is computed from a subset is chosen from as any other", async () => {
  expect(
    await solvedWith(
      "circuit",
      `${MOVES} team :: subset of {1, 2}. x :: element of cross team team. foldl moves 0 (\\s m -> max {s, m}) = fst x.`,
    ),
  ).toBe(96);
});

test("an overflow in a state is an error", async () => {
  const { json } = await fms(["run", "m.fms", "--json"], {
    "m.fms": `${MOVES} foldl moves 100 (\\s m -> s * m * 20) > 0.`,
  });
  expect(json.diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("overflow") }]);
});

test("a division that rules out a value of an unknown gets its warning", async () => {
  const { json } = await fms(["run", "m.fms", "--json"], {
    "m.fms": `${MOVES} foldl moves 0 (\\s m -> max {s, 6 / (m - 1)}) = 3.`,
  });
  expect(json.diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining("division by zero") },
  ]);
});
