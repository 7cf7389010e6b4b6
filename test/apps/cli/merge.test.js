import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { fms, spawned } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";

const PAIRS = "x :: element of {1..6}. y :: element of {1..6}. x + y >= 5.\n";

const sorted = (solutions) => solutions.map((solution) => JSON.stringify(solution)).sort();
const named = (texts) => Object.fromEntries(texts.map((text, i) => [`p${i + 1}.json`, text]));
const run = (model, ...args) => fms(["run", "m.fms", "--json", ...args], { "m.fms": model });
const merged = (texts, ...args) => fms(["merge", ...Object.keys(named(texts)), "--json", ...args], named(texts));

async function partsOf(model, count, ...args) {
  const texts = [];
  for (let k = 1; k <= count; k++) texts.push((await run(model, ...args, "--part", `${k}/${count}`)).out);
  return texts;
}

describe.each([
  ["satisfiable", PAIRS],
  ["unsatisfiable", `${PAIRS} x > y. y > x.`],
  ["with hidden unknowns", `${PAIRS} show x.`],
  ["without unknowns", "result := 1."],
  ["minimize", `${PAIRS} minimize x + y.`],
  ["maximize", `${PAIRS} x + y <= 9. maximize x + y.`],
  ["ranked", `${PAIRS} x + y <= 9. maximize (x + y) / 2. minimize abs (x - y) / 2.`],
  ["unsatisfiable, with an objective", `${PAIRS} x > y. y > x. minimize x.`],
])("%s", (_, model) => {
  test.each([[[]], [["-n", "2"]], [["--all"]]])("the parts with %j make the whole", async (args) => {
    const [whole, all] = [await run(model, ...args), await run(model, "--all")];
    const { exit, json } = await merged(await partsOf(model, 3, ...args));
    const costs = ({ solutions }) => solutions.map(({ cost }) => cost);
    expect([exit, json.status, costs(json)]).toEqual([whole.exit, whole.json.status, costs(whole.json)]);
    expect(Object.keys(json)).toEqual(Object.keys(whole.json));
    expect(json.diagnostics).toEqual(whole.json.diagnostics);
    expect(sorted(all.json.solutions)).toEqual(expect.arrayContaining(sorted(json.solutions)));
    if (whole.json.exhausted) expect(json.exhausted).toBe(true);
    if (json.exhausted) expect(sorted(json.solutions)).toEqual(sorted(all.json.solutions));
  });
});

describe("the member `part`", () => {
  const FILES = {
    "m.fms":
      'import "lib.fms". given a : Set Int. given b : Set Int. given k : Int := 0.\nx :: element of a. maximize f x + k. minimize count b.\n',
    "lib.fms": "f x := x.",
    "a.csv": "1\n2\n",
    "b.csv": "3\n",
  };
  const label = async (args, files) => (await fms(["run", ...args, "--json", "--part", "2/3"], files)).json.part;
  const usual = (changes = {}, ...args) => label(["m.fms", "a.csv", "b.csv", ...args], { ...FILES, ...changes });

  test("says what was asked", async () => {
    expect(await usual({}, "--all")).toEqual({
      index: 2,
      count: 3,
      limit: "all",
      version: expect.any(String),
      fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
      objectives: ["maximize", "minimize"],
    });
  });

  test("does not depend on paths, line endings, the order of data, or how the search is run", async () => {
    const moved = Object.entries(FILES).map(([name, text]) => [`d/${name}`, `\ufeff${text.replaceAll("\n", "\r\n")}`]);
    const args = ["d/m.fms", "b=d/b.csv", "d/a.csv", "--clingo-option=--seed=3", "--time-limit", "60"];
    expect(await label(args, Object.fromEntries(moved))).toEqual(await usual());
  });

  test("tells problems apart", async () => {
    const labels = [
      await usual(),
      await usual({ "m.fms": `${FILES["m.fms"]} x > 1.` }),
      await usual({ "lib.fms": "f x := 2 * x." }),
      await usual({ "a.csv": "1\n" }),
      await usual({ "a.csv": FILES["b.csv"], "b.csv": FILES["a.csv"] }),
      await usual({}, "-D", "k=1"),
      await usual({}, "--assume", "x = 1"),
    ];
    expect(new Set(labels.map(({ fingerprint }) => fingerprint ?? labels[0].fingerprint)).size).toBe(labels.length);
  });

  test("is absent from other runs", async () => {
    expect((await run(PAIRS)).json).not.toHaveProperty("part");
  });
});

