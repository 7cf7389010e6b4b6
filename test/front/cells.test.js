import { expect, test } from "vitest";
import { read, said } from "../support/tables.js";

/** One column beside a name, so that an empty cell is no empty row. */
async function column(type, cells) {
  const rows = cells.map((cell, i) => `row ${i},"${cell.replaceAll('"', '""')}"`);
  const result = await read("List Row", ["name,cell", ...rows].join("\n"), {
    more: `type Row = Row (cell : ${type}).`,
  });
  return { ...result, value: result.value?.map(({ cell }) => cell) };
}

test.each([
  ["Int", ["$5", "-$5", "$-5", "($1,200.00)", "$ 7", "0"], [5, -5, -5, -1200, 7, 0]],
  ["Int", ["12 €", "1.200,00 €", "1.200"], [12, 1200, 1200]],
  ["Int", ["1,200", "3.0"], [1200, 3]],
  ["Int", ["1,000", "2,0"], [1, 2]],
  ["Int", ["CHF 1'200", "12,34,567"], [1200, 1234567]],
  ["Int", ["75%", "5 %"], [75, 5]],
  [
    "Decimal",
    ["12.5", ".25", "-0.07", "1,200", "19.990", "1.25E+01", "5e-2"],
    [12.5, 0.25, -0.07, 1200, 19.99, 12.5, 0.05],
  ],
  ["Decimal", ["21474836,47", "1,10"], [21474836.47, 1.1]],
  [
    "Date",
    ["2027-3-1", "2027/03/01", "01.03.2027", "1st March 2027", "1-Mar-2027", "Mar 1, 2027"],
    Array(6).fill("2027-03-01"),
  ],
  ["Date", ["Mon 03/01/2027", "2027-03-01 00:00:00", "2027-03-01T00:00:00.000Z"], Array(3).fill("2027-03-01")],
  ["Date", ["03/01/2027", "03/25/2027", "05/05/2027"], ["2027-03-01", "2027-03-25", "2027-05-05"]],
  ["Date", ["29.2.2028", "0001-01-01", "Sept 9 2027"], ["2028-02-29", "0001-01-01", "2027-09-09"]],
  [
    "Time",
    ["0:00", "12:00 am", "12:05 PM", "2pm", "9h30", "24:00", "25:15:00"],
    ["00:00", "00:00", "12:05", "14:00", "09:30", "24:00", "25:15"],
  ],
  ["Bool", ["X", "", "x"], [true, false, true]],
  ["Bool", ["✓", "", "✔️"], [true, false, true]],
  ["List Int", ["$1,200; $3,400.00"], [[1200, 3400]]],
  ["Bool", ["WAHR", "FALSCH"], [true, false]],
  ["Maybe Int", ["", "4", "Just 5", "Nothing"], [null, 4, 5, null]],
  ["Maybe Bool", ["", "no", "yes"], [null, false, true]],
  ["Maybe Date", ["", "03/01/2027", "25/01/2027"], [null, "2027-01-03", "2027-01-25"]],
  ["Maybe String", ["", "a, b", 'Just "Nothing"'], [null, "a, b", "Nothing"]],
  ["List Day", ["", "tue; mon", "Mon,Wed", "[Wed]"], [[], ["Tue", "Mon"], ["Mon", "Wed"], ["Wed"]]],
  [
    "Set Int",
    ["3, 1;2", "1,200"],
    [
      [1, 2, 3],
      [1, 200],
    ],
  ],
  ["List Decimal", ["1,5; 2,25", "3,5"], [[1.5, 2.25], [3.5]]],
  [
    "List Date",
    ["March 1, 2027; 2.3.2027", "2027-03-03, 2027-03-04"],
    [
      ["2027-03-01", "2027-03-02"],
      ["2027-03-03", "2027-03-04"],
    ],
  ],
  ["(Date, Time, Decimal)", ["(2027-03-01, 09:30, -1.50)"], [["2027-03-01", "09:30", -1.5]]],
])("a column of %s reads %j", async (type, cells, value) => {
  expect(await column(type, cells)).toEqual({ value, diagnostics: [] });
});

