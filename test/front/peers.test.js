import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damaged, editsWith } from "../support/damage.js";
import { fms, solutionsOf } from "../support/fms.js";
import { read as readGiven } from "../support/tables.js";

const DECLARATIONS = `
type Day = Mon | Tue. type Opt = None | Some Int. type Job = Job Int. type Tree = Leaf | Node Tree Tree.
type Item = Item (name : String) (unitWeight : Int) (fragile : Bool).
rows := {3, 4}. big := 99. primes := [2, 3, 5]. first := Tue.`;

/** Reads `x`. Warnings about the file's other names are left out. */
async function read(file, type, content, more = "") {
  const { value, diagnostics } = await readGiven(type, content, { file, declarations: DECLARATIONS, more });
  return { value, diagnostics: diagnostics.filter(({ message }) => !/^no `given`/.test(message)) };
}

/** The expected value is JSON text, which keeps a case on one line. */
const reads = (file) => async (type, content, value) =>
  expect(await read(file, type, content)).toEqual({ value: JSON.parse(value), diagnostics: [] });

const refuses = (file) => async (type, content, words) =>
  expect((await read(file, type, content)).diagnostics).toMatchObject([
    { severity: "error", file, line: 2, message: expect.stringContaining(words) },
  ]);

const warns = (file) => async (type, content, value, words, more) =>
  expect(await read(file, type, content, more ?? "")).toMatchObject({
    value: JSON.parse(value),
    diagnostics: [{ severity: "warning", file, message: expect.stringContaining(words) }],
  });

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

