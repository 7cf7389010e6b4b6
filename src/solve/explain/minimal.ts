import { LinearClient } from "../linear/client.js";
import type { News, Sums } from "../linear/messages.js";
import type { Problem, Session, Settings } from "../session/session.js";
import { type ConflictInput, type ConflictReport, type Narrowing, narrowedTo, withOnly } from "../strategies/conflict.js";

/** What clingo may spend on a question before the relaxation is asked, in conflicts, and that then, in microseconds. */
export const FIRST_BUDGET = 2000;
const WORK_PER_CONFLICT = 2500;

type Counted = Extract<News, { kind: "clash" | "proposal" }> | undefined;

/** Decides which selectors can be on together: by clingo where that is quick, and otherwise by counting. */
export class ConflictSearch {
  /** Some clash took search or counting, and not just propagation. */
  mayBeCounting = false;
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

  /** Some of the selectors that clash by counting, if the relaxation finds such. */
  async coreAmong(on: readonly number[]): Promise<number[] | undefined> {
    const counted = await this.count(on, FIRST_BUDGET);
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
    const { selectors } = this;
    let input: ConflictInput = { selectors, narrowing: start, budget: this.settings.forcing?.turn ?? FIRST_BUDGET };
    for (;;) {
      let last: ConflictReport | undefined;
      for await (const batch of session.run("conflict", input)) {
        this.mayBeCounting ||= batch.some((report) => report.kind === "narrowed" && report.conflicts > 1);
        last = batch.at(-1);
        yield batch;
      }
      if (last?.kind !== "stuck") return;
      const { narrowing, length } = last;
      const counted = await this.count([...narrowing.needed, ...narrowing.rest.slice(0, length)], Math.max(FIRST_BUDGET, input.budget));
      if (counted?.kind === "clash") {
        input = { ...input, narrowing: { ...narrowedTo(narrowing, this.positionsOf(counted.core)), isTight: true }, hint: undefined };
        yield [{ kind: "narrowed", members: [...narrowing.needed, ...input.narrowing.rest], conflicts: 0 }];
      } else {
        // A proposal that has not helped before will not help now.
        const isNew = counted && input.hint?.length !== length;
        input = { selectors, narrowing, budget: isNew ? input.budget : 4 * input.budget, hint: { length, assumptions: counted?.assumptions ?? [] } };
      }
    }
  }

  close(): void {
    this.client.close();
  }

  private positionsOf(atoms: readonly string[]): number[] {
    return atoms.flatMap((atom) => this.positions.get(atom) ?? []);
  }

  private async count(on: readonly number[], budget: number): Promise<Counted> {
    const { assumptions = [] } = withOnly(this.selectors, on);
    const counted = await new Promise<Counted>((resolve) => {
      let found: Counted;
      this.client.order({ kind: "clash", assumptions, work: WORK_PER_CONFLICT * budget }, (news) => {
        if (news.kind === "clash" || news.kind === "proposal") found = news;
        if (news.kind === "done" || news.kind === "crashed") resolve(found);
      });
    });
    this.settings.signal?.throwIfAborted();
    this.mayBeCounting ||= counted?.kind === "clash";
    return counted;
  }
}
