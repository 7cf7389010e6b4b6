import { once, remember, times } from "../../../support/collections.js";
import { MAX_SHEET_CELLS, MAX_SHEET_COLUMNS, MAX_SHEET_ROWS } from "../../../support/limits.js";
import { exceed } from "../../../support/report/diagnostic.js";
import { plural } from "../../../support/report/wording.js";
import type { Cell } from "../cells/cell.js";
import type { Converted, ConvertedCell, ConvertedSheet } from "./values.js";
import type { StoredRow, StoredSheet } from "./workbook.js";

interface Address {
  readonly line: number;
  readonly position: number;
}

/** A row while its cells are being gathered. */
interface Draft {
  readonly cells: Map<number, Cell>;
  merged?: Set<number>;
  isBold: boolean;
}

/** Counts cells against the limit. */
type Spend = (count: number) => void;

export function storedSheet(
  file: string,
  sheet: ConvertedSheet,
  { styles = [] }: Converted,
  read: (cell: ConvertedCell) => Cell,
): StoredSheet {
  function rows(): StoredRow[] {
    const spend = budget(`${file}, sheet ${sheet.name},`);
    const drafts = new Map<number, Draft>();
    for (const [name, stored] of Object.entries(sheet.cells)) {
      const [address, cell] = [addressOf(name), read(stored)];
      if (!address || cell.text === "") continue;
      const draft = remember(drafts, address.line, (): Draft => ({ cells: new Map(), isBold: true }));
      draft.cells.set(address.position, cell);
      draft.isBold &&= styles[stored.s ?? 0]?.bold === true;
    }
    // From the top, so that a row has what reaches into it from above before it is judged to be a title.
    const lineOf = (range: string): number => Number(/\d+/.exec(range));
    for (const range of sheet.merges?.toSorted((a, b) => lineOf(a) - lineOf(b)) ?? []) fillMerged(drafts, range, spend);
    const hidden = hiddenIn(sheet.rows, MAX_SHEET_ROWS);
    return [...drafts]
      .sort(([a], [b]) => a - b)
      .map(([line, { cells, merged, isBold }]) => {
        const width = Math.max(...cells.keys()) + 1;
        spend(width);
        return {
          line,
          cells: times(width, (position) => cells.get(position)?.text ?? ""),
          kinds: times(width, (position) => cells.get(position)?.kind),
          merged,
          isHidden: hidden.has(line - 1),
          isBold,
        };
      });
  }
  const isEmpty = !Object.values(sheet.cells).some((cell) => read(cell).text !== "");
  return { name: sheet.name, isEmpty, hiddenColumns: hiddenIn(sheet.columns, MAX_SHEET_COLUMNS), rows: once(rows) };
}

function budget(title: string): Spend {
  let left = MAX_SHEET_CELLS;
  return (count) => {
    left -= count;
    if (left < 0)
      exceed(
        `${title} has more than ${plural(MAX_SHEET_CELLS, "cell")}, counting the empty ones within a row`,
        undefined,
        {
          hint: "delete what stands far to the right of the table",
        },
      );
  };
}

function addressOf(name: string): Address | undefined {
  const [, letters = "", digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(name.toUpperCase()) ?? [];
  const column = [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
  const line = Number(digits);
  return line >= 1 && line <= MAX_SHEET_ROWS ? { line, position: column - 1 } : undefined;
}

/** The positions, from 0, of the rows or columns that have no size. */
function hiddenIn(spans: ConvertedSheet["rows"] = [], count: number): Set<number> {
  const hidden = new Set<number>();
  let next = 1;
  for (const { start, end } of spans.filter(({ size }) => size === 0)) {
    for (next = Math.max(next, start); next <= Math.min(end, count); next++) hidden.add(next - 1);
  }
  return hidden;
}

/**
 * Gives each cell of a merged range the value of its first. A title stays one cell, and a row that has nothing of its
 * own stays empty.
 */
function fillMerged(drafts: Map<number, Draft>, range: string, spend: Spend): void {
  const [first, last] = range.split(":").map(addressOf);
  const top = first && drafts.get(first.line);
  const cell = first && top?.cells.get(first.position);
  if (!first || !last || !top || !cell) return;
  const right = top.cells.size === 1 ? first.position : last.position;
  for (let line = first.line; line <= last.line; line++) {
    const draft = drafts.get(line);
    spend(draft ? right - first.position + 1 : 1);
    for (let position = first.position; draft && position <= right; position++) {
      draft.cells.set(position, cell);
      if (position > first.position) draft.merged = (draft.merged ?? new Set<number>()).add(position);
    }
  }
}
