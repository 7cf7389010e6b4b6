import { describe, expect, test } from "vitest";
import { formatJson, formatValue } from "../../src/core/format.js";
import { compare, equal, setOf } from "../../src/core/value.js";
import { holdsLost } from "../../src/front/data/lost.js";
import { positionOf } from "../../src/support/report/source.js";
import { fms } from "../support/fms.js";
import { readPlan, workbookOf } from "../support/plans.js";
import { said, workbook } from "../support/tables.js";

const TYPES = "type Nurse = Ada | Ben. type Shift = Early | Off.";
const X = "x :: element of {1..9}.";
const ROOM = 'room :: function from {"Ada", "Ben"} to {1..3}.';
const DUTY = `${TYPES} duty :: function from Nurse to Shift.`;
const ROSTER = `${TYPES} roster n d :: element of Shift for n <- Nurse, d <- {1, 2, 3}.`;
const TEAM = `${TYPES} team :: subset of Nurse.`;
const ROOMS = "Name,Number\nAda,3\nBen,2\n";
const room = { '"Ada"': "3", '"Ben"': "2" };
const x = { "()": "3" };

/** The plan and what was said about it. */
async function read(model, files, options) {
  const result = await readPlan(model, files, options);
  return [result.plan, said(result)];
}
const partly = (model, files, options) => read(model, files, { ...options, isPartial: true });
const saying = (words) => expect.stringContaining(words);
const once = (words) => expect.stringMatching(new RegExp(`^warning: [^\\n]*${words}[^\\n]*$`));

describe("JSON", () => {
  test.each(["s.json", "s", "s.csv", "s.xlsx", "s.lp"])("may be called %s", async (file) => {
    expect(await read(X, { [file]: '// Last week\n{"x": 3}' })).toEqual([{ x }, ""]);
  });

  test.each([
    '{"values": {"x": 3}, "cost": [1], "changes": [], "breakdown": [[]]}',
    '{"solutions": [{"values": {"x": 3}, "cost": [1]}], "status": "optimal", "diagnostics": []}',
  ])("%s", async (text) => {
    expect(await read(X, { "s.json": text })).toEqual([{ x }, ""]);
  });

  test.each(["--json", "--jsonl"])("the first solution of several from %s is read", async (flag) => {
    const { out } = await fms(["eval", "m.fms", "--all", flag], { "m.fms": `${X} x > 2.` });
    expect(await read(X, { "s.json": out })).toEqual([{ x }, once("holds 7 solutions")]);
  });

  test("a run that found nothing is an error", async () => {
    const { out } = await fms(["eval", "m.fms", "--json"], { "m.fms": `${X} x > 9.` });
    expect(await partly(X, { "s.json": out })).toEqual([undefined, saying("error: s.json holds no solution")]);
  });

  test.each([
    "values :: element of {3}.",
    "values :: element of {3}. y :: proposition.",
    'values :: function from {"values"} to {3}.',
    "solutions :: subset of {1}. status :: proposition.",
  ])("an unknown may be named like a member of the output: %s", async (model) => {
    const { out, json } = await fms(["eval", "m.fms", "--json"], { "m.fms": model });
    const [solution] = json.solutions;
    const [plan] = await read(model, { "s.json": JSON.stringify(solution.values) });
    expect(plan).toBeDefined();
    for (const text of [out, JSON.stringify(solution)])
      expect(await read(model, { "s.json": text })).toEqual([plan, ""]);
  });

  test.each([
    ["{}", "error: s.json has no value for `x` (it needs a member for each unknown, shown or not)"],
    ['{"x": 3, "x": 4}', "error: `x` is given twice ("],
    ['{"x": null}', "error: `x` in s.json must be of type Int"],
    ["[3]", "error: s.json must be an object"],
    ["x = 3", "error: s.json is not valid JSON"],
    ['{"x": 3, "y": 4}', "warning: `y` is no unknown, so it is ignored"],
  ])("%s", async (text, words) => {
    expect((await read(X, { "s.json": text }))[1]).toEqual(saying(words));
  });
});

