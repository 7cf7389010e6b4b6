import { openSession } from "../session/multi-shot.js";
import type { Answer } from "../session/question.js";
import { lastOf, type Problem, type Session, type Settings } from "../session/session.js";
import { SingleRuns } from "../session/single-runs.js";
import type { ConsequencesInput, ConsequencesReport } from "../strategies/consequences.js";
import type { SolutionsInput, SolutionsReport } from "../strategies/solutions.js";

// Searches on the level of answer sets, which FMS models and the dialects share.

/** For one question a plain run is faster: clingo then preprocesses more. */
function sessionFor(problem: Problem, settings: Settings, asksOnce: boolean): Session {
  return asksOnce ? new SingleRuns(problem, settings) : openSession(problem, settings);
}

/** Gives solutions in batches. An improvement is left out if a better one has come in the meantime. */
export async function* findSolutions(
  problem: Problem,
  settings: Settings,
  wanted: Omit<SolutionsInput, "optimises">,
): AsyncGenerator<readonly SolutionsReport[]> {
  const { optimises } = problem;
  const asksOnce = !wanted.hasWideCost && (!optimises || wanted.limit === 1 || wanted.costIsShown);
  const session = sessionFor({ ...problem, listsAnswers: wanted.limit > 1 }, settings, asksOnce);
  try {
    for await (const batch of session.run("solutions", { ...wanted, optimises }))
      yield batch.filter(({ kind }, i) => kind !== "improvement" || batch[i + 1]?.kind !== "improvement");
  } finally {
    await session.close();
  }
}

/** There is no result if there is no answer set. */
export async function findConsequences(
  problem: Problem,
  settings: Settings,
  wanted: Omit<ConsequencesInput, "optimises">,
): Promise<ConsequencesReport | undefined> {
  const { optimises } = problem;
  const asksOnce = !optimises && wanted.sampleSwitch === undefined && wanted.ways.length === 1;
  const session = sessionFor({ ...problem, lastAnswerOnly: true }, settings, asksOnce);
  try {
    return await lastOf(session.run("consequences", { ...wanted, optimises }));
  } finally {
    await session.close();
  }
}

/** Any answer set, whatever it costs. There is none only if that is proved. */
export async function findAnswer(problem: Problem, settings: Settings): Promise<Answer | undefined> {
  const last = await lastOf(new SingleRuns(problem, settings).run("ask", [{ goal: "answers", ignoresCost: true }]));
  return last?.kind === "outcome" ? last.last : undefined;
}
