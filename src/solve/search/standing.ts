import { compareCosts } from "../portfolio/costs.js";
import type { Answer } from "../session/question.js";
import type { Settings } from "../session/session.js";
import type { Finder } from "../strategies/portfolio.js";

export type Progress =
  | { readonly kind: "improvement"; readonly answer: Answer }
  /** No answer is cheaper. It may stop after any level. */
  | { readonly kind: "bound"; readonly bound: readonly number[] };

/** The best answer and the best bound, to which several searches contribute at once. */
export class Standing {
  best: Answer | undefined;
  /** The best is optimal, or there is no answer at all. */
  isSettled = false;
  private bound: readonly number[] = [];
  private boundBy: Finder | undefined;
  private failure: { readonly thrown: unknown } | undefined;
  private readonly untold = new Map<Progress["kind"], Progress>();
  private wake: (() => void) | undefined;

  constructor(private readonly measured: Settings["measured"]) {}

  offer(answer: Answer, by: Finder): void {
    if (this.isSettled || (this.best && compareCosts(answer.cost, this.best.cost) >= 0)) return;
    this.best = answer;
    this.measured?.({ credit: { by, cost: answer.cost } });
    this.tell({ kind: "improvement", answer });
  }

  raise(bound: readonly number[], by: Finder): void {
    if (this.isSettled || compareCosts(bound, this.bound) <= 0) return;
    [this.bound, this.boundBy] = [[...bound], by];
    this.measured?.({ credit: { by, bound } });
    this.tell({ kind: "bound", bound: this.bound });
  }

  /** Nothing is better than the best. */
  settle(by: Finder): void {
    if (this.isSettled) return;
    this.isSettled = true;
    this.measured?.({ credit: { by, isProof: true } });
    this.wake?.();
  }

  fail(thrown: unknown): void {
    if (!this.isSettled) this.failure ??= { thrown };
    this.wake?.();
  }

  /** Gives the progress in batches until it is settled, and leaves out what has been outdone in the meantime. */
  async *follow(): AsyncGenerator<Progress[]> {
    while (this.untold.size > 0 || !this.isSettled) {
      const batch = [...this.untold.values()];
      this.untold.clear();
      if (batch.length > 0) yield batch;
      else if (this.failure) throw this.failure.thrown;
      else await new Promise<void>((wake) => Object.assign(this, { wake }));
    }
  }

  private tell(progress: Progress): void {
    this.untold.set(progress.kind, progress);
    const order = this.best && this.boundBy ? compareCosts(this.bound, this.best.cost) : -1;
    if (order > 0) this.fail(new Error(`an answer costs ${this.best?.cost}, below the bound ${this.bound}`));
    else if (order === 0 && this.boundBy) this.settle(this.boundBy);
    this.wake?.();
  }
}
