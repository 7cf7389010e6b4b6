import { expect, test } from "vitest";
import { branchAndBound } from "../../../src/solve/portfolio/branch-and-bound.js";
import { coreGuided } from "../../../src/solve/portfolio/core-guided.js";
import { portfolio } from "../../../src/solve/strategies/portfolio.js";
import { pursuing, questionsOf, withClingo } from "../../support/portfolio.js";

const PATH = "{ a(1..200) }. :- a(X), a(X+1). :~ not a(X), X = 1..200. [1,X]";
const PIGEONS = "{ in(P,1..12) } 1 :- P = 1..13. :- in(P,H), in(Q,H), P < Q. :~ not in(P,_), P = 1..13. [1,p,P]";

async function after(method, text) {
  const { pursuit } = pursuing();
  await withClingo({ text, optimises: true }, (reply) => questionsOf(method(pursuit, 6000), reply));
  return pursuit;
}

test("it proves an optimum that branch and bound does not with the same effort", async () => {
  expect(await after(coreGuided, PATH)).toMatchObject({ best: { cost: [100] }, isProved: true });
  expect(await after(branchAndBound, PATH)).toMatchObject({ isProved: false });
});

test.each([
  ["", 100],
  [":~ . [-500]", -400],
  [":~ a(1). [0@1] :~ . [7@1]", 7],
])("with `%s`, a search that is given up leaves the bound %i", async (more, least) => {
  expect(await after(coreGuided, `${PATH} ${PIGEONS} ${more}`)).toMatchObject({ least, isProved: false });
});

test("a bound on the better answers says nothing against the best", async () => {
  const { pursuit, bounds } = pursuing({ atoms: "", cost: [5, 3] });
  const reply = () => ({ answers: [], exhausted: false, figures: { conflicts: 1, leastCost: 9 } });
  expect(await questionsOf(coreGuided(pursuit, 30), reply)).toMatchObject([{ costBound: [5, 2] }]);
  expect([bounds, pursuit.isProved]).toEqual([[5], false]);
});

test.each([
  ["rests when it has stalled far behind the relaxation", 0.1, 995, false],
  ["goes on while it makes progress", 0.6, 995, true],
  ["goes on if the relaxation is little better", 0.1, 500, true],
  ["goes on for the lower levels once the relaxation has settled the highest", 0.1, 1000, true],
])("it %s", async (_, progress, least, hasTurn) => {
  const accounts = {
    "core-guided": { spent: 10, charged: 0, progress },
    "branch and bound": { spent: 10, charged: 1e6, progress: 0 },
  };
  const lane = { methods: Object.keys(accounts), accounts, experience: {}, effort: 0, least: 0 };
  const input = { lane, decisions: [], best: { atoms: "", cost: [1000, 7] }, advice: { least }, effort: 1 };
  const reply = () => ({ answers: [], exhausted: false });
  const [question] = await questionsOf(
    portfolio(input, () => {}),
    reply,
  );
  expect(question.optimiser === "coreGuided").toBe(hasTurn);
});
