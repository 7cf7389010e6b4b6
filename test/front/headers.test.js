import { expect, test } from "vitest";
import { fms } from "../support/fms.js";
import { read, said } from "../support/tables.js";

test.each([
  ["Set (String, Day)", "Ada,Monday\nBen,Tue\n"],
  ["Set (String, Int)", "Ada,TBC\nBen,2\n"],
  ["Set (String, Int)", "Item 1,n/a\nItem 2,2\n"],
  ["Set (String, Int)", "Ada,ten\nBen,2\n"],
  ["Set (Day, Int)", "Mon,lots\nTue,2\n"],
  ["Set (String, Bool)", "Ada,yse\nBen,no\n"],
  ["Set (String, Date)", "Ada,March 32 2027\nBen,2027-03-01\n"],
  ["Day -> Maybe Int", "Mno,\nTue,2\n"],
  ["Day -> Int -> Int", "Mno,1,2\nTue,1,3\n"],
])("a first row of %s that is nearly data is an error: %j", async (type, content) => {
  expect((await read(type, content)).diagnostics).toMatchObject([
    { severity: "error", line: 1, hint: expect.stringContaining("--header") },
  ]);
});

test.each([
  ["Set (String, Day)", "Name,Month\nAda,Tue\n", [["Ada", "Tue"]]],
  ["Set (String, Int)", "Guest,% full\nAda,5\n", [["Ada", 5]]],
  [
    "List (String, Int)",
    "Stock, in May\n\nName,Count\nAda,5\nName,Count\nBen,6\n",
    [
      ["Ada", 5],
      ["Ben", 6],
    ],
  ],
  [
    "List (String, Bool)",
    "Ada,\nBen,x\n",
    [
      ["Ada", false],
      ["Ben", true],
    ],
  ],
  ["String -> String", "Employee,X\nAda,Ben\n", { Ada: "Ben" }],
  ["String -> String", "Ann,x\nBob,x\n", { Ann: "x", Bob: "x" }],
  ["String -> Bool", "Drivers\n\nAnn,yes\n", { Ann: true }],
  ["String -> Set Day", "Ann,Mon;Tue\nBob,Tue;Wed\n", { Ann: ["Mon", "Tue"], Bob: ["Tue", "Wed"] }],
  ["String -> Int", "Beds in May\n,Ward,Beds\n,icu,3\n", { icu: 3 }],
  ["String -> Set String", 'Who,Skills\nAda,"{""a""}"\n', { Ada: ["a"] }],
  ["Slot -> Int", "Staff,Day (1-7),WEEK\n5,2,1\n", { "Slot 1 2": 5 }],
  ["Slot -> Day -> Int", "x,When,day,week\n5,Tue,2,1\n", { "Slot 1 2": { Tue: 5 } }],
  ["Slot -> Int", "Day,Week,\n2,1,5\n", { "Slot 1 2": 5 }],
  ["Slot -> Int", "Day,Week\n2,1,5\n", { "Slot 1 2": 5 }],
  ["Slot -> Slot", "week,day,week,day\n1,2,3,4\n", { "Slot 1 2": { week: 3, day: 4 } }],
  ["Day -> Slot", "When,Week,Notes,Day\nMon,1,ok,2\n", undefined],
  ["String -> Int", "Ward,X,Notes,Checked\nicu,3,fine,yes\n", { icu: 3 }],
  ["String -> Int", "X,Beds\nicu,3\n", { icu: 3 }],
  ["Int", "x\n7\n", 7],
  ["Slot", "day,week\n2,1\n", { week: 1, day: 2 }],
])("%s finds its columns in %j", async (type, content, value) => {
  const result = await read(type, content);
  expect(result.value).toEqual(value);
  expect(said(result)).toMatch(value === undefined ? /not clear.*`When` and `Notes`/ : /^$/);
});

test("a heading with a unit goes to the field that spells the unit", async () => {
  const more = "type Part = Part (cost : Int) (costEur : Int) (type_ : String) (prenom : String).";
  expect((await read("List Part", "Cost (EUR),Cost [$],Type:,Prénom\n1,2,a,b\n", { more })).value).toEqual([
    { cost: 2, costEur: 1, type_: "a", prenom: "b" },
  ]);
});

test("two headings for one field are an error that gives both", async () => {
  const result = await read("List Slot", "Week (old),Week (new),Day\n1,2,3\n");
  expect(said(result)).toMatch(/two columns for `week`.*`Week \(old\)` or `Week \(new\)`/);
});

test.each([
  ["--header", "Set (String, Day)", "Ada,Monday\nBen,Tue\n", [["Ben", "Tue"]]],
  ["--no-header", "Set (String, String)", "from,to\n", [["from", "to"]]],
  ["--no-header", "Set Slot", "1,2\n", [{ week: 1, day: 2 }]],
  ["--no-header", "Set Slot", "day,week\n2,1\n", [{ week: 1, day: 2 }]],
])("%s settles %s in %j", async (flag, type, content, value) => {
  expect(await read(type, content, { args: [flag] })).toEqual({ value, diagnostics: [] });
});

