import { at, defined } from "../../support/invariant.js";
import { atomsOn } from "../clingo/atoms.js";
import { openSession } from "../session/multi-shot.js";
import type { Answer, Outcome, Question } from "../session/question.js";
import { lastOf, type Problem, type Session, type Settings } from "../session/session.js";
import { SingleRuns } from "../session/single-runs.js";
import type { ConsequencesInput, ConsequencesReport } from "../strategies/consequences.js";
import type { SolutionsInput, SolutionsReport } from "../strategies/solutions.js";
import { withBackbone } from "./backbone.js";
import { unlessRefuted } from "./counting.js";
import { helpersOf, optimise, suitsPortfolio } from "./optimise.js";
import type { Progress } from "./standing.js";

// Searches on the level of answer sets, which FMS models and the dialects share.

export type SearchReport = SolutionsReport | Progress;

/** For one question a plain run is faster: clingo then preprocesses more. */
const opener =
  (problem: Problem, asksOnce: boolean) =>
  (settings: Settings): Session =>
    asksOnce && !settings.solver.keepsGround ? new SingleRuns(problem, settings) : openSession(problem, settings);

function portfolioSession(problem: Problem, settings: Settings): Session {
  const { threads = 1 } = settings;
  return openSession(problem, { ...settings, threads: threads - helpersOf(threads) });
}

/** Gives solutions in batches. An improvement is left out if a better one has come in the meantime. */
export async function* findSolutions(
  original: Problem,
  settings: Settings,
  wanted: Omit<SolutionsInput, "optimises">,
): AsyncGenerator<readonly SearchReport[]> {
  const problem = { ...original, listsAnswers: wanted.limit > 1 };
  if (suitsPortfolio(problem, settings)) return yield* optimalSolutions(problem, settings, wanted);
  const { optimises } = problem;
  const open = opener(problem, !optimises || wanted.limit === 1 || wanted.costIsShown);
  const search = (session: Session) => session.run("solutions", { ...wanted, optimises });
  for await (const batch of unlessRefuted(problem, settings, open, search, [{ kind: "exhausted" }]))
    yield batch.filter(({ kind }, i) => kind !== "improvement" || batch[i + 1]?.kind !== "improvement");
}

/** The answer that the portfolio ends with comes first, since it may be hard to find again. */
async function* optimalSolutions(
  problem: Problem,
  settings: Settings,
  { limit, projects }: Pick<SolutionsInput, "limit" | "projects">,
): AsyncGenerator<readonly SearchReport[]> {
  const session = portfolioSession(problem, settings);
  try {
    const best = yield* optimise(problem, settings, session);
    yield [best ? { kind: "solution", answer: best } : { kind: "exhausted" }];
    if (!best || limit === 1) return;
    const sorted = ({ atoms }: Answer): string => atomsOn(atoms).sort().join(" ");
    let [first, count] = [sorted(best) as string | undefined, 1];
    const others = { goal: "answers", limit, projects, costBound: best.cost } as const;
    for await (const batch of session.run("ask", [others])) {
      yield batch.flatMap((report): SearchReport | [] => {
        if (report.kind === "outcome") return report.exhausted && count <= limit ? { kind: "exhausted" } : [];
        if (first !== undefined && sorted(report.answer) === first) first = undefined;
        else if (++count <= limit) return { kind: "solution", answer: report.answer };
        return [];
      });
    }
  } finally {
    await session.close();
  }
}

/** There is no result if there is no answer set. */
export async function findConsequences(
  problem: Problem,
  settings: Settings,
  wanted: Omit<ConsequencesInput, "optimises" | "best">,
): Promise<ConsequencesReport | undefined> {
  const { optimises } = problem;
  if (!suitsPortfolio(problem, settings)) {
    const asksOnce = !optimises && wanted.sampleSwitch === undefined && wanted.ways.length === 1;
    const open = opener({ ...problem, lastAnswerOnly: true }, asksOnce);
    const search = (session: Session) => withBackbone(problem, settings, session, { ...wanted, optimises });
    return lastOf(unlessRefuted(problem, settings, open, search, []));
  }
  const session = portfolioSession(problem, settings);
  try {
    const best = await resultOf(optimise(problem, settings, session));
    return best && (await lastOf(withBackbone(problem, settings, session, { ...wanted, optimises, best })));
  } finally {
    await session.close();
  }
}

export async function outcomeOf(session: Session, question: Question): Promise<Outcome> {
  const last = await lastOf(session.run("ask", [question]));
  return defined(last?.kind === "outcome" ? last : undefined, "an outcome");
}

/** For each question, its answers. All are asked in one strategy, and so of one ground program in a browser too. */
export async function answersTo(session: Session, questions: readonly Question[]): Promise<Answer[][]> {
  if (questions.length === 0) return [];
  const answers: Answer[][] = [[]];
  for await (const batch of session.run("ask", questions))
    for (const report of batch)
      if (report.kind === "outcome") answers.push([]);
      else at(answers, -1).push(report.answer);
  return answers.slice(0, -1);
}

async function resultOf<Result>(steps: AsyncGenerator<unknown, Result>): Promise<Result> {
  for (;;) {
    const step = await steps.next();
    if (step.done) return step.value;
  }
}

/** Any answer set, whatever it costs. There is none only if that is proved. */
export async function findAnswer(problem: Problem, settings: Settings): Promise<Answer | undefined> {
  const search = (session: Session) => session.run("ask", [{ goal: "answers", ignoresCost: true }]);
  const last = await lastOf(unlessRefuted(problem, settings, opener(problem, true), search, []));
  return last?.kind === "outcome" ? last.last : undefined;
}
