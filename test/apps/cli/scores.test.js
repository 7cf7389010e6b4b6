import { describe, expect, test } from "vitest";
import { aspOf, fms } from "../../support/fms.js";

const command = (name, model, args = [], files = {}) => fms([name, "m.fms", ...args], { "m.fms": model, ...files });
const json = async (name, model, args, files) => (await command(name, model, [...args, "--json"], files)).json;

describe("--breakdown", () => {
  const FIXED =
    "f :: function from {1..3} to {1..9}. s :: subset of {1..3}.\n! {1..3} \\i -> f i = i + 1. s = {1, 3}.\n";
  const partsOf = async (text) => {
    const { solutions } = await json("run", FIXED + text, ["--breakdown"]);
    return solutions[0].breakdown[0].map(({ value, label, bindings }) =>
      [value, label, ...Object.entries(bindings).map(([name, bound]) => `${name}=${bound}`)].filter(Boolean).join(" "),
    );
  };

  test.each([
    ["minimize f 1 - f 2 + 5.", ["2", "-3", "5"]],
    ["maximize 3 * (f 1 - -(f 2)) * 2.", ["12", "18"]],
    ["minimize f 1 * (f 2 + f 3).", ["14"]],
    ["minimize abs (f 1 - f 3) + (f 1 + f 2) / 2.", ["2", "2"]],
    ["minimize sumBy s \\i -> i * (f i - 2).", ["2 i=1", "12 i=3", "-2 i=1", "-6 i=3"]],
    ["minimize sumBy {(1, 2), (2, 3)} \\(a, b) -> if a = 1 then f a + f b else 0.", ["2 a=1 b=2", "3 a=1 b=2"]],
    ["minimize if f 1 > 1 then f 2 + f 3 else 0.", ["7"]],
    ["minimize count s + sum s.", ["1 element=1", "1 element=3", "1 element=1", "3 element=3"]],
    ["minimize count {(a, b) || a <- s, b <- s, a < b} + count (select s \\x -> x > 1).", ["1 a=1 b=3", "1 x=3"]],
    ["minimize count (if f 1 = 9 then {p || p <- {1}} else {q + 100 || q <- {2}}).", ["1 element=102"]],
    ["loop n := loop (n + 1). minimize sumBy s \\i -> label (loop 0) i.", ["1 i=1", "3 i=3"]],
    ['minimize countBy {1..3} \\i -> label "odd" (f i % 2 = 1).', ["1 odd i=2"]],
    ['minimize label "outer" (f 1 + label "inner" (f 2)).', ["2 outer", "3 inner"]],
    ['minimize sumBy s \\i -> if f i > 2 then label "high" 5 else label "low" 1.', ["5 high i=3", "1 low i=1"]],
    ["minimize sumBy s \\i -> label (toString (10 * f i)) 1.", ["1 20 i=1", "1 40 i=3"]],
    ["minimize sumBy s \\i -> label (toString (6 / (i - 1))) 1.", ["1 i=1", "1 3 i=3"]],
    ['soft text w c := label text (penalty w c). minimize soft "a" 4 (f 1 = 9) + soft "b" 4 (f 1 = 2).', ["4 a"]],
    ['wish := label "wish". minimize wish (f 1).', ["2 wish"]],
    ["label a b := b + 1. penalty := 3. minimize label 0 (f 1) + penalty.", ["2", "1", "3"]],
  ])("splits `%s`", async (text, parts) => expect(await partsOf(text)).toEqual(parts));

  test("places a part in its definition, or at the call of its template", async () => {
    const text = "both a := f a +\nf 3.\nload := sumBy s f.\nminimize load +\nboth 1.";
    const { solutions } = await json("run", FIXED + text, ["--breakdown"]);
    const places = solutions[0].breakdown[0].map(({ line, template }) => [line, template?.line]);
    expect(places).toEqual([
      [5, undefined],
      [5, undefined],
      [7, 3],
      [7, 4],
    ]);
  });

  test("as text sums up what it leaves out", async () => {
    const { out } = await command("run", "x :: element of {1}. minimize sumBy {1..15} \\i -> i * x.", ["--breakdown"]);
    expect(out).toMatch(/\/\/ +120 {2}m\.fms, line 1: sumBy.*\n\/\/ +15 {2}i = 15\n/);
    expect(out).toMatch(/6 {2}i = 6\n\/\/ +15 {2}5 more instances, which `--json` lists\n$/);
  });

  test("is warned of without an objective", async () => {
    expect((await command("run", FIXED, ["--breakdown"])).err).toContain("there is no breakdown");
  });

  test("survives `merge`", async () => {
    const part = async (k) =>
      (await command("run", `${FIXED}minimize f 1.`, ["--breakdown", "--json", "--part", `${k}/2`])).out;
    const { out } = await fms(["merge", "a.json", "b.json"], { "a.json": await part(1), "b.json": await part(2) });
    expect(JSON.parse(out).solutions[0].breakdown).toMatchObject([[{ value: 2 }]]);
  });
});

