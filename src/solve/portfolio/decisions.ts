/** A predicate whose atoms are chosen, and from which the rest of an answer follows. */
export interface Decisions {
  readonly name: string;
  /**
   * - `value`: one atom holds for each key, and its last argument is the value.
   * - `number`: the same, for an integer that is only compared. Its exact value tends to follow from other decisions.
   * - `member`: each atom may hold or not.
   * - `ordering`: each atom says which of two things comes first. Half of its arguments name each of them.
   */
  readonly kind: "value" | "number" | "member" | "ordering";
  /** For a number in digits. The last two arguments are then a place and its digit. */
  readonly base?: number;
  /** Clingo does not print its atoms. */
  readonly isHidden?: boolean;
}

/** They have to be listed, since an atom that does not hold is a decision too. */
export const isEitherWay = ({ kind }: Decisions): boolean => kind === "member" || kind === "ordering";
