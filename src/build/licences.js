// The notices of third-party code, from the paths of the files that were bundled.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const EMSCRIPTEN = [
  ["Emscripten's runtime", "the Emscripten authors", "MIT or University of Illinois/NCSA"],
  ["musl", "Rich Felker and others", "MIT"],
  ["libc++, libc++abi and compiler-rt", "the contributors to LLVM", "Apache-2.0 with LLVM exceptions"],
];

/** What each package's WebAssembly is compiled from, with its holder and licence. The packages do not say. */
const COMPILED_IN = {
  "clingo-wasm": [
    ["clingo and gringo", "Roland Kaminski", "MIT"],
    ["clasp and libpotassco", "Benjamin Kaufmann", "MIT"],
    ["Lua", "Lua.org, PUC-Rio", "MIT"],
    ["hopscotch-map, ordered-map and sparse-map", "Thibaut Goetghebuer-Planchon", "MIT"],
    ["MPark.Variant", "Michael Park", "Boost Software License 1.0"],
    ["wide-integer", "Christopher Kormanyos", "Boost Software License 1.0"],
    ...EMSCRIPTEN,
  ],
  highs: [
    ["HiGHS", "HiGHS", "MIT"],
    ["cuPDLP-C", "COPT-Public", "MIT"],
    ["pdqsort", "Orson Peters", "zlib"],
    ...EMSCRIPTEN,
  ],
};

const PREFACE = `The bundles of FMS hold code from the packages below, each of which is followed by its licence.
Where a part of a WebAssembly binary is under the MIT licence, the permission notice and the disclaimer
of that licence, as printed below for other packages, apply to it with the copyright that is stated.`;

const LICENCE = /^(?:licen[cs]e|copying)/i;
const NOTICE = /^(?:third.?party.?)?notice/i;

const folderOf = (path) => path.match(/.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/)[0];

function compiledInto(name) {
  if (!COMPILED_IN[name])
    throw new Error(`The WebAssembly of ${name} is bundled. List what it is compiled from in src/build/licences.js.`);
  const lines = COMPILED_IN[name].map(([part, holder, licence]) => `- ${part}. Copyright (c) ${holder}. ${licence}.`);
  return `Its WebAssembly binary is compiled from:\n\n${lines.join("\n")}`;
}

function noticeOf(folder, hasBinary) {
  const read = (file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim();
  const { name, version } = JSON.parse(read("package.json"));
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  const textsOf = (pattern) =>
    files
      .filter((file) => pattern.test(file))
      .sort()
      .map(read)
      .filter(Boolean);
  const licences = textsOf(LICENCE);
  if (licences.length === 0) throw new Error(`${name} ${version} is bundled, but ${folder} has no licence text.`);
  return [`${name} ${version}`, ...licences, ...textsOf(NOTICE), ...(hasBinary ? [compiledInto(name)] : [])].join(
    "\n\n",
  );
}

export function noticesOf(paths) {
  const withBinaries = new Set(paths.filter((path) => path.endsWith(".wasm")).map(folderOf));
  const notices = [...new Set(paths.map(folderOf))].map((folder) => noticeOf(folder, withBinaries.has(folder)));
  return `${[PREFACE, ...notices.sort()].join(`\n\n${"=".repeat(100)}\n`)}\n`;
}
