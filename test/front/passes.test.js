// What the front end makes of a few small models: their inferred types, and their Core.
import { describe, expect, test } from "vitest";
import { printCore } from "../../src/core/print.js";
import { declaredTypes } from "../../src/front/types/typecheck.js";
import { checked } from "../support/fms.js";
import { programsIn } from "../support/programs.js";

describe.each(programsIn("../front/passes.txt"))("%s", (_name, model) => {
  test("types", () => {
    const types = declaredTypes(checked(model).typed).map(([name, type]) => `${name} : ${type}.\n`);
    expect(`\n${model}\n${types.join("")}`).toMatchSnapshot();
  });

  test("Core", () => {
    expect(`\n${model}\n${printCore(checked(model).program)}`).toMatchSnapshot();
  });
});

test("data becomes constants in Core", () => {
  const model = 'given n : Int. given cost : String -> Int. given k : Int := n + 1. result := cost "b" * k.';
  const { program } = checked(model, "model.fms", '{"n": 2, "cost": {"a": 3, "b": 4}}');
  expect(`\n${model}\n\n${printCore(program)}`).toMatchSnapshot();
});

test("a PCF term becomes Core", () => {
  const model = "fix (\\double. \\n. ifz n then 0 else succ (succ (double (pred n)))) 2";
  expect(`\n${model}\n\n${printCore(checked(model, "model.pcf").program)}`).toMatchSnapshot();
});
