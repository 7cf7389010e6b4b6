import { times } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { reject } from "../../../support/report/diagnostic.js";
import { listed, listedBriefly, plural, quoted } from "../../../support/report/wording.js";
import { type Body, rowsBelow } from "./body.js";
import type { Layout } from "./columns.js";
import { headingsOf, isHeadingFor, positionsOf, requireUnambiguous } from "./headings.js";
import { type Request, SURVEYED_ROWS } from "./request.js";
import { indentOf, type Sheet, type SheetRow, startOf, titleOf } from "./sheet.js";

// Finds columns by their names in the header. Rows above the header are taken for a title, and skipped.

const listedHeadings = (headings: readonly string[]): string => listedBriefly(headings.filter(Boolean).map(quoted));

export const countNames = (names: readonly (string | undefined)[], row: SheetRow): number =>
  positionsOf(names, row).filter((position) => position !== undefined).length;

/** Whether the layout has fields of records, and the row names them all. */
export function namesAllFields(row: SheetRow, { columns }: Layout): boolean {
  const fields = columns.flatMap(({ name, isField }) => (isField ? name : []));
  return fields.length > 0 && countNames(fields, row) === fields.length;
}

/** The row that names the most fields of a record. */
export function recordHeader({ rows }: Sheet, { layout }: Request): SheetRow | undefined {
  const names = layout.columns.map(({ name }) => name);
  const surveyed = rows.slice(0, SURVEYED_ROWS).map((row) => ({ row, count: countNames(names, row) }));
  return surveyed.sort((a, b) => b.count - a.count || b.row.cells.length - a.row.cells.length)[0]?.row;
}

export function bodyOfRecords(sheet: Sheet, request: Request): Body {
  const [header, names] = [recordHeader(sheet, request), request.layout.columns.map(({ name }) => name)];
  const [title, wanted] = [titleOf(sheet.source), listed(names.map(quoted))];
  if (!header)
    reject(`${title} is empty`, startOf(sheet.source), { hint: `it needs at least a header, with ${wanted}` });
  const found = positionsOf(names, header);
  const [positions, missing] = [
    found.flatMap((position) => position ?? []),
    names.filter((_, i) => found[i] === undefined),
  ];
  if (missing.length > 0) {
    reject(`${title} has no column ${listed(missing.map(quoted), "or")}`, header.place(0), {
      hint: `its header has ${listedHeadings(header.cells)}, and needs ${wanted}`,
    });
  }
  requireUnambiguous(names, positions, header);
  return bodyUnder(header, positions, sheet);
}

/** In a workbook, a cell beside the table is a remark. In a text file, it may be half of a cell that lacks its quotes. */
function bodyUnder(header: SheetRow, positions: readonly number[], { source, rows }: Sheet): Body {
  const below = rowsBelow(header, rows);
  if (source.sheet === undefined)
    return { header, rows: below, positions, width: Math.max(header.cells.length, Math.max(...positions) + 1) };
  const isInTable = ({ cells }: SheetRow): boolean =>
    cells.some((cell, i) => cell !== "" && (Boolean(header.cells[i]) || positions.includes(i)));
  return { header, rows: below.filter(isInTable), positions, width: Number.POSITIVE_INFINITY };
}

/** What a header may call each column of a function: a field by its name, and a single result by the function's. */
export function namesInFunction({ name, layout: { columns } }: Request): (string | undefined)[] {
  return columns.map((column, i) => {
    const isSoleResult = i === columns.length - 1 && column.name === "value";
    return column.isField ? column.name : isSoleResult ? name : undefined;
  });
}

/**
 * Finds a function's columns where the header names some of them. The others take the remaining headings in order.
 * There is no result if the header names none, or if each named column is where its position would put it.
 */
export function bodyOfFunction(sheet: Sheet, header: SheetRow, request: Request): Body | undefined {
  const [names, headings] = [namesInFunction(request), headingsOf(header)];
  const named = positionsOf(names, header);
  const headed = headings.flatMap((heading, position) => (heading === "" ? [] : position));
  // A column without a heading counts only if it is needed.
  const filled = headed.length >= names.length ? headed : times(names.length, (i) => indentOf(sheet.rows) + i);
  const isInPlace = (position: number | undefined, i: number): boolean =>
    position === undefined || isHeadingFor(headings[at(filled, i)] ?? "", names[i] ?? "");
  if (named.every((position) => position === undefined)) return undefined;
  if (filled.length === names.length && named.every(isInPlace)) return undefined;

  const spare = filled.filter((position) => !named.includes(position));
  const wanted = named.filter((position) => position === undefined).length;
  // Remarks stand to the right of the value, and the arguments to its left.
  const toTheLeft = spare.filter((position) => position < (named.at(-1) ?? 0));
  const others = wanted === 0 ? [] : [spare, toTheLeft].find(({ length }) => length === wanted);
  if (!others) {
    const message = `it is not clear which ${plural(wanted, "column")} of ${titleOf(sheet.source)} ${quoted(request.name)} needs`;
    reject(`${message}, out of ${listedHeadings(spare.map((position) => headings[position] ?? ""))}`, header.place(0), {
      hint: `put the arguments first, then the value under the heading ${quoted(request.name)}, and other columns last`,
    });
  }
  let next = 0;
  const positions = named.map((position) => position ?? at(others, next++));
  requireUnambiguous(
    names.flatMap((name, i) => (named[i] === undefined ? [] : (name ?? []))),
    named.flatMap((position) => position ?? []),
    header,
  );
  return bodyUnder(header, positions, sheet);
}
