/** Thrown where a statement cannot be a circuit. It is then left to the Graph. */
export class Unsuitable {
  constructor(readonly reason: string) {}
}

/** Thrown where an attempt has taken more work than it was allowed. */
export class OverBudget {}

/** Counts terms, rows and gates, so that no attempt runs away. */
export class Budget {
  spent = 0;

  /** `extend` is asked for a new limit when this one is reached. */
  constructor(
    private limit: number,
    private readonly extend = (spent: number): number => spent,
  ) {}

  spend(work: number): void {
    while (this.spent + work > this.limit) {
      const extended = this.extend(this.limit);
      if (extended <= this.limit) throw new OverBudget();
      this.limit = extended;
    }
    this.spent += work;
  }
}
