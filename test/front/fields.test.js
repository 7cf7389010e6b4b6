import { describe, expect, test } from "vitest";
import { completionsAt, meaningAt } from "../../src/apps/editor/names.js";
import { survey } from "../../src/apps/editor/survey.js";
import { parseModel } from "../../src/front/syntax/parse.js";
import { declaredTypes, typecheck } from "../../src/front/types/typecheck.js";
import { agreed, fms, solutionsOf } from "../support/fms.js";

// The shared fields stand at different positions, so reading the wrong record's field gives a wrong value.
const RECORDS = `type Nurse = Nurse (name : String) (hours : Int) (size : Int).
type Ward = Ward (size : String) (beds : Int) (name : String).
type Shift = Shift (beds : Int) (day : Int) (hours : Int).
type Car = Car (owner : Nurse). type Dog = Dog (age : Int) (owner : Int).
type Box a = Box (value : a). type Bag a = Bag (open : Bool) (value : List a).
_ann := Nurse "Ann" 8 1. _bo := Nurse "Bo" 6 2. _staff := {_ann, _bo}. _east := Ward "big" 3 "East". _early := Shift 4 1 7.
`;

const LIBRARIES = {
  "jobs.fms": "type Job = Job (name : String) (minutes : Int). type Pack a = Pack (load : a).",
  "towns.fms": "type Town = Town (minutes : Int) (name : Int).",
  "tasks.fms": "type Job = Task (name : Bool).",
  "values.fms": "name := 3.",
};

const resultOf = async (model) => (await solutionsOf(model, [], LIBRARIES))[0].result;
const run = (args, model) => fms([...args, "m.fms"], { "m.fms": model, ...LIBRARIES });
const typesOf = async (model) => (await run(["check", "--types", "--json"], model)).json.types;

async function errorsOf(model) {
  const { diagnostics } = (await run(["check", "--json"], model)).json;
  return diagnostics.filter(({ severity }) => severity === "error");
}

/** The model has just this error, at the place that `§` marks. */
async function expectError(marked, message, hint) {
  const lines = marked.slice(0, marked.indexOf("§")).split("\n");
  const place = { line: lines.length, column: lines.at(-1).length + 1 };
  expect(await errorsOf(marked.replace("§", ""))).toMatchObject([{ message, ...place, ...(hint && { hint }) }]);
}

describe("the argument decides", () => {
  test.each([
    ["result := (name _ann, name _east, size _ann, size _east).", ["Ann", "East", 1, "big"]],
    ["result := (sumBy _staff hours, sumBy {_early} hours).", [14, 7]],
    ["result := (image _staff name, map [_east] name).", [["Ann", "Bo"], ["East"]]],
    ["result := compose (\\n -> n + 1) hours _early.", 8],
    ["result := name (owner (Car _bo)).", "Bo"],
    ["result := (\\x -> (size x, x = _east)) _east.", ["big", true]],
    ["result := let get x := size x in get _east.", "big"],
    ["result := let get := size; twice x := (get x, get x) in twice _bo.", [2, 2]],
    ["f y := let s := size y in (s, day _early, y = _east). result := f _east.", ["big", 1, true]],
    ['f x n := if n = 0 then name x else g n. g n := f _east (n - 1). result := g 2 = "East".', true],
    ["result := let sum' xs := case xs of [] -> 0; [x, ...r] -> hours x + sum' r in sum' [_ann, _bo].", 14],
    ['result := (value (Box 1), value (Box "a"), value (Bag true [2])).', [1, "a", [2]]],
    ['get : Box a -> a. get x := value x. result := (get (Box 1), get (Box "a")).', [1, "a"]],
    ["result := let name := 5 in name.", 5],
    ["label x := name x. both x := (label x, 1). result := both _east.", ["East", 1]],
    [
      'tagged x y := (name x, y). result := (tagged _ann 1, tagged _bo "b").',
      [
        ["Ann", 1],
        ["Bo", "b"],
      ],
    ],
    ["given n : Int := hours _early. result := n.", 7],
  ])("%s", async (model, expected) => {
    expect(await resultOf(RECORDS + model)).toEqual(expected);
  });

  test.each([
    ["f x := size x + 1.", "Nurse -> Int"],
    ["f x := (name x, hours x).", "Nurse -> (String, Int)"],
    ["f x := hours x + beds x.", "Shift -> Int"],
    ["f x := name (owner x).", "Car -> String"],
    ["f x := value x + 1.", "Box Int -> Int"],
    ["f x := (value x, open x).", "Bag a -> (List a, Bool)"],
    ["f x := fst (value x).", "Box (a, b) -> a"],
    ["f x := size x. g y := f y + 1.", "Nurse -> Int"],
  ])("only one record fits `%s`", async (model, type) => {
    expect((await typesOf(RECORDS + model)).f).toBe(type);
  });

  test.each([
    ['n :: element of _staff. w :: element of {_east, Ward "small" 7 "West"}. hours n > beds w.', 3],
    ['f x :: element of {1..hours x} for x <- _staff. ! _staff \\x -> f x < size x + 1 | name x = "Cy".', 2],
    [
      'roster s d :: proposition for s <- {"Ann", "Bo"}, d <- {1}. on n d := roster (name n) d. ? _staff \\n -> on n 1.',
      3,
    ],
    ['p/1 :: predicate. ok x := p x & name x = "Ann". ok _ann.', 1],
  ])("the translations agree on `%s`", async (model, count) => {
    expect(await agreed(RECORDS + model)).toBe(count);
  });
});

