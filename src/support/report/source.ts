import { memoised } from "../collections.js";

export interface Source {
  readonly file: string;
  readonly text: string;
  /** For a sheet of a workbook, its name. The text then has a line for each row, with `CELL_BORDER` between cells. */
  readonly sheet?: string;
  /** For the JSON of a host program's data: the way to the value at an offset. */
  pathAt?(offset: number): DataPath;
}

/** The members and positions that lead to a part of a JavaScript value. */
export type DataPath = readonly (string | number)[];

export const CELL_BORDER = " │ ";

/** The file name that messages use for standard input. */
export const STANDARD_INPUT = "standard input";

/** A span of a source, as offsets into its text. */
export interface Place {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export interface Position {
  readonly line: number;
  /** Counted in code points. Lines and columns both start at 1. */
  readonly column: number;
  readonly lineText: string;
}

const lineStarts = memoised(({ text }: Source) => {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
});

function lineIndex(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle;
  }
  return low;
}

export function positionOf({ source, start }: Place): Position {
  const starts = lineStarts(source);
  const index = lineIndex(starts, start);
  const before = source.text.slice(starts[index], start);
  return {
    line: index + 1,
    column: before.length - (before.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0) + 1,
    lineText: source.text.slice(starts[index], starts[index + 1]).replace(/\r?\n$/, ""),
  };
}

/** The column that a user would look for: in a sheet, that of the cell. */
export function columnOf({ sheet }: Source, { column, lineText }: Position): number {
  if (sheet === undefined) return column;
  return [...lineText]
    .slice(0, column - 1)
    .join("")
    .split(CELL_BORDER).length;
}

/** A spreadsheet's name for a column: A for 1, and AA for 27. */
export const columnLetters = (column: number): string =>
  column > 0 ? columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";

export function textOf({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

export function spanning(first: Place, last: Place): Place {
  return { source: first.source, start: first.start, end: last.end };
}

export function contains(outer: Place, inner: Place): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}
