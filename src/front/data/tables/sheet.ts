import { columnLetters, type Place, positionOf, type Source } from "../../../support/report/source.js";
import type { Cell, CellKind } from "../cells/cell.js";

/** The rows of a CSV file or of a workbook's sheet, before any type is known. Empty rows are left out. */
export interface Sheet {
  readonly source: Source;
  readonly rows: readonly SheetRow[];
  readonly hiddenColumns?: ReadonlySet<number>;
}

export interface SheetRow {
  /** The cells are trimmed, and empty cells at the end are dropped. */
  readonly cells: readonly string[];
  readonly followsGap: boolean;
  place(position: number): Place;

  // Only a workbook has the rest.

  readonly kinds?: readonly (CellKind | undefined)[];
  /** The positions that repeat the cell to their left, because the two are merged. */
  readonly merged?: ReadonlySet<number>;
  readonly isHidden?: boolean;
  readonly isBold?: boolean;
}

/** Where a cell is. */
export interface Spot {
  readonly row: SheetRow;
  readonly position: number;
}

export const cellAt = (row: SheetRow, position: number): Cell => ({
  text: row.cells[position] ?? "",
  kind: row.kinds?.[position],
});

/** Whether `--xlsx` wrote the row as a header. A parameter's name such as `n` might otherwise read as data. */
export const isWrittenHeader = ({ kinds }: SheetRow): boolean => kinds?.includes("heading") ?? false;

export const cellIn = ({ row, position }: Spot): Cell => cellAt(row, position);

export const placeOf = ({ row, position }: Spot): Place => row.place(position);

export const lineOf = (row: SheetRow): number => positionOf(row.place(0)).line;

export const startOf = (source: Source): Place => ({ source, start: 0, end: 0 });

/** The number of empty columns to the left of the table. */
export const indentOf = (rows: readonly SheetRow[]): number =>
  rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), rows[0]?.cells.length ?? 0);

export const titleOf = ({ file, sheet }: Source): string => (sheet === undefined ? file : `${file}, sheet ${sheet}`);

export function columnName({ row, position }: Spot): string {
  return `column ${row.place(0).source.sheet === undefined ? position + 1 : columnLetters(position + 1)}`;
}

/** Such as `ward.xlsx, sheet Leave, row 4, column B`. */
export const describeSpot = (spot: Spot): string =>
  `${titleOf(placeOf(spot).source)}, row ${lineOf(spot.row)}, ${columnName(spot)}`;
