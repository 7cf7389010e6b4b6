import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Program } from "../../core/core.js";
import { decodeFile } from "../../front/data/decode.js";
import type { Entry } from "../../front/data/entry.js";
import { isWorkbookFile, openWorkbook, type Workbook } from "../../front/data/workbook/workbook.js";
import type { ReadImport } from "../../front/syntax/modules.js";
import { remember } from "../../support/collections.js";
import { MAX_FILE_BYTES } from "../../support/limits.js";
import { reject, type Warn } from "../../support/report/diagnostic.js";
import { type Source, STANDARD_INPUT } from "../../support/report/source.js";
import { problemOf, splitDataArgument } from "./paths.js";
import type { Streamed } from "./streams.js";

/** The files of one command. */
export class Files {
  private readonly sources = new Map<string, Source>();
  private readonly workbooks = new Map<string, Promise<Workbook>>();

  constructor(
    private readonly warn: Warn,
    private readonly streamed: Streamed = new Map(),
  ) {}

  async data(args: readonly string[]): Promise<Entry[]> {
    const entries: Entry[][] = [];
    for (const arg of args) entries.push(await this.entriesFor(arg));
    return entries.flat();
  }

  private async entriesFor(arg: string): Promise<Entry[]> {
    const { name, path } = splitDataArgument(arg);
    if (name && !existsSync(path) && !path.includes("."))
      reject(`there is no file ${path} for \`${name}\``, undefined, { hint: `to set a value, write -D ${arg}` });
    if (!isWorkbookFile(path)) return (await import("../../front/data/formats.js")).entriesOf(this.read(path), name);
    return this.sheets(path, name);
  }

  /** The values for the unknowns that the files of a plan hold. */
  async claimedEntries(args: readonly string[], program: Program): Promise<Entry[]> {
    const { holdsJson, planEntries } = await import("../../front/data/plans/formats.js");
    const entries: Entry[][] = [];
    for (const { name, path } of args.map(splitDataArgument)) {
      const isWorkbook = isWorkbookFile(path) && !holdsJson(this.bytesOf(path));
      entries.push(isWorkbook ? await this.sheets(path, name) : planEntries(this.read(path), name, program, this.warn));
    }
    return entries.flat();
  }

  private async sheets(path: string, name: string | undefined): Promise<Entry[]> {
    const { workbookEntries } = await import("../../front/data/workbook/entries.js");
    const opened = remember(this.workbooks, identityOf(path), () => openWorkbook(path, this.bytesOf(path)));
    return workbookEntries(path, await opened, name);
  }

  private bytesOf(path: string): Uint8Array {
    const streamed = this.streamed.get(path);
    if (streamed) return streamed instanceof Uint8Array ? streamed : reject(`cannot read ${path}: ${streamed.problem}`);
    try {
      return firstBytes(path);
    } catch (thrown) {
      return reject(`cannot read ${path}: ${problemOf(thrown)}`);
    }
  }

  read(path: string): Source {
    const [file, streamed] = [path === "-" ? STANDARD_INPUT : path, this.streamed.get(path)];
    const found =
      streamed instanceof Uint8Array ? decodeFile(file, streamed, this.warn) : (streamed ?? this.open(path));
    return "problem" in found ? reject(`cannot read ${file}: ${found.problem}`) : found;
  }

  readonly readImport: ReadImport = (path, importer) =>
    this.open(isAbsolute(path) ? path : join(dirname(importer.file), path), true);

  private open(file: string, isImport = false): ReturnType<ReadImport> {
    try {
      // A device or a pipe could keep us waiting for ever.
      if (isImport && !statSync(file).isFile()) return { problem: "it is not a file" };
      return remember(this.sources, identityOf(file), () => decodeFile(file, firstBytes(file), this.warn));
    } catch (thrown) {
      return { problem: problemOf(thrown) };
    }
  }
}

function firstBytes(file: string): Uint8Array {
  const descriptor = openSync(file, "r");
  const chunks: Buffer[] = [];
  try {
    for (let total = 0, size = 1; size > 0 && total < MAX_FILE_BYTES; total += size) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      size = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, size));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** The real path, so that a file is read once under all its names. A pipe has none, and keeps its name. */
export function identityOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
}
