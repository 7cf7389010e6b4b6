import { CsvError, parse } from "csv-parse/sync";
import { error, ModelError } from "../../../support/report/diagnostic.js";
import type { Place, Source } from "../../../support/report/source.js";
import { trimmed } from "../cells/strings.js";
import type { Sheet, SheetRow } from "./sheet.js";

/** The separators that the file may have, the likelier first. Commas come late, since cells often hold them. */
export function separatorsOf({ text }: Source): string[] {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const present = ["\t", ";", ",", "|"].filter((separator) => text.includes(separator));
  return declared ? [declared] : present.length > 0 ? present : [","];
}

/** Reads up to `count` rows, or returns the error if the text cannot be read with this separator. */
export function parseCsv(source: Source, delimiter: string, count = -1): Sheet | ModelError {
  const { text } = source;
  const rows: SheetRow[] = [];
  let [offset, followsGap] = [/^"?sep=.*\n/i.exec(text)?.[0].length ?? 0, false];

  function take(record: readonly string[]): null {
    const start = offset;
    const cells = record.map(trimmed);
    // A record takes one line, and one more for each line break in its cells.
    for (let lines = record.join("").split("\n").length; lines > 0; lines--)
      offset = text.indexOf("\n", offset) + 1 || text.length;
    cells.length = cells.findLastIndex((cell) => cell !== "") + 1;
    if (cells.length > 0)
      rows.push({ cells, followsGap, place: (column) => cellPlace(source, start, column, delimiter) });
    followsGap = cells.length === 0;
    return null;
  }

  try {
    parse(text.slice(offset), {
      delimiter,
      record_delimiter: "\n",
      trim: true,
      relax_quotes: true,
      relax_column_count: true,
      to: count,
      on_record: take,
    });
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    const hint = 'a cell that starts with " must end with one, and a " inside it is written twice';
    return new ModelError([
      error(
        `the quotes in this row of ${source.file} do not match`,
        { source, start: offset, end: offset + 1 },
        { hint },
      ),
    ]);
  }
  return { source, rows };
}

function cellPlace(source: Source, rowStart: number, column: number, delimiter: string): Place {
  const cell = new RegExp(`(?: *"(?:[^"]|"")*")?[^\\u{${delimiter.charCodeAt(0).toString(16)}}\\n]*`, "uy");
  let [start, end] = [rowStart, rowStart];
  for (let i = 0; i <= column; i++) {
    start = i > 0 && source.text[end] === delimiter ? end + 1 : end;
    cell.lastIndex = start;
    end = start + (cell.exec(source.text)?.[0].length ?? 0);
  }
  return { source, start, end };
}
