import type { Program } from "../../../core/core.js";
import type { Warn } from "../../../support/report/diagnostic.js";
import type { Source } from "../../../support/report/source.js";
import type { Entry } from "../entry.js";
import { entriesOf, isTableFile } from "../formats.js";
import { solutionEntries, startsAsObject } from "./printed-solutions.js";

/** The entries of a plan that is text. JSON may have any file name, and so may a table that `name` is given for. */
export function planEntries(source: Source, name: string | undefined, program: Program, warn: Warn): Entry[] {
  const isJson = startsAsObject(source.text);
  if (name !== undefined) return entriesOf(source, name, isJson ? "json" : "csv");
  return isTableFile(source.file) && !isJson ? entriesOf(source) : solutionEntries(source, program, warn);
}

/** For a file that is named like a workbook. */
export const holdsJson = (bytes: Uint8Array): boolean =>
  startsAsObject(new TextDecoder().decode(bytes.subarray(0, 4096)));
