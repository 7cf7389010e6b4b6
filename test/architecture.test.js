// The rules of `docs/architecture.md` that are not about imports. `npm run layers` checks those.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/fms.js";

const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts") && !path.startsWith("generated"))
  .map((path) => ({ path, text: readFileSync(join(ROOT, "src", path), "utf8") }));

const filesWith = (pattern, where) =>
  sources.filter(({ path, text }) => where.test(path) && pattern.test(text)).map(({ path }) => path);

test("nothing after analysis reads a node's own summary", () => {
  expect(filesWith(/\.summary\b|\{[^{}()]*\bsummary\b[^{}()]*\}(?: =|\))/, /^(?:asp|graph\/represent)\//)).toEqual([]);
});

test("the emitter, its encodings and the representations know nothing of the ends of Int", () => {
  expect(filesWith(/MAX_INT|2147483647/, /^asp\/(?:emit|encodings|representations)\//)).toEqual([]);
});

test("clingo's flags appear only in `solve/`", () => {
  const flag = /["`](?:--(?:models|mode|opt-mode|opt-strategy|enum-mode|project|quiet|solve-limit)\b|-[VW]\w)/;
  expect(filesWith(flag, /^(?!solve\/)/)).toEqual([]);
});

test("the compiler's messages leave options and commands to `remedies.ts`, so that other programs have their own", () => {
  const talk =
    /^(?!\s*(?:\/?\*|\/\/)).*["'`](?:.*[ `](?:--[a-z][a-z-]*(?![a-z:-])|-D\b)|.*`fms [a-z]|.*\bthe command\b)/m;
  // These speak only to someone who has used another option or command, or in a comment of generated code.
  const exempt = [
    "apps/models/typescript.ts",
    "asp/print.ts",
    "compile.ts",
    "core/evaluate/search.ts",
    "solve/clingo/allowed-options.ts",
    "solve/clingo/exit.ts",
    "solve/clingo/native.ts",
  ];
  const found = filesWith(talk, /^(?!apps\/(?:cli|commands|library)\/|dialects\/|support\/report\/remedies)/);
  expect(found.filter((path) => !exempt.includes(path))).toEqual([]);
});

test("each encoding and each representation has its own test", () => {
  const modules = [
    ...filesWith(/./, /^asp\/encodings\//),
    ...filesWith(/\): Representation \{\n(?! {2}switch)/, /^asp\/representations\//),
  ];
  expect(modules.filter((path) => !existsSync(join(ROOT, "test", path.replace(/ts$/, "test.js"))))).toEqual([]);
});
