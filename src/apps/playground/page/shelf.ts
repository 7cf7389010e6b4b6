import type { Project } from "../project.js";
import {
  filesJson,
  type Members,
  parseDocument,
  readFiles,
  readProject,
  readString,
  type Unreadable,
  VERSION,
} from "./format.js";
import { keyed, newId, newWork, type Work } from "./work.js";

const PREFIX = "fms-playground/";

/** Stored data that this page cannot read. It is left as it is. */
export interface Foreign {
  readonly id: string;
  readonly reason: Unreadable;
  readonly stored: string;
}

export type Trouble = "full" | "denied";

/**
 * All work in this browser, with one item of `localStorage` for each. That is written at once, so a reload right after
 * a key press loses nothing. What cannot be written stays in memory.
 */
export class Shelf {
  /** What this tab has last read or kept. Using it again keeps the files' keys. */
  private readonly known = new Map<string, Work>();
  private readonly unsaved = new Map<string, Trouble>();

  /** `report` hears after each write whether any work is in memory alone, and why. */
  constructor(private readonly report: (trouble: Trouble | undefined) => void) {}

  get trouble(): Trouble | undefined {
    return [...this.unsaved.values()][0];
  }

  /** The work that was changed last comes first. */
  works(): Work[] {
    return this.entries()
      .filter((entry) => "files" in entry)
      .sort((a, b) => b.changed - a.changed);
  }

  foreign(): Foreign[] {
    return this.entries().filter((entry) => "reason" in entry);
  }

  /** The work with just these files, which is made if there is none. */
  workWith(project: Project): Work {
    const json = JSON.stringify(filesJson(project));
    // A served model would not stay as it is.
    const same = this.works().find(({ files, disk }) => !disk && JSON.stringify(filesJson(files)) === json);
    return same ?? this.keep(newWork(project));
  }

  /** If another tab has changed the work meanwhile, both are kept, and the result has a new id. */
  keep(work: Work): Work {
    const present = storedText(work.id);
    const isOvertaken = present !== undefined && present !== work.stored;
    let kept: Work = isOvertaken ? { ...work, id: newId(), stored: undefined } : work;
    this.unsaved.delete(work.id);
    this.known.delete(work.id);
    try {
      const stored = workJson(kept);
      localStorage.setItem(PREFIX + kept.id, stored);
      kept = { ...kept, stored };
    } catch (thrown) {
      this.unsaved.set(kept.id, (thrown as Error).name === "QuotaExceededError" ? "full" : "denied");
    }
    this.known.set(kept.id, kept);
    this.report(this.trouble);
    return kept;
  }

  delete(id: string): void {
    if (storedText(id) !== undefined) localStorage.removeItem(PREFIX + id);
    this.unsaved.delete(id);
    this.known.delete(id);
    this.report(this.trouble);
  }

  unsavedWorks(): Work[] {
    return [...this.known.values()].filter(({ id }) => this.unsaved.has(id));
  }

  private entries(): (Work | Foreign)[] {
    const saved = storedIds().flatMap((id) => (this.unsaved.has(id) ? [] : (this.read(id) ?? [])));
    return [...this.unsavedWorks(), ...saved];
  }

  private read(id: string): Work | Foreign | undefined {
    const [stored, known] = [storedText(id), this.known.get(id)];
    if (stored === undefined) return undefined;
    if (known?.stored === stored) return known;
    const work = parseDocument(stored, (members) => ({ ...readWork(members), id, stored }));
    if (typeof work === "string") return { id, reason: work, stored };
    this.known.set(id, work);
    return work;
  }
}

// Where storage is denied, the mere mention of `localStorage` throws.

function storedIds(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

function storedText(id: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + id) ?? undefined;
  } catch {
    return undefined;
  }
}

const workJson = ({ changed, files, removed, disk }: Work): string =>
  JSON.stringify({ version: VERSION, changed, files: filesJson(files), removed: filesJson(removed), disk });

function readWork({ changed, files, removed, disk }: Members): Work {
  if (typeof changed !== "number") throw new TypeError("the time is missing");
  const { path, text } = (disk ?? {}) as Members;
  return {
    ...newWork(readProject(files)),
    changed,
    removed: readFiles(removed).map(keyed),
    disk: disk === undefined ? undefined : { path: readString(path), text: readString(text) },
  };
}
