import { times } from "../../support/collections.js";
import { compareCosts } from "../portfolio/costs.js";
import { METHODS, type Method } from "../portfolio/shares.js";
import { openSession } from "../session/multi-shot.js";
import { steersSearch } from "../session/options.js";
import type { Answer, Figures } from "../session/question.js";
import type { Problem, Session, Settings } from "../session/session.js";
import type { Advice, Lane, PortfolioInput, PortfolioReport } from "../strategies/portfolio.js";
import type { Adviser } from "./adviser.js";
import { type Progress, Standing } from "./standing.js";

/** The relaxation starts once clingo has searched for about so many microseconds. */
const AT_ONCE = 100e3;
/** A program with more constraints than this is far too large for it. */
const MAX_RELAXED = 1_000_000;

/** An estimate of the time that the effort takes, in microseconds. It errs low, so that clingo seldom has to wait. */
const timeOf = (effort: number, { constraints }: Figures): number => effort * (20 + 0.25 * Math.sqrt(constraints));

/** Whether the portfolio takes the place of a plain search by clingo. */
export const suitsPortfolio = (problem: Problem, settings: Settings): boolean =>
  problem.optimises && !problem.mayUseScripts && !steersSearch(settings);

/**
 * Finds an optimal answer, if there is any, with the portfolio and the linear relaxation. If the session is in the
 * middle of a search by then, it is dropped.
 */
export async function* optimise(
  problem: Problem,
  settings: Settings,
  session: Session,
): AsyncGenerator<readonly Progress[], Answer | undefined> {
  const search = new Optimisation(problem, settings);
  const { threads = 1, forcing } = settings;
  const [helperCount, { standing }] = [helpersOf(threads), search];
  const helpers = times(helperCount, () => openSession(problem, { ...settings, threads: 1, measured: undefined }));
  const own = helperCount > 0 ? METHODS.filter((method) => method !== "neighbourhoods") : METHODS;
  const lanes = [
    search.drive(session, forcing?.methods ?? own, 0),
    ...helpers.map((helper, i) => search.drive(helper, ["neighbourhoods"], i + 1)),
  ];
  try {
    yield* standing.follow();
    return standing.best;
  } finally {
    search.isOver = true;
    search.adviser?.close();
    for (const each of session.isGround ? helpers : [session, ...helpers]) each.drop();
    await Promise.all(lanes);
  }
}

/** Half of the threads search neighbourhoods, each on its own. The others share one clingo, and what it learns. */
export const helpersOf = (threads: number): number => Math.floor(threads / 2);

class Optimisation {
  readonly standing: Standing;
  adviser: Adviser | undefined;
  isOver = false;

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    this.standing = new Standing(settings.measured);
  }

  /** Runs the portfolio in stretches, between which it takes in what others have found. */
  async drive(session: Session, methods: readonly Method[], index: number): Promise<void> {
    const { problem, settings, standing } = this;
    const lane: Lane = { methods, accounts: {}, experience: { seed: index, kinds: {}, stalled: 0 }, effort: 0 };
    let input: PortfolioInput = {
      lane,
      decisions: problem.decisions ?? [],
      effort: 1,
      turn: settings.forcing?.turn,
      start: problem.start,
    };
    try {
      while (!this.isOver) {
        const pause = await this.stretch(session, input);
        if (!pause) break;
        const { lane, figures } = pause;
        const advice = index === 0 ? await this.advice(lane, figures) : undefined;
        const isBehind = standing.best && (!pause.best || compareCosts(standing.best.cost, pause.best.cost) < 0);
        // Where the program is ground for each stretch, they have to be few.
        const effort = session.isGround ? 1 : 2 * lane.effort;
        input = { ...input, lane, best: isBehind ? standing.best : pause.best, advice, effort, start: undefined };
      }
    } catch (thrown) {
      standing.fail(thrown);
    }
  }

  private async stretch(
    session: Session,
    input: PortfolioInput,
  ): Promise<(PortfolioReport & { kind: "pause" }) | undefined> {
    const { standing } = this;
    let last: PortfolioReport | undefined;
    for await (const batch of session.run("portfolio", input)) {
      for (const report of batch) {
        if (report.kind === "improvement") standing.offer(report.answer, report.by);
        if (report.kind === "bound") standing.raise(report.bound, report.by);
        last = report;
      }
    }
    if (last?.kind === "proof") standing.settle(last.by);
    return last?.kind === "pause" ? last : undefined;
  }

  private async advice({ effort, least }: Lane, figures: Figures | undefined): Promise<Advice | undefined> {
    const { problem, settings, standing } = this;
    const [now, size] = [figures ? timeOf(effort, figures) : AT_ONCE, figures?.constraints ?? 0];
    if (figures && effort > 0) settings.measured?.({ sizes: sizesIn(figures) });
    const { relaxation = now >= AT_ONCE && size <= MAX_RELAXED } = settings.forcing ?? {};
    if (!relaxation) return undefined;
    const { Adviser } = await import("./adviser.js");
    if (this.isOver) return undefined;
    this.adviser ??= new Adviser(problem, settings, (news) => {
      if (news.kind === "bound") standing.raise(news.bound, "linear relaxation");
      else if (standing.best) standing.fail(new Error("the linear relaxation refutes a program that has an answer"));
      else standing.settle("linear relaxation");
    });
    const proposal = await this.adviser.advise(now, size, standing.best?.cost, least);
    return { proposal: proposal?.assumptions, least: this.adviser.least };
  }
}

const sizesIn = ({ rules, atoms, variables, constraints }: Figures): Record<string, number> => ({
  rules,
  atoms,
  variables,
  constraints,
});
