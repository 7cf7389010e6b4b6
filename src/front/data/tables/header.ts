import { at } from "../../../support/invariant.js";
import { reject, type Warn, warning } from "../../../support/report/diagnostic.js";
import type { Source } from "../../../support/report/source.js";
import { didYouMean, listed, quoted, shortened } from "../../../support/report/wording.js";
import { isBuiltin } from "../../types/type.js";
import { normalisedName } from "../entry.js";
import { readCell, UnreadableCell } from "./cells.js";
import type { Column } from "./columns.js";
import type { SheetRow } from "./sheet.js";

/** The rows that hold data, and where each column is in them. */
export interface TableBody {
  readonly rows: readonly SheetRow[];
  readonly positions: readonly number[];
  /** The most cells that a row may have. */
  readonly width: number;
}

/** Finds the columns by their names in the header. Rows above the header are taken for a title, and skipped. */
export function bodyByName(rows: readonly SheetRow[], columns: readonly Column[], source: Source): TableBody {
  const [header] = rows
    .slice(0, 100)
    .toSorted((a, b) => countColumnNames(b, columns) - countColumnNames(a, columns) || b.cells.length - a.cells.length);
  const wanted = listed(columns.map(({ name }) => quoted(name)));
  if (!header)
    reject(
      `${source.file} is empty`,
      { source, start: 0, end: 0 },
      { hint: `it needs at least a header, with ${wanted}` },
    );
  const names = header.cells.map(normalisedName);
  const positions = columns.map(({ name }) => {
    const position = names.indexOf(normalisedName(name));
    if (position < 0) {
      reject(`${source.file} has no column ${quoted(name)}`, header.place(0), {
        hint: `its header has ${shortened(listed(header.cells.filter(Boolean).map(quoted)), 200)}, and needs ${wanted}`,
      });
    }
    const last = names.lastIndexOf(normalisedName(name));
    return last === position
      ? position
      : reject(`${source.file} has two columns ${quoted(name)}`, header.place(last), { hint: "rename one of them" });
  });
  // A file that was concatenated from several repeats its header.
  const isHeader = ({ cells }: SheetRow): boolean =>
    cells.length > 1 && cells.every((cell, i) => cell === header.cells[i]);
  return {
    rows: rows.slice(rows.indexOf(header) + 1).filter((row) => !isHeader(row)),
    positions,
    width: header.cells.length,
  };
}

export function countColumnNames({ cells }: SheetRow, columns: readonly Column[]): number {
  return columns.filter(({ name }) => cells.some((cell) => normalisedName(cell) === normalisedName(name))).length;
}

const USUAL_HEADINGS = /^(?:key|value|name|id|label|item|from|to|source|target|column)s?\d*$/;

/** Finds the columns by position. A header is optional, so a row is taken for a header only if it cannot be data. */
export function bodyByPosition(
  rows: readonly SheetRow[],
  columns: readonly Column[],
  name: string,
  warn: Warn,
): TableBody {
  const indent = rows.reduce(
    (least, { cells }) => Math.min(least, cells.findIndex(Boolean)),
    rows[0]?.cells.length ?? 0,
  );
  const positions = columns.map((_, i) => indent + i);
  const typed = columns.flatMap(({ type }, i) => (isBuiltin(type, "String") ? [] : { type, position: indent + i }));
  const cellsOf = (row: SheetRow): string[] => positions.map((position) => row.cells[position] ?? "");

  function isHeader(row: SheetRow): boolean {
    if (typed.length === 0)
      return cellsOf(row).every(
        (cell) =>
          USUAL_HEADINGS.test(normalisedName(cell)) ||
          [normalisedName(cell), `${normalisedName(cell)}s`].includes(normalisedName(name)),
      );
    return typed.every(({ type, position }) => {
      const cell = row.cells[position] ?? "";
      const isMisspeltConstructor =
        type.kind === "named" &&
        didYouMean(
          cell,
          type.declared.constructors.map((ctor) => ctor.name),
        );
      return (
        /^[\p{L}#]/u.test(cell) &&
        !/^(?:#?n\/?a|null|nan|none)$/i.test(cell) &&
        !isMisspeltConstructor &&
        readCell(cell, type) instanceof UnreadableCell
      );
    });
  }

  const isShort = (row: SheetRow): boolean =>
    row.cells.filter(Boolean).length < columns.length && /\p{L}/u.test(row.cells[indent] ?? "");
  const firstFullRow = Math.max(
    0,
    rows.findIndex((row) => !isShort(row)),
  );
  const [first, second] = [rows[firstFullRow], rows[firstFullRow + 1]];
  const hasTitle = rows
    .slice(0, firstFullRow)
    .every(({ cells }) => readCell(cells[indent] ?? "", at(columns, 0).type) instanceof UnreadableCell);
  let start = first && (isHeader(first) || first.followsGap || hasTitle) ? firstFullRow : 0;
  // With a single column, a title cannot be told from the header by its width.
  if (
    columns.length === 1 &&
    second &&
    isHeader(second) &&
    (typed.length > 0 ? first && isHeader(first) : second.followsGap)
  )
    start++;
  const top = rows[start];
  if (top && isHeader(top)) start++;
  else if (
    top &&
    typed.length === 0 &&
    !rows.some((row) => row !== top && cellsOf(row).some((cell) => top.cells.includes(cell)))
  ) {
    warn(
      warning("this row is read as data, though it could be a header", top.place(indent), {
        hint: `a header is known by names such as ${listed(columns.map((column) => quoted(column.name)))}`,
      }),
    );
  }
  return { rows: rows.slice(start), positions, width: indent + columns.length };
}
