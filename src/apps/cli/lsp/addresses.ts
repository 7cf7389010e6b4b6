import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { fileURLToPath } from "node:url";
import { identityOf } from "../files.js";

/** Where an editor says that a document is. */
export interface Address {
  /** A path if the document is on this machine's disk. Otherwise it is the address without its query. */
  readonly file: string;
  readonly isOnDisk: boolean;
  /** Tells apart documents of one name, such as the revisions of a `git:` address. */
  readonly query: string;
}

export function addressOf(uri: string): Address {
  try {
    return { file: fileURLToPath(uri), isOnDisk: true, query: "" };
  } catch {
    const [name = ""] = uri.split(/[?#]/);
    return { file: posix.normalize(percentDecoded(name)), isOnDisk: false, query: uri.slice(name.length) };
  }
}

/** The same for all the names of one file. */
export function keyOf({ file, isOnDisk, query }: Address): string {
  return isOnDisk ? identityOf(file) : file + query;
}
