import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { damaged, editsWith } from "../support/damage.js";
import { fms, ROOT } from "../support/fms.js";
import { TYPES, zipped } from "../support/tables.js";

const read = (file) => readFileSync(join(ROOT, "examples", file), "utf8");
const FILES = readdirSync(join(ROOT, "examples"), { recursive: true });
const MODELS = FILES.filter((file) => /\.(fms|pcf|dl[tv]|sp|tdlv)$/.test(file));
const SEED = Number(process.env.FMS_SEED ?? 1);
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

const edits = editsWith(DEBRIS);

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
  await fc.assert(property, { seed: SEED, numRuns: data.length > 2 ? 40 : 100 });
});

async function expectNoCrash(model, name, content) {
  const { exit, json, err } = await fms(["eval", "m.fms", name, "--json"], { "m.fms": model, [name]: content });
  expect([0, 2, 3], JSON.stringify(json.diagnostics)).toContain(exit);
  const errors = json.diagnostics.filter(({ severity }) => severity === "error");
  expect([errors.filter(({ line, message }) => !line && !message.includes(name)), err]).toEqual([[], ""]);
  return json;
}

test.each([
  ["String -> Date -> Decimal", 'Pay\n\nName,03/01/2027,25/01/2027,Total\nAda,"€1,200.50",3,"1,203.50"\nBen,,4,4\n'],
  ["Set (String, Day)", "Name;Mon;Tue\nAda;x;\nBen;;✓\nTotal;1;1\n"],
  ["Slot -> (Maybe Time, List Date)", 'Day,Week,Start,Off\n1,2,2:15 pm,"1 Mar 2027; 2.3.2027"\n2,2,,\n'],
])("damage to a table of %s gives a result, or a diagnostic with a place", async (type, text) => {
  const property = fc.asyncProperty(fc.noBias(edits), async (changes) => {
    await expectNoCrash(`${TYPES} given x : ${type}. show x.`, "x.csv", changes.reduce(damaged, text));
  });
  await fc.assert(property, { seed: SEED, numRuns: 200 });
});

const BOOK = readFileSync(join(ROOT, "test/front/workbooks/libreoffice.xlsx"));
const BOOK_MODEL = `type Job = Job (team : String) (date : Date) (start : Time) (cost : Decimal) (done : Bool).
  given jobs : List Job. given away : Set (String, Date). given sums : String -> Int. show jobs, away, sums.`;

test("damage to a part of a workbook gives a result, or a diagnostic that names the file", async () => {
  const parts = Object.fromEntries(Object.entries(unzipSync(BOOK)).map(([name, bytes]) => [name, strFromU8(bytes)]));
  const victims = Object.keys(parts).filter((name) => name.startsWith("xl/") && !name.includes("theme"));
  // Damage to the markup mostly stops the XML parser, so half of it goes to values alone.
  const toValues = (text, { at, debris }) => {
    const values = [...text.matchAll(/(?<==")[^"]*|(?<=>)[^<]+(?=<)/g)];
    const { index, 0: value } = values[at % values.length];
    return text.slice(0, index) + debris.replace(/[<&"]/, "") + text.slice(index + value.length);
  };
  const property = fc.asyncProperty(
    fc.constantFrom(...victims),
    fc.noBias(edits),
    fc.boolean(),
    async (victim, changes, isMarkup) => {
      const text = changes.reduce(isMarkup ? damaged : toValues, parts[victim]);
      await expectNoCrash(BOOK_MODEL, "b.xlsx", zipped({ ...parts, [victim]: text }));
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.FMS_RUNS ?? 400) });
}, 600_000);

test("damage to the bytes of a workbook is refused, or changes nothing", async () => {
  const { solutions } = await expectNoCrash(BOOK_MODEL, "b.xlsx", BOOK);
  const property = fc.asyncProperty(fc.noBias(fc.nat(BOOK.length - 1)), fc.nat(256), async (at, byte) => {
    const bytes = byte === 256 ? BOOK.subarray(0, at) : Uint8Array.from(BOOK).with(at, byte);
    expect([solutions, []]).toContainEqual((await expectNoCrash(BOOK_MODEL, "b.xlsx", bytes)).solutions);
  });
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.FMS_RUNS ?? 300) });
}, 600_000);