describe("MiniZinc data", () => {
  test.each([
    ["List (List Int)", "x = [| 1, 2, | 3, -4 |];", "[[1, 2], [3, -4]]"],
    [
      "Set Item",
      'x = [| tent, 3, true | "a lamp", 2 * 2, false |];',
      '[{"name": "a lamp", "unitWeight": 4, "fragile": false}, {"name": "tent", "unitWeight": 3, "fragile": true}]',
    ],
    ["(Int, Int) -> Int", "x = array2d(0..0, rows, [5, 6]);", '{"(0, 3)": 5, "(0, 4)": 6}'],
    ["Int -> Int", "x = array1d(ROWS, [5, 6]);", '{"3": 5, "4": 6}'],
    ["Int -> Int -> List Int", "x = array3d(1..1, 1..2, 1..2, [1, 2, 3, 4]);", '{"1": {"1": [1, 2], "2": [3, 4]}}'],
    ["List (List (List Int))", "x = [| | 1, 2 | 3, 4 |, | 5, 6 | 7, 8 | |];", "[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]"],
    ["Day -> Day -> Int", "x = [||];", "{}"],
    ["Int", "X = 3;", "3"],
    ["Int", "X = 3; x = 4;", "4"],
    [
      "List String",
      String.raw`x = ["a\tb\"", "\x41\101\xc3\xa9", 'two words'];`,
      String.raw`["a\tb\"", "AAé", "two words"]`,
    ],
    ["List (Maybe Int)", "x = [1, <>, _, Just(2), Nothing];", "[1, null, null, 2, null]"],
    ["List (Maybe String)", 'x = ["nothing", <>];', '["nothing", null]'],
    [
      "Item",
      'x = (fragile: true, unit_weight: 2, name: "a", spare: 1.5);',
      '{"name": "a", "unitWeight": 2, "fragile": true}',
    ],
  ])("%s is read from %s", reads("d.dzn"));

  test.each([
    ["Day -> Int", "DAYS = {tue, mon}; x = [1, 2];", '{"Mon": 2, "Tue": 1}'],
    ["Day -> Int", "x = [1, 2];", '{"Mon": 1, "Tue": 2}'],
    ["Day -> Int", "Days = {Mon, Tue}; Day = {Tue, Mon}; x = [1, 2];", '{"Mon": 2, "Tue": 1}'],
    ["Bool -> Int", "x = [1, 2];", '{"false": 1, "true": 2}'],
    ["String -> Set Int", "x = [b: {}, a: 1..2];", '{"a": [1, 2], "b": []}'],
    ["Int -> Int", "x = array1d({3, 2}, [7, 8]);", '{"2": 7, "3": 8}'],
    ["Int -> Int", "x = [0: 7, 8];", '{"0": 7, "1": 8}'],
    ["List Int", "x = [3: 7, 2: 8];", "[8, 7]"],
    ["List Int", "E = {b, a}; x = [a: 7, b: 8];", "[8, 7]"],
    ["Int -> Int", "E = {a, b, c}; x = [b: 7, 8];", '{"2": 7, "3": 8}'],
    ["String -> Int", "E = {a, b, c}; s = {c, b}; x = array1d(s, [7, 8]);", '{"b": 7, "c": 8}'],
    ["List (List Int)", "x = [| 1: 0: | 1, 2 | 3, 4 |];", "[[2, 1], [4, 3]]"],
    ["Int -> Int -> Int", "x = [(1, 2): 7, (1, 1): 8];", '{"1": {"1": 8, "2": 7}}'],
    ["(Int, Int) -> Int", "x = [(1, 2): 7, (3, 4): 8];", '{"(1, 2)": 7, "(3, 4)": 8}'],
    ["List String", "E = {c, a} ++ {b, d}; x = a..d;", '["a", "b", "d"]'],
    ["Set Job", "x = Job(1..2);", '[{"Job": [1]}, {"Job": [2]}]'],
    ["Int -> Job", "J = Job(1..2); x = [Job(1): Job(2), Job(1)];", '{"1": {"Job": [2]}, "2": {"Job": [1]}}'],
    ["Int -> Int", "E = anon_enum(2); x = array1d(E, [to_enum(E, 2), card(_(5..7))]);", '{"1": 2, "2": 3}'],
  ])("%s has the right indexes in %s", reads("d.dzn"));

  test.each([
    ["List Int", "x = [-7 div 2, -7 mod 2, 2^3^2, -2^2, 1 - 2 - 3, 6 / 2];", "[-3, -1, 64, 4, -4, 3]"],
    ["Set Int", "x = 1..3 union 5..6 intersect 3..5;", "[3, 5]"],
    ["List (Set Int)", "x = [1..4 diff {2}, {1, 2} symdiff {2, 3}, 1<..<4];", "[[1, 3, 4], [1, 3], [2, 3]]"],
    ["List Int", "x = [10 * i + j | i, j in {2, 1, 2} where i <= j];", "[11, 12, 22]"],
    ["List Int", "a = [4, 4, 5]; x = [i | i in index_set(a) where i > 1 /\\ a[i - 1] != a[i]];", "[3]"],
    ["Int", "x = if 1 in {} then 1 elseif exists(i in 1..2)(i = 2) then sum(i in 1..3)(i) else 0 endif;", "6"],
    [
      "List Int",
      "x = [m[0, 4], r.a, max(primes), primes[2], big + 1]; m = array2d(0..0, rows, [7, 8]); r = (a: 1);",
      "[8, 1, 5, 3, 100]",
    ],
    ["(Day, Set Int, String)", 'x = (first, rows, "a" ++ "b");', '["Tue", [3, 4], "ab"]'],
    ["(Int, Set Int)", "s = {big, BIG}; x = (Big, s);", "[99, [99]]"],
    ["List Int", "x = [i | i in {100, big, 99}];", "[99, 100]"],
    ["List String", "x = [big, rows];", '["big", "rows"]'],
  ])("%s is worked out from %s", reads("d.dzn"));

  test.each([
    "let { int: a = 1; } in a",
    "1 div 0",
    "u",
    "1..2000000000",
    "[| 1, 2 | 3 |]",
    String.raw`"\(1)"`,
    "array1d(S, sort(a[.., 1]))",
  ])("an unused %s does not stop the file", (value) => reads("d.dzn")("Int", `u = ${value}; x = 1;`, "1"));

  test.each([
    ["Day -> Int", "Week = {Tue, Mon}; x = [1, 2];", '{"Mon": 2, "Tue": 1}', "order of `Week`", ""],
    ["Day -> Int", "open = {Tue, Mon}; x = [1, 2];", '{"Mon": 1, "Tue": 2}', "the type Day", "given open : Set Day."],
    ["Day -> Int", "x = array1d({Tue, Mon}, [1, 2]);", '{"Mon": 2, "Tue": 1}', "written in", ""],
    ["Day -> Int", "days = {Tue, Mon}; x = [1, 2];", '{"Mon": 2, "Tue": 1}', "`days`", "given days : Set Day."],
    ["List Int", "x = [b: 1, a: 2];", "[1, 2]", "written in", ""],
    ["Int -> Int", "x = [b: 1, a: 2];", '{"1": 1, "2": 2}', "written in", ""],
  ])("%s gets a warning where %s leaves the order in doubt", warns("d.dzn"));

  test.each([
    ["List Int", "\nx = [1, 2.5];", "2.5"],
    ["List Int", "\nx = [1, <>];", "<>"],
    ["Int -> Int", "\nx = array1d(days, [1]);", "`days`"],
    ["Int -> Int", "\nx = array1d(1..2, [1]);", "call for 2"],
    ["List (List Int)", "x = [| 1, 2\n| 3 |];", "first has 2"],
    ["List (List Int)", "\nx = [| 1: 2: 3: | 1, 2 |];", "3 labels"],
    ["List Int", "\nx = [1: 7, 1: 8];", "given twice"],
    ["List Int", "\nx = [7, 1: 8];", "no index"],
    ["String -> Int", "A = {a, b}; B = {c, d};\nx = [1, 2];", "not clear"],
    ["Set Day", "open = {Tue, Mon};\nx = Mon..Tue;", "`Mon`"],
    ["Item", '\nx = (name: "a");', "Item"],
    ["Int", "a = [1];\nx = a[2];", "no item at `2`"],
    ["Int", "E = {BIG, SMALL};\nx = BIG;", "has BIG"],
    ["Int", "E = {big, small};\nx = big + 1;", "could be"],
    ["Int", "\nx = 1 div 0;", "by zero"],
    ["Int", "\nx = 9007199254740993 - 9007199254740992;", "smaller number"],
    ["Int", "\nx = sqrt(4);", "sqrt(4)"],
    ["String", '\nx = "C:\\data";', "`\\d`"],
    ["Int", "x = a;\na = b + 1; b = a;", "depends on itself"],
    ["Int", "x = 1; u = 1\nv = 2;", "`;`"],
    ["Int", "x = 1;\nu = 1 + v = 2;", "runs into the next"],
    ["Int", "x = 1;\nu = [1; v = 2];", "`]`"],
    ["Int", "x = 1;\n/* u = 2;", "never closed"],
  ])("%s refuses %j", refuses("d.dzn"));
});

