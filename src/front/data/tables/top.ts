import { isBuiltin, type Type } from "../../types/type.js";
import type { Cell } from "../cells/cell.js";
import { readFormal } from "../cells/read.js";
import { isTextual } from "../cells/shapes.js";
import { type Request, SURVEYED_ROWS } from "./request.js";
import { cellAt, indentOf, type SheetRow } from "./sheet.js";

/** A cell, with the type that its position gives it. */
export interface TypedCell {
  readonly cell: Cell;
  readonly type: Type;
}

/** The first rows of a table whose columns go by position. */
export class Top {
  readonly rows: readonly SheetRow[];
  readonly indent: number;
  /** Whether each column takes any text, so that a header would read as data. */
  readonly isAllText: boolean;

  constructor(
    all: readonly SheetRow[],
    readonly request: Request,
  ) {
    this.rows = all.slice(0, SURVEYED_ROWS);
    this.indent = indentOf(all);
    this.isAllText = request.layout.columns.every(({ type }) => isTextual(type));
  }

  cellsOf(row: SheetRow): TypedCell[] {
    return this.request.layout.columns.map(({ type }, i) => ({ cell: cellAt(row, this.indent + i), type }));
  }

  below(row: SheetRow): readonly SheetRow[] {
    return this.rows.slice(this.rows.indexOf(row) + 1);
  }

  /** The cells under the row in one column of the layout. */
  columnBelow(row: SheetRow, column: number): TypedCell[] {
    return this.below(row).flatMap((other) => this.cellsOf(other)[column] ?? []);
  }
}

/** Whether the cell is written as FMS prints it, such as `{"a", "b"}` or `Nothing`, where plainer text would do. */
export const isPrinted = ({ cell, type }: TypedCell): boolean =>
  !isBuiltin(type, "String") && readFormal(cell.text, type) !== undefined;
