import { once, times } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { MAX_SHEET_CELLS } from "../../../support/limits.js";
import { reject } from "../../../support/report/diagnostic.js";
import { CELL_BORDER, type Place, type Source } from "../../../support/report/source.js";
import { listedBriefly, quoted } from "../../../support/report/wording.js";
import { type Entry, normalisedName, stemOf } from "../entry.js";
import { type Sheet, startOf } from "../tables/sheet.js";
import { readTable } from "../tables/table.js";
import { standsFor } from "./sheet-names.js";
import type { StoredRow, StoredSheet, Workbook } from "./workbook.js";

/** An entry for each sheet or, with a `name`, for the one sheet that is to fill that `given`. */
export function workbookEntries(file: string, { sheets }: Workbook, name?: string): Entry[] {
  const filled = sheets.filter(({ isEmpty }) => !isEmpty);
  const entries = sheets.map((sheet) => entryOf(file, sheet));
  const only = filled.length === 1 ? entries[sheets.indexOf(at(filled, 0))] : undefined;
  if (name === undefined) return entries.map((entry) => (entry === only ? { ...entry, alias: stemOf(file) } : entry));
  const named =
    entries.find((entry) => entry.name === name) ??
    entries.find((entry) => normalisedName(entry.name) === normalisedName(name)) ??
    only ??
    reject(`${file} has no sheet ${quoted(name)}`, undefined, {
      hint: `it has ${listedBriefly(sheets.map((sheet) => quoted(sheet.name))) || "none"}; rename the one that you mean`,
    });
  return [{ name, place: named.place, read: named.read }];
}

function entryOf(file: string, stored: StoredSheet): Entry {
  const [title] = /\(\d+\)$/.test(stored.name) ? stored.rows() : [];
  const wholeName =
    title?.cells.length === 1 && standsFor(stored.name, at(title.cells, 0)) ? title.cells[0] : undefined;
  const { source, placeAt } = asText(file, stored);
  function sheet(): Sheet {
    const rows = stored.rows().map((row, i, all) => ({
      ...row,
      followsGap: row.line > (all[i - 1]?.line ?? 0) + 1,
      place: (position: number) => placeAt(i, position),
    }));
    return { source, rows: rows.slice(wholeName ? 1 : 0), hiddenColumns: stored.hiddenColumns };
  }
  return {
    name: wholeName ?? stored.name,
    place: startOf(source),
    matchesLoosely: true,
    isEmpty: stored.isEmpty,
    read: (type, context) => readTable(sheet, type, context),
  };
}

/** All rows are shown equally wide, so that an empty cell at the end has a place too. */
const shownCells = ({ cells }: StoredRow, width: number): string[] =>
  times(Math.max(width, cells.length), (i) =>
    (cells[i] ?? "").replaceAll("\n", "↵").replaceAll(CELL_BORDER.trim(), "¦"),
  );

/** A sheet as a text for messages to quote. It is made only when one does. */
function asText(file: string, stored: StoredSheet): { source: Source; placeAt(row: number, position: number): Place } {
  const made = once(() => {
    let [text, line] = ["", 1];
    const widest = stored.rows().reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const width = Math.min(widest + 1, Math.floor(MAX_SHEET_CELLS / stored.rows().length));
    const starts = stored.rows().map((row) => {
      const start = text.length + row.line - line;
      text += "\n".repeat(row.line - line) + shownCells(row, width).join(CELL_BORDER);
      line = row.line;
      return start;
    });
    return { text, starts, width };
  });
  const source = {
    file,
    sheet: stored.name,
    get text(): string {
      return made().text;
    },
  };
  function placeAt(row: number, position: number): Place {
    const cells = shownCells(at(stored.rows(), row), made().width);
    const start = cells
      .slice(0, position)
      .reduce((sum, cell) => sum + cell.length + CELL_BORDER.length, at(made().starts, row));
    return { source, start, end: start + (cells[position]?.length ?? 0) };
  }
  return { source, placeAt };
}
