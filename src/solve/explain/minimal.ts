import { at } from "../../support/invariant.js";
import { LinearClient } from "../linear/client.js";
import type { News, Sums, Task, Trial } from "../linear/messages.js";
import { answersTo } from "../search/answers.js";
import type { Question } from "../session/question.js";
import { lastOf, type Problem, type Session, type Settings } from "../session/session.js";
import {
  type ConflictInput,
  type ConflictReport,
  type Narrowing,
  narrowedTo,
  withOnly,
} from "../strategies/conflict.js";

/** What clingo may spend on a question before the relaxation is asked, in conflicts, and that then, in microseconds. */
const FIRST_BUDGET = 2000;
const WORK_PER_CONFLICT = 2500;

type Counted = Extract<News, { kind: "clash" | "proposal" }> | undefined;

/** Decides which selectors can be on together: by clingo where that is quick, and otherwise by counting. */
export class ConflictSearch {
  /** Some clash took search or counting, and not just propagation. */
  mayBeCounting = false;
  /** The first core is from counting, so that clingo would be stuck on nearly every question about it. */
  private isCounted = false;
  /** For each question to clingo at first. A large program takes many conflicts even where nothing is hard. */
  private readonly budget: number;
  private readonly client: LinearClient;
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    problem: Problem,
    private readonly settings: Settings,
    private readonly selectors: readonly string[],
  ) {
    this.budget = settings.forcing?.turn ?? Math.max(FIRST_BUDGET, 2 * selectors.length);
    this.client = new LinearClient(problem, settings);
    this.positions = new Map(selectors.map((atom, i) => [atom, i]));
  }

  /** Some of the selectors that clash, if clingo soon sees that. They are few only if it `shrinks` them. */
  async coreByClingo(session: Session, shrinks: boolean): Promise<readonly number[] | undefined> {
    const found = await lastOf(session.run("core", { selectors: this.selectors, budget: this.budget, shrinks }));
    this.mayBeCounting = !found || found.conflicts > 1;
    return found?.members;
  }

  /** Some of the selectors that clash, if the relaxation finds such. */
  async coreByCounting(): Promise<number[] | undefined> {
    const counted = await this.count([...this.selectors.keys()], FIRST_BUDGET);
    this.isCounted = counted?.kind === "clash";
    return counted?.kind === "clash" ? this.positionsOf(counted.core) : undefined;
  }

  async sumsOf(members: readonly number[]): Promise<Sums<number> | undefined> {
    const counted = await this.count(members, FIRST_BUDGET);
    if (counted?.kind !== "clash" || !counted.sums) return undefined;
    const { need, allow } = counted.sums;
    return { need: { ...need, by: this.positionsOf(need.by) }, allow: { ...allow, by: this.positionsOf(allow.by) } };
  }

  /** Reports ever smaller conflicts, up to a minimal one. */
  async *narrow(session: Session, start: Narrowing): AsyncGenerator<readonly ConflictReport[]> {
    const { selectors, isCounted } = this;
    let input: ConflictInput = { selectors, narrowing: start, budget: this.budget };
    let hasLeftOut = isCounted;
    if (isCounted) input = { ...input, narrowing: yield* this.leaveEachOut(session, start) };
    for (;;) {
      let last: ConflictReport | undefined;
      for await (const batch of session.run("conflict", input)) {
        this.mayBeCounting ||= batch.some((report) => report.kind === "narrowed" && report.conflicts > 1);
        last = batch.at(-1);
        yield batch;
      }
      if (last?.kind !== "stuck") return;
      if (last.narrowing.isTight && !hasLeftOut) {
        hasLeftOut = true;
        input = { selectors, budget: input.budget, narrowing: yield* this.leaveEachOut(session, last.narrowing) };
      } else input = yield* this.unstuck(input, last);
    }
  }

  close(): void {
    this.client.close();
  }

  private positionsOf(atoms: readonly string[]): number[] {
    return atoms.flatMap((atom) => this.positions.get(atom) ?? []);
  }

  /** Has the relaxation decide the question, or else gives clingo more time for it. */
  private async *unstuck(
    { selectors, budget, hint }: ConflictInput,
    { narrowing, length }: ConflictReport & { kind: "stuck" },
  ): AsyncGenerator<readonly ConflictReport[], ConflictInput> {
    const counted = await this.count([...narrowing.needed, ...narrowing.rest.slice(0, length)], budget);
    if (counted?.kind === "clash") {
      const narrower = { ...narrowedTo(narrowing, this.positionsOf(counted.core)), isTight: true };
      yield [{ kind: "narrowed", members: [...narrower.needed, ...narrower.rest], conflicts: 0 }];
      return { selectors, budget, narrowing: narrower };
    }
    // A proposal that has not helped before will not help now.
    const isNew = counted && hint?.length !== length;
    return {
      selectors,
      narrowing,
      budget: isNew ? budget : 4 * budget,
      hint: { length, assumptions: counted?.assumptions ?? [] },
    };
  }

  /** Has the relaxation try to do without each of the rest. Only those are needed whose witness clingo confirms. */
  private async *leaveEachOut(
    session: Session,
    start: Narrowing,
  ): AsyncGenerator<readonly ConflictReport[], Narrowing> {
    const doubtful = start.rest.toReversed().map((position) => at(this.selectors, position));
    const task = {
      kind: "witnesses",
      doubtful,
      ...this.trial([...start.needed, ...start.rest], FIRST_BUDGET),
    } as const;
    let { needed, rest } = start;
    const sure = new Set<number>();
    for await (const batch of this.consult(task)) {
      const claims: Claim[] = [];
      for (const news of batch) {
        if (news.kind === "clash") ({ needed, rest } = narrowedTo(start, this.positionsOf(news.core)));
        if (news.kind === "witness") claims.push(this.claimOf(news, [...needed, ...rest]));
      }
      const members = await confirmed(session, claims);
      for (const { member } of members) sure.add(member);
      yield [{ kind: "narrowed", members: [...needed, ...rest], conflicts: 0 }, ...members];
    }
    return {
      needed: [...needed, ...sure],
      rest: rest.filter((position) => !sure.has(position)),
      low: -1,
      isTight: true,
    };
  }

  private claimOf({ without, assumptions }: News & { kind: "witness" }, conflict: readonly number[]): Claim {
    const member = at(this.positionsOf([without]), 0);
    const on = conflict.flatMap((position) =>
      position === member ? [] : { atom: at(this.selectors, position), holds: true },
    );
    return {
      member,
      question: {
        goal: "answers",
        ignoresCost: true,
        assumptions: [...on, ...assumptions],
        conflictBudget: FIRST_BUDGET,
      },
    };
  }

  private async count(on: readonly number[], budget: number): Promise<Counted> {
    let counted: Counted;
    for await (const batch of this.consult({ kind: "clash", ...this.trial(on, budget) }))
      counted ??= batch.find((news) => news.kind === "clash" || news.kind === "proposal");
    return counted;
  }

  private trial(on: readonly number[], budget: number): Trial {
    const { assumptions = [] } = withOnly(this.selectors, on);
    return { assumptions, work: WORK_PER_CONFLICT * Math.max(FIRST_BUDGET, budget) };
  }

  /** The relaxation works on while its news is dealt with. */
  private async *consult(task: Task): AsyncGenerator<readonly News[]> {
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
      this.mayBeCounting ||= batch.some(({ kind }) => kind === "clash");
      yield batch;
    }
  }
}

/** If the question has an answer, the conflict needs the member. */
interface Claim {
  readonly member: number;
  readonly question: Question;
}

async function confirmed(session: Session, claims: readonly Claim[]): Promise<(ConflictReport & { kind: "member" })[]> {
  const answers = await answersTo(
    session,
    claims.map(({ question }) => question),
  );
  return claims.flatMap(({ member }, i) =>
    at(answers, i).map((witness) => ({ kind: "member" as const, member, witness })),
  );
}
