import { at } from "../../support/invariant.js";
import { LinearClient } from "../linear/client.js";
import { mapSums, type News, type Sums, type Task, type Trial } from "../linear/messages.js";
import type { Assumption } from "../session/question.js";
import type { Problem, Settings } from "../session/session.js";
import { withOnly } from "../strategies/conflict.js";

/** What the relaxation finds out about some selectors, which are given by their positions. */
export type Count =
  /** These cannot all be on. */
  | { readonly kind: "clash"; readonly core: readonly number[]; readonly sums?: Sums<number> }
  /** The atoms may be part of an answer in which they are on. */
  | { readonly kind: "proposal"; readonly assumptions: readonly Assumption[] }
  /** The same, but for one of them. */
  | { readonly kind: "witness"; readonly without: number; readonly assumptions: readonly Assumption[] };

/** The microseconds that the relaxation may spend on a question: at least, and for each conflict that clingo may. */
const WORK = { least: 5e6, perConflict: 2500 };

/** Puts questions about selectors to the linear relaxation. */
export class Counter {
  private readonly client: LinearClient;
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    problem: Problem,
    private readonly settings: Settings,
    private readonly selectors: readonly string[],
  ) {
    this.client = new LinearClient(problem, settings);
    this.positions = new Map(selectors.map((atom, i) => [atom, i]));
  }

  /** A clash or a proposal, if it finds either in time. `budget` is what clingo has had for the question. */
  async count(on: readonly number[], budget = 0): Promise<Count | undefined> {
    let first: Count | undefined;
    for await (const batch of this.consult({ kind: "clash", ...this.trial(on, budget) })) first ??= batch[0];
    return first;
  }

  /** For selectors that clash. Each doubtful one gets a witness, or is left out of a smaller clash. */
  leaveEachOut(needed: readonly number[], doubtful: readonly number[]): AsyncGenerator<readonly Count[]> {
    const atoms = doubtful.map((position) => at(this.selectors, position));
    return this.consult({ kind: "witnesses", doubtful: atoms, ...this.trial([...needed, ...doubtful], 0) });
  }

  close(): void {
    this.client.close();
  }

  private trial(on: readonly number[], budget: number): Trial {
    const { assumptions = [] } = withOnly(this.selectors, on);
    return { assumptions, work: Math.max(WORK.least, WORK.perConflict * budget) };
  }

  /** The relaxation works on while a batch is dealt with. */
  private async *consult(task: Task): AsyncGenerator<readonly Count[]> {
    const inbox: { readonly news: News[]; wake?: () => void } = { news: [] };
    this.client.order(task, (news) => {
      inbox.news.push(news);
      inbox.wake?.();
    });
    for (let isOver = false; !isOver; ) {
      if (inbox.news.length === 0) await new Promise<void>((wake) => Object.assign(inbox, { wake }));
      this.settings.signal?.throwIfAborted();
      const batch = inbox.news.splice(0);
      isOver = batch.some(({ kind }) => kind === "done" || kind === "crashed");
      yield batch.flatMap((news) => this.countIn(news) ?? []);
    }
  }

  private countIn(news: News): Count | undefined {
    const among = (atoms: readonly string[]): number[] => atoms.flatMap((atom) => this.positions.get(atom) ?? []);
    if (news.kind === "proposal") return news;
    if (news.kind === "witness") return { ...news, without: at(among([news.without]), 0) };
    if (news.kind !== "clash") return undefined;
    return { kind: "clash", core: among(news.core), sums: news.sums && mapSums(news.sums, among) };
  }
}
