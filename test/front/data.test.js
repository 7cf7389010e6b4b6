import { expect, test } from "vitest";
import { fms, solutionsOf } from "../support/fms.js";

const TYPES =
  "type Colour = Red | Blue. type Tree = Leaf | Node Tree Int Tree. type Item = Item (name : String) (weight : Int).";
const modelFor = (type) => `${TYPES} given x : ${type}. show x.`;
const read = async (type, json) => (await solutionsOf(modelFor(type), ["d.json"], { "d.json": `{"x": ${json}}` }))[0].x;

test.each([
  ["(Int, Bool, String, ())", '[-3, true, "é\\n", []]'],
  ["List (Set Colour)", '[["Red", "Blue"], []]'],
  ["Tree", '{"Node": ["Leaf", 3, {"Node": ["Leaf", 4, "Leaf"]}]}'],
  ["Set Item", '[{"name": "tent", "weight": 4}]'],
  ["(Int, String) -> Colour -> Int", '{"(-1, \\"a, b\\")": {"Red": 1, "Blue": 2}}'],
  ["Tree -> Set Int -> List Bool -> Int", '{"Node Leaf (-1) (Node Leaf 2 Leaf)": {"{1, 2}": {"[true]": 0}}}'],
  ["Item -> Int", '{"Item \\"tent\\" 4": 1}'],
])("%s is written as it is read", async (type, json) => {
  expect(await read(type, json)).toEqual(JSON.parse(json));
});

test("an array is a function, and an object a set of pairs", async () => {
  expect(await read("Int -> Int", "[7, 8]")).toEqual({ 1: 7, 2: 8 });
  expect(await read("Set (Int, Bool)", '{"2": true, "1": false}')).toEqual([
    [1, false],
    [2, true],
  ]);
});

test.each([
  ["Int", "2147483648", "2147483648"],
  ["Int", '"3"', "Int"],
  ["Int", "null", "null"],
  ["Colour", '"Rde"', "did you mean `Red`"],
  ["(Int, Int)", "[1]", "2 items"],
  ["Item", '{"name": "tent", "wieght": 4}', "wieght"],
  ["Tree", '"Node"', "3 fields"],
  ["Int -> Int", '{"1": 1, "01": 2}', "twice"],
  ["Int -> Int", '{"one": 1}', "one"],
  ["Int", '1, "x": 2', "twice"],
])("%s refuses %s", async (type, json, words) => {
  const { exit, err } = await fms(["run", "m.fms", "d.json"], {
    "m.fms": modelFor(type),
    "d.json": `{\n"x": ${json}}`,
  });
  expect(exit).toBe(2);
  expect(err).toContain("d.json:2:");
  expect(err).toContain(words);
});

test("-D is an expression over the model's names, and overrides a file", async () => {
  const model = "given n : Int := 1. given s : Set Int. result := s.";
  expect(await solutionsOf(model, ["d.json", "-D", "s={1..n + 1}"], { "d.json": '{"n": 2, "s": [9]}' })).toEqual([
    { result: [1, 2, 3] },
  ]);
});

test("an undeclared name is a warning in a file, and an error for -D", async () => {
  const files = { "m.fms": "given size : Int := 1.", "d.json": '{"szie": 2}' };
  expect(await fms(["run", "m.fms", "d.json"], files)).toMatchObject({
    exit: 0,
    err: expect.stringMatching(/warning.*`szie`.*`size`/s),
  });
  expect(await fms(["run", "m.fms", "-D", "szie=2"], files)).toMatchObject({
    exit: 2,
    err: expect.stringContaining("`size`"),
  });
});

test("a name in two files is an error that names both", async () => {
  const { exit, err } = await fms(["run", "m.fms", "a.json", "b.json"], {
    "m.fms": "given n : Int.",
    "a.json": '{"n": 1}',
    "b.json": '{"n": 1}',
  });
  expect([exit, err]).toEqual([2, expect.stringMatching(/a\.json.*b\.json/)]);
});