describe("ASP facts", () => {
  test.each([
    ["Day -> Int", "x(mon,1). %* x(tue,9). *% x(tue,2).", '{"Mon": 1, "Tue": 2}'],
    ["Set (Int, Opt)", "#const n=2. x(1..n,none; 3,some(-1)).", '[[1, "None"], [2, "None"], [3, {"Some": [-1]}]]'],
    ["Bool", "x.", "true"],
    ["Bool", "-x.", "false"],
    ["Int", "x(4). x(4).", "4"],
    ["Set Int", "x(1..0).", "[]"],
    ["Int", "#const x=2. x(5..6).", "2"],
    ["Set Int", "#const x=2. x(5..6).", "[5, 6]"],
    ["Int", "#const x=1. [default] #const x=2. [override]", "2"],
    ["Set Int", "x(big..big+1). x(-big).", "[-99, 99, 100]"],
    [
      "List Int",
      "x(-7/2; -7\\2; 2**3**2; |1-3|; ~5; 1+2&3; 1^3?1; 0b11; (1..2)*2).",
      "[-3, -1, 512, 2, -6, 3, 2, 3, 2, 4]",
    ],
    ["List String", 'x(f(1;"a"); (a,); -g(2); #sup).', String.raw`["f(1)", "f(\"a\")", "(a,)", "-g(2)", "#sup"]`],
    ["Set (Int, Int, Int)", "x(1,pos(2,3..4)).", "[[1, 2, 3], [1, 2, 4]]"],
    ["(Int, Int) -> Opt", "x((1,2),some(3)).", '{"(1, 2)": {"Some": [3]}}'],
    ["List (Maybe Int)", "x(1). x(nothing). x(just(2)).", "[1, null, 2]"],
    ["Set Int", "%* a % *%\nx(1). *% x(2).", "[2]"],
    ["Set Int", "#program later. u(1). #program base. x(1). #show x/1. #defined u/1. #include <incmode>.", "[1]"],
    ["Set Int", "x(1). u(X) :- x(X), not v. 1 { v(X) : x(X) } 1. #sum { 1 : w : x(1) }. #external e. [true]", "[1]"],
    ["Int", "x(1). u(1/0). u(Y). u(@f()). u(1..2000000000). #const a=b. #const b=a.", "1"],
  ])("%s is read from %s", reads("d.lp"));

  test.each([
    ["Set Int", "x(1). x(2,3).", "[1]", "with 2 arguments", ""],
    ["(Int, Int)", "x(1,2). x(1,2,3).", "[1, 2]", "with 3 arguments", ""],
    ["Set Int", "x(1). :- x(2). :~ x(1). [1@2]", "[1]", "only the facts", ""],
    ["Set Int", "#script (python)\nprint('.)')\n#end. x(1).", "[1]", "only the facts", ""],
  ])("%s gets a warning for what it leaves out of %s", warns("d.lp"));

  test.each([
    ["Set Int", "x(1).\nx(Y) :- y(Y).", "by a rule"],
    ["Set Int", "x(1).\n{ u; x(2) }.", "by a rule"],
    ["Set Int", "x(1).\nu | x(2).", "by a rule"],
    ["Set Int", "x(1).\n#count { 1 : x(2) } = 1.", "by a rule"],
    ["Set Int", "x(1).\n#external x(2).", "by a rule"],
    ["Set Int", "x(1). #program later.\nx(2).", "#program"],
    ["Set Int", 'x(1).\n#include "more.lp".', "#include"],
    ["Set Int", "x(1).\nx(Y).", "`Y`"],
    ["Set Int", "x(1).\nx(1..n).", "`n`"],
    ["Set Int", "x(1).\nx(1/0).", "by zero"],
    ["Set Int", "x(1).\nx(2147483647+1-1).", "outside"],
    ["Set Int", "x(1).\nu(1) x(2).", "`.`"],
    ["Set Int", "x(1).\nu :- v x(2).", "`.`"],
    ["Set Int", "x(n).\nu :- v #const n=2.", "`.`"],
    ["Set Int", "x(1).\n#show u/1 x(2).", "`.`"],
    ["Set Int", "x(1).\n%* %* *% x(2).", "never closed"],
    ["Set Int", "\nx(1,2).", "1 argument"],
    ["Set Day", "x(mon).\nx(-tue).", "-tue"],
    ["Set (Int, Int)", "x(pos(1,2)).\nx(size(3,4)).", "other terms"],
    ["Int", "x(1).\nx(2).", "several facts"],
    ["Int", "#const x=1.\n#const x=2.", "already set"],
    ["Int", "x(a).\n#const a=b. #const b=a.", "depends on itself"],
    ["Bool", "x.\n-x.", "several facts"],
  ])("%s refuses %j", refuses("d.lp"));
});

