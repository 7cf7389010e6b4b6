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

/** A term that is linear in `X`, with its value at a number. The value is NaN where a part of it leaves 32 bits. */
function linearTerm(tape, offsets, depth) {
  const checked = (value) => (Math.abs(value) <= 2147483647 ? value + 0 : Number.NaN);
  const written = (number) => (number < 0 ? `(${number})` : `${number}`);
  const offset = ([name, value]) => ({ text: tape.chance(50) ? name : written(value), at: () => value });
  const joined = (left, sign, right) => ({
    text: `(${left.text} ${sign} ${right.text})`,
    at: (x) => checked(sign === "+" ? left.at(x) + right.at(x) : left.at(x) - right.at(x)),
  });
  const [unknown, origin] = [{ text: "X", at: (x) => x }, offset(tape.pick(offsets.origins))];
  if (depth === 0) return tape.chance(30) ? joined(origin, "-", unknown) : joined(unknown, "-", origin);
  const [inner, factor] = [
    linearTerm(tape, offsets, depth - 1),
    tape.pick([2, 3, -1, -7, 60, 1440, depth > 1 ? 24 : 86400]),
  ];
  const scaled = { text: `(${written(factor)} * ${inner.text})`, at: (x) => checked(factor * inner.at(x)) };
  const other = tape.chance(25) ? linearTerm(tape, offsets, 0) : offset(offsets.shift);
  return tape.chance(30) ? scaled : joined(scaled, tape.pick(["+", "-"]), other);
}

/** A program that has to solve an equation in large numbers, and the one solution. */
function equation(numbers) {
  const tape = new Tape(numbers, new Set());
  const x = tape.pick([20240101, 1700000000, 2147483640, 1073741824, -2147483640, 12]) + tape.between(-7, 7);
  const near = () => Math.max(-2147483647, Math.min(2147483647, x + tape.between(-9, 9)));
  const [a, b, c] = [near(), near(), tape.pick([0, 7, -100, 1700000000, 2147483000])];
  const term = linearTerm(tape, { origins: Object.entries({ A: a, B: b }), shift: ["C", c] }, tape.between(0, 2));
  const value = term.at(x);
  // Writing a negative number lets results be negative.
  const facts = `${x < 0 ? "n(-1). " : ""}t(${value},${a},${b},${c}).`;
  const isSolvable = !Number.isNaN(value) && ![term.at(x - 1), term.at(x + 1)].includes(value);
  return { text: `${facts} r(X) :- t(T,A,B,C), T = ${term.text}.`, x, isSolvable };
}

export const dlvEquations = tapes(40)
  .map(equation)
  .filter(({ isSolvable }) => isSolvable);
