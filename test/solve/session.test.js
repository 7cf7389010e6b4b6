import { chmodSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NativeSolver } from "../../src/solve/clingo/native.js";
import { WasmSolver } from "../../src/solve/clingo/wasm.js";
import { openSession } from "../../src/solve/session/multi-shot.js";
import { SingleRuns } from "../../src/solve/session/single-runs.js";
import { solver as wasm, withFiles } from "../support/fms.js";
import { counting, HAS_LUA, SOLVERS } from "../support/solvers.js";

const ALL = Number.POSITIVE_INFINITY;
const PIGEONS = "1 { in(P,1..12) } 1 :- P = 1..13. :- in(P,H), in(Q,H), P < Q, hard. { hard }.";
const is = (atom) => ({ atom, holds: true });
const not = (atom) => ({ atom, holds: false });
const atomsOf = ({ atoms }) => atoms.split(" ").filter(Boolean).sort();

/** The outcome of each question, with its answers. */
async function ask(session, ...questions) {
  const [outcomes, answers] = [[], []];
  for await (const batch of session.run("ask", questions))
    for (const report of batch)
      if (report.kind === "answer") answers.push(report.answer);
      else outcomes.push({ ...report, answers: answers.splice(0) });
  return outcomes;
}

async function inSession(problem, settings, action) {
  const session = openSession({ optimises: false, ...problem }, settings);
  try {
    return await action(session);
  } finally {
    await session.close();
  }
}

describe.each(SOLVERS)("a session on %s", (_name, solver, groundsOnce) => {
  const asked = (problem, ...questions) => inSession(problem, { solver }, (session) => ask(session, ...questions));

  test.runIf(groundsOnce)("grounds once for all its strategies", async () => {
    const counter = counting(solver);
    await inSession({ text: "1 { p(1..3) } 1." }, { solver: counter }, async (session) => {
      for (const atom of ["p(1)", "p(2)", "p(3)"]) {
        await ask(session);
        const [{ last }] = await ask(session, { goal: "answers", assumptions: [is(atom)] });
        expect(last.atoms).toBe(atom);
      }
    });
    expect(counter.starts).toEqual(["converse"]);
  });

  test("an atom that grounding has decided or never made can be assumed", async () => {
    const text = 'fact. { free("a \\"b") }. gone :- not fact, not gone. never :- free(X), not free(X).';
    const atoms = ["fact", 'free("a \\"b")', "gone", "never", "absent(-1,(2,))"];
    const questions = atoms.flatMap((atom) => [is, not].map((way) => ({ goal: "answers", assumptions: [way(atom)] })));
    const outcomes = await asked({ text }, ...questions, ...questions);
    const expected = [true, false, true, true, false, true, false, true, false, true];
    expect(outcomes.map(({ last }) => last !== undefined)).toEqual([...expected, ...expected]);
  });

  test("a spent budget proves nothing, and does not bind the next question", async () => {
    const [spent, next] = await asked(
      { text: PIGEONS },
      { goal: "answers", assumptions: [is("hard")], conflictBudget: 20 },
      { goal: "answers", limit: 500 },
    );
    expect([spent.last, spent.exhausted, next.answers.length]).toEqual([undefined, false, 500]);
  });

  test("it is an error if clingo gives up without a budget", async () => {
    const action = (session) => ask(session, { goal: "answers", assumptions: [is("hard")] });
    await expect(inSession({ text: PIGEONS }, { solver, options: ["--solve-limit=5"] }, action)).rejects.toThrow(
      "stopped before the end",
    );
  });

  test("the optimiser holds for one question", async () => {
    const text = "{ a(1..200) }. :- a(X), a(X+1). :~ not a(X), X = 1..200. [1,X]";
    const question = { goal: "optimum", conflictBudget: 2000 };
    const outcomes = await asked({ text, optimises: true }, { ...question, optimiser: "coreGuided" }, question);
    expect(outcomes.map(({ exhausted }) => exhausted)).toEqual([true, false]);
  });

  test("costs and bounds may pass 32 bits", async () => {
    const text = "{ a; b; c }. :~ a. [-2000000000,a] :~ b. [-2000000000,b] :~ c. [1]";
    const [best, within] = await asked(
      { text, optimises: true },
      { goal: "optimum" },
      { goal: "answers", limit: ALL, costBound: [-3999999999] },
    );
    expect([best.last.cost, within.answers.length]).toEqual([[-4000000000], 2]);
  });

  test("clingo's errors keep their messages", async () => {
    const text = "{ a }. b :- a. :~ a. [2000000000,a] :~ b. [2000000000,b]";
    await expect(asked({ text, optimises: true }, { goal: "optimum" })).rejects.toThrow("too large for clingo");
    await expect(asked({ text: "p(X)." }, { goal: "answers" })).rejects.toThrow("unsafe variables");
  });

  test("a signal stops a search", async () => {
    const action = (session) => ask(session, { goal: "answers", assumptions: [is("hard")] });
    await expect(inSession({ text: PIGEONS }, { solver, signal: AbortSignal.timeout(500) }, action)).rejects.toThrow(
      "timeout",
    );
  });

  test("answers stream, and the session outlives a loop that is left", async () => {
    await inSession({ text: "{ p(1..60) }." }, { solver }, async (session) => {
      let count = 0;
      for await (const batch of session.run("ask", [{ goal: "answers", limit: ALL }])) {
        count += batch.length;
        if (count > 1000) break;
      }
      expect((await ask(session, { goal: "answers", limit: 2 }))[0].answers).toHaveLength(2);
    });
  });

  test("the end of grounding is told, and the sizes when clingo ends", async () => {
    const heard = [];
    const settings = { solver, grounded: () => heard.push("grounded"), measured: (figures) => heard.push(figures) };
    await inSession({ text: "{ p(1..9) }." }, settings, (session) => ask(session, { goal: "brave" }));
    expect(heard).toMatchObject(["grounded", { sizes: { atoms: 9 } }]);
  });

  test("any series of questions agrees with the list of all answer sets", { timeout: 300_000 }, async () => {
    const property = fc.asyncProperty(programs, series, preprocessing, async (rules, questions, options) => {
      const problem = { text: `${rules} #show a/1. #show d/1.`, optimises: true, inputs: INPUTS };
      const everything = { ...problem, text: rules };
      const [{ answers }] = await ask(new SingleRuns(everything, { solver: wasm }), { goal: "answers", limit: ALL });
      const outcomes = await inSession(problem, { solver, options }, (session) => ask(session, ...questions));
      for (const [i, question] of questions.entries()) judge(question, outcomes[i], answers);
    });
    const [seed, numRuns] = [process.env.FMS_SEED ?? 1, process.env.FMS_RUNS ?? 40].map(Number);
    await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  });
});

