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
