import { expect, test } from "vitest";
import { aspOf, fms } from "../support/fms.js";

const CONDITIONAL = "(\\x. ifz x then succ else pred) 2 4";

test("a conditional under a lambda compiles to the paper's six rules, and a guard", () => {
  const [rules] = aspOf(CONDITIONAL, {}, "m.pcf").split("\n\n");
  expect(rules.split("\n").slice(1).sort()).toEqual(
    [
      "inter((ite1,0),succ) :- domain((l0,()),0).",
      "inter((ite1,X),pred) :- domain((l0,()),X), X != 0.",
      "inter(((l0,()),X),X2) :- domain((l0,()),X), inter((ite1,X),X2).",
      "domain((l0,()),2).",
      "domain(X,4) :- inter(((l0,()),2),X).",
      "result(X2) :- inter(((l0,()),2),X), inter((X,4),X2).",
      ":- not result(_).",
    ].sort(),
  );
});

test("PCF needs only the paper's three predicates", () => {
  const text = aspOf("fix (\\f. \\n. ifz n then 0 else succ (f (pred n))) 3", { plain: true }, "m.pcf");
  const outside = text.replace(/%.*/g, "").match(/(?<=^|:- |, |not )[a-z]\w*(?=\()/gm);
  expect(new Set(outside)).toEqual(new Set(["inter", "domain", "result"]));
});

test("a function is a result", async () => {
  expect((await fms(["run", "m.pcf"], { "m.pcf": "\\x. succ x" })).out).toBe("result = <function>\n");
});

test("a recursion may count up to an unknown", async () => {
  const model = `a :: element of {0..3}.
    (\\eq. pred (pred (fix (\\up. \\n. ifz eq n a then n else up (succ n)) 0)))
    (fix (\\eq. \\x. \\y. ifz x then y else ifz y then 1 else eq (pred x) (pred y)))`;
  expect((await fms(["verify", "m.pcf", "--json"], { "m.pcf": model })).json).toMatchObject({ agree: true, count: 1 });
});

test("a failed result sends no other recursion on for ever", async () => {
  const model = `a :: element of {0..2}.
    fix (\\f. \\x. ifz x then 0 else ifz fix (\\g. \\y. ifz y then 0 else g (pred y)) (f (pred x)) then pred a else 0) a`;
  expect((await fms(["verify", "m.pcf", "--json"], { "m.pcf": model })).json).toMatchObject({ agree: true, count: 2 });
});
