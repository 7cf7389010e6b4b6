import type { Value } from "../../../core/value.js";
import { zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { ModelError, reject, warning } from "../../../support/report/diagnostic.js";
import { positionOf, type Source } from "../../../support/report/source.js";
import { plural, quoted, shortened } from "../../../support/report/wording.js";
import { isBuiltin, printType, type Type } from "../../types/type.js";
import type { Entry, ReadContext } from "../entry.js";
import { readCell, UnreadableCell } from "./cells.js";
import { fromRows, type Layout, layoutOf } from "./columns.js";
import { bodyByName, bodyByPosition, countColumnNames, type TableBody } from "./header.js";
import { parseSheet, type SheetRow, separatorsOf } from "./sheet.js";
import { rowOfTotals } from "./totals.js";

const SAMPLED_ROWS = 200;

export function csvEntry(source: Source, name: string, matchesLoosely: boolean): Entry {
  const place = { source, start: 0, end: 0 };
  function read(type: Type, { warn }: ReadContext): Value {
    const layout = layoutOf(type);
    if (!layout)
      reject(`a table fills a Set, a List or a function, but ${quoted(name)} is of type ${printType(type)}`, place, {
        hint: "give it with -D, or in a JSON file",
      });
    const rows = parseSheet(source, separatorFor(source, layout));
    if (rows instanceof ModelError) throw rows;
    const body = layout.byName
      ? bodyByName(rows, layout.columns, source)
      : bodyByPosition(rows, layout.columns, name, warn);
    const table = body.rows.map((row) => ({
      written: row,
      cells: valuesIn(row, body, layout),
      place: () => row.place(0),
    }));
    const totals = rowOfTotals(table);
    if (totals) {
      warn(
        warning("this row is read as data, though it could hold totals", totals.place(0), {
          hint: "if it sums up other rows, take it out",
        }),
      );
    }
    return fromRows(name, layout, table, warn);
  }
  return { name, place, matchesLoosely, read };
}

/** Picks the separator with which the most rows can be read. */
function separatorFor(source: Source, { columns, byName }: Layout): string {
  function score(separator: string): number {
    const rows = parseSheet(source, separator, SAMPLED_ROWS);
    if (rows instanceof ModelError) return -1;
    if (byName) return Math.max(0, ...rows.map((row) => countColumnNames(row, columns)));
    const fitting = rows
      .map(({ cells }) => cells.slice(cells.findIndex(Boolean)))
      .filter(({ length }) => length === columns.length);
    return (
      fitting.length +
      fitting.filter((cells) =>
        zip(cells, columns).every(([cell, { type }]) => !(readCell(cell, type) instanceof UnreadableCell)),
      ).length
    );
  }
  // A single column of numbers has no separator, so any comma in it is a decimal comma.
  const isUnseparated = columns.length === 1 && !byName && isBuiltin(at(columns, 0).type, "Int");
  const separators = [...separatorsOf(source), ...(isUnseparated ? ["\t"] : [])];
  const scores = separators.length > 1 ? separators.map(score) : [0];
  return at(separators, scores.indexOf(Math.max(...scores)));
}

function valuesIn(row: SheetRow, { positions, width }: TableBody, { columns }: Layout): Value[] {
  const where = (position: number): string =>
    `${row.place(0).source.file}, row ${positionOf(row.place(0)).line}, column ${position + 1}`;
  if (row.cells.length > width) {
    reject(`${where(width)}: the table has only ${plural(width, "column")}`, row.place(width), {
      hint: "a cell that holds the separator needs quotes; to ignore columns, read the rows as records",
    });
  }
  return zip(columns, positions).map(([{ name, type }, position]) => {
    const cell = row.cells[position] ?? "";
    const value = readCell(cell, type);
    if (!(value instanceof UnreadableCell)) return value;
    const found = cell === "" ? "the cell is empty" : `is ${quoted(shortened(cell, 40))}`;
    return reject(
      `${where(position)}: ${quoted(name)} must be of type ${printType(type)}, but ${found}`,
      row.place(position),
      { hint: value.hint },
    );
  });
}