describe("errors", () => {
  const ambiguous = "`name` could be the field of Nurse or Ward, and nothing says which";
  test.each([
    [
      "result := §name _early.",
      "a Shift has no field `name`",
      "`name` is a field of Nurse and Ward; Shift has `beds`, `day` and `hours`",
    ],
    ["result := §name 3.", "an Int is no record, so it has no field `name`", "`name` is a field of Nurse and Ward"],
    [
      "result := §name _staff.",
      "a Set Nurse is no record, so it has no field `name`",
      "`name` is a field of Nurse and Ward; `image s name` reads it from each element",
    ],
    ["result := §name _ann + 1.", "`+` needs an Int, but this is a String"],
    ["result := sumBy {_east} §size.", "the `size` of a Ward is a String, but an Int is needed"],
    ["result := sumBy §hours _staff.", "`sumBy` takes the collection first, and the function last"],
    [
      "f x := §size x & true.",
      "no record has a field `size` that fits here",
      "`size` is Nurse -> Int or Ward -> String",
    ],
    [
      "f x := (name x, §owner x).",
      "no record has the fields `name` and `owner`",
      "`name` is a field of Nurse and Ward; `owner` is a field of Car and Dog",
    ],
    [
      "same x y := §name x = name y. other z := same z z.",
      ambiguous,
      "add an annotation, such as `same : Nurse -> Nurse -> Bool.`",
    ],
    [
      '! {} \\x -> §name x = "a" | name x = "b".',
      ambiguous,
      "add an annotated definition, such as `nameOfNurse : Nurse -> String. nameOfNurse := name.`, and write `nameOfNurse` here",
    ],
    [
      "get x := §value x.",
      "`value` could be the field of Box or Bag, and nothing says which",
      "add an annotation, such as `get : Box a -> a.`",
    ],
    [
      "label x := name x. a := label _east. b := label §_ann. c := image _staff label.",
      "`label` takes a Ward, but this is a Nurse",
      "`label` reads the shared field `name`, so it serves one type, and another use has made that Ward; write one definition for each type",
    ],
    [
      "label x := name x. a := label §3. b := label _ann.",
      "an Int is no record, so it has no field `name`",
      "`label` reads `name` at line 7. `name` is a field of Nurse and Ward",
    ],
    ["label x := name x. a := label §nobody.", "there is no value named `nobody`"],
    ['all := {1 + §"a"}. ! all \\x -> name x = "a".', "`+` needs an Int, but this is a String"],
    [
      "f : §a -> String. f x := name x.",
      "this annotation promises too much: `name` reads the field of one record only",
      "write Nurse or Ward in place of the type variable",
    ],
    ["show §name.", "`name` cannot be shown, because it holds a function"],
    ["type T = T (name : Int) (§name : Int).", "`name` is defined twice"],
    ["§name := 3.", "`name` is defined twice"],
    ["given §name : Int.", "`name` is defined twice"],
    ["§name :: proposition.", "`name` is defined twice"],
  ])("%s", (model, message, hint) => expectError(RECORDS + model, message, hint));

  test("a definition before the records clashes with their field too", () =>
    expectError("size := 1. type A = A (§size : Int). type B = B (size : Int).", "`size` is defined twice"));

  test("each ambiguous definition is reported, and the suggested annotations mend them", async () => {
    const model = `${RECORDS}f x y := name x = name y. g x := (value x, 1). h x := let k y := hours y in k x.`;
    const annotations = (await errorsOf(model)).map(({ hint }) => hint.split("`")[1]);
    expect(annotations).toEqual(["f : Nurse -> Nurse -> Bool.", "g : Box a -> (a, Int).", "h : Nurse -> Int."]);
    expect(await errorsOf(`${model} ${annotations.join(" ")}`)).toEqual([]);
  });
});

