import { decodeFile } from "../../front/data/decode.js";
import { isWorkbookFile } from "../../front/data/workbook/workbook.js";
import type { Warn } from "../../support/report/diagnostic.js";
import type { Source } from "../../support/report/source.js";

/** A file that was opened keeps its bytes until it is edited, so that it is read just as the command line reads it. */
export type Content = { readonly text: string } | { readonly bytes: Uint8Array };

/** How a table is read. */
export interface TableSettings {
  /** The `given` that it fills. By default, the name of the file or of each sheet says which. */
  readonly given?: string;
  /** By default, the cells say whether the first row is a header. */
  readonly hasHeader?: boolean;
}

export type ProjectFile = { readonly name: string } & Content & TableSettings;

/** The model, and then its data files and imports. */
export type Project = readonly [ProjectFile, ...ProjectFile[]];

export const isModelName = (name: string): boolean => /\.(?:fms|pcf)$/i.test(name);

/** Any file can be read as a table, unless it is in a format that names its data itself. */
export const mayBeTable = ({ name }: ProjectFile): boolean =>
  !isModelName(name) && !/\.(?:json|dzn|lp|asp)$/i.test(name);

export const isWorkbook = (file: ProjectFile): file is ProjectFile & { readonly bytes: Uint8Array } =>
  "bytes" in file && isWorkbookFile(file.name);

export const sourceOf = (file: ProjectFile, warn: Warn = () => {}): Source =>
  "bytes" in file ? decodeFile(file.name, file.bytes, warn) : { file: file.name, text: file.text };

/** The page has no folders, so a path that names no file stands for the file with its last name. */
export const importedBy = <File extends ProjectFile>(path: string, files: readonly File[]): File | undefined =>
  files.find(({ name }) => name === path.replace(/^\.\//, "")) ??
  files.find(({ name }) => name === path.replace(/^.*\//s, ""));
