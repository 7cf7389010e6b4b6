import { expect, test } from "vitest";
import { fms } from "../support/fms.js";

const TYPES =
  "type Day = Mon | Tue. type Opt = None | Some Int. type Item = Item (name : String) (unitWeight : Int) (fragile : Bool).";

async function read(type, content, file = "x.csv", more = "") {
  const { json } = await fms(["run", "m.fms", file, "--json"], {
    "m.fms": `${TYPES} given x : ${type}. show x. ${more}`,
    [file]: content,
  });
  return {
    value: json.solutions[0]?.values.x,
    diagnostics: json.diagnostics.filter((found) => found.file !== "m.fms"),
  };
}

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
    "m.fms": `${TYPES} f d s :: element of {7} for d <- Day, s <- {"a"}.`,
  });
  expect(out).toBe("key 1,key 2,value\nMon,a,7\nTue,a,7\n");
  expect((await read("Day -> String -> Int", out)).value).toEqual({ Mon: { a: 7 }, Tue: { a: 7 } });
});

test.each([
  [
    "List (List Int)",
    "x = [| 1, 2, | 3, -4 |];",
    [
      [1, 2],
      [3, -4],
    ],
  ],
  [
    "Set Item",
    'x = [| tent, 3, true | "a lamp", 2 * 2, false |];',
    [
      { name: "a lamp", unitWeight: 4, fragile: false },
      { name: "tent", unitWeight: 3, fragile: true },
    ],
  ],
  ["(Int, Int) -> Int", "x = array2d(0..0, rows, [5, 6]);", { "(0, 3)": 5, "(0, 4)": 6 }],
  ["Int -> Int -> List Int", "x = array3d(1..1, 1..2, 1..2, [1, 2, 3, 4]);", { 1: { 1: [1, 2], 2: [3, 4] } }],
  ["Day -> Int", "DAYS = {tue, mon}; x = [1, 2];", { Mon: 2, Tue: 1 }],
  ["Int", "X = 3;", 3],
  ["Int", "X = 3; x = 4;", 4],
  ["Day -> Int", "x = [1, 2];", { Mon: 1, Tue: 2 }],
  ["String -> Set Int", "x = [b: {}, a: 1..2];", { a: [1, 2], b: [] }],
])("%s is read from the MiniZinc %s", async (type, content, value) => {
  expect((await read(type, content, "d.dzn", "rows := {3, 4}.")).value).toEqual(value);
});

test.each([
  ["Day -> Int", "x(mon,1). %* x(tue,9). *% x(tue,2).", { Mon: 1, Tue: 2 }],
  [
    "Set (Int, Opt)",
    "#const n=2. x(1..n,none; 3,some(-1)).",
    [
      [1, "None"],
      [2, "None"],
      [3, { Some: [-1] }],
    ],
  ],
  ["Bool", "x.", true],
])("%s is read from the facts %s", async (type, content, value) => {
  expect((await read(type, content, "d.lp")).value).toEqual(value);
});

test.each([
  ["d.dzn", "List Int", "\nx = [1, 2.5];", "2.5"],
  ["d.dzn", "Int -> Int", "\nx = array1d(days, [1]);", "`days`"],
  ["d.dzn", "Int -> Int", "\nx = array1d(1..2, [1]);", "call for 2"],
  ["d.dzn", "List (List Int)", "x = [| 1, 2\n| 3 |];", "first has 2"],
  ["d.lp", "Set Int", "x(1).\nx(Y) :- y(Y).", "`Y`"],
  ["d.lp", "Int", "x(1).\nx(2).", "several facts"],
])("%s refuses as %s the text %j", async (file, type, content, words) => {
  expect((await read(type, content, file)).diagnostics).toMatchObject([
    { severity: "error", file, line: 2, message: expect.stringContaining(words) },
  ]);
});

test("a model is read as people save it too", async () => {
  expect((await fms(["run", "m.fms"], { "m.fms": utf16('\ufeff// é\r\nresult := "é".\r\n') })).out).toBe(
    'result = "é"\n',
  );
});

test.each([
  ["a label", "Set (String, Int)", "tent,4\nmap,1\nTotal:,5\n", 3],
  ["a label in the middle", "String -> Int", "tent,4\nmap,1\nSubtotal,5\nlamp,2\n", 3],
  ["sums in every column", "List (String, Int, Int)", "a,1,5\nb,2,5\nc,4,5\nGesamt,7,15\n", 4],
  ["a sum without a name", "Set (String, Int)", "tent,4\nmap,1\n,5\n", 3],
  ["a sum after a gap", "List Int", "4\n1\n\n5\n", 4],
])("a row of totals with %s is kept, with a warning", async (_name, type, content, line) => {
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
