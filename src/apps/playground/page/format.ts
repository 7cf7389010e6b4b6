import { normalisedText } from "../../../front/data/decode.js";
import { memoised } from "../../../support/collections.js";
import type { Project, ProjectFile } from "../project.js";

// Files as JSON, for links and for the browser's storage. `docs/playground.md` describes the format.

export const VERSION = 2;

/** Why stored data or a link cannot be read. */
export type Unreadable = "newer" | "damaged";

export type Members = Readonly<Record<string, unknown>>;

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

/** All files are written again at each key press, but their bytes seldom change. */
const base64Of = memoised(toBase64);

export const filesJson = (files: readonly ProjectFile[]): object[] =>
  files.map((file) => ({
    name: file.name,
    ...("bytes" in file ? { base64: base64Of(file.bytes) } : { text: file.text }),
    given: file.given,
    hasHeader: file.hasHeader,
  }));

/** Gives the document's members to `read`, which throws if they are wrong. */
export function parseDocument<Result>(json: string, read: (members: Members) => Result): Result | Unreadable {
  try {
    const parsed: unknown = JSON.parse(json);
    // Version 1 is a bare list of files.
    const members = Array.isArray(parsed) ? { version: VERSION, files: parsed } : (parsed as Members);
    if (members.version === VERSION) return read(members);
    return typeof members.version === "number" && members.version > VERSION ? "newer" : "damaged";
  } catch {
    return "damaged";
  }
}

export function readProject(json: unknown): Project {
  const [model, ...others] = readFiles(json);
  if (!model) throw new TypeError("there is no model");
  return [model, ...others];
}

export function readFiles(json: unknown): ProjectFile[] {
  if (!Array.isArray(json)) throw new TypeError("the files are not a list");
  return json.map(({ name, text, base64, given, hasHeader }: Members) => ({
    name: readString(name),
    // The editor counts a line break as one character.
    ...(base64 === undefined ? { text: normalisedText(readString(text)) } : { bytes: fromBase64(readString(base64)) }),
    ...(given !== undefined && { given: readString(given) }),
    ...(typeof hasHeader === "boolean" && { hasHeader }),
  }));
}

export function readString(json: unknown): string {
  if (typeof json !== "string") throw new TypeError("a string is missing");
  return json;
}
