import { at } from "../../support/invariant.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";
import { didYouMean, listed, quoted, shortened } from "../../support/report/wording.js";
import { isBuiltin } from "../types/type.js";
import { readCell, Unreadable } from "./cells.js";
import type { Column } from "./columns.js";
import { looseName } from "./entry.js";
import type { SheetRow } from "./sheet.js";

/** The rows that hold data, and where each column is in them. */
export interface Body {
  readonly rows: readonly SheetRow[];
  readonly positions: readonly number[];
  /** The most cells that a row may have. */
  readonly width: number;
}

/** What stands above the header is a title. */
export function bodyByName(rows: readonly SheetRow[], columns: readonly Column[], source: Source): Body {
  const [header] = rows
    .slice(0, 100)
    .toSorted((a, b) => namesFound(b, columns) - namesFound(a, columns) || b.cells.length - a.cells.length);
  const wanted = listed(columns.map(({ name }) => quoted(name)));
  if (!header)
    reject(
      `${source.file} is empty`,
      { source, start: 0, end: 0 },
      { hint: `it needs at least a header, with ${wanted}` },
    );
  const names = header.cells.map(looseName);
  const positions = columns.map(({ name }) => {
    const position = names.indexOf(looseName(name));
    if (position < 0) {
      reject(`${source.file} has no column ${quoted(name)}`, header.place(0), {
        hint: `its header has ${shortened(listed(header.cells.filter(Boolean).map(quoted)), 200)}, and needs ${wanted}`,
      });
    }
    const last = names.lastIndexOf(looseName(name));
    return last === position
      ? position
      : reject(`${source.file} has two columns ${quoted(name)}`, header.place(last), { hint: "rename one of them" });
  });
  // Files that were joined repeat their header.
  const isHeader = ({ cells }: SheetRow): boolean =>
    cells.length > 1 && cells.every((cell, i) => cell === header.cells[i]);
  return {
    rows: rows.slice(rows.indexOf(header) + 1).filter((row) => !isHeader(row)),
    positions,
    width: header.cells.length,
  };
}

export function namesFound({ cells }: SheetRow, columns: readonly Column[]): number {
  return columns.filter(({ name }) => cells.some((cell) => looseName(cell) === looseName(name))).length;
}

const USUAL_HEADINGS = /^(?:key|value|name|id|label|item|from|to|source|target|column)s?\d*$/;

/** A header is optional here, so a row is taken for one only if it cannot be data. */
export function bodyByPosition(rows: readonly SheetRow[], columns: readonly Column[], name: string, warn: Warn): Body {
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
          USUAL_HEADINGS.test(looseName(cell)) || [looseName(cell), `${looseName(cell)}s`].includes(looseName(name)),
      );
    return typed.every(({ type, position }) => {
      const cell = row.cells[position] ?? "";
      const slipOf =
        type.kind === "named" &&
        didYouMean(
          cell,
          type.declared.constructors.map((made) => made.name),
        );
      return (
        /^[\p{L}#]/u.test(cell) &&
        !/^(?:#?n\/?a|null|nan|none)$/i.test(cell) &&
        !slipOf &&
        readCell(cell, type) instanceof Unreadable
      );
    });
  }

  const isShort = (row: SheetRow): boolean =>
    row.cells.filter(Boolean).length < columns.length && /\p{L}/u.test(row.cells[indent] ?? "");
  const full = Math.max(
    0,
    rows.findIndex((row) => !isShort(row)),
  );
  const [first, second] = [rows[full], rows[full + 1]];
  const hasTitle = rows
    .slice(0, full)
    .every(({ cells }) => readCell(cells[indent] ?? "", at(columns, 0).type) instanceof Unreadable);
  let start = first && (isHeader(first) || first.followsGap || hasTitle) ? full : 0;
  // Over a single column, a title is as wide as the header.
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
