import type { SheetRow } from "./sheet.js";

/** The rows that hold data, and where each column of the layout is in them. */
export interface Body {
  readonly header: SheetRow | undefined;
  readonly rows: readonly SheetRow[];
  readonly positions: readonly number[];
  /** The most cells that a row may have. */
  readonly width: number;
}

/** The rows under a header. A file that was concatenated from several repeats its header. */
export function rowsBelow(header: SheetRow, rows: readonly SheetRow[]): SheetRow[] {
  const isRepeat = ({ cells, isBold }: SheetRow): boolean =>
    isBold === header.isBold &&
    cells.length > 1 &&
    cells.length === header.cells.length &&
    cells.every((cell, i) => cell === header.cells[i]);
  const below = rows.slice(rows.indexOf(header) + 1);
  return below.filter((row) => !isRepeat(row));
}