test.each([["clingo-wasm", new WasmSolver(2)], ...(HAS_LUA ? [["native clingo", new NativeSolver("clingo")]] : [])])(
  "a session on %s searches on two threads",
  async (_name, solver) => {
    const counter = counting(solver);
    const problem = { text: "3 { p(1..8) }. :~ p(X). [X\\2,X]", optimises: true };
    const [best, all] = await inSession(problem, { solver: counter, threads: 2 }, (session) =>
      ask(session, { goal: "optimum", optimiser: "coreGuided" }, { goal: "answers", limit: ALL, costBound: [0] }),
    );
    expect([best.last.cost, all.answers.length, counter.starts]).toEqual([[0], 5, ["converse"]]);
  },
);

test.runIf(HAS_LUA).each([
  ["has no Lua", 'case "$*" in *bridge.lp*) echo "error: lua support not available" >&2; exit 65;; esac; clingo "$@"'],
  ["holds its input back", 'input=$(cat); echo "$input" | clingo "$@" | tail -n 99; exit 30'],
])("a native clingo that %s gets single runs", (_fault, script) =>
  withFiles({ wrapper: `#!/bin/sh\n${script}\n` }, async (folder) => {
    chmodSync("wrapper", 0o755);
    const solver = counting(new NativeSolver(join(folder, "wrapper")));
    const outcomes = await inSession({ text: "a. { b }." }, { solver }, (session) =>
      ask(session, { goal: "brave" }, { goal: "cautious" }),
    );
    expect([outcomes.map(({ last }) => atomsOf(last)), solver.starts]).toEqual([
      [["a", "b"], ["a"]],
      ["converse", "run", "run"],
    ]);
  }),
);

test.runIf(HAS_LUA && process.platform === "linux")(
  "a native clingo that runs out of memory under the bridge says so",
  () =>
    withFiles({ wrapper: '#!/bin/sh\nulimit -v 200000\nexec clingo "$@"\n' }, async (folder) => {
      chmodSync("wrapper", 0o755);
      const solver = counting(new NativeSolver(join(folder, "wrapper")));
      const action = (session) => ask(session, { goal: "answers" });
      await expect(inSession({ text: "{ p(1..9999,1..9999) }." }, { solver }, action)).rejects.toThrow("out of memory");
      expect(solver.starts).toEqual(["converse"]);
    }),
);