test.each([
  [[], "Set (String, Int)", "N01,lots\nN02,4\n"],
  [["--header"], "Set (Int, Int)", "1,2\n3,4\n"],
])("with %j, a header of %s that could be data gets a warning", async (args, type, content) => {
  const result = await read(type, content, { args });
  expect([result.value.length, said(result)]).toEqual([1, expect.stringContaining("could be data")]);
});

test.each([
  ["Set (String, Int)", "tent,4\nmap,1\nTotal:,5\n", 2],
  ["List (String, Int, Int)", "a,1,5\nb,2,5\nc,4,5\nGesamt,7,15\n", 3],
  ["String -> Time", "Name,Hours\nAnn,8:00\nBob,7:30\nTotal,15:30\n", 2],
  ["List (String, String, Int)", "A1,Ann,8\nA2,Bob,7\nAll,Total,15\n", 2],
  ["Day -> Decimal", "Mon;0,10 €\nTue;0,20 €\n\nGrand total;0,30 €\n", 2],
  ["List Item", "name,unit weight,fragile\ntent,4,no\nmap,1,yes\nTOTAL,5,\n", 2],
])("a last row of totals is left out of %s, with a warning", async (type, content, count) => {
  const result = await read(type, content);
  expect([Object.keys(result.value).length, said(result)]).toEqual([
    count,
    expect.stringMatching(/^warning.*left out.*$/),
  ]);
});

test.each([
  ["a label and another sum", "Set (String, Int)", "tent,4\nmap,1\nTotal,6\n", 3],
  ["a label in the first row", "String -> Int", "Total,5\ntent,4\nmap,1\n", 1],
  ["a label in the middle", "String -> Int", "tent,4\nmap,1\nSubtotal,5\nlamp,2\n", 3],
  ["sums in every column", "List (String, Int, Int)", "a,1,5\nb,2,5\nc,4,5\nall,7,15\n", 4],
  ["a sum without a name", "Set (String, Int)", "tent,4\nmap,1\n,5\n", 3],
  ["a sum after a gap", "List Int", "4\n1\n\n5\n", 4],
])("a row with %s is kept, with a warning", async (_name, type, content, line) => {
  const { value, diagnostics } = await read(type, content);
  expect(Object.keys(value)).toHaveLength(content.split("\n").filter(Boolean).length);
  expect(diagnostics).toMatchObject([{ severity: "warning", line, message: expect.stringContaining("totals") }]);
});

test.each([
  ["List Int", "1\n2\n3\n"],
  ["Set (Int, Int)", "1,2\n2,1\n3,3\n"],
  ["List String", "name\nmean\nleast\ntotal\n"],
])("a last row of %s that only happens to look like totals gets no warning", async (type, content) => {
  expect((await read(type, content)).diagnostics).toEqual([]);
});

test.each([
  ["Int -> Int", "X,Demand\n1,20\n", { 20: 1 }, "could hold an argument"],
  ["String -> String", "Ann,x\nBob,y\n", { Bob: "y" }, "could be data"],
  ["String -> Maybe Int", "Ann,\n\nBob,3\n", { Ann: null, Bob: 3 }, "could be a title"],
  ["List String", "Item 1\nItem 2\n", ["Item 1", "Item 2"], "could be a header"],
  ["Set (String, Day)", ",Mon,Tue\nAnn,,\n", [], "all are false"],
  ["String -> Int", "Ann,Rs 500\nBob,300\n", { Bob: 300 }, "could be data"],
  ["String -> Set Day", "Ann,\nCy,Sat\nDi,Mon\n", { Di: ["Mon"] }, "taken for a title"],
  ["String -> Int", "key,value\na,1\nb,2\ntotal,3\n", { a: 1, b: 2, total: 3 }, "could hold totals"],
])("%s from %j says how it was read", async (type, content, value, words) => {
  const result = await read(type, content);
  expect([result.value, said(result)]).toEqual([value, expect.stringContaining(words)]);
});

test("rows with an empty last cell are not lost to a bad cell below them", async () => {
  expect((await read("String -> Set Day", "Ann,\nBob,\nCy,Sat\nDi,Mon\n")).diagnostics).toMatchObject([
    { severity: "error", line: 3 },
  ]);
});

async function spellings(staff, away) {
  const files = {
    "m.fms": "given staff : Set String. given away : Int -> Set String. show staff, away.",
    "staff.csv": `Name\n${staff}\n`,
    "away.csv": `Day,Away\n1,"${away}"\n`,
  };
  return said((await fms(["eval", ...Object.keys(files), "--json"], files)).json);
}

test("strings of two tables that differ in case, accents or spaces get a warning with both places", async () => {
  expect(await spellings("Ada\nZoë Li", "Ada, zoe  li")).toMatch(
    /^warning: away.csv, row 2, column 2: `zoe {2}li` is not the same as `Zoë Li` in staff.csv, row 3, column 1 \(.*\)$/,
  );
  expect(await spellings("a\nA", "A, a")).toBe("");
});
