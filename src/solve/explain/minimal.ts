import { at } from "../../support/invariant.js";
import type { Sums } from "../linear/messages.js";
import { answersTo } from "../search/answers.js";
import type { Question } from "../session/question.js";
import { lastOf, type Problem, type Session, type Settings } from "../session/session.js";
import { type ConflictInput, type ConflictReport, type Narrowing, narrowedTo } from "../strategies/conflict.js";
import { type Count, Counter } from "./counter.js";

/** The conflicts that clingo may spend on a question before the relaxation is asked. */
const FIRST_BUDGET = 2000;

type Reports<Result> = AsyncGenerator<readonly ConflictReport[], Result>;

/** Decides which selectors can be on together: by clingo where that is quick, and otherwise by counting. */
export class ConflictSearch {
  /** Some clash took search or counting, and not just propagation. */
  private mayBeCounting = false;
  /** The first core is from counting, so that clingo would be stuck on nearly every question about it. */
  private isCounted = false;
  /** A large program takes many conflicts even where nothing is hard. */
  private readonly budget: number;
  private readonly counter: Counter;

  constructor(
    problem: Problem,
    settings: Settings,
    private readonly selectors: readonly string[],
  ) {
    this.budget = settings.forcing?.turn ?? Math.max(FIRST_BUDGET, 2 * selectors.length);
    this.counter = new Counter(problem, settings, selectors);
  }

  /** Some of the selectors that clash, if clingo soon sees that. They are few only if it `shrinks` them. */
  async coreByClingo(session: Session, shrinks: boolean): Promise<readonly number[] | undefined> {
    const found = await lastOf(session.run("core", { selectors: this.selectors, budget: this.budget, shrinks }));
    this.mayBeCounting = !found || found.conflicts > 1;
    return found?.members;
  }

  /** Some of the selectors that clash, if the relaxation finds such. */
  async coreByCounting(): Promise<readonly number[] | undefined> {
    const count = await this.counter.count([...this.selectors.keys()]);
    this.isCounted = count?.kind === "clash";
    return count?.kind === "clash" ? count.core : undefined;
  }

  async sumsOf(members: readonly number[]): Promise<Sums<number> | undefined> {
    const count = this.mayBeCounting && members.length > 1 ? await this.counter.count(members) : undefined;
    return count?.kind === "clash" ? count.sums : undefined;
  }

  /** Reports ever smaller conflicts, up to a minimal one. */
  async *narrow(session: Session, start: Narrowing): Reports<void> {
    const { selectors, budget } = this;
    let hasLeftOut = this.isCounted;
    const narrowing = hasLeftOut ? yield* this.leaveEachOut(session, start) : start;
    for (let input: ConflictInput = { selectors, narrowing, budget }; ; ) {
      let last: ConflictReport | undefined;
      for await (const batch of session.run("conflict", input)) {
        this.mayBeCounting ||= batch.some((report) => report.kind === "narrowed" && report.conflicts > 1);
        last = batch.at(-1);
        yield batch;
      }
      if (last?.kind !== "stuck") return;
      this.mayBeCounting = true;
      if (last.narrowing.isTight && !hasLeftOut) {
        hasLeftOut = true;
        input = { selectors, budget: input.budget, narrowing: yield* this.leaveEachOut(session, last.narrowing) };
      } else input = yield* this.unstuck(input, last);
    }
  }

  close(): void {
    this.counter.close();
  }

  /** Has the relaxation decide the question, or else gives clingo more time for it. */
  private async *unstuck(
    { selectors, budget, hint }: ConflictInput,
    { narrowing, length }: ConflictReport & { kind: "stuck" },
  ): Reports<ConflictInput> {
    const count = await this.counter.count([...narrowing.needed, ...narrowing.rest.slice(0, length)], budget);
    if (count?.kind === "clash") {
      const narrower = { ...narrowedTo(narrowing, count.core), isTight: true };
      yield [{ kind: "narrowed", members: [...narrower.needed, ...narrower.rest], conflicts: 0 }];
      return { selectors, budget, narrowing: narrower };
    }
    // A proposal that has not helped before will not help now.
    const isNew = count && hint?.length !== length;
    return {
      selectors,
      narrowing,
      budget: isNew ? budget : 4 * budget,
      hint: { length, assumptions: count?.assumptions ?? [] },
    };
  }

  /** Has the relaxation try to do without each of the rest. Only those are needed whose witness clingo confirms. */
  private async *leaveEachOut(session: Session, start: Narrowing): Reports<Narrowing> {
    let { needed, rest } = start;
    const sure = new Set<number>();
    for await (const batch of this.counter.leaveEachOut(needed, rest.toReversed())) {
      const claims: { readonly member: number; readonly question: Question }[] = [];
      for (const count of batch) {
        if (count.kind === "clash") ({ needed, rest } = narrowedTo(start, count.core));
        if (count.kind === "witness")
          claims.push({ member: count.without, question: this.confirming(count, [...needed, ...rest]) });
      }
      const questions = claims.map(({ question }) => question);
      const answers = await answersTo(session, questions);
      const members = claims.flatMap(({ member }, i) =>
        at(answers, i).map((witness) => ({ kind: "member" as const, member, witness })),
      );
      for (const { member } of members) sure.add(member);
      yield [{ kind: "narrowed", members: [...needed, ...rest], conflicts: 0 }, ...members];
    }
    const doubtful = rest.filter((position) => !sure.has(position));
    return { needed: [...needed, ...sure], rest: doubtful, low: -1, isTight: true };
  }

  private confirming({ without, assumptions }: Count & { kind: "witness" }, conflict: readonly number[]): Question {
    const others = conflict.filter((position) => position !== without);
    const on = others.map((position) => ({ atom: at(this.selectors, position), holds: true }));
    return { goal: "answers", ignoresCost: true, assumptions: [...on, ...assumptions], conflictBudget: FIRST_BUDGET };
  }
}
