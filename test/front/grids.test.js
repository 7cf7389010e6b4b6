import { expect, test } from "vitest";
import { fms } from "../support/fms.js";
import { read, said } from "../support/tables.js";

test.each([
  ["String -> Day -> Int", "Name,Mon,Tue,Wed\nAda,1,,3\n", { Ada: { Mon: 1, Wed: 3 } }],
  ["(String, Day) -> Int", ",Mon,Tue\nAda,1,2\n", { '("Ada", Mon)': 1, '("Ada", Tue)': 2 }],
  ["String -> Day -> Maybe Int", ",Mon\nAda,1\nBen,\n", { Ada: { Mon: 1 }, Ben: { Mon: null } }],
  ["String -> Day -> Int", "who \\ day,Mon,Tue\nAda,1,2\n", { Ada: { Mon: 1, Tue: 2 } }],
  ["Day -> Int -> Decimal", ";Rates\n\n;Day;1;2;3\n;Mon;1,5;2;1.200\n", { Mon: { 1: 1.5, 2: 2, 3: 1200 } }],
  [
    "String -> Date -> Bool",
    ",Sun,Mon\nName,03/01/2027,25/01/2027,26/01/2027\nAda,,x\n",
    { Ada: { "2027-01-03": false, "2027-01-25": true, "2027-01-26": false } },
  ],
  ["String -> String -> Slot", ",a,b,c,d\nAda,,Slot 1 2\n", { Ada: { b: { week: 1, day: 2 } } }],
  ["Set (String, Int)", "Name,1,2\nAda,yes,no\n", [["Ada", 1]]],
  ["Set (String, Day)", "Name,Tue\nAda,x\nBen,\n", [["Ada", "Tue"]]],
  ["Set (String, Day)", ",Mon,Tue\nAda,,1\n", [["Ada", "Tue"]]],
  ["Set (String, Date)", "Name,1.3.2027,2.3.2027\n,Mon,Tue\nAda,,x\n", [["Ada", "2027-03-02"]]],
  ["Set Slot", ",1,2,3\n7,,x,\n", [{ week: 7, day: 2 }]],
])("%s is read from the grid %j", async (type, content, value) => {
  expect(await read(type, content)).toEqual({ value, diagnostics: [] });
});

test.each([
  ["Int -> Int -> Int", "1,1,2\n2,3,4\n", { 1: { 1: 2 }, 2: { 3: 4 } }],
  ["String -> Int -> Int", "Ada,1,2\nBen,3,4\n", { Ada: { 1: 2 }, Ben: { 3: 4 } }],
  ["Day -> String -> Int", "Day,Ward,Beds\nMon,icu,4\n", { Mon: { icu: 4 } }],
  ["String -> String -> Int", "From,To,X,Notes\na,b,4,\n", { a: { b: 4 } }],
])("%s is read from %j in long form", async (type, content, value) => {
  expect(await read(type, content)).toEqual({ value, diagnostics: [] });
});

test.each([
  ["String -> Int -> Int", "Name,1,2\nAda,3,4\n"],
  ["String -> Int -> Int", "Ward,1,2\nicu,3,4\nday,5,6\n"],
  ["String -> String -> Bool", "Name,Mon,Tue\nAda,x,\n"],
  ["Day -> String -> String", "Day,Early,Late\nMon,Ann,Bob\nTue,Cy,Di\n"],
  ["String -> Int -> Int", "Product,2026,2027\nA,5,6\n"],
  ["String -> Day -> Int", "Nurse,Mon,Tue\nAda,3,4\n"],
])("three columns of %s that could be a grid say so: %j", async (type, content) => {
  expect(said(await read(type, content))).toMatch(/row 1, column 1.*could be a grid.*empty this corner/);
});

test.each([
  ["String -> Day -> Int", "Name,Mon,Tue,Wedn\nAda,1,?,3\n", ["row 1, column 4", "row 2, column 3"]],
  [
    "Set (String, Day)",
    "Name,Mon,Tue\nAda,x,x,x\n,x,\nBen,x,o\n",
    ["row 2, column 4", "row 3, column 1", "row 4, column 3"],
  ],
  ["Set (String, Int)", "tent,120,0\nlamp,1,0\n", ["row 1, column 3", "row 2, column 3"]],
])("the bad cells of %s in %j are named", async (type, content, places) => {
  const { diagnostics } = await read(type, content);
  expect(diagnostics.map(({ message }) => /row \d+, column \d+/.exec(message)[0])).toEqual(places);
});

test.each([
  ["String -> Int -> Decimal", "Ann,1,12,50\nBob,2,6,75\n"],
  ["String -> String -> String", "Nurse,Day,Shift,Note\nAnn,Mon,Early,hi\n"],
])("a grid of %s that could be a table with a column too many says so: %j", async (type, content) => {
  expect(said(await read(type, content))).toContain("a column too many");
});

test("a label that repeats with other values is an error", async () => {
  expect(said(await read("String -> Day -> Int", ",Mon,Tue\nAda,1,2\nAda,1,3\n"))).toContain('`x "Ada" Tue` is 3 here');
});

test.each([
  ["String -> String -> Int", ",a,b,Total\np,1,2,3\nq,3,4,7\nTotal,4,6,10\n", { p: { a: 1, b: 2 }, q: { a: 3, b: 4 } }],
  [
    "Set (String, Day)",
    ",Mon,Tue,Total\np,x,x,2\nq,,x,1\nTotal,1,2,3\n",
    [
      ["p", "Mon"],
      ["p", "Tue"],
      ["q", "Tue"],
    ],
  ],
])("the totals around a grid of %s are left out", async (type, content, value) => {
  const result = await read(type, content);
  expect([result.value, said(result)]).toEqual([value, expect.stringMatching(/this row holds.*\n.*this column holds/)]);
});

test.each([
  "f a b c :: element of {a + b + c} for a <- {10, 20}, b <- {1, 2}, c <- {0, 100}.",
  "f (a, b, c) :: element of {a + b + c} for a <- {10, 20}, b <- {1, 2}, c <- {0, 100}.",
])("a function of three arguments prints as a grid for each first argument: %s", async (model) => {
  expect((await fms(["eval", "m.fms"], { "m.fms": model })).out).toBe(
    [
      "f 10 =",
      "        0  100",
      "  1 │  11  111",
      "  2 │  12  112",
      "f 20 =",
      "        0  100",
      "  1 │  21  121",
      "  2 │  22  122",
      "",
    ].join("\n"),
  );
});
