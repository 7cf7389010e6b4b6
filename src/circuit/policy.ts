import type { Lambda, Variable } from "../core/core.js";

/** The choices in building a circuit that can make it much larger or smaller. None changes what it means. */
export interface Policy {
  /** These variables get each of their values in turn, so that what follows is known. */
  readonly casesOn: ReadonlySet<Variable>;
  /** Recursive calls that differ only in constants are joined into one, where otherwise each is shared. */
  readonly joinsConstants: boolean;
  /** A recursion that may not end while it is unrolled gets cases on its arguments instead. */
  readonly takesCasesInDoubt: boolean;
  /** An integer with more values, and arithmetic on more combinations of operands, is written in binary. */
  readonly maxValues: number;
  /** A call that depends on several roots is a table if it has at most this many rows. Otherwise its values are split. */
  maxRowsOf(lambda: Lambda): number;
}

export const SPLIT: Policy = {
  casesOn: new Set(),
  joinsConstants: false,
  takesCasesInDoubt: false,
  maxValues: 10_000,
  maxRowsOf: () => 0,
};

export type Technique =
  | "table of a call"
  | "cases on a variable"
  | "joined calls"
  | "cycle of calls"
  | "cycle of members"
  | "binary arithmetic";

/** What an attempt has noticed that another policy would do differently. */
export class Notes {
  /** Variables whose values decide the length of a list that a recursion builds. */
  readonly shaping = new Set<Variable>();
  readonly techniques = new Set<Technique>();
  /** The most values of a state, or combinations of operands, that have been listed. */
  mostValues = 0;
  gaveUpUnrolling = false;
  couldJoinConstants = false;
  /** For each function, its calls that were not made tables: the rows, and the ids of the terms made instead. */
  readonly splitCalls = new Map<Lambda, { readonly rows: number; readonly from: number; to: number }[]>();
}