describe("across files", () => {
  const OWN = 'import "jobs.fms". type Slot = Slot (minutes : String). type Lorry a = Lorry (load : a). ';

  test("two imports may share a field", async () => {
    const imports = 'import "jobs.fms". import "towns.fms". ';
    expect(await resultOf(`${imports}result := (name (Job "a" 1), name (Town 2 3)).`)).toEqual(["a", 3]);
    await expectError(
      'import "jobs.fms". import "tasks.fms". f x := §name x.',
      "`name` could be the field of Job (jobs.fms) or Job (tasks.fms), and nothing says which",
    );
  });

  test("an imported field still clashes with an imported definition", () =>
    expectError(
      'import "jobs.fms". import "values.fms". result := §name.',
      "`name` is defined in both jobs.fms and values.fms",
    ));

  test("an own field hides an imported one, and stays as polymorphic", async () => {
    const model = `${OWN}f x := minutes x. g x := load x. h y := let k x := load x in (k (Lorry 1), k (Lorry y)).`;
    expect(await typesOf(model)).toMatchObject({ f: "Slot -> String", g: "Lorry a -> a", h: "a -> (Int, a)" });
    await expectError(`${OWN}f x := §minutes x + 1.`, "the `minutes` of a Slot is a String, but an Int is needed");
  });

  test("a hidden field is read where the argument is its record", async () => {
    const result = '(minutes (Slot "a"), minutes (Job "b" 2), load (Pack 3), let f x := minutes x in f (Job "c" 4))';
    expect(await resultOf(`${OWN}result := ${result}.`)).toEqual(["a", 2, 3, 4]);
  });

  test("a definition hides a field completely", () =>
    expectError(
      'import "jobs.fms". import "towns.fms". minutes n := n + 1. result := minutes §(Town 1 2).',
      "`minutes` takes an Int, but this is a Town",
    ));

  test("the prelude's fields are hidden in the same way", () => {
    const module = (file, text) => ({ statements: parseModel({ file, text }), imports: [] });
    const prelude = module("prelude.fms", "type Time = Time (minutes : Int). late t := minutes t > 600.");
    const main = module(
      "m.fms",
      "type Job = Job (minutes : Int) (start : Time). f x := minutes x. g x := minutes (start x). h := late.",
    );
    expect(Object.fromEntries(declaredTypes(typecheck(main, prelude, () => {})))).toEqual({
      minutes: "Job -> Int",
      start: "Job -> Time",
      f: "Job -> Int",
      g: "Job -> Int",
      h: "Time -> Bool",
    });
  });
});

describe("tools", () => {
  const MODEL = `type A = A (size : Int) (tag : Int).
type B = B (ok : Bool) (size : Bool).
a :: element of {A 1 5, A 2 0}. b :: element of {B true false, B false true}.
size a > 1 & size b.
`;

  test("`--types` lists a shared field for each record", async () => {
    const lines = ["A.size : A -> Int", "tag : A -> Int", "ok : B -> Bool", "B.size : B -> Bool", "a : A", "b : B"];
    expect((await run(["check", "--types"], MODEL)).out).toContain(lines.join("\n"));
    expect(await typesOf(MODEL)).toEqual(Object.fromEntries(lines.map((line) => line.split(" : "))));
  });

  test.each([[[]], [["--plain"]]])("the fields stay apart in ASP with %j", async (args) => {
    expect(await solutionsOf(MODEL, args)).toEqual([{ a: { size: 2, tag: 0 }, b: { ok: false, size: true } }]);
  });

  test("the editor knows which field a use means", () => {
    const source = { file: "m.fms", text: `${MODEL}size (` };
    const known = survey(source, () => ({ problem: "none here" }));
    const meaningOf = (text) => meaningAt(source, known, source.text.indexOf(text));
    for (const [use, declaration, signature] of [
      ["size a", "size : Int", "size : A -> Int"],
      ["size b", "size : Bool", "size : B -> Bool"],
      ["size : Bool", "size : Bool", "size : B -> Bool"],
      ["size (", "size : Int", "size : A -> Int or B -> Bool"],
    ]) {
      expect(meaningOf(use)).toMatchObject({ signature, declaration: { start: source.text.indexOf(declaration) } });
    }
    expect(completionsAt(source, known, source.text.length).filter(({ label }) => label === "size")).toEqual([
      { label: "size", kind: "function", detail: "A -> Int or B -> Bool" },
    ]);
  });
});
