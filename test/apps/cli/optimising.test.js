import { describe, expect, test } from "vitest";
import { Progress } from "../../../src/apps/cli/progress.js";
import { decisionsIn } from "../../../src/dialects/decisions.js";
import { compile } from "../../../src/index.js";
import { HAS_CLINGO } from "../../support/clingo.js";
import { cutShort } from "../../support/cut-short.js";
import { fms, solver, spawned } from "../../support/fms.js";
import { PIGEONHOLE, SPLIT } from "../../support/portfolio.js";
import { counting } from "../../support/solvers.js";

/** It has many optimal solutions, and takes several methods and the relaxation. */
const COVER = `items := {1..120}. chosen :: subset of items.
  needs := {{i || i <- items, (i * i * 7 + n * i * 3 + n * n * 5) % 1009 % 17 = 0} || n <- {1..90}}.
  ! needs \\need -> ? need \\i -> member chosen i.
  minimize sumBy chosen \\i -> 2 + i % 3.`;

const run = (model, args = [], using = solver) => fms(["run", "m.fms", "--json", ...args], { "m.fms": model }, using);
const started = (model, ...args) =>
  spawned(["run", "m.fms", "--json", ...args], { "m.fms": model }, { timeout: 120_000 });

test("one thread prints the same each time, and more threads reach the same optimum", async () => {
  const { json } = await started(COVER, "--threads", "1");
  const told = await run(COVER, ["--stats"]);
  expect([json.status, told.json.solutions]).toEqual(["optimal", json.solutions]);
  expect(Object.keys(told.json.stats.strategies)).toContain("linear relaxation");
  for (const args of [["2"], ["4"], ...(HAS_CLINGO ? [["2", "--solver", "clingo"]] : [])]) {
    const { status, solutions } = (await started(COVER, "--threads", ...args)).json;
    expect([status, solutions.map(({ cost }) => cost)]).toEqual(["optimal", [json.solutions[0].cost]]);
  }
}, 300_000);

test("a search option means plain clingo, and another option does not", async () => {
  const model = "s :: subset of {1..5}. count s >= 2. minimize sumBy s \\i -> i.";
  for (const [option, start, strategies] of [
    ["--opt-strategy=usc", "run", 0],
    ["--warn=none", "converse", 1],
  ]) {
    const counter = counting(solver);
    const { json } = await run(model, ["--stats", "--clingo-option", option], counter);
    expect([json.status, json.solutions[0].cost, counter.starts]).toEqual(["optimal", [3], [start]]);
    expect(Object.keys(json.stats.strategies)).toHaveLength(strategies);
  }
});

test("`run` refutes a pigeonhole, and credits the relaxation", async () => {
  const { exit, json } = await started(PIGEONHOLE, "--stats");
  expect([exit, json.status, json.exhausted]).toEqual([1, "unsatisfiable", true]);
  expect(json.stats.strategies).toEqual({ "linear relaxation": { solutions: 0, proof: true } });
});

/** Ends a run once it has a solution and this bound. */
const cutAtBound = (args, files, bound) =>
  cutShort(
    ["run", ...Object.keys(files), "--stats", ...args],
    files,
    (_, all) => all.some(({ kind }) => kind === "improvement") && all.some((each) => `${each.bound}` === `${bound}`),
  );

// Nothing finds or refutes `clashes = 0`, so the bound stays at what the rest gives.
const OPEN = `${SPLIT} x :: element of {3..5}.`;

