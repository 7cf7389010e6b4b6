import { existsSync } from "node:fs";
import type { Command } from "./command.js";

const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EBADF: "it is not open for that",
  ENOSPC: "there is no space left on the device",
};

/** Why a file could not be read or written. */
export function problemOf(thrown: unknown): string {
  const { code = "", message } = thrown as NodeJS.ErrnoException;
  return PROBLEMS[code] ?? message;
}

/** An argument is a path, or `NAME=PATH` for a table. */
export function splitDataArgument(arg: string): { readonly name: string | undefined; readonly path: string } {
  const [, name, path = arg] = (existsSync(arg) ? null : /^([\p{L}\p{M}\d_']+)=(.+)$/su.exec(arg)) ?? [];
  return { name, path };
}

/** The files that the command names for reading. */
export const pathsOf = ({ model, data, solution, near, start }: Command): string[] => [
  model,
  ...[...solution, ...near, ...start, ...data].map((arg) => splitDataArgument(arg).path),
];