describe("parts that were cut short", () => {
  const optimal = (...cost) => ({ status: "optimal", exhausted: true, solutions: [{ values: {}, cost }] });
  const cut = (cost, bound) => ({ status: "satisfiable", solutions: [{ values: {}, cost }], bound });
  const unknown = (bound) => ({ status: "unknown", bound });
  const none = { status: "unsatisfiable", exhausted: true };
  const written = (objectives, parts) =>
    parts.map((members, i) => {
      const part = { index: i + 1, count: parts.length, limit: "all", version: "1", fingerprint: "f", objectives };
      return JSON.stringify({ solutions: [], exhausted: false, part, ...members });
    });
  const [MIN, MAX, BOTH] = [["minimize"], ["maximize"], ["maximize", "minimize"]];

  test.each([
    [[], [none, unknown()], ["unknown", false, [], undefined]],
    [[], [{ ...cut(), exhausted: true }, unknown()], ["satisfiable", false, [undefined], undefined]],
    [MIN, [none, unknown([3])], ["unknown", false, [], [3]]],
    [MIN, [optimal(5), unknown()], ["satisfiable", false, [[5]], undefined]],
    [MIN, [optimal(5), cut([7], [4]), none], ["satisfiable", false, [[5]], [4]]],
    [MIN, [optimal(5), cut([7], [5])], ["optimal", false, [[5]], undefined]],
    [MIN, [optimal(5), cut([5], [5])], ["optimal", false, [[5], [5]], undefined]],
    [MIN, [optimal(5), unknown([6])], ["optimal", true, [[5]], undefined]],
    [MIN, [optimal(5), { ...optimal(6), exhausted: false }], ["optimal", true, [[5]], undefined]],
    [MIN, [optimal(5), cut([4], [2]), cut([9], [1])], ["satisfiable", false, [[4]], [1]]],
    [MIN, [cut([4], [2]), cut([9])], ["satisfiable", false, [[4]], undefined]],
    [MAX, [optimal(5), cut([3], [8]), cut([6], [7])], ["satisfiable", false, [[6]], [8]]],
    [MAX, [optimal(5), cut([3], [4])], ["optimal", true, [[5]], undefined]],
    [BOTH, [optimal(5, 2), unknown([4])], ["optimal", true, [[5, 2]], undefined]],
    [BOTH, [optimal(5, 2), unknown([5])], ["satisfiable", false, [[5, 2]], [5]]],
    [BOTH, [optimal(5, 2), unknown([5, 2])], ["optimal", false, [[5, 2]], undefined]],
    [BOTH, [optimal(5, 2), unknown([5, 1]), unknown([4, 0])], ["satisfiable", false, [[5, 2]], [5, 1]]],
    [BOTH, [optimal(5, 2), unknown([6, 9])], ["satisfiable", false, [[5, 2]], [6, 9]]],
  ])("%j of %j", async (objectives, parts, expected) => {
    const { exit, json } = await merged(written(objectives, parts));
    expect([json.status, json.exhausted, json.solutions.map(({ cost }) => cost), json.bound]).toEqual(expected);
    expect(exit).toBe(json.status === "unknown" ? 3 : 0);
    expect(json.diagnostics.map(({ message }) => message)).toEqual(
      json.exhausted ? [] : [expect.stringMatching(/^parts? .* stopped early/)],
    );
  });

  test("by a time limit or a signal still merge", async () => {
    const part = (k, args, options) =>
      spawned(
        ["run", "m.fms", "--json", "--part", `${k}/3`, ...args],
        { "m.fms": `${SPLIT} minimize clashes.` },
        options,
      );
    const parts = [
      await part(1, ["--time-limit", "0.001"]),
      await part(2, ["--time-limit", "5"]),
      await part(3, [], { started: (child) => sleep(4000).then(() => child.kill("SIGTERM")) }),
    ];
    expect(parts.map(({ json }) => json.part.index)).toEqual([1, 2, 3]);
    const { exit, json } = await merged(parts.map(({ out }) => out));
    const least = Math.min(...parts.flatMap((each) => each.json.solutions.map(({ cost }) => cost[0])));
    expect([exit, json.status, json.solutions.map(({ cost }) => cost)]).toEqual([0, "satisfiable", [[least]]]);
    expect(json.diagnostics.at(-1).hint).toBe("p1.json: the time limit of 0.001 s was reached");
  });
});