describe("a table finds its unknown", () => {
  const TWINS = `${ROOM} desk :: function from {"Ada", "Ben"} to {1..3}.`;

  test.each([
    ["by the file's name", { "Room.csv": ROOMS }],
    ["by NAME=FILE", { list: ROOMS }, ["room=list"]],
    ["by the heading over the values", { "plan.csv": ROOMS.replace("Number", "Room") }],
    [
      "by the sheet's name",
      {
        "b.xlsx": workbook({
          ROOM: [
            ["Ada", 3],
            ["Ben", 2],
          ],
          cost: [[1]],
        }),
      },
    ],
    [
      "by the name of a workbook with one sheet",
      {
        "room.xlsx": workbook({
          Sheet1: [
            ["Ada", 3],
            ["Ben", 2],
          ],
        }),
      },
    ],
  ])("%s", async (_, files, args) => {
    expect(await partly(TWINS, files, { args })).toEqual([{ room }, ""]);
  });

  test.each(["plan.csv", "changes.csv"])("%s goes to the only one that it fits", async (file) => {
    expect(await partly(`${ROOM} ${X} ${TEAM}`, { [file]: ROOMS })).toEqual([{ room }, ""]);
  });

  test("a column of names is no function whose values are all blank", async () => {
    const model = `${ROOM} s :: subset of {"Ada"}.`;
    expect(await partly(model, { "plan.csv": "value\nAda" })).toEqual([{ s: { "()": '{"Ada"}' } }, ""]);
  });

  test("or to the only one that is left", async () => {
    expect(await read(TWINS, { "room.csv": ROOMS, "plan.csv": ROOMS })).toEqual([{ room, desk: room }, ""]);
  });

  test.each([
    [TWINS, { "plan.csv": ROOMS }, "could be for `room` or `desk` (say which it is for, as in room=plan.csv)"],
    [TWINS, { "plan.csv": `${ROOMS}Cem,?` }, "does not read as `room` or `desk`"],
    [`${ROOM} ${X}`, { "plan.csv": `${ROOMS}Cem,?` }, "plan.csv, row 4, column 2"],
    [ROOM, { "room.csv": ROOMS, "s.json": '{"room": {}}' }, "`room` is given twice: in room.csv"],
    [ROOM, { "a.csv": ROOMS, "b.csv": ROOMS }, "a.csv and b.csv have no value for any unknown"],
    [`${ROOM} all := {1}. show all.`, { "all.csv": "1" }, "all.csv has no value for any unknown"],
  ])("or it is an error: %s %j", async (model, files, words) => {
    expect(await partly(model, files)).toEqual([undefined, saying(words)]);
  });

  test("what is shown passes in silence, and other tables get one warning", async () => {
    const model = `${X} x = 3. twice := 2 * x. show x. show twice.`;
    expect(await read(model, { "b.xlsx": await workbookOf(model) })).toEqual([{ x }, ""]);
    const book = workbook({ x: [["x"], [3]], Notes: [["a"]], Old: [["b"]], Blank: [] });
    expect(await read(model, { "b.xlsx": book })).toEqual([{ x }, once("`Notes` and `Old`")]);
    const files = { "room.csv": ROOMS, "notes.csv": "a,b,c" };
    expect(await partly(`${ROOM} ${X}`, files)).toEqual([{ room }, once("`notes` is no unknown")]);
  });

  test("a whole plan needs every unknown", async () => {
    expect((await read(`${ROOM} ${X}`, { "room.csv": ROOMS }))[1]).toEqual(saying("room.csv has no value for `x`"));
  });
});

