import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fms, ROOT } from "../support/fms.js";

const read = (file) => readFileSync(join(ROOT, "examples", file), "utf8");
const FILES = readdirSync(join(ROOT, "examples"), { recursive: true });
const MODELS = FILES.filter((file) => /\.(fms|pcf|dl[tv]|sp|tdlv)$/.test(file));
const DEBRIS = [
  ..."()[]{}.,;:|&=<>~!?\\\"'`-+*/%_0\n\0\ufeff😀",
  "..",
  ":=",
  "::",
  "->",
  "<-",
  "/*",
  "if",
  "of",
  "let",
  "Int",
  "null",
  "1e9",
  "-1",
  "2147483648",
];

const edits = fc.array(
  fc.record({ at: fc.nat(), from: fc.nat(), kind: fc.nat(4), debris: fc.constantFrom(...DEBRIS) }),
  { minLength: 1, maxLength: 3 },
);

function damaged(text, { at, from, kind, debris }) {
  const tokens = text.match(/\w+|\s+|./gsu) ?? [""];
  const [i, other] = [at % tokens.length, ` ${tokens[from % tokens.length]} `];
  if (kind === 4) return tokens.slice(0, i).join("");
  return tokens.toSpliced(i, 1, ...[[], [other], [debris], [debris, tokens[i]]][kind]).join("");
}

test.each(MODELS)("damage to %s or its data gives a result, or a diagnostic with a place", async (model) => {
  const data = FILES.filter(
    (file) => file === `${model.slice(0, -4)}.json` || (file.endsWith(".csv") && dirname(file) === dirname(model)),
  );
  const originals = Object.fromEntries([model, ...data].map((file) => [file, read(file)]));
  const property = fc.asyncProperty(fc.constantFrom(model, ...data), fc.noBias(edits), async (victim, changes) => {
    const files = { ...originals, [victim]: changes.reduce(damaged, originals[victim]) };
    const { exit, json, err } = await fms(["compile", model, ...data, "--json"], files);
    const errors = json.diagnostics.filter(({ severity }) => severity === "error");
    expect([0, 2, 3], JSON.stringify([errors, files[victim]])).toContain(exit);
    expect([errors.filter(({ line }) => !line), err], files[victim]).toEqual([[], ""]);
  });
  await fc.assert(property, { seed: Number(process.env.FMS_SEED ?? 1), numRuns: data.length > 2 ? 40 : 100 });
});
