import { at } from "../../../support/invariant.js";
import { ModelError } from "../../../support/report/diagnostic.js";
import type { Source } from "../../../support/report/source.js";
import { isTextual } from "../cells/shapes.js";
import type { Entry } from "../entry.js";
import { parseCsv, separatorsOf } from "./csv-syntax.js";
import type { Request } from "./request.js";
import { type Sheet, startOf } from "./sheet.js";
import { readability, readTable } from "./table.js";

const SAMPLED_ROWS = 200;

export function csvEntry(source: Source, name: string, matchesLoosely: boolean): Entry {
  function sheetFor(request: Request): Sheet {
    const sheet = parseCsv(source, separatorFor(source, request));
    if (sheet instanceof ModelError) throw sheet;
    return sheet;
  }
  return { name, place: startOf(source), matchesLoosely, read: (type, context) => readTable(sheetFor, type, context) };
}

/** Picks the separator with which the most cells can be read. */
function separatorFor(source: Source, request: Request): string {
  function score(separator: string): number {
    const sample = parseCsv(source, separator, SAMPLED_ROWS);
    return sample instanceof ModelError ? Number.MIN_SAFE_INTEGER : readability(sample, request);
  }
  // A single column has no separator, so a comma in it belongs to a number, a date or a list.
  const { columns, byName } = request.layout;
  const isUnseparated = columns.length === 1 && !byName && !isTextual(at(columns, 0).type);
  const separators = [...(isUnseparated ? ["\t"] : []), ...separatorsOf(source)];
  const scores = separators.length > 1 ? separators.map(score) : [0];
  return at(separators, scores.indexOf(Math.max(...scores)));
}
