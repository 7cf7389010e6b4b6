import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { BINARY, fms, ROOT, withFiles } from "../../support/fms.js";
import {
  add,
  choose,
  downloaded,
  inChromium,
  open,
  page,
  press,
  reload,
  sees,
  share,
  textIn,
  textsOf,
  visitAfresh,
  write,
} from "../../support/playground.js";

const MODEL =
  "given pay : Set (String, Int).\nwho :: element of image pay fst.\nmaximize sumBy pay \\(n, p) -> p * toInt (n = who).\nshow who.\nshow pay.";
const TABLE = "name,pay\r\nZoé,3\r\nZoë,4\r\nAl,5\r\n";
const WORKBOOK = readFileSync(join(ROOT, "test/front/workbooks/libreoffice.xlsx"));

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ENCODED = {
  "UTF-8": Buffer.from(TABLE),
  "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${TABLE}`),
  "UTF-16LE": utf16(`\ufeff${TABLE}`),
  "UTF-16BE": utf16(`\ufeff${TABLE}`).swap16(),
  "UTF-16 without a mark": utf16(TABLE),
  "UTF-32LE": utf32(`\ufeff${TABLE}`),
  "UTF-32BE": utf32(`\ufeff${TABLE}`).swap32(),
  "Windows-1252": Buffer.from(TABLE, "latin1"),
};

/** Solves in the page and on the command line, and expects the same JSON. */
async function expectSameAs(args, files) {
  await press("Run");
  await sees("#status", /[Ss]olution 1/);
  const { out, json } = await fms(["run", ...args, "--json"], files);
  expect(String((await downloaded("JSON")).bytes)).toBe(out);
  return json;
}

async function drop(name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent("#model .cm-content", "drop", { dataTransfer });
  await sees("#files", name);
}

inChromium("opening files", () => {
  test.each(Object.keys(ENCODED))("a table in %s is read as the command line reads it", async (encoding) => {
    const files = { "m.fms": MODEL, "pay.csv": ENCODED[encoding] };
    await open(files);
    expect(await textIn("Data")).toBe(TABLE.replaceAll("\r", ""));
    const { solutions } = await expectSameAs(["m.fms", "pay.csv"], files);
    expect(solutions[0].values.who).toBe("Al");
    expect((await downloaded("Download this file")).bytes).toEqual(ENCODED[encoding]);
  });

  test("a table that is dropped on the editor is read from its bytes, and leaves the model alone", async () => {
    await write(MODEL);
    await drop("pay.csv", ENCODED["Windows-1252"]);
    await press("Run");
    await sees("#status", "with value 5");
    expect([await textIn("Model"), await textIn("Data")]).toEqual([MODEL, expect.stringContaining("Zoé,3\nZoë,4")]);
  });

  test("the warning of a doubtful encoding outlasts a reload", async () => {
    const files = { "m.fms": MODEL, "pay.csv": Buffer.from("name,pay\n\xc8\xe2\xe0\xed,3\n", "latin1") };
    await open(files);
    await reload();
    await sees("#problems", "looks wrong as Windows-1252");
    expect((await expectSameAs(["m.fms", "pay.csv"], files)).diagnostics).toHaveLength(1);
  });

  test("a workbook is shown and read, and outlasts a reload and a link", async () => {
    const files = { "m.fms": "given away : Set (String, Date). result := max away.", "b.xlsx": WORKBOOK };
    await open(files);
    await reload();
    await visitAfresh(await share());
    await sees("#workbook td", "Zoë");
    expect((await expectSameAs(["m.fms", "b.xlsx"], files)).solutions[0].values.result).toEqual(["Zoë", "2027-03-01"]);
  });

  test("an error in a workbook leads to its cell, and a damaged workbook is said to be so", async () => {
    await open({ "m.fms": "given away : Set (Int, Date). show away.", "b.xlsx": WORKBOOK });
    await page
      .locator("#problems .place", { hasText: /b\.xlsx:away!A\d/i })
      .first()
      .click();
    await sees("#workbook td:focus", /\w/);
    await open({ "c.xlsx": WORKBOOK.subarray(0, 500) });
    await sees("#problems", "c.xlsx is damaged");
  });

  test.each([
    ["export (2).csv", ENCODED["UTF-16LE"], "pay", MODEL],
    ["table.txt", Buffer.from(TABLE), "pay", MODEL],
    ["b.xlsx", WORKBOOK, "away", "given away : Set (String, Date). show away."],
  ])("%s can be assigned to a given, in a link too", async (name, bytes, given, model) => {
    const files = { "m.fms": model, [name]: bytes };
    await open(files);
    await page.getByLabel("Fills").selectOption(given);
    await visitAfresh(await share());
    await expectSameAs(["m.fms", `${given}=${name}`], files);
  });

  test("a model that another imports is not taken for the main one", async () => {
    await open({ "lib.fms": "double x := 2 * x.", "main.fms": 'import "parts/lib.fms".\nresult := double 21.' });
    expect(await textsOf("#name, #files button")).toEqual(["main.fms", "lib.fms"]);
    await press("Run");
    await sees("figure", "42");
  });

  test("Share says when the files are too large for a link", async () => {
    await open({ "b.xlsx": randomBytes(800_000) });
    await press("Share");
    await sees("#notice-share", "too large for a link");
    expect(page.url()).not.toContain("#");
  });

  test("hints name the page's controls, and following them helps", async () => {
    await write("given roads : Set (String, String). result := count roads.");
    await sees("#problems", "choose `roads` under “Fills”");
    await add("list.csv", "Here,There\nRome,Oslo\nOslo,Bern");
    await sees("#problems", "say which it is for under “Fills”");
    await page.getByLabel("Fills").selectOption("roads");
    await sees("#problems", "under “First row”");
    for (const [label, count] of [
      ["is a header", "2"],
      ["is data", "3"],
    ]) {
      await page.getByLabel("First row").selectOption({ label });
      await press("Run");
      await sees("figure", count);
    }
    await write("#const n = 3.");
    await sees("#problems", "“Next solution” shows another");
  });
});

