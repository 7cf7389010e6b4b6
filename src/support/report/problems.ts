import { type Diagnostic, LimitError, ModelError } from "./diagnostic.js";

/** Collecting stops at this many errors, since more would help nobody. */
const MAX_ERRORS = 50;

/** Collects errors that do not depend on each other, so that one run reports them all. */
export class Problems {
  private readonly errors: Diagnostic[] = [];

  get count(): number {
    return this.errors.length;
  }

  /** Runs the action and collects its errors. Returns whether it succeeded. */
  attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof ModelError) || (thrown instanceof LimitError && this.errors.length === 0)) throw thrown;
      const isNew = ({ message, place }: Diagnostic): boolean =>
        !this.errors.some((earlier) => earlier.message === message && earlier.place?.start === place?.start);
      this.errors.push(...thrown.diagnostics.filter(isNew));
      if (this.errors.length >= MAX_ERRORS || thrown instanceof LimitError) this.settle();
      return false;
    }
  }

  /** Throws what has been collected, if anything, in the order of the source. */
  settle(): void {
    const inOrder = ({ place: a }: Diagnostic, { place: b }: Diagnostic): number =>
      a && b && a.source === b.source ? a.start - b.start : 0;
    if (this.errors.length > 0) throw new ModelError(this.errors.toSorted(inOrder));
  }
}
