import { Tape, tapes } from "./tape.js";

// Programs of DLV with arithmetic, each with an assumption that holds in every answer set.

function program(numbers) {
  const tape = new Tape(numbers, new Set());
  const small = () => tape.between(0, 6);
  const maxint = tape.chance(50) ? tape.between(6, 12) : undefined;
  const isRecursive = tape.chance(30);
  const computed = (name) =>
    tape.pick([
      `${name} - ${small()}`,
      `${name} + ${small()}`,
      `${small()} - ${name}`,
      `${tape.between(2, 3)} * (${name} - ${small()})`,
      `${name} / 2`,
    ]);
  const step = (head, premise) =>
    tape.pick([
      () => `${head}(X) :- ${premise}(Y), X = ${computed("Y")}`,
      () => `${head}(X) :- ${premise}(Y), Y = X ${tape.pick(["+", "-"])} ${small()}`,
      () => `${head}(${computed("Y")}) :- ${premise}(Y)`,
      () => `${head}(X) :- ${premise}(X ${tape.pick(["+", "-"])} ${small()})`,
    ])();
  const rules = [
    ...(maxint === undefined ? [] : [`#maxint = ${maxint}`]),
    `n(${small()}). n(${tape.chance(20) ? -tape.between(1, 3) : small()})`,
    tape.pick(["q(X) :- n(X)", "q(X) v other(X) :- n(X)"]),
    step("p", "q"),
    ...(isRecursive ? [`${step("p", "p")}${tape.pick(["", ", p(Z), Z < 0"])}`] : []),
    step("r", "p"),
    ...(tape.chance(30) ? [`:- ${tape.pick(["", "not "])}p(${small()})`] : []),
  ];
  const assumption = tape.pick([
    "not n(-9)",
    "-1 < 0",
    "n(X), X > -1000",
    "not r(2000000000)",
    "#count{X : p(X)} >= 0",
    "n(X), Y = X - 20, Y < -1",
    "not p(nothing)",
  ]);
  return { text: rules.map((rule) => `${rule}.\n`).join(""), assumption, isRecursive, number: tape.between(-6, 8) };
}

export const dlvPrograms = tapes(60).map(program);
