import { expect, test } from "vitest";
import { WasmSolver } from "../../dist/solve/clingo/wasm.js";
import { openSession } from "../../dist/solve/session/multi-shot.js";
import { lastOf } from "../../dist/solve/session/session.js";

// Faults that generated programs have shown in the search.

async function lastOutcome(text, questions, threads = 1) {
  const settings = { solver: new WasmSolver(threads), threads, signal: AbortSignal.timeout(20_000) };
  const session = openSession({ text, optimises: true }, settings);
  try {
    return await lastOf(session.run("ask", questions));
  } finally {
    await session.close();
  }
}

test("several threads refute a cost bound of several levels", async () => {
  const text = "1 { y(1..8) } 1. #minimize { 1@2 }. #minimize { -2*Y@1,Y : y(Y) }.";
  const outcome = await lastOutcome(text, [{ goal: "optimum", costBound: [1, -17], conflictBudget: 20_000 }], 2);
  expect(outcome.exhausted).toBe(true);
  expect(outcome.last).toBeUndefined();
});

test.each([[undefined], [[-2]]])(
  "core-guided search under the bound %j ends after another search has decided the first level",
  async (costBound) => {
    const text = `{ s(1..9) }.
      t(1,13,180,1). t(2,11,40,1). t(3,17,90,0). t(4,3,10,1). t(5,1,30,0).
      t(6,16,30,2). t(7,14,-50,2). t(8,10,110,1). t(9,7,200,1).
      :- #sum { W,X : s(X), t(X,W,_,_) } > 23. :- #sum { W,X : s(X), t(X,_,W,_) } < 410.
      #minimize { -W@2,X : s(X), t(X,_,_,W) }. #minimize { 1@1,X : s(X) }.`;
    const questions = [{ goal: "optimum" }, { goal: "optimum", optimiser: "coreGuided", costBound }];
    expect(await lastOutcome(text, questions)).toMatchObject({ exhausted: true, last: { cost: [-2, 3] } });
  },
);
