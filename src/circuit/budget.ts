import type { ModelError } from "../support/report/diagnostic.js";

/** Thrown where a statement cannot be a circuit. It is then left to the Graph. */
export class Unsuitable {
  constructor(
    readonly reason: string,
    /** What to tell the user if the Graph cannot translate the statement either. */
    readonly error?: ModelError,
  ) {}
}

/** Thrown where an attempt has taken more work than it was allowed. */
export class OverBudget {}

/** Counts terms, rows and gates, so that no attempt runs away. */
export class Budget {
  spent = 0;

  constructor(private readonly limit: number) {}

  get left(): number {
    return this.limit - this.spent;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.spent > this.limit) throw new OverBudget();
  }
}
