import { at } from "../../../support/invariant.js";
import { isBuiltin } from "../../types/type.js";
import { isNearMiss } from "../cells/doubts.js";
import { isOfType } from "../cells/read.js";
import { namesAllFields } from "./by-name.js";
import { isAllWords, isHeader, isNamed, standsOut } from "./header.js";
import { SURVEYED_ROWS } from "./request.js";
import { indentOf, isWrittenHeader, type Sheet, type SheetRow } from "./sheet.js";
import { isPrinted, type Top } from "./top.js";

const filledCount = ({ cells }: SheetRow): number => cells.filter(Boolean).length;

/** Drops what is a title at any type: rows above a header that `--xlsx` wrote, or lone cells to the left of the table. */
export function withoutEvidentTitle(sheet: Sheet): Sheet {
  const surveyed = sheet.rows.slice(0, SURVEYED_ROWS);
  const [written, wide] = [surveyed.findIndex(isWrittenHeader), surveyed.findIndex((row) => filledCount(row) > 1)];
  const rows = sheet.rows.slice(Math.max(0, written >= 0 ? written : wide));
  return written > 0 || (wide > 0 && indentOf(rows) > indentOf(sheet.rows)) ? { ...sheet, rows } : sheet;
}

/** The number of rows at the top that are a title. */
export function titleLength(top: Top): number {
  const { rows, indent, request } = top;
  const isShort = (row: SheetRow): boolean =>
    !isWrittenHeader(row) &&
    !namesAllFields(row, request.layout) &&
    filledCount(row) < request.layout.columns.length &&
    /\p{L}/u.test(row.cells[indent] ?? "");
  const full = Math.max(
    0,
    rows.findIndex((row) => !isShort(row)),
  );
  const [first, second] = [rows[full], rows[full + 1]];
  if (!first || isWrittenHeader(first)) return full;
  if (!areTitle(top, rows.slice(0, full), first)) return 0;
  return full + Number(second !== undefined && isFullTitle(top, first, second));
}

function areTitle(top: Top, above: readonly SheetRow[], first: SheetRow): boolean {
  const hasHeader = top.request.hasHeader ?? isHeader(top, first);
  if (above.some((row) => isShortData(top, row))) return hasHeader && (above.length === 1 || isNamed(top, first));
  const startsLikeData = (row: SheetRow): boolean => {
    const { cell, type } = at(top.cellsOf(row), 0);
    return isOfType(cell, type) || isNearMiss(cell, type);
  };
  return hasHeader || first.followsGap || !above.some(startsLikeData);
}

/** Data may be as short as a title, in a column where an empty cell says "false" or "none". */
export function isShortData(top: Top, row: SheetRow): boolean {
  return top.cellsOf(row).every(({ cell, type }, column) => {
    if (cell.text !== "") return isOfType(cell, type);
    // The first cell below may be a heading.
    const below = top.columnBelow(row, column).filter((other) => other.cell.text !== "");
    const values = below.length > 1 ? below.slice(1) : below;
    const spellsOutEmptiness = values.length > 0 && (isAllWords(values) || values.every(isPrinted));
    return !isBuiltin(type, "String") && isOfType(cell, type) && !spellsOutEmptiness;
  });
}

/** A title may be as wide as the header below it: if there is one column, or if it holds the separator. */
function isFullTitle(top: Top, first: SheetRow, second: SheetRow): boolean {
  if (top.request.hasHeader === false || !isHeader(top, second) || first.cells.join() === second.cells.join())
    return false;
  const isAlone = top.request.layout.columns.length === 1;
  if (top.isAllText) return second.followsGap || (isAlone && standsOut(top, second) && first.isBold === second.isBold);
  return isHeader(top, first) && (isNamed(top, second) || (isAlone && (second.followsGap || !isNamed(top, first))));
}
