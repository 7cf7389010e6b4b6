import { at } from "../../support/invariant.js";
import { LinearClient } from "../linear/client.js";
import type { News, Proposal } from "../linear/messages.js";
import { compareCosts } from "../portfolio/costs.js";
import type { Problem, Settings } from "../session/session.js";

/** The microseconds that it takes to ground the program for the relaxation: once, and for each constraint. */
const GROUNDING = { once: 300e3, each: 10 };
/** It is left alone for at least so long, and otherwise for as long as the search took before it. */
const MIN_RUN = 2e6;
/** It slows clingo down, so it rests if clingo's own bound is higher after this much work. */
const TRIAL = 1.5e6;
/** A rest ends when the portfolio's clock has grown by this factor. */
const REST = 5;

interface Run {
  /** On the portfolio's clock. */
  readonly start: number;
  /** The best cost that it knows of, as far as its proposals have been taken. */
  best: readonly number[] | undefined;
  readonly proposals: Proposal[];
  /** At the highest level. */
  readonly bounds: { readonly work: number; readonly least: number }[];
  work: number;
  readonly waiting: (() => void)[];
}

/**
 * Runs the linear relaxation beside the portfolio. The user hears of its bounds at once. What steers the search is
 * handed over by the two clocks of estimated time, so that each run gets it at the same point.
 */
export class Adviser {
  /** The last bound at the highest level that was due when it was asked. */
  least: number | undefined;
  private readonly client: LinearClient;
  private run: Run | undefined;
  private restsUntil = 0;
  private hasHelped = false;

  constructor(
    problem: Problem,
    settings: Settings,
    private readonly hear: (news: News) => void,
  ) {
    this.client = new LinearClient(problem, settings);
  }

  /**
   * The best proposal that is due by now, if it is better than `best`. `size` counts the program's constraints, and
   * `least` is the bound that the portfolio has reached by itself.
   */
  async advise(
    now: number,
    size: number,
    best: readonly number[] | undefined,
    least = Number.NEGATIVE_INFINITY,
  ): Promise<Proposal | undefined> {
    const isBetter = (a?: readonly number[], b?: readonly number[]): boolean => !!a && (!b || compareCosts(a, b) < 0);
    const { run } = this;
    if (run) {
      const due = now - run.start - GROUNDING.once - GROUNDING.each * size;
      while (due > 0 && run.work <= due) await new Promise<void>((wake) => run.waiting.push(wake));
      const proposal = run.proposals.splice(0, run.proposals.findLastIndex(({ work }) => work <= due) + 1).at(-1);
      run.best = proposal?.cost ?? run.best;
      this.least = run.bounds.findLast(({ work }) => work <= due)?.least ?? this.least;
      if (isBetter(proposal?.cost, best)) {
        this.hasHelped = true;
        return proposal;
      }
      const isOutdone = run.bounds.every((bound) => bound.work > due || bound.least < least);
      if (isOutdone && Number.isFinite(least) && !this.hasHelped && due >= Math.max(TRIAL, run.start)) this.rest(now);
    }
    if (now < this.restsUntil) return undefined;
    if (!run || (isBetter(best, run.best) && now - run.start >= Math.max(MIN_RUN, run.start))) this.start(now, best);
    return undefined;
  }

  close(): void {
    this.client.close();
  }

  private rest(now: number): void {
    this.client.cancel();
    [this.run, this.restsUntil] = [undefined, REST * now];
  }

  private start(now: number, best: readonly number[] | undefined): void {
    const run: Run = { start: now, best, proposals: [], bounds: [], work: 0, waiting: [] };
    this.run = run;
    this.client.order({ kind: "bound", best }, (news) => {
      if (news.kind === "proposal") run.proposals.push(news);
      else if (news.kind === "time") run.work = news.work;
      else if (news.kind === "done" || news.kind === "crashed") run.work = Number.POSITIVE_INFINITY;
      else this.hear(news);
      if (news.kind === "bound") run.bounds.push({ work: run.work, least: at(news.bound, 0) });
      for (const wake of run.waiting.splice(0)) wake();
    });
  }
}