describe("a partial plan", () => {
  const FLAG = "f :: function from {1, 2} to Bool.";
  test.each([
    [ROOM, "key,value\nAda,\nCem,2", { '"Cem"': "2" }],
    [ROOM, '{"room": {"Ada": null, "Cem": 2}}', { '"Cem"': "2" }],
    [ROSTER, "n \\ d,1,2,3\nAda,,Off\nBen", { "(Ada, 2)": "Off" }],
    ['f :: function from {1, 2} to {"", "a"}.', 'key,value\n1,\n2,""""""', { 2: '""' }],
    ["f :: function from {1, 2} to {(1, 2)}.", "1,,\n2,1,2", { 2: "(1, 2)" }],
    [FLAG, "key,value\n1,\n2,no", { 2: "false" }],
    ["f a b :: proposition for a <- {1}, b <- {1, 2}.", "a \\ b,1,2\n1,,no", { "(1, 2)": "false" }],
    [FLAG, "key,value\n1,\n2,x", { 1: "false", 2: "true" }],
    ["f :: function from {1, 2} to {Nothing, Just 1}.", "key,value\n1,\n2,1", { 1: "Nothing", 2: "Just 1" }],
    ["f k :: subset of {1, 2} for k <- {1, 2}.", "key,value\n1,\n2,1", { 1: "{}", 2: "{1}" }],
  ])("lacks a blank cell, unless blank is a value: %s %j", async (model, text, cells) => {
    const [plan, words] = await partly(model, { "plan.csv": text });
    expect([Object.values(plan ?? {}), words]).toEqual([[cells], ""]);
  });

  test("lacks a single value that is blank", async () => {
    expect(await partly(`${ROOM} ${X}`, { "x.csv": "x\n", "room.csv": ROOMS })).toEqual([{ room }, ""]);
  });

  test.each([
    [DUTY, "Cem,Early\nAda,Off\nDia,Off", { Ada: "Off" }, "`Cem` and `Dia`"],
    [DUTY, '{"duty": {"Cem": "Early", "Ada": "Late"}}', { Ada: "Late" }, "`Cem` and `Late`"],
    [DUTY, '{"duty": {"Ada": {"Sick": [3]}}}', { Ada: "Sick" }, "`Sick`"],
    [DUTY, "key,value\nTemp 1,Off\nTemp 2,Early\nAda,Erly", { Ada: "Erly" }, "did you mean `Early`"],
    [ROSTER, "n \\ d,1,2,3\nAda,Late\nCem,Off,Off", { "(Ada, 1)": "Late" }, "`Cem` and `Late`"],
    [TEAM, "value\nAda\nCem", { "()": "{Ada}" }, "`Cem`"],
    [TEAM, '{"team": ["Cem", "Ben"]}', { "()": "{Ben}" }, "`Cem`"],
    [`${TYPES} s :: subset of {(1, Ada)}.`, "1,Ada\n1,Cem", { "()": "{(1, Ada)}" }, "`Cem`"],
    [`${TYPES} s k :: subset of Nurse for k <- {1, 2}.`, '1,"Ada, Cem"\n2,{Cem}', { 1: "{Ada}", 2: "{}" }, "`Cem`"],
    [`${TYPES} f :: function from {1} to {Just Off}.`, "key,value\n1,Late", { 1: "Just Late" }, "`Late`"],
    [`${TYPES} f :: function from {1} to {[Off]}.`, '1,"[Sick (1, 2), Off]"', { 1: "[Sick (1, 2), Off]" }, "`Sick"],
  ])("may name lost constructors, which a whole plan may not: %s %j", async (model, text, cells, words) => {
    const [plan, warning] = await partly(model, { "plan.csv": text });
    expect([Object.values(plan ?? {}), warning]).toEqual([[cells], once(words)]);
    expect(await read(model, { "plan.csv": text })).toEqual([undefined, saying("error: ")]);
  });

  test("a lost value equals no other, and prints as its name", async () => {
    const text = "key,value\n1,Early\n2,Off\n3,Late\n4,Night\n5,Late";
    const model = `${TYPES} f :: function from {1..5} to Shift.`;
    const { assignment, diagnostics } = await readPlan(model, { "f.csv": text }, { isPartial: true });
    const values = Array.from([...assignment.values()][0], ([, value]) => value);
    const [early, off, late] = values;
    expect(values.map((value) => equal(value, late))).toEqual([false, false, true, false, true]);
    expect(values.map((value) => compare(value, late) === 0)).toEqual([false, false, true, false, true]);
    expect(values.map(holdsLost)).toEqual([false, false, true, true, true]);
    expect([setOf([early, off]).has(late), formatValue(late), formatJson(late)]).toEqual([false, "Late", '"Late"']);
    expect(diagnostics.map(({ place }) => positionOf(place).line)).toEqual([4]);
  });

  test.each([
    [DUTY, "key,value\nAda,12", "row 2, column 2"],
    [DUTY, "key,value\nAda,Off?", "row 2, column 2"],
    [DUTY, '{"duty": {"Ada": 3}}', '`duty["Ada"]`'],
    [ROOM, "key,value\nAda,Three", "row 2, column 2"],
    [ROOM, "key,value\nAda,1\n,2", "row 3, column 1"],
    [ROSTER, "key 1,key 2,value\nAda,1,Off\nAda,Off", "row 3, column 2"],
    [ROSTER, "key 1,key 2\nAda,1", "row 2, column 3"],
    ["f :: function from {1} to {(1, 2)}.", "1,,2", "row 1, column 2"],
  ])("has no other unreadable cell: %s %j", async (model, text, words) => {
    expect(await partly(model, { "plan.csv": text })).toEqual([undefined, saying(words)]);
  });
});
