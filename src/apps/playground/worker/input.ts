import type { Input } from "../../../compile.js";
import type { Entry } from "../../../front/data/entry.js";
import { entriesOf, isTableFile } from "../../../front/data/formats.js";
import { workbookEntries } from "../../../front/data/workbook/entries.js";
import { openWorkbook } from "../../../front/data/workbook/workbook.js";
import { memoised } from "../../../support/collections.js";
import type { Warn } from "../../../support/report/diagnostic.js";
import {
  importedBy,
  isModelName,
  isWorkbook,
  mayBeTable,
  type Project,
  type ProjectFile,
  sourceOf,
} from "../project.js";

/** The model and its imports. */
export function modulesOf([model, ...others]: Project, warn?: Warn): Pick<Input, "model" | "readImport"> {
  const read = memoised((file: ProjectFile) => sourceOf(file, warn));
  return {
    model: read(model),
    readImport(path) {
      const file = importedBy(path, [...others, model]);
      return file ? read(file) : { problem: "open or add a file of that name" };
    },
  };
}

export async function inputOf(project: Project, warn: Warn): Promise<Input> {
  const modules = modulesOf(project, warn);
  const data: Entry[][] = [];
  for (const file of project.slice(1)) if (!isModelName(file.name)) data.push(await dataIn(file, warn));
  return { ...modules, data: data.flat(), overrides: new Map() };
}

async function dataIn(file: ProjectFile, warn: Warn): Promise<Entry[]> {
  const { given, hasHeader } = mayBeTable(file) ? file : {};
  const entries = isWorkbook(file)
    ? workbookEntries(file.name, await openWorkbook(file.name, file.bytes), given)
    : textEntries(file, given, warn);
  return entries.map((entry) => ({ ...entry, read: (type, context) => entry.read(type, { ...context, hasHeader }) }));
}

function textEntries(file: ProjectFile, given: string | undefined, warn: Warn): Entry[] {
  const source = sourceOf(file, warn);
  if (given !== undefined) return entriesOf(source, given, "csv");
  // A file that has just been added is no mistake. An empty table is an empty set.
  return source.text.trim() || isTableFile(file.name) ? entriesOf(source) : [];
}
