import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, readWorkbook } from "../../src/index.js";
import { fms, ROOT } from "../support/fms.js";
import { partsOf, read, said, sheetXml, workbook, zipped } from "../support/tables.js";

const saved = (name) => readFileSync(join(ROOT, "test/front/workbooks", name));
const fromBook = (type, bytes, file = "b.xlsx") => read(type, bytes, { file });

const JOBS = `type Job = Job (team : String) (code : String) (date : Date) (start : Time) (cost : Decimal) (chance : Int) (done : Bool).
  given jobs : List Job. given away : Set (String, Date). show jobs, away.`;

test.each(["openpyxl", "openpyxl-1904", "openpyxl-iso", "libreoffice", "libreoffice-1904"])(
  "%s.xlsx is read",
  async (name) => {
    const { json } = await fms(["eval", "m.fms", "b.xlsx", "--json"], {
      "m.fms": JOBS,
      "b.xlsx": saved(`${name}.xlsx`),
    });
    expect(json.solutions[0].values.jobs.map(Object.values)).toEqual([
      ["Roof", "007", "2027-03-01", "09:30", 1200.1, 7, true],
      ["Roof", "012", "2028-02-29", "23:59", 0.3, 29, false],
      ["Door", "130", "1999-12-31", "30:00", -5, 100, false],
    ]);
    expect(json.solutions[0].values.away).toEqual([
      ["=1+1", "2027-03-02"],
      ["=1+1", "2027-03-03"],
      ["Zoë", "2027-03-01"],
    ]);
    expect(json.diagnostics).toMatchObject([
      { message: expect.stringContaining("the sheets `Sums` and `Notes` of b.xlsx") },
      { message: expect.stringContaining("totals"), file: "b.xlsx", sheet: "JOBS", line: 7, column: 1 },
      { message: expect.stringContaining("hidden"), line: 6 },
    ]);
  },
);

test("a formula gives its stored result, and without one is an error", async () => {
  const sums = async (name) =>
    fms(["eval", "m.fms", "sums=b.xlsx"], { "m.fms": "given sums : String -> Int. show sums.", "b.xlsx": saved(name) });
  expect(await sums("libreoffice.xlsx")).toMatchObject({ out: 'sums = {"ab" -> 42}\n', err: "" });
  expect((await sums("openpyxl.xlsx")).err).toContain(
    [
      "error: b.xlsx, sheet Sums, row 2, column B: `Sum` must be of type Int, but the cell has a formula without a stored result",
      "  ┌─ b.xlsx:Sums!B2",
      '2 │ ="a"&"b" │ =6*7 │',
      "  │            ^^^^",
    ].join("\n"),
  );
});

test("formulas that are all 0, in a workbook that asks to be computed, have no result", async () => {
  const sheets = { x: [["<c><f>6*7</f><v>0</v></c>"]] };
  expect((await fromBook("List Int", workbook(sheets))).value).toEqual([0]);
  const stale = workbook(sheets, { after: '<calcPr fullCalcOnLoad="1"/>' });
  expect(said(await fromBook("List Int", stale))).toContain("without a stored result");
});

test.each([
  ["Decimal", [1.1000000000000001, 0.30000000000000004, "1,200", "2,5"], [1.1, 0.3, 1.2, 2.5]],
  ["Decimal", ["<c><f>19.99*3-59.9</f><v>0.0700000000000003</v></c>"], [0.07]],
  ["Int", ['<c s="4"><v>0.57999999999999996</v></c>'], [58]],
  ["String", [4915112345678, 1e21, "'=a", '="007"'], ["4915112345678", "1000000000000000000000", "'=a", '="007"']],
  ["Date", ['<c s="1"><v>1</v></c>', '<c s="3"><v>46446.999999999</v></c>'], ["1900-01-01", "2027-03-01"]],
  ["Time", ['<c s="2"><v>0.39583333333333298</v></c>', '<c s="2"><v>1.25</v></c>'], ["09:30", "30:00"]],
])("cells of type %s are read as they are shown", async (type, cells, value) => {
  const result = await fromBook(`List ${type}`, workbook({ x: [["value"], ...cells.map((cell) => [cell])] }));
  expect(result).toEqual({ value, diagnostics: [] });
});

