import type { SheetRow } from "../tables/sheet.js";

export interface StoredRow extends Omit<SheetRow, "place" | "followsGap"> {
  /** The row's number, from 1. */
  readonly line: number;
}

export interface StoredSheet {
  readonly name: string;
  readonly isEmpty: boolean;
  readonly hiddenColumns: ReadonlySet<number>;
  /** The rows that are not empty. They are worked out only for a sheet that is needed. */
  rows(): readonly StoredRow[];
}

/** An `.xlsx` file that has been opened. */
export class Workbook {
  /** @internal */
  readonly sheets: readonly StoredSheet[];

  /** @internal */
  constructor(sheets: readonly StoredSheet[]) {
    this.sheets = sheets;
  }
}

/** Whether the file is a spreadsheet's own, even in a format that cannot be opened. */
export const isWorkbookFile = (file: string): boolean => /\.(?:xls[xmb]?|ods|numbers)$/i.test(file);

/** Opens a workbook. The code that does so is large, and is loaded on first use. */
export async function openWorkbook(file: string, bytes: Uint8Array): Promise<Workbook> {
  const { storedSheetsOf } = await import("./open.js");
  return new Workbook(await storedSheetsOf(file, bytes));
}
