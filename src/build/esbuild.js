// The build calls esbuild only through this file, which notes what each bundle takes from other packages.
import { appendFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import * as esbuild from "esbuild";

/** The steps of the build are processes of their own, so the list is kept in a file. */
const LIST = new URL("../generated/bundled-files.txt", import.meta.url);

function noted(result, { absWorkingDir = "" }) {
  const lines = Object.values(result.metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([path, { bytesInOutput }]) => bytesInOutput > 0 && /^(?!\(disabled\)).*node_modules\//.test(path))
    .map(([path]) => `${resolve(absWorkingDir, path)}\n`);
  mkdirSync(new URL(".", LIST), { recursive: true });
  appendFileSync(LIST, lines.join(""));
  return result;
}

export const buildSync = (options) => noted(esbuild.buildSync({ ...options, metafile: true }), options);

export const build = async (options) => noted(await esbuild.build({ ...options, metafile: true }), options);

/** The paths of the files of other packages that were bundled since the last call. */
export function takeBundledFiles() {
  const paths = readFileSync(LIST, "utf8").split("\n").filter(Boolean);
  rmSync(LIST);
  return paths;
}
