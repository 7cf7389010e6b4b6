import { type Diagnostic, LimitError, ModelError } from "./diagnostic.js";

/** Collecting stops at this many errors, since more would help nobody. */
export const MAX_ERRORS = 50;

/** Collects errors that do not depend on each other, so that one run reports them all. */
export class Problems {
  private readonly errors: Diagnostic[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly most = MAX_ERRORS) {}

  get count(): number {
    return this.errors.length;
  }

  /** Runs the action and collects its errors. Returns whether it succeeded. */
  attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (thrown) {
      this.add(thrown);
      return false;
    }
  }

  /** Collects the errors of what was thrown. */
  add(thrown: unknown): void {
    if (!(thrown instanceof ModelError) || (thrown instanceof LimitError && this.errors.length === 0)) throw thrown;
    const keyOf = ({ message, place }: Diagnostic): string => `${place?.start} ${message}`;
    for (const each of thrown.diagnostics.filter((diagnostic) => !this.seen.has(keyOf(diagnostic)))) {
      this.errors.push(each);
      this.seen.add(keyOf(each));
    }
    if (this.errors.length >= this.most || thrown instanceof LimitError) this.settle();
  }

  /** Throws what has been collected, if anything, in the order of the source. */
  settle(): void {
    const inOrder = ({ place: a }: Diagnostic, { place: b }: Diagnostic): number =>
      a && b && a.source === b.source ? a.start - b.start : 0;
    if (this.errors.length > 0) throw new ModelError(this.errors.toSorted(inOrder));
  }
}
