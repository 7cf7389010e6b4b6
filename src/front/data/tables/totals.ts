import { type Warn, warning } from "../../../support/report/diagnostic.js";
import { isMark } from "../cells/booleans.js";
import { type Cell, Unreadable } from "../cells/cell.js";
import { amountReader } from "../cells/numbers.js";
import { readTime } from "../cells/times.js";
import { cellAt, cellIn, describeSpot, indentOf, placeOf, type SheetRow, type Spot } from "./sheet.js";

const LABEL = /^(?:(?:grand[\s_-]*|sub[\s_-]*)?totals?|sum|summe|gesamt|totaal|totale|Σ)(?:\s*\(.*\))?:?$/iu;

/** A label such as `Total cost` could also be a name, so it counts only together with the sums. */
export const looksLikeTotal = (text: string): boolean => LABEL.test(text.replace(/^((?:grand )?totals?)\s.*/i, "$1"));

const isLabel = ({ text, kind }: Cell): boolean => kind !== "data" && looksLikeTotal(text);

const isPlainLabel = (cell: Cell): boolean => isLabel(cell) && LABEL.test(cell.text);

/** Whether the last cell is the sum of the others, where a mark counts 1. There is no answer if it is no number. */
function endsInSum(cells: readonly Cell[]): boolean | undefined {
  const read = amountReader(cells);
  const amounts = cells.map((cell) => (isMark(cell) ? 1 : cell.text.includes(":") ? readTime(cell) : read(cell)));
  const total = amounts.pop();
  if (total instanceof Unreadable || total === undefined || cells.slice(-1).some(isMark)) return undefined;
  const sum = amounts.reduce<number>((soFar, amount) => soFar + (amount instanceof Unreadable ? 0 : amount), 0);
  return Math.abs(sum - total) < 1e-6 * Math.max(1, Math.sqrt(Math.abs(total)));
}

/** For each line of cells that ends in a number, whether that is its sum. */
const sumsIn = (lines: readonly (readonly Cell[])[]): boolean[] => lines.flatMap((line) => endsInSum(line) ?? []);

const allHold = (sums: readonly boolean[]): boolean => sums.length > 0 && sums.every(Boolean);

const columnsAt = (rows: readonly SheetRow[], positions: readonly number[]): Cell[][] =>
  positions.map((position) => rows.map((row) => cellAt(row, position)));

function warnOfLeftOut(spot: Spot, what: "row" | "column", warn: Warn): void {
  warn(
    warning(`${describeSpot(spot)}: this ${what} holds the totals of the others, so it is left out`, placeOf(spot), {
      hint: "if it is data, give it another label",
    }),
  );
}

/**
 * Leaves out a last row that is labelled as a total, and whose numbers are the sums of their columns. `numeric` has
 * the positions of the numbers that the model reads. Only if the row has none there do the other columns count.
 */
export function withoutTotalRow(
  rows: readonly SheetRow[],
  numeric: readonly number[],
  warn: Warn,
): readonly SheetRow[] {
  const row = rows.at(-1);
  const position = row && rows.length > 1 ? row.cells.findIndex((_, i) => isLabel(cellAt(row, i))) : -1;
  if (!row || position < 0) return rows;
  const sums = sumsIn(columnsAt(rows, numeric));
  if (!allHold(sums.length > 0 ? sums : sumsIn(columnsAt(rows, [...row.cells.keys()])))) return rows;
  warnOfLeftOut({ row, position }, "row", warn);
  return rows.slice(0, -1);
}

/** The same for the last column of a grid. */
export function withoutTotalColumn(
  header: SheetRow,
  rows: readonly SheetRow[],
  positions: readonly number[],
  warn: Warn,
): readonly number[] {
  const spot = { row: header, position: positions.at(-1) ?? 0 };
  const lines = rows.map((row) => positions.map((position) => cellAt(row, position)));
  const isLeftOut = positions.length > 1 && isLabel(cellIn(spot)) && allHold(sumsIn(lines));
  const kept = isLeftOut ? positions.slice(0, -1) : positions;
  const position = kept.find((each) => isPlainLabel(cellAt(header, each)));
  if (isLeftOut) warnOfLeftOut(spot, "column", warn);
  if (position !== undefined) warnOfPossibleTotals({ row: header, position }, "column", warn);
  return kept;
}

/** Warns of the first row that is kept, though either its label or its sums suggest totals. */
export function checkForTotals(rows: readonly SheetRow[], numeric: readonly number[], warn: Warn): void {
  const last = rows.at(-1);
  if (!last || rows.length < 3 || numeric.length === 0) return;
  const labelled = rows.find((row) => isPlainLabel(cellAt(row, row.cells.findIndex(Boolean))));
  // A single column that adds up is often a coincidence, as in 1, 2, 3.
  const isSetOff = last.followsGap || last.cells.findIndex(Boolean) > indentOf(rows);
  const isSuspect = (isSetOff || (numeric.length > 1 && rows.length > 3)) && allHold(sumsIn(columnsAt(rows, numeric)));
  const row = labelled ?? (isSuspect ? last : undefined);
  if (row) warnOfPossibleTotals({ row, position: 0 }, "row", warn);
}

function warnOfPossibleTotals(spot: Spot, what: "row" | "column", warn: Warn): void {
  warn(
    warning(`this ${what} is read as data, though it could hold totals`, placeOf(spot), {
      hint: `if it sums up other ${what}s, take it out`,
    }),
  );
}
