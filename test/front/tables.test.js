import { expect, test } from "vitest";
import { fms } from "../support/fms.js";
import { read, TYPES } from "../support/tables.js";

const CLEAN = "name,unit weight,fragile\nCafé €,1200,true\ntent,12,false\n";
const ITEMS = [
  { name: "Café €", unitWeight: 1200, fragile: true },
  { name: "tent", unitWeight: 12, fragile: false },
];
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each(
  Object.entries({
    clean: CLEAN,
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16": utf16(`\ufeff${CLEAN.replaceAll(",", "\t")}`),
    "UTF-16 without a mark, high byte first": utf16(CLEAN).swap16(),
    "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "semicolons and decimal commas": "name;unit weight;fragile\nCafé €;1 200,00;yes\ntent;12,0;NO",
    "a sep= line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
    "a title, empty rows and other columns":
      "Stock, in May\n\n,,,\nFRAGILE,Notes,Unit_Weight,Name\n1,,1200.0,Café €\n,,,\n0,x,+12,tent\n\n",
    "stray spaces": ' name , unit weight ,fragile\n "Café € " , 1\u202f200 , TRUE\ntent\u00a0,12.0,False \n',
  }),
)("a table with %s reads the same", async (_name, content) => {
  expect(await read("Set Item", content)).toEqual({ value: ITEMS, diagnostics: [] });
});

test.each([
  ["List Int", "Sizes of May\n\nsize\n3\n120,0\n1 200\n", [3, 120, 1200]],
  ["Set (String, Int)", "Stock\nwhat;how many\ntent;120,0\n", [["tent", 120]]],
  ["Set (String, String)", "From,To\nBE,NL\n", [["BE", "NL"]]],
  ["Set Day", "TUE\nmon\n", ["Mon", "Tue"]],
  ["(Int, Day) -> Opt", ",1,tue,Some 3\n,2,Mon,none\n", { "(1, Tue)": { Some: [3] }, "(2, Mon)": "None" }],
  ["List Int", "", []],
  ["List (String, Int)", "Zoe\u0308,1.9E+01", [["Zo\u00eb", 19]]],
])("%s is read by position from %j", async (type, content, value) => {
  expect(await read(type, content)).toEqual({ value, diagnostics: [] });
});

test.each([
  ["Set Item", 'name,unit weight,fragile\n"two\nlines",1,no\ntent,"1,200",no\n', 4, 6, "row 4, column 2"],
  ["Set Item", "name,unit weight,fragile\ntent,,no\n", 2, 6, "the cell is empty"],
  ["Set Item", "name,unit weight,fragile\ntent,1,200,no\n", 2, 12, "only 3 columns"],
  ["Set Item", 'name,unit weight,fragile\n"tent,1,no\n', 2, 1, "quotes"],
  ["Set Item", "name,Name,unit weight,fragile\n", 1, 6, "two columns"],
  ["List Int", "1,200\n", 1, 1, "1,200"],
  ["Set (String, Int)", "tent,4.5\nlamp,2\n", 1, 6, "4.5"],
  ["Set (String, Int)", "tent,\nlamp,2\n", 1, 6, "empty"],
  ["Set Day", "Mno\nTue\n", 1, 1, "Mno"],
  ["Int -> Int", "1,2\n1,3\n", 2, 1, "line 1"],
  ["Int", "1\n", 1, 1, "a table fills"],
])("%s refuses %j", async (type, content, line, column, words) => {
  expect((await read(type, content)).diagnostics).toMatchObject([
    { severity: "error", file: "x.csv", line, column, message: expect.stringContaining(words) },
  ]);
});

test.each([
  ["Set (String, String)", "land,buur\nBE,NL\n", "could be a header"],
  ["Set Item", Buffer.from(CLEAN.replace("Café €", "\xcc\xee\xf1\xea\xe2\xe0"), "latin1"), "Windows-1252"],
])("what is in doubt gets a warning: %s", async (type, content, words) => {
  expect((await read(type, content)).diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining(words) },
  ]);
});

test.each([
  [
    "Set String",
    '{"=1+1", "+x", "-y", "@z", "\'=q", " padded ", "", "a,b;c", "two\\nlines", "\\"\\"", "\\u001b", "value"}',
  ],
  ["List (Int, Opt, Set Int)", "[(-1, Some (-2), {1, 2}), (-1, None, {})]"],
  ["Set Item", '{Item "=cmd()" 1 true}'],
  ["Set (String, String)", "{}"],
])("--csv writes a %s that reads back in, and holds no formula", async (type, literal) => {
  const files = { "m.fms": `${TYPES} y : ${type}. y := ${literal}. show y.` };
  const [{ out }, { json }] = [
    await fms(["run", "m.fms", "--csv", "y"], files),
    await fms(["run", "m.fms", "--json"], files),
  ];
  expect(out).not.toMatch(/(?:^|,)"?(?:[=+@]|-\D)/m);
  expect(await read(type, out)).toEqual({ value: json.solutions[0].values.y, diagnostics: [] });
});

test("--csv writes a function with its value last", async () => {
  const { out } = await fms(["run", "m.fms", "--csv", "f"], {
    "m.fms": `${TYPES} f d s :: element of {7} for d <- {Mon, Tue}, s <- {"a"}.`,
  });
  expect(out).toBe("key 1,key 2,value\nMon,a,7\nTue,a,7\n");
  expect((await read("Day -> String -> Int", out)).value).toEqual({ Mon: { a: 7 }, Tue: { a: 7 } });
});

test("a model is read as people save it too", async () => {
  expect((await fms(["run", "m.fms"], { "m.fms": utf16('\ufeff// é\r\nresult := "é".\r\n') })).out).toBe(
    'result = "é"\n',
  );
});