inChromium("downloads", () => {
  const partsOf = (bytes) =>
    Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, String(Buffer.from(part))]));

  test("an answer is the command line's CSV, workbook and JSON", async () => {
    const files = {
      "m.fms":
        'hours :: function from {"=1+1", "Zoë; jr"} to {1..3}.\nmaximize hours "=1+1".\nminimize hours "Zoë; jr".\ntotal := 4.\nshow hours.\nshow total.',
    };
    await open(files);
    await expectSameAs(["m.fms"], files);
    expect(await textsOf("#exports button")).toEqual(["CSV of hours", "Workbook", "JSON"]);
    expect(String((await downloaded("CSV of hours")).bytes)).toBe(
      (await fms(["run", "m.fms", "--csv", "hours"], files)).out,
    );
    const workbook = await downloaded("Workbook");
    const written = await withFiles(files, () => {
      execFileSync(process.execPath, [BINARY, "run", "m.fms", "--xlsx", "out.xlsx"], { stdio: "ignore" });
      return readFileSync("out.xlsx");
    });
    expect([workbook.name, partsOf(workbook.bytes)]).toEqual(["m-solution.xlsx", partsOf(written)]);
  });

  test("a workbook that cannot be written says why, in the page's terms", async () => {
    await open({ "m.fms": "given word : String. show word.", "d.json": JSON.stringify({ word: "x".repeat(40_000) }) });
    await press("Run");
    await press("Workbook");
    await sees("#notice-download", "download CSV or JSON");
  });

  test("the model and its data are the files that they came from", async () => {
    await choose("knapsack.fms");
    const read = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
    expect(String((await downloaded("Download the model")).bytes)).toBe(read("knapsack.fms"));
    const { name, bytes } = await downloaded("Download all");
    expect([name, partsOf(bytes)]).toEqual([
      "knapsack.zip",
      { "knapsack.fms": read("knapsack.fms"), "knapsack.json": read("knapsack.json") },
    ]);
  });
});
