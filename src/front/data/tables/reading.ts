import type { CellReport } from "./cell-report.js";
import type { Row } from "./columns.js";
import type { SheetRow, Spot } from "./sheet.js";

/** One way to read a sheet: in long form, or as a grid. */
export interface Reading {
  readonly header: SheetRow | undefined;
  readonly report: CellReport;
  /** The part of the sheet that the values come from. */
  readonly used: { readonly rows: readonly SheetRow[]; readonly positions: readonly number[] };
  /** The values, in long form. They may be asked for only if the report is clean. */
  rows(): Row[];
  /** Another way to read a bad cell, which the user may have meant. */
  remarkOn?(spot: Spot): string | undefined;
}
