import { LinearClient } from "../linear/client.js";
import type { News, Proposal } from "../linear/messages.js";
import { compareCosts } from "../portfolio/costs.js";
import type { Problem, Settings } from "../session/session.js";

/** The microseconds that it takes to ground the program for the relaxation: once, and for each constraint. */
const GROUNDING = { once: 300e3, each: 10 };
/** It is left alone for at least so long, and otherwise for as long as the search took before it. */
const MIN_RUN = 2e6;

interface Run {
  /** On the portfolio's clock. */
  readonly start: number;
  /** The best cost that it knows of, as far as its proposals have been taken. */
  best: readonly number[] | undefined;
  readonly proposals: Proposal[];
  work: number;
  readonly waiting: (() => void)[];
}

/**
 * Runs the linear relaxation beside the portfolio. Its bounds are passed on at once, since they change no search. Its
 * proposals do, so they are handed over by the two clocks of estimated time, and each run gets them at the same point.
 */
export class Adviser {
  private readonly client: LinearClient;
  private run: Run | undefined;

  constructor(
    problem: Problem,
    settings: Settings,
    private readonly hear: (news: News) => void,
  ) {
    this.client = new LinearClient(problem, settings);
  }

  /** The best proposal that is due by now, if it is better than `best`. `size` counts the program's constraints. */
  async advise(now: number, size: number, best: readonly number[] | undefined): Promise<Proposal | undefined> {
    const isBetter = (a?: readonly number[], b?: readonly number[]): boolean => !!a && (!b || compareCosts(a, b) < 0);
    const { run } = this;
    if (run) {
      const due = now - run.start - GROUNDING.once - GROUNDING.each * size;
      while (due > 0 && run.work <= due) await new Promise<void>((wake) => run.waiting.push(wake));
      const proposal = run.proposals.splice(0, run.proposals.findLastIndex(({ work }) => work <= due) + 1).at(-1);
      run.best = proposal?.cost ?? run.best;
      if (isBetter(proposal?.cost, best)) return proposal;
    }
    if (!run || (isBetter(best, run.best) && now - run.start >= Math.max(MIN_RUN, run.start))) this.start(now, best);
    return undefined;
  }

  close(): void {
    this.client.close();
  }

  private start(now: number, best: readonly number[] | undefined): void {
    const run: Run = { start: now, best, proposals: [], work: 0, waiting: [] };
    this.run = run;
    this.client.order({ kind: "bound", best }, (news) => {
      if (news.kind === "proposal") run.proposals.push(news);
      else if (news.kind === "time") run.work = news.work;
      else if (news.kind === "done" || news.kind === "crashed") run.work = Number.POSITIVE_INFINITY;
      else this.hear(news);
      for (const wake of run.waiting.splice(0)) wake();
    });
  }
}
