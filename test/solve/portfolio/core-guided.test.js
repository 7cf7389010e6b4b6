import { expect, test } from "vitest";
import { branchAndBound } from "../../../src/solve/portfolio/branch-and-bound.js";
import { coreGuided } from "../../../src/solve/portfolio/core-guided.js";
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
