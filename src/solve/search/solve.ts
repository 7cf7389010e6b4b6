import type { AspText } from "../../asp/print.js";
import type { Checked } from "../../compile.js";
import { recursionsOf } from "../../core/analysis.js";
import { type Finding, minimised } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { blamingRecursion } from "../../support/report/memory.js";
import { stopwatch } from "../../support/stopwatch.js";
import type { Settings } from "../session/session.js";
import type { Statistics } from "../session/statistics.js";
import { findSolutions } from "./answers.js";
import { confirmer } from "./confirm.js";
import { isKnapsack, problemOf } from "./problem.js";

export interface Search extends Settings {
  /** How many solutions to find. */
  readonly limit: number;
}

/** Finds solutions, optimal ones if there are objectives. The evaluator confirms each. */
export async function* solve(model: Checked, asp: AspText, search: Search): AsyncGenerator<Finding> {
  try {
    yield* findings(model, asp, search);
  } catch (thrown) {
    throw blamingRecursion(thrown, recursionsOf(model.program));
  }
}

async function* findings(model: Checked, asp: AspText, search: Search): AsyncGenerator<Finding> {
  const { limit } = search;
  const problem = problemOf(asp);
  // `docs/performance.md` has the figures behind this choice.
  const avoidsRestarts = problem.optimises ? isKnapsack(asp.program) : limit === Number.POSITIVE_INFINITY;
  const confirming = stopwatch(confirmer(model, asp));
  const inUsersTerms = (cost: readonly number[] | undefined) => cost && minimised(model.program, cost);
  const measured =
    search.measured &&
    (({ credit, ...rest }: Statistics): void =>
      search.measured?.({
        ...rest,
        credit: credit && { ...credit, cost: inUsersTerms(credit.cost), bound: inUsersTerms(credit.bound) },
      }));
  const wanted = { limit, projects: asp.program.projects ?? false, costIsShown: true };

  let best: { readonly atoms: string; readonly solution: Solution } | undefined;
  let exhausted = model.program.unknowns.length === 0;
  for await (const batch of findSolutions({ ...problem, avoidsRestarts }, { ...search, measured }, wanted)) {
    for (const report of batch) {
      if (report.kind === "exhausted") exhausted = true;
      else if (report.kind === "bound") yield { kind: "bound", bound: minimised(model.program, report.bound) };
      else {
        const { kind, answer } = report;
        const solution = answer.atoms === best?.atoms ? best.solution : confirming.run(answer);
        if (kind === "improvement") best = { atoms: answer.atoms, solution };
        yield { kind, solution };
      }
    }
    measured?.({ seconds: { confirm: confirming.seconds() } });
  }
  if (exhausted) yield { kind: "exhausted" };
}
