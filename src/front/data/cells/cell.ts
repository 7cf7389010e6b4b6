/**
 * What a workbook says that a cell holds. A `number` is spelled with a decimal point and no grouping. A `formula` is
 * one without a stored result. `data` is text that `--xlsx` wrote, and that only looks like the label of a total.
 * A cell of a text file has no kind.
 */
export type CellKind = "text" | "data" | "number" | "error" | "formula";

/** The text colour that marks the kind `data`. It looks black. */
export const DATA_COLOUR = "010203";

export interface Cell {
  readonly text: string;
  readonly kind?: CellKind;
}

export class Unreadable {
  constructor(
    readonly hint: string,
    /** The cell has two readings, and its column does not settle which is meant. */
    readonly isAmbiguous = false,
  ) {}
}

export type CellReader<T> = (cell: Cell) => T | Unreadable;

/** The convention that a column follows, if its cells show one and no other. */
export function soleConvention<T extends string>(
  column: readonly Cell[],
  shownBy: (cell: Cell) => T | undefined,
): T | "unsettled" {
  const [first, second] = new Set(column.map(shownBy).filter((shown) => shown !== undefined));
  return first !== undefined && second === undefined ? first : "unsettled";
}