describe("a label", () => {
  test("adds nothing to the ASP, even if its text reads unknowns or fails", () => {
    const rules = (wrap, options) =>
      aspOf(`f :: function from {1..3} to {0..3}. g :: predicate. ! {1..3} \\i -> ${wrap} (f i > 1).`, options).replace(
        /^%.*/gm,
        "",
      );
    for (const options of [{}, { plain: true }])
      expect(rules("label (toString (g i, 6 / f i))", options)).toBe(rules("", options));
  });

  test("is text on a terminal", async () => {
    const model = "x :: element of {1}. given name : String. label name (x > 1 | x < 1).";
    const { out } = await command("explain", model, ["d.json"], { "d.json": '{"name": "a\\u001b[2J\\nb"}' });
    expect(out).toMatch(/^ +a\\u001b\[2J b$/m);
  });
});

describe("check --solution", () => {
  const D = "d :: function from {1..3} to {0..3}. s :: subset of {1..3}.\n";
  const PLAN = { d: { 1: 0, 2: 3, 3: 1 }, s: [2, 3] };
  const scored = (text, plan = PLAN, ...args) =>
    json("check", D + text, ["--solution", "s.json", ...args], { "s.json": JSON.stringify(plan) });
  const brokenIn = async (...args) =>
    (await scored(...args)).broken.map(({ bindings, label, failure }) =>
      [label, ...Object.entries(bindings).map(([name, value]) => `${name}=${value}`), failure?.message]
        .filter(Boolean)
        .join(" "),
    );

  test.each([
    ["! {1..3} \\i -> d i > 1.", ["i=1", "i=3"]],
    ["! {1..3} \\i -> 6 / d i > 2.", ["i=1 division by zero: 6 / 0", "i=2"]],
    ["! {1..3} \\i -> d i ~= 0 & 6 / d i > 2.", ["i=1", "i=2"]],
    ['! {1..3} \\i -> label "a" (d i > 1) & label "b" (d i = 3).', ["a i=1", "a i=3", "b i=1", "b i=3"]],
    ["! {1..3} \\i -> member s i => (! {2, 4} \\k -> d i > k).", ["i=2 k=4", "i=3 k=2", "i=3 k=4"]],
    ["! (select s \\x -> x > 2) \\x -> d x = 2.", ["x=3"]],
    ["d 1 = 1 | (! {1..3} \\i -> d i = 2).", [""]],
    ["! {1..3} \\i -> let q := 3 / d i in q > 1 & q < 9.", ["i=1 division by zero: 3 / 0", "i=2"]],
    ["down n := n = 0 | down (n - 1). ! {1, 2} \\i -> d i > 0 & down (d i - 1).", ["i=1"]],
    ["minimize sumBy {1..3} \\i -> 6 / d i.", ["i=1 division by zero: 6 / 0"]],
    ["d 1 = 0.", []],
  ])("lists what `%s` breaks", async (text, broken) => expect(await brokenIn(text)).toEqual(broken));

  test("lists each bad cell, and what can be said in spite of them", async () => {
    const plan = { d: { 1: 7, 2: 8 }, s: [] };
    expect(await brokenIn("! {1..3} \\i -> d i < 8.", plan)).toEqual([
      "`d 1` cannot be 7",
      "`d 2` cannot be 8",
      "`d 3` has no value",
      "i=2",
    ]);
    expect((await scored("minimize d 3.", plan)).cost).toBeUndefined();
  });

  test("lists each element, key and read that is wrong", async () => {
    const plan = { d: { 1: 0, 2: 0, 3: 0, 4: 0, 5: 0 }, s: [1, 7, 8], f: { 1: 1 } };
    expect(await brokenIn("f/1 :: function to {1, 2}. ! {1..3} \\i -> f i > 0.", plan)).toEqual([
      "`d 4` has a value, but is outside the domain",
      "`d 5` has a value, but is outside the domain",
      "`s` cannot hold 7",
      "`s` cannot hold 8",
      "`f 2` has no value",
      "`f 3` has no value",
    ]);
  });

  test("has the cost and its breakdown, whether the plan is a solution or not", async () => {
    const objectives = "maximize sumBy s d. minimize d 2.";
    const expected = { cost: [4, 3], breakdown: [[{ value: 3 }, { value: 1 }], [{ value: 3 }]] };
    expect(await scored(objectives, PLAN, "--breakdown")).toMatchObject({
      status: "satisfiable",
      broken: [],
      ...expected,
    });
    expect(await scored(`d 1 = 1. ${objectives}`, PLAN, "--breakdown")).toMatchObject({
      status: "unsatisfiable",
      ...expected,
    });
  });
});

describe("explain --relax", () => {
  const explained = async (model, ...args) => {
    const { conflict, repair } = await json("explain", `x :: element of {1..5}. p :: proposition.\n${model}`, args);
    return [conflict, repair].map((some) => some.map(({ label, file }) => label ?? file));
  };

  test("gives up two wishes, and not the one rule that both break", async () => {
    const model = 'x > 3. label "one" (x = 1). label "two" (x < 3).';
    expect((await explained(model))[1]).toEqual(["m.fms"]);
    expect(await explained(model, "--relax", "labelled")).toEqual([[expect.any(String)], ["one", "two"]]);
  });

  test("keeps the conjunct that has no label", async () => {
    expect(await explained('x > 3 & label "low" (x < 3).', "--relax", "labelled")).toEqual([["low"], ["low"]]);
  });

  test("finds a label behind a guard that an unknown decides, if it covers all there", async () => {
    expect((await explained('p. p => label "big" (x > 7 | x > 8).', "--relax", "labelled"))[1]).toEqual(["big"]);
    expect(await explained('p. p => label "big" (x > 7) & x > 8.', "--relax", "labelled")).toEqual([[], []]);
  });

  test.each([
    'p => label "wish" (x > 7) & x > 2. p.',
    '~ p | label "wish" (x > 7). p.',
    'let y := x + 1 in y > 1 => y < 9 & label "wish" (y > 7).',
    '! {1..x} \\i -> i < 9 & label "wish" (i > 1 | x > 7).',
  ])("reaches the label in `%s`", async (model) => {
    expect((await explained(model, "--relax", "labelled"))[1]).toEqual(["wish"]);
  });

  test("gives up only assumptions, even those that the data makes false", async () => {
    const args = ["--relax", "assumptions", "--assume", "1 > 2", "--assume", "x = 1", "--assume", "p"];
    expect(await explained("x > 1. p.", ...args)).toEqual([["--assume"], ["--assume", "--assume"]]);
  });

  test.each([
    ["assumptions", [], "even without the assumptions"],
    ["assumptions", ["--assume", "x = 1"], "even without the assumptions"],
    ["labelled", ["--assume", 'label "a" (x = 1)'], "without a label have no solution"],
  ])("says so if the rest has no solution (%s %s)", async (which, args, words) => {
    const { exit, out } = await command("explain", "x :: element of {1..5}. x > 3. x < 3.", [
      "--relax",
      which,
      ...args,
    ]);
    expect([exit, out]).toEqual([1, expect.stringContaining(words)]);
  });
});