describe.each([
  ["minimize 10 * x + clashes.", [30]],
  ["maximize 10 * x - clashes.", [50]],
  ["maximize x. minimize 7 + clashes.", [5, 7]],
])("a run of `%s` that is cut short", (objectives, bound) => {
  test("has its bound in the JSON, the text, the progress line and the stats", async () => {
    const { json, text, reports } = await cutAtBound([], { "m.fms": `${OPEN} ${objectives}` }, bound);
    expect([json.status, json.bound]).toEqual(["satisfiable", bound]);
    expect(text).toContain(`this is the best solution so far. No solution is better than ${bound.join(", ")}.`);

    const { seconds, ground, strategies } = json.stats;
    expect([Object.keys(seconds), ground.rules > 0]).toEqual([
      ["check", "translate", "ground", "solve", "confirm"],
      true,
    ]);
    expect(Object.values(strategies).map((merit) => merit.bound)).toContainEqual(bound);
    expect(Object.values(strategies).map((merit) => merit.cost)).toContainEqual(json.solutions[0].cost);
    expect(text).toMatch(/^solve +\d+\.\d+ s$[\s\S]*^branch and bound +\d+ solutions?, the last with cost /m);

    const line = await new Promise((write) => {
      const progress = new Progress({ columns: 200, write: (shown) => write(shown) || progress.hear({ kind: "end" }) });
      for (const report of reports) progress.hear(report);
    });
    expect(line).toContain(`best cost ${json.solutions[0].cost.join(", ")} · bound ${bound.join(", ")}`);
  }, 180_000);
});

test("the library has the bound of a search that is stopped, and of one that ends", async () => {
  const stopper = new AbortController();
  const open = compile(`${OPEN} maximize 10 * x - clashes.`).solutions({ signal: stopper.signal });
  const first = open.next();
  await expect.poll(() => [open.status, open.bound], { timeout: 170_000 }).toEqual(["satisfiable", [50]]);
  stopper.abort();
  expect([(await first).value.cost[0] < 50, open.status, open.bound]).toEqual([true, "satisfiable", [50]]);

  const ended = compile("x :: element of {1..9}. maximize x % 4. minimize x.").solutions();
  await ended.next();
  expect([ended.status, ended.bound]).toEqual(["optimal", [3, 3]]);
  await ended.return();
}, 180_000);

describe("`merge` of real runs", () => {
  // One part has a hard problem, and the other a cost that is known.
  const filesFor = (known) => ({
    "m.fms": `isHard :: element of Bool. ${SPLIT} minimize if isHard then 30 + clashes else ${known}.`,
  });

  test.each([
    [30, "optimal", undefined],
    [31, "satisfiable", [30]],
  ])(
    "with a part of cost %i and one cut short at the bound 30 is %s",
    async (known, status, bound) => {
      const files = filesFor(known);
      const parts = [
        await cutAtBound(["--part", "1/2"], files, [30]),
        await cutAtBound(["--part", "2/2"], files, [30]),
      ];
      const { json } = await fms(["merge", "a.json", "b.json", "--json"], {
        "a.json": parts[0].out,
        "b.json": parts[1].out,
      });
      expect([json.status, json.solutions.map(({ cost }) => cost), json.bound]).toEqual([status, [[known]], bound]);
    },
    180_000,
  );
});

describe("a dialect's weak constraints", () => {
  const SEATS = "seat(1..17). guest(1..18). :- at(G,S), at(H,S), G < H. seated(G) :- at(G,S).";

  test.each([
    ["p.lp", `${SEATS} { at(G,S) : seat(S) } 1 :- guest(G). :~ guest(G), not seated(G). [1,G]`],
    ["p.dlv", `${SEATS} at(G,S) v off(G,S) :- guest(G), seat(S). :~ guest(G), not seated(G). [1:1]`],
  ])("in %s get a proof that clingo alone does not find", async (name, text) => {
    const { json } = await fms(["run", name, "--json", "--stats"], { [name]: text });
    expect([json.status, json.solutions[0].cost]).toEqual(["optimal", [1]]);
    expect(json.stats.strategies["linear relaxation"].bound).toEqual([1]);
  });

  test("have neighbourhoods of the choices and disjunctions", () => {
    const text = `1 { at(G,1..3) : p(G); off(f(G;2)) } 1 :- g(G). a(X) | b(X) :- c(X). d(1;2). % { e }.
      f("{ g }. h | i"). j :- #count { X : k(X) } > 1. #minimize { 1,X : l(X) }.`;
    expect(decisionsIn(text).map(({ name }) => name)).toEqual(["at", "off", "a", "b"]);
  });
});
