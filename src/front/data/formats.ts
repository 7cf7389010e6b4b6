import { MAX_DATA_LENGTH } from "../../support/limits.js";
import { exceed, reject } from "../../support/report/diagnostic.js";
import { remedies } from "../../support/report/remedies.js";
import { type Source, STANDARD_INPUT } from "../../support/report/source.js";
import { plural } from "../../support/report/wording.js";
import { type Entry, stemOf } from "./entry.js";
import { jsonEntries } from "./json.js";
import { dznEntries } from "./peers/dzn.js";
import { factEntries } from "./peers/facts.js";
import { csvEntry } from "./tables/csv.js";

const formatOf = (file: string): string => /\.([^.\\/]*)$/.exec(file)?.[1]?.toLowerCase() ?? "";

const TABLE_FORMATS = ["csv", "tsv"];

export const isTableFile = (file: string): boolean => TABLE_FORMATS.includes(formatOf(file));

/** The entries of a data file that is text. For a table, `name` is the `given` to fill; by default, the file's name says which. */
export function entriesOf(source: Source, name?: string, format = formatOf(source.file)): Entry[] {
  const { file, text } = source;
  const start = { source, start: 0, end: 0 };
  if (text.startsWith("PK\x03\x04"))
    reject(`${file} is a workbook or an archive, and not text`, undefined, {
      hint: "a workbook's name must end in .xlsx",
    });
  if (text.length > MAX_DATA_LENGTH)
    exceed(`${file} is longer than ${plural(MAX_DATA_LENGTH, "character")}`, start, {
      hint: "leave out what the model does not use",
    });
  if (TABLE_FORMATS.includes(format) || (name !== undefined && format === "txt"))
    return [csvEntry(source, name ?? stemOf(file), name === undefined)];
  if (name !== undefined)
    reject(`only a table is named with \`${name}=\`, and ${file} is none`, undefined, {
      hint: "other files name their data themselves",
    });
  if (format === "dzn") return dznEntries(source);
  if (format === "lp" || format === "asp") return factEntries(source);
  if (format === "json" || file === STANDARD_INPUT || /^\s*\{/.test(text)) return jsonEntries(source);
  return reject(`${file} is not a data file that fms can read`, undefined, { hint: remedies().useDataFormat });
}
