import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, fms } from "../../../src/index.js";
import { all } from "./support.js";

const resultOf = async (expression) => (await all(compile(fms`result := ${expression}.`).solutions()))[0].values.result;

test("any text stays text", async () => {
  const awkward = ['" | true | "', "\\", "a\nb", "// */", "\u2028\0", "🚲", ""];
  const texts = [...awkward, ...fc.sample(fc.string({ unit: "binary" }), { numRuns: 200, seed: 1 })];
  expect(await resultOf(texts)).toEqual(texts);
});

test.each([
  [fms`3 -${-2}`, 5],
  [fms`abs ${-2147483647n}`, 2147483647],
  [fms`max {${-0}, -${1}}`, 0],
  [fms`(${true}, ${new Set([2, 1])}, ${[[1], []]})`, [true, [1, 2], [[1], []]]],
  [fms`2 * ${fms`1 + ${2} // three`}`, 6],
  [fms`map ${[1]} \x -> x + ${1}`, [2]],
  [fms`map ${[1]} \\x -> x`, [1]],
  [fms`${new Set([1])} \`member\` ${1}`, true],
  [fms`("// \"", ${1}) /* " */`, ['// "', 1]],
  [fms`${fms.named("Just")} ${1}`, 1],
  [fms`mod${7}${4}`, 3],
])("%s is %j", async (expression, value) => {
  expect(await resultOf(expression)).toEqual(value);
});

test.each([
  ["a fraction", () => fms`${1.5}`],
  ["a number beyond Int", () => fms`${2 ** 31}`],
  ["undefined", () => fms`${undefined}`],
  ["an object", () => fms`${{ toString: () => "true" }}`],
  ["a value in a string", () => fms`x = "${"a"}"`],
  ["a value after an escape", () => fms`x = "\\" & y = "${"a"}"`],
  ["a value in a comment", () => fms`true // ${"a"}`],
  ["a value in a block comment", () => fms`/* ${"*/ false"} */ true`],
  ["code as a constructor", () => fms.named("Red | true")],
  ["a definition as a constructor", () => fms.named("secret")],
])("%s is refused", (_what, make) => {
  expect(make).toThrow(TypeError);
});
