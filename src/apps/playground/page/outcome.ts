import type { Direction } from "../../../core/core.js";
import type { Answer, Conflict, Mark, Progress } from "../messages.js";

/** All that is known of a run. */
export interface Outcome {
  readonly phase: "idle" | "solving" | "explaining" | "found" | "unsatisfiable" | "valueless" | "stopped" | "failed";
  readonly directions: readonly Direction[];
  /** The keys of the solutions that have been shown. While there is none, the answer is only the best so far. */
  readonly seen: readonly string[];
  /** There is no solution but those seen. */
  readonly isExhausted: boolean;
  readonly answer?: Answer;
  readonly bound?: readonly number[];
  readonly conflict?: Conflict;
  /** What ended the run. */
  readonly errors: readonly Mark[];
  readonly warnings: readonly (Progress & { readonly kind: "warning" })[];
}

export const IDLE: Outcome = { phase: "idle", directions: [], seen: [], isExhausted: false, errors: [], warnings: [] };

export const isBusy = ({ phase }: Outcome): boolean => phase === "solving" || phase === "explaining";

export const hasNext = (outcome: Outcome): boolean =>
  !isBusy(outcome) && outcome.seen.length > 0 && !outcome.isExhausted;

export const isUnsatisfiable = ({ isExhausted, seen }: Outcome): boolean => isExhausted && seen.length === 0;

/** A conflict that is still being narrowed may be the whole model, so it is listed but not yet underlined. */
export const underlinedIn = ({ phase, conflict, errors }: Outcome): readonly Mark[] =>
  conflict && (conflict.stage !== "narrowing" || phase === "stopped") ? conflict.marks : errors;

export function outcomeAfter(outcome: Outcome, progress: Progress): Outcome {
  switch (progress.kind) {
    case "accepted":
      return outcome;
    case "checked":
      return { ...outcome, directions: progress.directions };
    case "warning": {
      // A worker that takes a run over warns again.
      const isKnown = outcome.warnings.some(({ mark }) => JSON.stringify(mark) === JSON.stringify(progress.mark));
      return isKnown ? outcome : { ...outcome, warnings: [...outcome.warnings, progress] };
    }
    case "improvement":
      return { ...outcome, answer: progress.answer };
    case "bound":
      return { ...outcome, bound: progress.bound.length > 0 ? progress.bound : undefined };
    case "solution": {
      const { answer, key } = progress;
      const bound = answer.cost.length > 0 ? answer.cost : undefined;
      return { ...outcome, phase: "found", seen: [...outcome.seen, key], answer, bound };
    }
    case "exhausted":
      return { ...outcome, phase: "found", isExhausted: true };
    case "unsatisfiable":
      return { ...outcome, phase: "explaining", isExhausted: true, bound: undefined };
    case "conflict": {
      const { conflict } = progress;
      return { ...outcome, phase: conflict.stage === "final" ? "unsatisfiable" : "explaining", conflict };
    }
    case "valueless":
    case "failed":
      return { ...outcome, phase: progress.kind, errors: progress.marks };
  }
}
