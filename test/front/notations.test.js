import fc from "fast-check";
import { expect, test } from "vitest";
import { agreed, fms, solutionsOf } from "../support/fms.js";
import { read } from "../support/tables.js";

const evaluated = async (model, ...args) => fms(["eval", "m.fms", ...args], { "m.fms": model });
const resultOf = async (model, ...args) => (await evaluated(model, "--json", ...args)).json.solutions[0]?.values.result;

test("`ymd`, `weekday` and the printed date agree with JavaScript's calendar", async () => {
  const days = [
    -719162,
    -25509,
    -1,
    0,
    11016,
    47540,
    ...fc.sample(fc.integer({ min: -719162, max: 2932896 }), { seed: 1, numRuns: 300 }),
  ];
  const dates = days.map((day) => new Date(day * 86_400_000));
  const calls = dates.map((date) => `ymd ${date.getUTCFullYear()} ${date.getUTCMonth() + 1} ${date.getUTCDate()}`);
  expect(await resultOf(`result := map [${calls}] \\d -> (dayNumber d, d, weekday d).`)).toEqual(
    dates.map((date, i) => [days[i], date.toISOString().slice(0, 10), date.getUTCDay() || 7]),
  );
});

test.each(["2027 2 29", "1900 2 29", "2027 4 31", "2027 13 1", "2027 1 0"])("`ymd %s` fails", async (args) => {
  expect(await evaluated(`result := ymd ${args}.`)).toMatchObject({
    exit: 2,
    err: expect.stringContaining("m.fms:1:11"),
  });
});

test("they print as people write them", async () => {
  const model = 'result := (Just (Decimal (-5)), Just (clock 9 5), Decimal 1250, join [toString (ymd 2027 3 1)] "").';
  expect((await evaluated(model)).out).toBe('result = (Just (-0.05), Just 09:05, 12.50, "2027-03-01")\n');
});

test.each(["Date", "Time", "Decimal"])("any %s reads back from JSON and from CSV, as a key too", async (type) => {
  const model = `x k :: element of {Just [k]} for k <- image {-2147483647, -61, 0, 1499, 2147483647} ${type}.`;
  const [{ json }, { out }] = [await evaluated(model, "--json"), await evaluated(model, "--csv", "x")];
  const [value, whole] = [json.solutions[0].values.x, `${type} -> Maybe (List ${type})`];
  expect(await read(whole, out)).toEqual({ value, diagnostics: [] });
  expect(await read(whole, JSON.stringify({ x: value }), { file: "d.json" })).toEqual({ value, diagnostics: [] });
});

test.each([
  ["d.json", '{"x": ["1 Mar 2027", "2:15 pm", 0.30000000000000004]}'],
  ["d.dzn", 'x = ("2027-03-01", "14:15", 0.3);'],
  ["d.lp", 'x("2027-03-01", "14:15", "0.30").'],
])("%s holds them", async (file, content) => {
  expect((await read("(Date, Time, Decimal)", content, { file })).value).toEqual(["2027-03-01", "14:15", 0.3]);
});

test.each([
  ["Decimal", "0.125"],
  ["Date", "20513"],
  ["Time", '"noon"'],
])("JSON for a %s refuses %s", async (type, json) => {
  const { diagnostics } = await read(type, `{"x": ${json}}`, { file: "d.json" });
  expect(diagnostics).toMatchObject([{ severity: "error", line: 1, column: 7 }]);
});

test.each([
  ["Date", "March 1, 2027", "2027-03-01"],
  ["Day", "1.3.2027", "2027-03-01"],
  ["Date", "addDays (ymd 2027 2 28) n", "2027-03-01"],
  ["Time", "9:30", "09:30"],
  ["Decimal", "-12", -12],
  ["Decimal", "€12.5", 12.5],
  ["Decimal", "Decimal (1 + n)", 0.02],
  ["Maybe Date", "2027-03-01", "2027-03-01"],
  ["Maybe Date", "Nothing", null],
])("-D sets a %s to %s", async (type, text, value) => {
  expect(await resultOf(`type alias Day = Date. n := 1. given x : ${type}. result := x.`, "-D", `x=${text}`)).toEqual(
    value,
  );
});

test.each([
  ["Date", "1970-01-06", "Date 5"],
  ["Time", "0:05", "Time 5"],
  ["Decimal", "0.05", "Decimal 5"],
  ["Maybe Date", "1970-01-06", "Just (Date 5)"],
])("-D gives a %s that equals the model's own", async (type, text, own) => {
  const model = `given x : ${type}. y :: element of {x, ${own}}. y = ${own}. result := (x = ${own}, count {x, y}). show result.`;
  expect(await solutionsOf(model, ["-D", `x=${text}`])).toEqual([{ result: [true, 1] }]);
});

test("-D with a date in doubt gives both readings", async () => {
  expect((await evaluated("given x : Date.", "-D", "x=03/01/2027")).err).toMatch(/-D x:1:1.*2027-01-03 or 2027-03-01/s);
});

test("a model's own names hide the new ones", async () => {
  const model = `type Date = Date (dayNumber : Int). type alias Time = Int. type Kind = Decimal | Whole.
    type Task = Task (minutes : Time). weekday d := d + 1. given d : Date. given t : Time.
    result := (d, minutes (Task t), weekday 1, Decimal, dayNumber (addDays (ymd 1970 1 1) 3)).`;
  expect(await resultOf(model, "-D", "d=Date 5", "-D", "t=9")).toEqual([{ dayNumber: 5 }, 9, 2, "Decimal", 3]);
});

test("the translations agree on dates that depend on unknowns", async () => {
  expect(await agreed("m :: element of {1..3}. d :: element of {28..31}. weekday (ymd 2028 m d) <= 5.")).toBe(8);
  const model = 't :: element of image {598..600} Time. toString t = "10:00".';
  expect([await solutionsOf(model), await solutionsOf(model, ["--plain"])]).toEqual(Array(2).fill([{ t: "10:00" }]));
});
