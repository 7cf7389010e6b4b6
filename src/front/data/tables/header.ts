import { at } from "../../../support/invariant.js";
import { isBuiltin, printType } from "../../types/type.js";
import { isMark } from "../cells/booleans.js";
import { isNearMiss, isWorded } from "../cells/doubts.js";
import { isOfType } from "../cells/read.js";
import { isNumeric, isTextual, mayBeBlank, spelledType } from "../cells/shapes.js";
import { countNames, namesInFunction } from "./by-name.js";
import { isHeadingFor, isUsualHeading } from "./headings.js";
import { isWrittenHeader, type SheetRow } from "./sheet.js";
import { isPrinted, type Top, type TypedCell } from "./top.js";

// Where columns go by position a header is optional, so a row is taken for one only if it cannot be data.

export function isHeader(top: Top, row: SheetRow): boolean {
  if (isWrittenHeader(row)) return true;
  if (top.isAllText) return isHeaderOverText(top, row);
  const hasName = isNamed(top, row);
  return top.cellsOf(row).every(({ cell, type }, column) => {
    if (isTextual(type)) return true;
    if (cell.text === "") return hasName && !mayBeBlank(type);
    if (!isWorded(cell)) return false;
    // Over words such as `yes`, a lone `x` is no mark.
    if (isMark(cell) && isAllWords(top.columnBelow(row, column))) return true;
    return !isOfType(cell, type) && (hasName || !isNearMiss(cell, type));
  });
}

export const isAllWords = (column: readonly TypedCell[]): boolean =>
  column.length > 0 && column.every(({ cell, type }) => isBuiltin(type, "Bool") && cell.text !== "" && !isMark(cell));

/** Whether a cell of the row is the name of a column, of its type or of the `given`, or a usual heading. */
export function isNamed({ request: { name, layout } }: Top, row: SheetRow): boolean {
  const names = layout.columns.flatMap((column) => [column.name, printType(spelledType(column.type))]);
  // `Item 1` is more likely a name than a heading.
  const isUsual = (text: string): boolean => !/\d$/.test(text) && isUsualHeading(text, name);
  return row.cells.some((text) => isUsual(text) || names.some((each) => isHeadingFor(text, each)));
}

function isHeaderOverText(top: Top, row: SheetRow): boolean {
  const { request } = top;
  const cells = top.cellsOf(row);
  if (cells.every(({ cell }, i) => cell.text === request.layout.columns[i]?.name)) return true;
  // `Item 1` is a usual heading, but not over `Item 2`.
  const isNumbered = (own: TypedCell, i: number): boolean => /\d$/.test(own.cell.text) && isLikeThoseBelow(top, row, i);
  if (cells.every(({ cell }) => isUsualHeading(cell.text, request.name))) return !cells.some(isNumbered);
  if (request.layout.kind === "function" && countNames(namesInFunction(request), row) > 0 && !recursBelow(top, row))
    return true;
  return standsOut(top, row);
}

/** Whether the row differs from those below in being bold, or in a column that they all have as FMS prints it. */
export function standsOut(top: Top, row: SheetRow): boolean {
  const [next] = top.below(row);
  if (!next) return false;
  const isOverPrinted = (own: TypedCell, column: number): boolean =>
    isTextual(own.type) && isWorded(own.cell) && !isPrinted(own) && top.columnBelow(row, column).every(isPrinted);
  return (row.isBold === true && !next.isBold) || top.cellsOf(row).some(isOverPrinted);
}

/** Whether a cell further down the column has the same text, but for a number at its end. */
function isLikeThoseBelow(top: Top, row: SheetRow, column: number): boolean {
  const stem = ({ cell }: TypedCell): string => cell.text.replace(/\d+$/, "0");
  const own = stem(at(top.cellsOf(row), column));
  return own !== "" && top.columnBelow(row, column).some((other) => stem(other) === own);
}

const recursBelow = (top: Top, row: SheetRow): boolean =>
  top.below(row).some(({ cells }) => cells.some((cell) => cell !== "" && row.cells.includes(cell)));

/** Whether a row that is read as data has nothing that tells it from a header. */
export const couldBeHeader = (top: Top, row: SheetRow): boolean =>
  top.isAllText && !recursBelow(top, row) && !top.cellsOf(row).some(isPrinted);

/** Whether a row that is taken for a header has something of the data below it. */
export function couldBeData(top: Top, row: SheetRow): boolean {
  const cells = top.cellsOf(row);
  if (isWrittenHeader(row) || standsOut(top, row)) return false;
  if (top.request.hasHeader) return !top.isAllText && cells.every(({ cell, type }) => isOfType(cell, type));
  // A header spells its cells alike, whereas `Ann,lead` only happens to hold the name of the function `lead`.
  if (top.isAllText) return row.cells.includes(top.request.name) && row.cells.some((text) => /^\p{Lu}/u.test(text));
  const isLikeData = ({ cell, type }: TypedCell, column: number): boolean =>
    isTextual(type)
      ? isLikeThoseBelow(top, row, column)
      : isMark(cell) || (isNumeric(type) && /^\p{L}{1,3}\.? ?\d\d+$/u.test(cell.text));
  return !isNamed(top, row) && cells.some(isLikeData);
}
