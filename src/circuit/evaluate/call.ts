import type { Lambda } from "../../core/core.js";
import type { Place } from "../../support/report/source.js";
import type { Term } from "../terms/term.js";

export interface Call {
  readonly lambda: Lambda;
  /** The captured values, and then all arguments. */
  readonly held: readonly Term[];
  readonly site: Place | undefined;
}

/** Equal for calls that have the same result. */
export const keyOf = ({ lambda, held }: Call): string => `${lambda.id} ${held.map(({ id }) => id)}`;
