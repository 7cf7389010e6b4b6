import type { AspText } from "../../asp/print.js";
import type { Checked } from "../../compile.js";
import { recursionsOf } from "../../core/analysis.js";
import type { UnknownAtKey } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { type Finding, minimised } from "../../core/evaluate/search.js";
import type { Solution } from "../../core/evaluate/trial.js";
import { blamingRecursion } from "../../support/report/memory.js";
import { stopwatch } from "../../support/stopwatch.js";
import { assuming } from "../assume/cells.js";
import { type Change, changesBetween, keysLost } from "../replan/changes.js";
import type { Answer } from "../session/question.js";
import type { Problem, Settings } from "../session/session.js";
import type { Statistics } from "../session/statistics.js";
import { findSolutions } from "./answers.js";
import { confirmer, Disputed } from "./confirm.js";
import { isKnapsack, problemOf } from "./problem.js";

export interface Search extends Settings {
  /** How many solutions to find. */
  readonly limit: number;
}

/** A finding of a search that may have values to stay near. */
export type Found = Finding & {
  /** For a solution: how it differs from those values. */
  readonly changes?: readonly Change[];
  /** And which of their keys it does not have. */
  readonly lost?: readonly UnknownAtKey[];
  /** For a bound: no solution has fewer changes. The rest of the bound is for those that have just so many. */
  readonly fewestChanges?: number;
  /** For a solution: whether it is proved that none is better. */
  readonly isOptimal?: boolean;
};

export type Solved = Extract<Found, { readonly solution: Solution }>;

/** What rules beside the model's own mean for a search. */
export interface Additions extends Pick<Problem, "start"> {
  /** The highest level of the cost counts the changes to these values. */
  readonly near?: Assignment;
}

/** Finds solutions, optimal ones if there are objectives. The evaluator confirms each. */
export async function* solve(
  model: Checked,
  asp: AspText,
  search: Search,
  additions: Additions = {},
): AsyncGenerator<Found> {
  try {
    yield* findings(model, asp, search, additions);
  } catch (thrown) {
    throw blamingRecursion(thrown, recursionsOf(model.program));
  }
}

async function* findings(model: Checked, asp: AspText, search: Search, additions: Additions): AsyncGenerator<Found> {
  const [{ limit }, { near, start }] = [search, additions];
  const problem = assuming(problemOf(asp), asp, search.cells);
  // `docs/performance.md` has the figures behind this choice.
  const avoidsRestarts = problem.optimises ? isKnapsack(asp.program) : limit === Number.POSITIVE_INFINITY;
  const confirming = stopwatch(changesConfirmer(confirmer(model, asp, search.cells), near));
  const ownLevels = (cost: readonly number[]): number[] => minimised(model.program, cost.slice(near ? 1 : 0));
  const inUsersTerms = (cost: readonly number[]): number[] => [...cost.slice(0, near ? 1 : 0), ...ownLevels(cost)];
  const measured =
    search.measured &&
    (({ credit, ...rest }: Statistics): void =>
      search.measured?.({
        ...rest,
        credit: credit && {
          ...credit,
          cost: credit.cost && inUsersTerms(credit.cost),
          bound: credit.bound && inUsersTerms(credit.bound),
        },
      }));
  const wanted = { limit, projects: asp.program.projects ?? false, costIsShown: true };

  let best: { readonly atoms: string; readonly confirmed: Confirmed } | undefined;
  let exhausted = model.program.unknowns.length === 0;
  for await (const batch of findSolutions({ ...problem, avoidsRestarts, start }, { ...search, measured }, wanted)) {
    for (const report of batch) {
      if (report.kind === "exhausted") exhausted = true;
      else if (report.kind === "bound")
        yield { kind: "bound", bound: ownLevels(report.bound), ...(near && { fewestChanges: report.bound[0] }) };
      else {
        const { kind, answer } = report;
        const confirmed = answer.atoms === best?.atoms ? best.confirmed : confirming.run(answer);
        if (kind === "improvement") best = { atoms: answer.atoms, confirmed };
        yield { kind, ...confirmed, isOptimal: kind === "solution" && problem.optimises };
      }
    }
    measured?.({ seconds: { confirm: confirming.seconds() } });
  }
  if (exhausted) yield { kind: "exhausted" };
}

type Confirmed = Pick<Solved, "solution" | "changes" | "lost">;

function changesConfirmer(
  confirm: (answer: Answer) => Solution,
  near: Assignment | undefined,
): (answer: Answer) => Confirmed {
  return (answer) => {
    if (!near) return { solution: confirm(answer) };
    const [count, ...cost] = answer.cost;
    const solution = confirm({ ...answer, cost });
    const changes = changesBetween(near, solution.assignment);
    if (changes.length !== count) throw new Disputed(`clingo counts ${count} changes, and there are ${changes.length}`);
    return { solution, changes, lost: keysLost(near, solution.assignment) };
  };
}
