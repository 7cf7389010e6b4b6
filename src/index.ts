import { publicError, translatingErrors } from "./apps/library/errors.js";
import { Model } from "./apps/library/model.js";
import { CheckedModel } from "./apps/models/checked-model.js";
import { decodeFile, normalisedText } from "./front/data/decode.js";
import type { Entry } from "./front/data/entry.js";
import { entriesOf } from "./front/data/formats.js";
import { entriesOfObject } from "./front/data/javascript.js";
import { workbookEntries } from "./front/data/workbook/entries.js";
import { isWorkbookFile, openWorkbook, Workbook } from "./front/data/workbook/workbook.js";
import { remember } from "./support/collections.js";
import { type Diagnostic, reject } from "./support/report/diagnostic.js";
import type { Source } from "./support/report/source.js";

export type { Status } from "./apps/commands/reports.js";
export { FmsError } from "./apps/library/errors.js";
export type { Model } from "./apps/library/model.js";
export type { Solution, Solutions, SolveOptions } from "./apps/library/solutions.js";
export type { Plain } from "./front/data/javascript.js";
export type { Workbook } from "./front/data/workbook/workbook.js";
export type { DiagnosticJson as Diagnostic } from "./support/report/diagnostic.js";

/** A file's text, or its bytes in any encoding that the command line reads. */
export type Content = string | Uint8Array;

export interface CompileOptions {
  /** A value for each `given`, as JSON would have it. One of function type may be a JavaScript function. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** Data files by name, such as `{"items.csv": text}`. A workbook is opened first, with `readWorkbook`. */
  readonly files?: Readonly<Record<string, Content | Workbook>>;
  /** Whether the first row of each table is its header. By default, its cells decide. */
  readonly header?: boolean;
  /** The files that the model may import, by their path from the model. It can read no others. */
  readonly imports?: Readonly<Record<string, Content>>;
  /** The model's name in diagnostics. If it ends in `.pcf`, the source is PCF. */
  readonly file?: string;
  /** Use the paper's translation. */
  readonly plain?: boolean;
}

/**
 * Checks a model with its data, and translates it.
 * @throws {FmsError} with the diagnostics, if the model or its data is wrong.
 */
export function compile(
  source: Content,
  { data = {}, files = {}, header, imports = {}, file = "model.fms", plain }: CompileOptions = {},
): Model {
  const warnings: Diagnostic[] = [];
  const warn = (diagnostic: Diagnostic): unknown => warnings.push(diagnostic);
  const sourceOf = (name: string, content: Content): Source =>
    typeof content === "string" ? { file: name, text: normalisedText(content) } : decodeFile(name, content, warn);
  const available = new Map(Object.entries(imports).map(([path, content]) => [resolvedPath("", path), content]));
  const imported = new Map<string, Source>();

  return translatingErrors(warnings, () => {
    const main = sourceOf(file, source);
    const readImport = (path: string, importer: Source): Source | { problem: string } => {
      const name = resolvedPath(importer === main ? "" : importer.file, path);
      const content = available.get(name);
      return content === undefined
        ? { problem: "it is not among the `imports`" }
        : remember(imported, name, () => sourceOf(name, content));
    };
    const entriesIn = ([name, content]: [string, Content | Workbook]): Entry[] => {
      if (content instanceof Workbook) return workbookEntries(name, content);
      if (isWorkbookFile(name))
        reject(`${name} has not been opened`, undefined, {
          hint: "pass `await readWorkbook(bytes)` in place of its bytes",
        });
      return entriesOf(sourceOf(name, content));
    };
    const entries = [...entriesOfObject(data), ...Object.entries(files).flatMap(entriesIn)];
    const model = new CheckedModel(
      { model: main, data: entries, overrides: new Map(), hasHeader: header, readImport },
      { plain },
      warn,
    );
    model.translation();
    return new Model(model, warnings);
  });
}

/**
 * Opens an `.xlsx` file for the `files` of `compile`. The reader is loaded on the first call.
 * @throws {FmsError} if the file is damaged or too large. `file` is its name in that message.
 */
export async function readWorkbook(bytes: Uint8Array | ArrayBuffer, file = "the workbook"): Promise<Workbook> {
  try {
    return await openWorkbook(file, new Uint8Array(bytes));
  } catch (thrown) {
    throw publicError(thrown);
  }
}

function resolvedPath(importer: string, path: string): string {
  const steps = importer.split("/").slice(0, -1);
  for (const step of path.split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}
