import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { convertBinary } from "@borgar/xlsx-convert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sheetsFormat } from "../../../src/apps/commands/xlsx-output.js";
import { workbookBytes } from "../../../src/front/data/workbook/write.js";
import { BINARY, checked, fms, withFiles } from "../../support/fms.js";
import { SPLIT } from "../../support/portfolio.js";
import { TYPES } from "../../support/tables.js";

/** Runs the binary, and gives the folder's files afterwards too. */
const run = (args, files) =>
  withFiles(files, () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [BINARY, ...args], { encoding: "utf8" });
    const after = Object.fromEntries(readdirSync(".").map((name) => [name, readFileSync(name)]));
    return { exit: status, out: stdout, err: stderr, files: after };
  });

test("each shown value is a sheet, with real cells and the declaration's names", async () => {
  const model = `shift who day :: element of {clock 9 30} for who <- {"=1+1"}, day <- {ymd 2027 3 1, ymd 2027 3 2}.
    at team week day :: proposition for team <- {"a"}, week <- {1}, day <- {2}.
    at "a" 1 2. n := 7. show shift, at, n.`;
  const { exit, out, files } = await run(["run", "m.fms", "--xlsx", "out.xlsx"], { "m.fms": model });
  expect([exit, out]).toEqual([0, expect.stringContaining("09:30")]);
  const { sheets, styles } = await convertBinary(files["out.xlsx"], "out.xlsx");
  const shown = ({ v, f, s }) => f ?? (typeof v === "number" ? [v, styles[s].numberFormat] : v);
  expect(sheets.map(({ name, cells }) => [name, Object.values(cells).map(shown)])).toEqual([
    [
      "shift",
      ["who \\ day", [46447, "yyyy-mm-dd"], [46448, "yyyy-mm-dd"], "=1+1", ...Array(2).fill([570 / 1440, "hh:mm"])],
    ],
    ["at", ["team", "week", "day", "at", "a", [1, "0"], [2, "0"], true]],
    ["n", ["n", [7, "0"]]],
  ]);
});

test("at a time limit, the workbook has the solution that is printed", async () => {
  const args = ["run", "m.fms", "--json", "--time-limit", "12", "--xlsx", "out.xlsx"];
  const model = `${SPLIT} minimize clashes. show ours, clashes.`;
  const { out, files } = await run(args, { "m.fms": model });
  const { sheets } = await convertBinary(files["out.xlsx"], "out.xlsx");
  const [{ values }] = JSON.parse(out).solutions;
  const columns = sheets.map(({ cells }) => Object.values(cells).map(({ v }) => v));
  expect(columns).toEqual([
    ["ours", ...values.ours],
    ["clashes", values.clashes],
  ]);
});

test.each([
  ["no solution", "x :: element of {1}. x = 2.", [], 1],
  ["an error", "x := .", [], 2],
  ["a text too long for a cell", 'result := join (replicate 40000 "x") "".', [], 2],
  ["a file that is also the data", "result := 1.", ["out.xlsx"], 2],
])("%s leaves an existing file whole", async (_name, model, data, exit) => {
  const files = { "m.fms": model, "out.xlsx": "earlier" };
  const result = await run(["run", "m.fms", ...data, "--xlsx", "out.xlsx"], files);
  expect([result.exit, Object.keys(result.files), String(result.files["out.xlsx"])]).toEqual([
    exit,
    Object.keys(files),
    "earlier",
  ]);
});

test.each([
  ["none/out.xlsx", "there is no such folder"],
  ["staff.csv", "the name of an .xlsx file"],
])("--xlsx %s is refused before the search", async (file, words) => {
  expect(await run(["run", "m.fms", "--xlsx", file], { "m.fms": "result := 1." })).toMatchObject({
    exit: 2,
    out: "",
    err: expect.stringContaining(words),
  });
});

/** Writes the `given`s that the JSON fills to a workbook, and reads that into the same model. */
async function expectToReadBack(types, data) {
  const givens = Object.entries(types).map(([name, type]) => `given ${name} : ${type}.`);
  const model = `${TYPES} ${givens.join(" ")} show ${Object.keys(types)}.`;
  const whole = checked(model, "m.fms", JSON.stringify(data));
  const values = new Map(whole.program.shown.map(({ name, subject }) => [name, whole.evaluator.evaluate(subject)]));
  const files = {
    "m.fms": model,
    "d.json": JSON.stringify(data),
    "b.xlsx": await workbookBytes(sheetsFormat(whole)({ values })),
  };
  const [before, after] = [
    await fms(["eval", "m.fms", "d.json", "--json"], files),
    await fms(["eval", "m.fms", "b.xlsx", "--json"], files),
  ];
  expect(after.json.solutions, JSON.stringify(after.json.diagnostics)).toEqual(before.json.solutions);
}