test.each([
  ["Int", ["1,200", "300"], /1200 or 1\.2|1\.2 or 1200/],
  ["Int", ["1,200", "1.0", "2,0"], /could be/],
  ["Int", ["12.5%"], /whole number/],
  ["Int", ["1.2E+09"], /in digits/],
  ["Int", ["12 kg"], /in digits/],
  ["Int", ["2147483648"], /runs from/],
  ["Decimal", ["0.125"], /two places/],
  ["Decimal", ["21474836.48"], /runs from/],
  ["Date", ["2027-02-29"], /no such day/],
  ["Date", ["2026-13-01"], /no such day/],
  ["Date", ["1/3/27"], /year in full/],
  ["Date", ["46447"], /2027-03-01/],
  ["Date", ["Tue 1 Mar 2027"], /no Tuesday/],
  ["Date", ["2027-03-01 09:30"], /no time of day/],
  ["Date", ["03/01/2027", "25/01/2027", "01/25/2027"], /2027-01-03 or 2027-03-01/],
  ["Time", ["9:75"], /no such time/],
  ["Time", ["13:00 pm"], /no such time/],
  ["Time", ["9:30:15"], /whole minutes/],
  ["Time", ["9.30"], /9:30/],
  ["Bool", ["yes", ""], /empty/],
  ["Bool", ["✓", "x"], /true or false/],
  ["Set Day", ["Mon, Tus"], /`Tus`.*`Tue`/],
  ["Set String", ["{a, b}"], /no brackets/],
  ["Set Decimal", ["1,5"], /one number or several/],
  ["List Decimal", ["250,300", "9.50, 12"], /one number or several/],
  ["Set Int", ["101 102 103"], /one number or several/],
  ["Set Int", ["1,050"], /one number or several/],
])("a column of %s refuses %j", async (type, cells, words) => {
  const result = await column(type, cells);
  expect(result.diagnostics.map(({ severity }) => severity)).toEqual(["error"]);
  expect(said(result)).toMatch(words);
});

test.each([
  ["Int", ["€5", "6", "$7"], /row 4.*`\$`.*`€`/],
  ["Decimal", ["75%", "0.5"], /row 3.*no unit.*`%`/],
  ["Bool", ["✓", "", "x"], /row 4.*counts as true/],
  ["Bool", ["", ""], /all are false/],
  ["String", ["lathe", "Lathe.", "lathe"], /row 3.*`Lathe\.` is not the same as `lathe`/],
  ["String", ["Main\u00a0hall"], /no-break/],
])("a column of %s with %j is read, with a warning", async (type, cells, words) => {
  const result = await column(type, cells);
  expect([result.value.length, said(result)]).toEqual([cells.length, expect.stringMatching(words)]);
});

test("a recursive type is written out, and a bare word does not loop", async () => {
  const more = "type Nat = Z | S Nat.";
  expect((await read("List Nat", "S Z\nz\n", { more })).value).toEqual([{ S: ["Z"] }, "Z"]);
  expect(said(await read("List Nat", "Z\nwhat\n", { more }))).toContain("`what`");
});

test("every bad cell is reported in one run", async () => {
  const few = await read("List Item", "name,unit weight,fragile\ntent,?,maybe\nlamp,1,no\nmap,2.5,no,4\nrope,x,no\n");
  expect(few.diagnostics.map(({ message }) => /row \d+, column \d+/.exec(message)[0])).toEqual([
    "row 2, column 2",
    "row 2, column 3",
    "row 4, column 4",
    "row 5, column 2",
  ]);
  const many = await read("List (String, Int)", "tent,?\n".repeat(5000));
  expect(many.diagnostics).toHaveLength(101);
  expect(many.diagnostics.at(-1).message).toContain("4,900 more bad cells: column 2, row 101 to 5000");
});
