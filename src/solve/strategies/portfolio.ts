import { branchAndBound } from "../portfolio/branch-and-bound.js";
import { coreGuided, isOutdone } from "../portfolio/core-guided.js";
import { compareCosts } from "../portfolio/costs.js";
import type { Decisions } from "../portfolio/decisions.js";
import { type Experience, neighbourhoods } from "../portfolio/neighbourhoods.js";
import { Pursuit } from "../portfolio/pursuit.js";
import { type Accounts, charged, hasStalled, type Method, nextTurn } from "../portfolio/shares.js";
import type { Answer, Assumption, Figures, Questions } from "../session/question.js";

/** Who has found something. */
export type Finder = Method | "linear relaxation" | "the start";

/** All that one stretch of the portfolio hands to the next. */
export interface Lane {
  readonly methods: readonly Method[];
  readonly accounts: Accounts;
  readonly experience: Experience;
  readonly effort: number;
  /** The highest bound that its own searches have reached. */
  readonly least?: number;
  readonly isGroundAnew?: boolean;
}

/** What the linear relaxation has found by now. */
export interface Advice {
  /** Shown atoms that it takes for part of a good answer. */
  readonly proposal?: readonly Assumption[];
  /** Its bound at the highest level. */
  readonly least?: number;
}

export interface PortfolioInput {
  readonly lane: Lane;
  readonly decisions: readonly Decisions[];
  readonly best?: Answer;
  readonly start?: readonly Assumption[];
  readonly advice?: Advice;
  /** No further turn starts once this much effort has been made. */
  readonly effort: number;
  /** For tests: the effort of each turn. */
  readonly turn?: number;
}

export type PortfolioReport =
  | { readonly kind: "improvement"; readonly answer: Answer; readonly by: Finder }
  | { readonly kind: "bound"; readonly bound: readonly number[]; readonly by: Finder }
  /** Nothing is better than the best answer, if there is any. */
  | { readonly kind: "proof"; readonly by: Finder }
  | { readonly kind: "pause"; readonly lane: Lane; readonly best?: Answer; readonly figures?: Figures };

const PROPOSAL_BUDGET = 1000;
/** A higher bound counts as progress if it closes this part of the gap. */
const MIN_CLOSED = 0.15;

type Mark = Pick<Pursuit, "best" | "least">;

function hasProgressed(before: Mark, { best, least }: Mark): boolean {
  if (best && (!before.best || compareCosts(best.cost, before.best.cost) < 0)) return true;
  return least - before.least > MIN_CLOSED * ((best?.cost[0] ?? least) - before.least);
}

/** Gives turns to branch and bound, large neighbourhoods and core-guided search, more to those that make progress. */
export function* portfolio(input: PortfolioInput, report: (report: PortfolioReport) => void): Questions {
  const { decisions, advice: { proposal, least: relaxed } = {} } = input;
  const { methods, experience } = structuredClone(input.lane);
  let { accounts } = input.lane;
  let by: Finder = "the start";
  const pursuit = new Pursuit(input.best, input.lane.least ?? Number.NEGATIVE_INFINITY, {
    improved: (answer) => report({ kind: "improvement", answer, by }),
    raised: (least) => report({ kind: "bound", bound: [least], by }),
  });
  function isWorthATurn(method: Method): boolean {
    if (method === "neighbourhoods") return pursuit.best !== undefined && decisions.length > 0;
    // Where weights differ, its cores grow without end, and its conflicts get ever slower.
    if (method === "core-guided")
      return relaxed === undefined || !hasStalled(accounts, method) || !isOutdone(pursuit, relaxed);
    return true;
  }

  if (input.start) yield* pursuit.ask({ goal: "answers", assumptions: input.start });
  by = "linear relaxation";
  if (proposal) yield* pursuit.ask({ goal: "answers", assumptions: proposal, conflictBudget: PROPOSAL_BUDGET });
  if (input.lane.isGroundAnew) {
    // Short searches do not pay where each has to ground the program again.
    by = "branch and bound";
    yield* pursuit.forBetter({});
  }
  while (!pursuit.isProved && pursuit.effort < input.effort) {
    const possible = methods.filter(isWorthATurn);
    const { method, effort: due } = nextTurn(accounts, possible.length > 0 ? possible : ["branch and bound"]);
    const [before, effort] = [{ ...pursuit }, input.turn ?? due];
    by = method;
    if (method === "branch and bound") yield* branchAndBound(pursuit, effort);
    else if (method === "core-guided") yield* coreGuided(pursuit, effort);
    else yield* neighbourhoods(pursuit, effort, decisions, experience);
    accounts = charged(accounts, method, pursuit.effort - before.effort, hasProgressed(before, pursuit));
    if (pursuit.isGroundAnew) break;
  }
  if (pursuit.isProved) return report({ kind: "proof", by });
  const lane = {
    methods,
    accounts,
    experience,
    effort: input.lane.effort + pursuit.effort,
    least: Number.isFinite(pursuit.least) ? pursuit.least : undefined,
    isGroundAnew: pursuit.isGroundAnew,
  };
  report({ kind: "pause", lane, best: pursuit.best, figures: pursuit.figures });
}
