import { describe, expect, test } from "vitest";
import { fms, solutionsOf, spawned } from "./support/fms.js";

const repeated = (count, make, separator = " ") => Array.from({ length: count }, (_, i) => make(i)).join(separator);

/** The cap is a guard against hangs, and no measure of speed. */
const capped = (files, ...args) =>
  spawned(["run", ...Object.keys(files).filter((name) => name !== "other.fms"), "--json", ...args], files, {
    nodeOptions: ["--max-old-space-size=2048"],
    timeout: Number(process.env.FMS_TEST_CAP ?? 55) * 1000,
  });

describe("past a limit, a refusal says which, where, and what to do", () => {
  test.each([
    ["a huge range", () => "s :: subset of {1..3}. ! {1..2000000000} (member s).", "5,000,000 elements"],
    ["a huge power set", () => "result := count (subsets {1..60}).", "5,000,000 elements"],
    ["a huge product", () => "result := count (cross {1..100000} {1..100000}).", "5,000,000 elements"],
    [
      "a tree with too many parts",
      () =>
        "type T = L | N T T. ts d := if d = 0 then {L} else union {L} {N l r || l <- ts (d - 1), r <- ts (d - 1)}. t :: element of ts 40. t ~= L.",
      "100,000 parts",
    ],
    ["an endless set", () => "all := union {0} {n + 1 || n <- all}. result := count all.", "5,000,000 elements"],
    ["nested brackets", () => `result := ${"(".repeat(1000)}1${")".repeat(1000)}.`, "500 deep"],
    ["an endless chain", () => `result := ${repeated(12000, () => "1", "+")}.`, "10,000 operators"],
    [
      "a type that doubles by application",
      () => `twice x := (x, x). result := ${"twice (".repeat(40)}1${")".repeat(40)}.`,
      "10,000 parts",
    ],
    [
      "a type that doubles by definition",
      () => `t0 := 1. ${repeated(40, (i) => `t${i + 1} := (t${i}, t${i}).`)}`,
      "10,000 parts",
    ],
    [
      "a type that doubles by alias",
      () => `type alias T0 = Int. ${repeated(40, (i) => `type alias T${i + 1} = (T${i}, T${i}).`)}`,
      "10,000 parts",
    ],
    ["a 50 MB model", () => "x := 1. \n".repeat(5_600_000), "400,000 characters"],
    ["nested loops", () => "result := ! {1..1000000} \\a -> ! {1..1000000} \\b -> a + b > 0.", "50,000,000 steps"],
    ["an endless recursion", () => "up n := up (n + 1). result := up 0 = 1.", "`up` is more than 1,000,000 calls"],
    [
      "endless grounding",
      () => "s :: subset of {1}.\nfar n := if member s n then 0 else far (n + 1).\nfar 0 = 0.",
      /memory.*`far`/,
    ],
  ])("%s", async (_name, model, words) => {
    const { exit, json } = await capped({ "m.fms": model() });
    expect([exit, json.status]).toEqual([3, "unknown"]);
    expect(json.diagnostics).toMatchObject([
      { message: expect.stringMatching(words), file: "m.fms", line: expect.any(Number), hint: expect.any(String) },
    ]);
  });

  test("JSON nested 100,000 deep", async () => {
    const { exit, json } = await capped({
      "m.fms": "given x : Int.",
      "d.json": `{"x": ${"[".repeat(100000)}${"]".repeat(100000)}}`,
    });
    expect([exit, json.diagnostics]).toMatchObject([
      3,
      [{ message: expect.stringContaining("2,000 levels"), file: "d.json", column: 2006 }],
    ]);
  });

  test("an import cycle", async () => {
    const { exit, json } = await capped({ "m.fms": 'import "other.fms".', "other.fms": 'import "m.fms".' });
    expect([exit, json.diagnostics]).toMatchObject([
      2,
      [{ message: expect.stringContaining("m.fms → other.fms → m.fms"), file: "other.fms" }],
    ]);
  });
});

