/**
 * What a workbook says that a cell holds. A cell of a text file has no kind.
 *
 * - A `number` is spelled with a decimal point and no grouping.
 * - A `formula` is one without a stored result.
 * - A `heading` is text in a header that `--xlsx` wrote, and `data` is text of it that only looks like a total's label.
 */
export type CellKind = "text" | "number" | "error" | "formula" | "heading" | "data";

/** `--xlsx` marks those two kinds by colours that look black, since spreadsheets keep a colour when they save a file. */
export const MARKER_COLOURS = { heading: "010102", data: "010203" } as const;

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