describe("the output", () => {
  test("has as many solutions as `-n` and `--all` ask for, and as the parts have", async () => {
    const fewer = (await merged(await partsOf(PAIRS, 2, "--all"), "-n", "3")).json;
    expect([fewer.solutions.length, fewer.exhausted, fewer.diagnostics]).toEqual([3, false, []]);
    const more = (await merged(await partsOf(PAIRS, 2), "--all")).json;
    expect([more.solutions.length, more.exhausted]).toEqual([2, false]);
    expect(more.diagnostics).toMatchObject([{ hint: "p1.json: its run was asked for only 1 solution" }]);
  });

  test("is that of `run`, to the byte", async () => {
    const model = 'f :: function from {-1..1} to {"a, \\"b\\": ]}"}. solutions :: element of {[[1]]}.';
    expect((await merged(await partsOf(model, 2, "--all"))).out).toBe((await run(model, "--all")).out);
  });

  test("is read by `check --solution`", async () => {
    const files = { "m.fms": PAIRS, "s.json": (await merged(await partsOf(PAIRS, 2))).out };
    expect((await fms(["check", "m.fms", "--solution", "s.json"], files)).exit).toBe(0);
  });

  test("has the model's warnings once, and without `--json` on standard error too", async () => {
    const model = `${PAIRS} given spare : Int := 1. {1 / (x - 1)} ~= {}.`;
    const [parts, { diagnostics }] = [await partsOf(model, 2), (await run(model)).json];
    const [asked, implied] = [await merged(parts), await fms(["merge", "p1.json", "p2.json"], named(parts))];
    expect([asked.json.diagnostics, asked.err, implied.out]).toEqual([diagnostics, "", asked.out]);
    expect(implied.err).toMatch(/^warning: m\.fms:2:\d+: /);
  });
});

describe("the input", async () => {
  const [one, two] = await partsOf(PAIRS, 2, "--all");
  const edited = (members) => JSON.stringify({ ...JSON.parse(two), ...members });
  const relabelled = (members) => edited({ part: { ...JSON.parse(two).part, ...members } });

  test.each([
    ["in another order", [two, one]],
    ["with a byte-order mark", [one, `\ufeff${two}`]],
    ["in UTF-16", [one, Buffer.from(`\ufeff${two.replaceAll("\n", "\r\n")}`, "utf16le")]],
    ["indented", [one, JSON.stringify(JSON.parse(two), undefined, 2)]],
    ["in one file", [one + two]],
  ])("may be %s", async (_, texts) => {
    expect((await merged(texts)).out).toBe((await merged([one, two])).out);
  });

  test("may be standard input", async () => {
    const { exit, out } = await spawned(["merge", "-"], {}, { started: ({ stdin }) => stdin.end(one + two) });
    expect([exit, out]).toEqual([0, (await merged([one, two])).out]);
  });

  test.each([
    ["part 2 of 2 is missing", [one]],
    ["parts 1, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 53 more of 64 are missing", [relabelled({ count: 64 })]],
    ["part 2 of 2 is given twice: in p2.json and in p3.json", [one, two, two]],
    ["p2.json is a part of another model than p1.json", [one, (await run(PAIRS, "--part=2/2", "--assume=x>1")).out]],
    ["p2.json is one of 3 parts, but p1.json is one of 2", [one, relabelled({ count: 3 })]],
    ["p2.json is from fms 0.0.0", [one, relabelled({ version: "0.0.0" })]],
    ["p2.json is not from a run with `--part`", [one, (await run(PAIRS)).out]],
    ["the run that wrote p2.json failed: ", [one, (await run("x = 1.", "--part=2/2")).out]],
    ["p2.json is empty", [one, ""]],
    ["p2.json ends in the middle of its JSON", [one, two.slice(0, 60)]],
    ["p2.json is not valid JSON", [one, two.replace(",", "")]],
    ["p2.json is not the JSON of a run", [one, "x = 1\n"]],
    ["p2.json is not the JSON of a run", [one, '{"n": 8}']],
    ["p2.json (line 1) is not the JSON of a run", [one, '{"values": {}}\n{"values": {}}\n']],
    ["p2.json is damaged: its `part`", [one, relabelled({ index: 3 })]],
    ["p2.json is damaged: its `part`", [one, relabelled({ fingerprint: undefined, objectives: undefined })]],
    ["p2.json is damaged: its `status`", [one, edited({ status: "unsatisfiable" })]],
    ["p2.json is damaged: its `status`", [one, edited({ solutions: [] })]],
    ["p2.json is damaged: its `solutions`", [one, edited({ solutions: [1] })]],
    ["p2.json is damaged: its `cost`", [one, edited({ solutions: [{ values: {}, cost: [1] }] })]],
    ["p2.json is damaged: its `bound`", [one, edited({ bound: [1] })]],
    ["p2.json is damaged: its `exhausted`", [one, edited({ exhausted: "yes" })]],
    ["name the files that the parts wrote", []],
  ])("is refused: %s", async (message, texts) => {
    const { exit, json } = await merged(texts);
    expect([exit, json.status, json.solutions]).toEqual([2, "error", []]);
    expect(json.diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  test("must exist", async () => {
    const { exit, err } = await fms(["merge", "part-*.json"]);
    expect([exit, err]).toEqual([2, expect.stringContaining("cannot read part-*.json: there is no such file")]);
  });
});