describe("below the limits, things just work", () => {
  const X = "x :: element of {1..3}. show x.";
  const F = "f :: function from {0..1999} to {0, 1}. result := f 7. show result.";
  const pairs = (count) => Array.from({ length: count }, (_, i) => [i, (7 * i + 1) % count]);
  test.each([
    ["2,000 additions", () => [`${X} ${repeated(2000, () => "x", " + ")} = 4000.`], { x: 2 }],
    [
      "2,000 additions of different unknowns",
      () => [`${F} ${repeated(2000, (i) => `f ${i}`, " + ")} = 2000.`],
      { result: 1 },
    ],
    ["2,000 conjuncts", () => [`${X} ${repeated(2000, (i) => `x ~= ${i + 2}`, " & ")}.`], { x: 1 }],
    [
      "2,000 conjuncts on different unknowns",
      () => [`${F} ${repeated(2000, (i) => `f ${i} = 1`, " & ")}.`],
      { result: 1 },
    ],
    ["2,000 disjuncts", () => [`${X} ${repeated(2000, (i) => `x = ${i + 3}`, " | ")}.`], { x: 3 }],
    [
      "200 else ifs",
      () => [`x :: element of {0..200}. (${repeated(200, (i) => `if x = ${i} then ${2 * i} else`)} 1) = 300.`],
      { x: 150 },
    ],
    [
      "200 else ifs on different unknowns",
      () => [`${F} (${repeated(200, (i) => `if f ${i} = 1 then ${i} else`)} 0) = 7.`],
      { result: 1 },
    ],
    [
      "a literal set of 10,000 pairs",
      () => [
        `s := {${pairs(10000)
          .map(([a, b]) => `(${a}, ${b})`)
          .join(", ")}}. x :: element of s. fst x = 3.`,
      ],
      { x: [3, 22] },
    ],
    [
      "200,000 pairs from JSON",
      () => [
        "given s : Set (Int, Int). x :: element of {0..99}. ! s \\(a, b) -> a = 3 => x = b.",
        { s: pairs(200000) },
      ],
      { x: 22 },
    ],
    [
      "a list of 100,000",
      () => [
        "given xs : List Int. result := (length xs, last (reverse (map xs succ)), count (toSet xs), nth xs 99999).",
        { xs: pairs(100000).map(([a]) => a) },
      ],
      { result: [100000, 1, 100000, 99998] },
    ],
    [
      "an unknown place in a list of 10,000",
      () => ["xs := reverse [1..10000]. i :: element of {1..10000}. nth xs i = 5."],
      { i: 9996 },
    ],
  ])("%s", async (_name, make, values) => {
    const [model, data] = make();
    const { exit, json } = await capped({ "m.fms": model, ...(data && { "d.json": JSON.stringify(data) }) });
    expect([exit, json.solutions]).toEqual([0, [{ values }]]);
  });
});

test("after 50 failing runs in one process, a good model still solves", async () => {
  const failing = [
    ["result := count {1..2000000000}."],
    ["result := 1 +."],
    ["result := 1 / 0."],
    ["x :: element of {0, 1}. result := 1 / x.", "--all"],
    ["x :: element of {1..9}.", "--clingo-option=--nonsense"],
  ];
  for (let i = 0; i < 50; i++) {
    const [model, ...args] = failing[i % failing.length];
    expect([2, 3]).toContain((await fms(["run", "m.fms", ...args], { "m.fms": model })).exit);
  }
  expect(await solutionsOf("x :: element of {1..3}. x * x = 4.")).toEqual([{ x: 2 }]);
});

test("weights that clingo cannot add up are a limit", async () => {
  const model = "f :: function from {1, 2} to {-1..6}. minimize sumBy {1} (\\_ -> count (image {1} f)) + 2147483644.";
  const { exit, json } = await capped({ "m.fms": model }, ["--plain"]);
  expect([exit, json.diagnostics[0].message]).toEqual([3, expect.stringMatching("too large for clingo")]);
});