test.each([
  ["d.dzn", "brackets", "Int", `x = ${"(".repeat(1e5)}1${")".repeat(1e5)};`, "nested"],
  ["d.dzn", "signs", "Int", `x = ${"- ".repeat(1e5)}1;`, "nested"],
  ["d.dzn", "indexes", "Int", `a = [1]; x = a${"[1]".repeat(1e5)};`, "nested"],
  ["d.dzn", "names", "Int", `x = a0; ${lines(3000, (i) => `a${i} = a${i + 1};`)}`, "nested"],
  [
    "d.dzn",
    "doubling",
    "String",
    `x = a0; a40 = "a"; ${lines(40, (i) => `a${i} = a${i + 1} ++ a${i + 1};`)}`,
    "too large",
  ],
  ["d.dzn", "loops", "List Int", "s = 1..9999; x = [1 | i, j, k in s where false];", "too large"],
  ["d.lp", "terms", "Tree", `x(${"f(".repeat(1e5)}1${")".repeat(1e5)}).`, "nested"],
  ["d.lp", "doubling", "String", `x(a0). ${lines(60, (i) => `#const a${i} = (a${i + 1}, a${i + 1}).`)}`, "too large"],
  ["d.lp", "intervals", "Set (Int, Int)", "x(1..9999, 1..9999).", "more than"],
])("%s stops at a limit on endless %s", async (file, _name, type, content, words) => {
  expect((await read(file, type, content)).diagnostics).toMatchObject([
    { severity: "error", file, line: expect.any(Number), message: expect.stringContaining(words) },
  ]);
});

test.each([
  ["d.dzn", "sum", `x = 0 ${"+ 2 - 1 ".repeat(1e5)};`],
  ["d.dzn", "union", `x = card({} ${lines(1e5, (i) => `union ${-i}..${-i}`)});`],
  ["d.dzn", "concatenation", `x = length([] ${"++ [1] ".repeat(1e5)});`],
  ["d.lp", "sum", `x(0 ${"+ 2 - 1 ".repeat(1e5)}).`],
])("%s has no limit on a long %s", (file, _name, content) => reads(file)("Int", content, "100000"));

const SAMPLES = {
  "d.dzn": `% plant
Day = {Tue, Mon}; J = Job(1..n); n = 2; /* sizes */ s = 1..n union {big} diff {i * i | i in 1..2 where i > 1};
f = [| Mon: Tue: | 0: 1, -2 | 1: a[2], sum(i in s)(i) |]; a = array1d(1..2, [7, 8]) ++ [9];
cube = [| | 1, 2 |, | 3, 4 | |]; r = [(name: "a\\n", unitWeight: if n = 2 then 1 else max(a) endif, fragile: true), <>];`,
  "d.lp": `#const n=2. [default] %* sizes %* old *% *%
s(1..n; big). -s(7). f(0,(mon;tue),|-2|**2). f(1,mon,n\\2).
#program base. cube(some(1)). r(item("a\\n",1,true)). u(X) :- s(X), not v. { v : s(1) }. #show s/1.`,
};
const MODEL = (file) => `${DECLARATIONS} given n : Int. given s : Set Int. given f : Int -> Day -> Int.
given r : List (Maybe Item). given cube : ${file === "d.lp" ? "Set Opt" : "List (List (List Int))"}. show n, s, f, r, cube.`;
const DEBRIS = [
  ...`()[]{}.,;:|=<>"'-+*/\\%_0@#\n\0😀`,
  ..."..|:-|++|<>|/*|%*|if|in|1e99|2.5|n|a|J|Mon|2147483648".split("|"),
  "[|",
  "|]",
];

const edits = editsWith(DEBRIS);

test.each(Object.keys(SAMPLES))("damage to %s gives a result, or a diagnostic with a line", async (file) => {
  const compile = (text) => fms(["compile", "m.fms", file, "--json"], { "m.fms": MODEL(file), [file]: text });
  expect((await compile(SAMPLES[file])).exit).toBe(0);
  const property = fc.asyncProperty(fc.noBias(edits), async (changes) => {
    const text = changes.reduce(damaged, SAMPLES[file]);
    const { exit, json, err } = await compile(text);
    const errors = json.diagnostics.filter(({ severity }) => severity === "error");
    expect([0, 2, 3], JSON.stringify([errors, text])).toContain(exit);
    expect([errors.filter(({ line }) => !line), err], text).toEqual([[], ""]);
  });
  await fc.assert(property, { seed: Number(process.env.FMS_SEED ?? 1), numRuns: 300 });
});

const LONG = `"${"ж".repeat(10_000_000)}"`;

test.each([
  ["x.dzn", () => `x = {${LONG}};`],
  ["x.lp", () => `x(${LONG}).`],
  ["x.csv", () => `x\n""${LONG}""`],
])("a very long string is read from %s", async (file, content) => {
  const model = "given x : Set String. result := count x.";
  expect(await solutionsOf(model, [file], { [file]: content() })).toEqual([{ result: 1 }]);
});
