import type { Input } from "../../compile.js";
import type { Program } from "../../core/core.js";
import { decodeFile, normalisedText } from "../../front/data/decode.js";
import type { Entry } from "../../front/data/entry.js";
import { entriesOf } from "../../front/data/formats.js";
import { entriesOfObject, sourceOfObject } from "../../front/data/javascript.js";
import { planEntries } from "../../front/data/plans/formats.js";
import { solutionEntries } from "../../front/data/plans/printed-solutions.js";
import { workbookEntries } from "../../front/data/workbook/entries.js";
import { isWorkbookFile, Workbook } from "../../front/data/workbook/workbook.js";
import { remember } from "../../support/collections.js";
import { reject, type Warn } from "../../support/report/diagnostic.js";
import { setRemedies } from "../../support/report/remedies.js";
import type { Source } from "../../support/report/source.js";
import type { Expression } from "./expression.js";
import { type Content, type Files, type ModelOptions, textsOf } from "./options.js";
import { IN_THE_LIBRARY } from "./remedies.js";

// From what a program hands over to what the compiler reads.

export function inputOf(source: Content | Expression, options: ModelOptions<object>, warn: Warn): Input {
  const { data = {}, files = {}, header, imports = {}, file = "model.fms", assume } = options;
  setRemedies(IN_THE_LIBRARY);
  const available = new Map(Object.entries(imports).map(([path, content]) => [resolvedPath("", path), content]));
  const imported = new Map<string, Source>();
  const model = sourceOf(file, source, warn);
  return {
    model,
    data: [...entriesOfObject(data), ...entriesOfFiles(files, entriesOf, warn)],
    overrides: new Map(),
    hasHeader: header,
    assumptions: textsOf(assume),
    readImport(path, importer) {
      const name = resolvedPath(importer === model ? "" : importer.file, path);
      const content = available.get(name);
      return content === undefined
        ? { problem: "it is not among the `imports`" }
        : remember(imported, name, () => sourceOf(name, content, warn));
    },
  };
}

const isContent = (value: unknown): boolean =>
  typeof value === "string" || value instanceof Uint8Array || value instanceof Workbook;

/** The files of a plan that is given as files. */
export function filesOfPlan(plan: object): Files | undefined {
  const { files, ...rest } = plan as { files?: object };
  const entries = Object.entries(files ?? {});
  const areFiles = entries.every(([name, content]) => /\.(?:[ct]sv|jsonl?|xlsx)$/i.test(name) && isContent(content));
  return areFiles && entries.length > 0 && Object.keys(rest).length === 0 ? (files as Files) : undefined;
}

/** `name` is what messages call the plan. */
export function entriesOfPlan(name: string, plan: object, program: Program, warn: Warn): Entry[] {
  const files = program.unknowns.some((unknown) => unknown.name === "files") ? undefined : filesOfPlan(plan);
  return files
    ? entriesOfFiles(files, (source) => planEntries(source, undefined, program, warn), warn)
    : solutionEntries(sourceOfObject(name, plan), program, warn);
}

function entriesOfFiles(files: Files, entriesOfText: (source: Source) => Entry[], warn: Warn): Entry[] {
  return Object.entries(files).flatMap(([name, content]) => {
    if (content instanceof Workbook) return workbookEntries(name, content);
    if (isWorkbookFile(name))
      reject(`${name} has not been opened`, undefined, {
        hint: "pass `await readWorkbook(bytes)` in place of its bytes",
      });
    return entriesOfText(sourceOf(name, content, warn));
  });
}

const sourceOf = (file: string, content: Content | Expression, warn: Warn): Source =>
  ArrayBuffer.isView(content) ? decodeFile(file, content, warn) : { file, text: normalisedText(String(content)) };

function resolvedPath(importer: string, path: string): string {
  const steps = importer.split("/").slice(0, -1);
  for (const step of path.split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}
