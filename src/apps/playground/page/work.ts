import { memoised } from "../../../support/collections.js";
import { type Project, type ProjectFile, sourceOf, type TableSettings } from "../project.js";

/** The key stays the same through edits, renaming and removal, and so finds the file's undo history. */
export type WorkFile = ProjectFile & { readonly key: number };

/** A model with its files, as the browser keeps it. */
export interface Work {
  readonly id: string;
  readonly files: readonly [WorkFile, ...WorkFile[]];
  /** The files that have been removed or replaced, and can be restored. */
  readonly removed: readonly WorkFile[];
  /** For a model that `fms playground` serves: where it is, and its text when it was last read from there. */
  readonly disk?: { readonly path: string; readonly text: string };
  /** For an example, until it is edited. Only then is it worth keeping. */
  readonly example?: string;
  /** When it was last changed, in milliseconds since 1970. */
  readonly changed: number;
  /** The stored text that it comes from. If the storage holds another, a second tab has written that. */
  readonly stored?: string;
}

let lastKey = 0;

export const keyed = (file: ProjectFile): WorkFile => ({ ...file, key: ++lastKey });

/** `crypto.randomUUID` is missing on a host without HTTPS. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

export const newWork = ([model, ...others]: Project): Work => ({
  id: newId(),
  files: [keyed(model), ...others.map(keyed)],
  removed: [],
  changed: Date.now(),
});

export const titleOf = ({ files }: Work): string => files[0].name;

export const textOf = memoised((file: ProjectFile): string => sourceOf(file).text);

function withEach(work: Work, change: (file: WorkFile) => WorkFile): Work {
  const [model, ...others] = work.files;
  return { ...work, files: [change(model), ...others.map(change)] };
}

export const withText = (work: Work, key: number, text: string): Work =>
  withEach(work, (file) =>
    file.key === key ? { key, name: file.name, text, given: file.given, hasHeader: file.hasHeader } : file,
  );

export const withDetails = (work: Work, key: number, details: TableSettings | { readonly name: string }): Work =>
  withEach(work, (file) => (file.key === key ? { ...file, ...details } : file));

/** A file of the same name makes way, and can be restored. */
export function withFile(work: Work, file: WorkFile): Work {
  const replaced = work.files.find(({ name }) => name === file.name);
  if (!replaced) return { ...work, files: [...work.files, file] };
  return { ...withEach(work, (each) => (each === replaced ? file : each)), removed: [...work.removed, replaced] };
}

export function withoutFile(work: Work, file: WorkFile): Work {
  const [model, ...others] = work.files;
  return { ...work, files: [model, ...others.filter((other) => other !== file)], removed: [...work.removed, file] };
}

export const withRestored = (work: Work, file: WorkFile): Work =>
  withFile({ ...work, removed: work.removed.filter((other) => other !== file) }, file);