test("names that a sheet cannot have read back", async () => {
  const names = ["history", "x'", "aB", "ab", `${"long".repeat(9)}1`, `${"long".repeat(9)}2`];
  await expectToReadBack(
    Object.fromEntries(names.map((name) => [name, "List Int"])),
    Object.fromEntries(names.map((name, i) => [name, [i]])),
  );
});

test("a last row that looks like a total reads back", async () => {
  await expectToReadBack(
    { x: "List (String, Int)" },
    {
      x: [
        ["a", 1],
        ["b", 2],
        ["Total", 3],
      ],
    },
  );
});

const TEXTS = [
  "",
  " a",
  "a",
  "A",
  "x",
  "=1+1",
  "'=b",
  "007",
  "1,5",
  "a; b",
  "Nothing",
  "None",
  "true",
  "value",
  "value 1",
  "name",
  "Total",
  "_x0041_",
  "_x005F_",
  "\0",
  "a\r\nb",
  "a\nb",
  "\ufffe",
  "\ud800",
  "e\u0301",
  '""',
  "{a}",
  "<&>",
  "__proto__",
  "constructor",
  "😀",
  "a \\ b",
  "#N/A",
];
const iso = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);
const two = (number) => String(number).padStart(2, "0");
const SCALARS = [
  ["Int", fc.oneof(fc.integer({ min: 0, max: 3 }), fc.integer({ min: -2147483647, max: 2147483647 }))],
  ["String", fc.constantFrom(...TEXTS)],
  ["Bool", fc.boolean()],
  ["Day", fc.constantFrom("Mon", "Tue", "Wed")],
  ["Date", fc.oneof(fc.integer({ min: -25600, max: -25500 }), fc.integer({ min: -700000, max: 2900000 })).map(iso)],
  [
    "Time",
    fc.tuple(fc.constantFrom("", "", "-"), fc.nat(99), fc.nat(59)).map(([sign, h, m]) => `${sign}${two(h)}:${two(m)}`),
  ],
  ["Decimal", fc.integer({ min: -2147483647, max: 2147483647 }).map((hundredths) => hundredths / 100)],
];
const few = (values) => fc.array(values, { maxLength: 3 });
const CELLS = [
  ...SCALARS.flatMap(([type, values]) => [
    [type, values],
    [type, values],
    [`(Maybe ${type})`, fc.option(values, { freq: 2 })],
    [`(List ${type})`, few(values)],
  ]),
  ["Slot", fc.record({ week: fc.nat(2), day: fc.nat(2) })],
  ["(String, Bool)", fc.tuple(fc.constantFrom(...TEXTS), fc.boolean())],
];
const [cell, key] = [fc.constantFrom(...CELLS), fc.constantFrom(...SCALARS)];
const tableOf = (keys, values) =>
  fc.dictionary(keys.map(String), values, { minKeys: 1, maxKeys: 2, noNullPrototype: true });
const SHAPES = fc.oneof(
  cell,
  cell.map(([type, values]) => [`Set ${type}`, few(values)]),
  fc.tuple(cell, cell).map(([[a, as], [b, bs]]) => [`List (${a}, ${b})`, few(fc.tuple(as, bs))]),
  fc
    .tuple(fc.array(key, { minLength: 1, maxLength: 3 }), cell)
    .map(([keys, last]) =>
      keys.reduceRight(([type, values], [from, args]) => [`${from} -> ${type}`, tableOf(args, values)], last),
    ),
);

test("any value reads back", async () => {
  const typed = SHAPES.chain(([type, values]) => values.map((value) => ({ type, value })));
  await fc.assert(
    fc.asyncProperty(typed, ({ type, value }) => expectToReadBack({ x: type }, { x: value })),
    {
      seed: Number(process.env.FMS_SEED ?? 1),
      numRuns: Number(process.env.FMS_RUNS ?? 300),
      includeErrorInReport: true,
    },
  );
}, 900_000);