// Generated programs choose `a/1` and the hidden `h/1`, derive `d/1`, and read two inputs. Only `a/1` has a cost.

const INPUTS = ["in(1)", "in(2)"];
const CHOSEN = ["a(1)", "a(2)", "a(3)", "a(4)"];
const DERIVED = ["d(1)", "d(2)", "d(3)"];
const atoms = fc.constantFrom(...CHOSEN, ...DERIVED, ...INPUTS, "h(1)", "h(2)", "absent");
const bodies = fc
  .array(fc.tuple(fc.constantFrom("", "", "not "), atoms), { minLength: 1, maxLength: 3 })
  .map((literals) => literals.map((literal) => literal.join("")).join(", "));
const heads = fc.constantFrom("", "", ...DERIVED, "d(1); d(2)", "1 { a(1..3) } 1");
const weights = fc.array(fc.integer({ min: -2, max: 3 }), { minLength: 8, maxLength: 8 });
const programs = fc
  .tuple(fc.array(fc.tuple(heads, bodies), { maxLength: 7 }), weights)
  .map(([rules, costs]) =>
    [
      "{ a(1..4); h(1..2) }. :~ . [0@1] :~ . [0@2]",
      ...rules.map(([head, body]) => `${head} :- ${body}.`),
      ...costs.map((weight, i) => `:~ ${CHOSEN[i % 4]}. [${weight}@${i < 4 ? 1 : 2},${i}]`),
    ].join("\n"),
  );
const small = fc.integer({ min: -2, max: 4 });
const series = fc.array(
  fc
    .record(
      {
        goal: fc.constantFrom("answers", "answers", "optimum", "optima", "brave", "cautious"),
        limit: fc.constantFrom(1, 3, ALL, ALL),
        assumptions: fc.array(fc.record({ atom: atoms, holds: fc.boolean() }), { maxLength: 3 }),
        costBound: fc.tuple(small, small),
        ignoresCost: fc.boolean(),
        optimiser: fc.constantFrom("branchAndBound", "coreGuided"),
        projects: fc.boolean(),
        conflictBudget: fc.constantFrom(1, 10_000),
      },
      { requiredKeys: ["goal"] },
    )
    // Only with a budget may a search for the optimum give up.
    .map((one) =>
      one.goal === "optimum" && !(one.conflictBudget && one.limit < ALL) ? { ...one, limit: undefined } : one,
    ),
  { minLength: 2, maxLength: 8 },
);
const preprocessing = fc.constantFrom([], [], ["--sat-prepro=3"], ["--configuration=trendy"], ["--backprop"]);

const compareCosts = (a, b) => a[0] - b[0] || a[1] - b[1];
const shownOf = (answer) => atomsOf(answer).filter((atom) => /^[ad]\(/.test(atom));

/** Checks an outcome against all answer sets, which have all their atoms shown. */
function judge(question, outcome, all) {
  const {
    goal,
    limit = goal === "optimum" ? ALL : 1,
    assumptions = [],
    costBound,
    projects,
    conflictBudget,
  } = question;
  const allowed = all.filter(
    (answer) =>
      assumptions.every(({ atom, holds }) => atomsOf(answer).includes(atom) === holds) &&
      (!costBound || compareCosts(answer.cost, costBound) <= 0),
  );
  const { last, exhausted, answers } = outcome;
  if (!exhausted && conflictBudget === 1) return;
  expect(last !== undefined).toBe(allowed.length > 0);
  if (!last) return;
  const [best] = allowed.map(({ cost }) => cost).sort(compareCosts);
  if (goal === "optimum" && !exhausted) expect(answers).toHaveLength(limit);
  else if (goal === "optimum") expect(last.cost).toEqual(best);
  else if (goal === "brave" || goal === "cautious") {
    const holds = (atom) => allowed[goal === "brave" ? "some" : "every"]((answer) => shownOf(answer).includes(atom));
    expect(atomsOf(last)).toEqual([...CHOSEN, ...DERIVED].filter(holds));
  } else {
    const wanted = allowed.filter(({ cost }) => goal === "answers" || compareCosts(cost, best) === 0);
    const lines = wanted.map((answer) => String(shownOf(answer)));
    const expected = (projects ? [...new Set(lines)] : lines).sort();
    const found = answers.filter(({ isOptimal }) => goal === "answers" || isOptimal).map((one) => String(atomsOf(one)));
    expect(found).toHaveLength(Math.min(limit, expected.length));
    if (exhausted && limit >= expected.length) expect(found.sort()).toEqual(expected);
    else expect(expected).toEqual(expect.arrayContaining(found));
  }
}
