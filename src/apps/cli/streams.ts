import { constants, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { isatty, ReadStream } from "node:tty";
import { MAX_FILE_BYTES } from "../../support/limits.js";
import type { Command } from "./command.js";
import { pathsOf, problemOf } from "./paths.js";

// A thread that waits in a read cannot be stopped, and the process cannot end without it. So whatever may keep us
// waiting is read here, through the event loop, before the engine starts.

/** By path; standard input is `-`. */
export type Streamed = ReadonlyMap<string, Uint8Array | { readonly problem: string }>;

/** The command's files that are standard input, pipes or terminals. */
export function streamsOf(command: Command): string[] {
  return [...new Set(pathsOf(command))].filter((path) => path === "-" || mayBlock(path));
}

function mayBlock(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFIFO() || stats.isSocket() || stats.isCharacterDevice();
  } catch {
    return false;
  }
}

/** Reads them concurrently, since one writer may fill them in any order. */
export async function readStreams(paths: readonly string[]): Promise<Streamed> {
  const read = (path: string): Promise<Uint8Array | { problem: string }> =>
    streamAt(path)
      .then(firstBytes)
      .catch((thrown) => ({ problem: problemOf(thrown) }));
  return new Map(await Promise.all(paths.map(async (path) => [path, await read(path)] as const)));
}

async function streamAt(path: string): Promise<Readable> {
  if (path === "-" || path === "/dev/stdin") {
    // For a directory, Node would give an empty stream and no error.
    if (fstatSync(0).isDirectory()) throw { code: "EISDIR" };
    return process.stdin;
  }
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  if (isatty(fd)) return new ReadStream(fd);
  return fstatSync(fd).isFIFO() ? new Socket({ fd, writable: false }) : createReadStream(path, { fd });
}

async function firstBytes(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    total += chunk.length;
    if (total >= MAX_FILE_BYTES) break;
  }
  return Buffer.concat(chunks);
}
