import { normalisedName } from "../entry.js";
import type { Row } from "./columns.js";
import type { SheetRow } from "./sheet.js";

interface ReadRow extends Row {
  readonly written: SheetRow;
}

const LABELS = /^(?:(?:grand|sub)?totals?|sum):?$/;

/** The first row that seems to hold the totals of the others. It could also be data, so it gets only a warning. */
export function rowOfTotals(rows: readonly ReadRow[]): SheetRow | undefined {
  const [last, above] = [rows.at(-1), rows.slice(0, -1)];
  const numeric = last?.cells.flatMap((cell, column) => (typeof cell === "number" ? column : [])) ?? [];
  if (!last || above.length < 2 || numeric.length === 0) return undefined;

  const labelled = rows.slice(1).find(({ written }) => LABELS.test(normalisedName(written.cells.find(Boolean) ?? "")));
  if (labelled) return labelled.written;

  // A single column that adds up is often a coincidence, as in 1, 2, 3.
  const isSetOff = last.written.followsGap || last.cells.includes("");
  const isSum = (column: number): boolean =>
    last.cells[column] === above.reduce((sum, { cells }) => sum + Number(cells[column]), 0);
  return numeric.every(isSum) && (isSetOff || (numeric.length > 1 && above.length > 2)) ? last.written : undefined;
}
