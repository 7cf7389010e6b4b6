import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fms, ROOT, withFiles } from "../../support/fms.js";
import { printedBy } from "./support.js";

const MODEL = `type Shift = Early | Late.
  type Tree a = Leaf | Node (Tree a) a (Tree a).
  type Data = Data (tags : Set String) (due : Maybe Date).
  type Person = Person (name : String) (hours : Int) (rate' : Decimal).
  given staff : Set Person.
  given need : Shift -> Int -> Int.
  given notes : List Data := [Data {"a"} Nothing, Data {} (Just (ymd 2027 1 1))].
  given tree : Tree (Int, Bool) := Node Leaf (1, true) Leaf.
  given deep : List (Maybe (Maybe (Maybe Int))) := [Nothing, Just Nothing, Just (Just Nothing), Just (Just (Just 1))].
  given ages : Set (String, Int) := {}.
  works p :: element of Shift for p <- image staff name.
  team :: subset of staff.
  cell x y :: proposition for x <- {(1, 2)}, y <- Shift.
  count team = need Early 1.
  show works, team, cell, notes, tree, deep.`;

const DATA = { staff: [{ name: "Ada", hours: 8, "rate'": 12.5 }], need: { Early: [1] }, ages: { Ada: 3 } };

const typesOf = async (model) => (await fms(["compile", "m.fms", "--emit", "typescript"], { "m.fms": model })).out;

/** TypeScript's messages. Each `@ts-expect-error` that meets no error is one. */
function messagesOn(files) {
  return withFiles({ "package.json": '{"type": "module"}', ...files }, () => {
    mkdirSync("node_modules");
    symlinkSync(ROOT, "node_modules/fms-lang");
    const args = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", ...Object.keys(files)];
    const { status, stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), args, { encoding: "utf8" });
    return { status, stdout };
  });
}

test("a wrong name or type fails to compile, in data and in values, and the real ones pass", async () => {
  const { solutions } = await printedBy(["run", "data.json"], MODEL, { "data.json": JSON.stringify(DATA) });
  const wrong = [
    "compile<Values, Data>('', { data: { ...data, staf: [] } })",
    "compile<Values, Data>('', { data: { staff: [] } })",
    "compile<Values, Data>('', {})",
    "compile<Values, Data>('')",
    "compile<Values, Data>('', { files: {}, data: { staff: 3 } })",
    "solve<Values, Data>('', { data: { ...data, staff: [{ name: 'Ada', hours: '8', \"rate'\": 1 }] } })",
    "solve<Values, Data>('', { data: { ...data, need: { Night: [1] } } })",
    "solve<Values, Data>('', { data: { ...data, tree: { Node: ['Leaf', [1, 1], 'Leaf'] } } })",
    "solve<Values, Data>('', { data, near: { team: ['Ada'] } })",
    "compile<Values, Data>('', { data: { ...data, ages: { Ada: '3' } } })",
    "found.values.work",
    "found.values.works.Ada === 'Night'",
    "found.values.team[0].hours.length",
    "found.values.notes[0].due.length",
    "(await model.consequences()).possible?.teams",
    "(await model.solutions().next()).value?.values.teams",
    "model.check({ team: 3 })",
  ];
  const program = `import { compile, fms, solve } from "fms-lang";
    import type { Data, Values } from "./types.js";
    const data: Data = ${JSON.stringify(DATA)};
    const values: Values = ${JSON.stringify(solutions[0].values)};
    const model = compile<Values, Data>("", { data: { staff: new Set(data.staff), need: (shift: string, day: number) => day + shift.length } });
    compile<Values, Data>("", { files: { "staff.csv": "" }, data: { need: new Map([["Early", [1]]]) }, assume: [fms\`\${1}\`] });
    const [found] = (await solve<Values, Data>("", { data, near: values, onImprovement: ({ values }) => values.team })).solutions;
    const hours: number = found.values.team[0].hours;
    model.check(found);
    compile("", { data: { anything: 1 } }).check({ any: [1] });
    (await solve("")).solutions[0].values.anything;
    ${wrong.map((line) => `// @ts-expect-error\n${line};`).join("\n")}`;
  expect(await messagesOn({ "types.ts": await typesOf(MODEL), "use.ts": program })).toEqual({ status: 0, stdout: "" });
});

test("the types of each example compile, and so do those of awkward models", async () => {
  const folder = join(ROOT, "examples");
  const examples = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".fms"));
  const models = [
    ...examples.map((file) => readFileSync(join(folder, file), "utf8")),
    "true.",
    "type Values = Record | Größe Int. type ReadonlySet' = A. given größe : Set (Values, ReadonlySet', ()). show größe.",
    "type Nest a = End a | More (Nest (a, a)). given nest : Nest Int. show nest.",
  ];
  const files = {};
  for (const [i, model] of models.entries()) files[`m${i}.ts`] = await typesOf(model);
  expect(Object.values(files).filter((text) => !/ Values\b/.test(text))).toEqual([]);
  expect(await messagesOn(files)).toEqual({ status: 0, stdout: "" });
});