test.each([
  ["String", '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "the error `#DIV/0!`"],
  ["Decimal", 1.234, "two places"],
  ["Int", '<c s="1"><v>46447</v></c>', "`2027-03-01`"],
  ["Date", '<c s="3"><v>46447.5</v></c>', "no time of day"],
  ["Time", '<c s="2"><v>46447.5</v></c>', "`2027-03-01 12:00`"],
])("a %s refuses the cell %s", async (type, cell, words) => {
  const result = await fromBook(`List (Int, ${type})`, workbook({ x: [[1, cell]] }));
  expect(result.diagnostics).toMatchObject([{ severity: "error", sheet: "x", line: 1, column: 2 }]);
  expect(said(result)).toContain(words);
});

test("the 1904 system is known when it is spelled as a word", async () => {
  const bytes = workbook({ x: [['<c s="1"><v>44985</v></c>']] }, { before: '<workbookPr date1904="true"/>' });
  expect((await fromBook("List Date", bytes)).value).toEqual(["2027-03-01"]);
});

test("a hidden column that is read gets a warning", async () => {
  const sheet = sheetXml([[1, 2]]).replace("<sheetData>", '<cols><col min="2" max="9" hidden="true"/></cols>$&');
  expect(said(await fromBook("List (Int, Int)", workbook({ x: sheet })))).toContain("column B is hidden");
});

test("a bold row is a header over strings, but no row of data is lost to its style", async () => {
  const bold = (row) => row.map((cell) => `<c s="5" t="inlineStr"><is><t>${cell}</t></is></c>`);
  const frozen = (rows) =>
    workbook({
      x: sheetXml(rows).replace(
        "<sheetData>",
        '<sheetViews><sheetView workbookViewId="0"><pane ySplit="2" state="frozen"/></sheetView></sheetViews>$&',
      ),
    });
  expect(await fromBook("String -> Int", frozen([bold(["Name", "Hours"]), bold(["Ann", 3]), ["Bob", 4]]))).toEqual({
    value: { Ann: 3, Bob: 4 },
    diagnostics: [],
  });
  expect(
    await fromBook("List String", frozen([bold(["Staff list"]), bold(["Nurse"]), ["Ann"], bold(["Bob"])])),
  ).toEqual({ value: ["Ann", "Bob"], diagnostics: [] });
  expect(said(await fromBook("String -> Bool", frozen([["Ann", "x"], bold(["Ward B"]), ["Bob", "x"]])))).toContain(
    "could head a section",
  );
});

test("merged ranges fill their cells in any order", async () => {
  const merges = '<mergeCells><mergeCell ref="B2:C2"/><mergeCell ref="A1:A2"/></mergeCells>';
  const bytes = workbook({
    x: sheetXml(
      [
        [1, 2, 3],
        ["<c/>", 4],
      ],
      merges,
    ),
  });
  expect((await fromBook("List (Int, Int, Int)", bytes)).value).toEqual([
    [1, 2, 3],
    [1, 4, 4],
  ]);
});

test("a remark beside a table of records is no row", async () => {
  const rows = [
    ["week", "day"],
    [1, 2, "<c/>", "check"],
    ["<c/>", "<c/>", "<c/>", "this too"],
  ];
  expect(await fromBook("List Slot", workbook({ x: rows }))).toEqual({ value: [{ week: 1, day: 2 }], diagnostics: [] });
});

test("a sheet is found by its name, or as the only one", async () => {
  const [one, two] = [workbook({ Sheet1: [[1]], Empty: [] }), workbook({ a: [[1]], X: [[2]] })];
  const named = async (bytes, name = "x") =>
    fms(["eval", "m.fms", `${name}=b.xlsx`], { "m.fms": `given ${name} : List Int. show ${name}.`, "b.xlsx": bytes });
  expect(await fromBook("List Int", one, "x.xlsx")).toEqual({ value: [1], diagnostics: [] });
  expect([await named(one), await named(two)]).toMatchObject([
    { out: "x = [1]\n", err: "" },
    { out: "x = [2]\n", err: "" },
  ]);
  expect((await named(two, "y")).err).toMatch(/has no sheet `y`.*`a` and `X`/s);
});

const OLD = Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1);

test.each([
  ["b.xls", OLD, "old .xls format"],
  ["b.xlsx", OLD, "has a password"],
  ["b.ods", workbook({}), ".ods format"],
  ["b.xlsx", "a,b\n", "no .xlsx workbook"],
  ["x.csv", workbook({ x: [[1]] }), "is a workbook"],
])("%s is refused with a reason", async (file, bytes, words) => {
  expect(said(await fromBook("List Int", bytes, file))).toContain(words);
});

test("a changed digit is found by the checksum", async () => {
  const bytes = Buffer.from(zipped(partsOf({ x: [[12345]] }), { level: 0 }));
  bytes.write("9", bytes.indexOf("12345"));
  expect(said(await fromBook("List Int", bytes))).toContain("damaged");
});

test("a workbook that unpacks to too much is refused, whatever size it claims", async () => {
  const bytes = Buffer.from(workbook({ x: sheetXml([[1]], " ".repeat(60_000_000)) }));
  const refusal = async () => await fms(["eval", "m.fms", "b.xlsx"], { "m.fms": "true.", "b.xlsx": bytes });
  expect(await refusal()).toMatchObject({ exit: 3, err: expect.stringContaining("50,000,000 bytes") });
  // The unpacked size in the directory's last entry.
  bytes.writeUInt32LE(1000, bytes.lastIndexOf("PK\x01\x02") + 24);
  expect(await refusal()).toMatchObject({ exit: 2, err: expect.stringContaining("damaged") });
});

test.each([
  ["cells far to the right", sheetXml(Array.from({ length: 700 }, (_, i) => [`<c r="XFD${i + 1}"><v>1</v></c>`]))],
  ["merged ranges", sheetXml([[1]], `<mergeCells>${'<mergeCell ref="A1:XFD1048576"/>'.repeat(20)}</mergeCells>`)],
])("%s cannot make a small sheet huge", async (_name, sheet) => {
  expect(said(await fromBook("List Int", workbook({ x: sheet })))).toContain("10,000,000 cells");
});

test("the ward's workbook holds what its CSV files hold", async () => {
  const path = (name) => join(ROOT, "examples/ward", name);
  const core = async (...files) => (await fms(["compile", path("roster.fms"), ...files.map(path), "--json"])).json;
  const fromCsv = await core("nurses.csv", "need.csv", "leave.csv", "wishes.csv");
  expect([await core("ward.xlsx"), fromCsv.diagnostics]).toEqual([fromCsv, []]);
});

test("the library takes a workbook once it has been opened", async () => {
  const [model, bytes] = ["given x : Set Int. result := x.", workbook({ x: [[2], [1]] })];
  const solutions = compile(model, { files: { "b.xlsx": await readWorkbook(bytes) } }).solutions({ limit: 1 });
  for await (const { values } of solutions) expect(values).toEqual({ result: [1, 2] });
  expect(solutions.status).toBe("satisfiable");
  expect(() => compile(model, { files: { "b.xlsx": bytes } })).toThrow(/readWorkbook/);
  await expect(readWorkbook(OLD, "old.xlsx")).rejects.toMatchObject({ name: "FmsError" });
});
