import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// Unknowns that are integers inside a constructor, such as dates and times, which are chosen as the integers.

const WRAPPERS = [
  { wrap: (n) => `Date (${n})`, inner: (x) => `dayNumber (${x})` },
  { wrap: (n) => `Time (${n})`, inner: (x) => `minutes (${x})` },
  { wrap: (n) => `Decimal (${n})`, inner: (x) => `hundredths (${x})` },
  { wrap: (n) => `Due (Date (${n}))`, inner: (x) => `dayNumber (due (${x}))`, types: "type Due = Due (due : Date)." },
];

function declarations(tape, { wrap, inner }) {
  const [low, size] = [tape.between(-2, 2), tape.between(1, 3)];
  const range = `{${low}..${low + size}}`;
  return [
    ["one range", 3, () => `f :: function from {1..3} to image ${range} \\n -> ${wrap("n")}.`],
    ["listed", 2, () => `f :: function from {1..3} to {${[low, low + 2, 3].map(wrap).join(", ")}}.`],
    ["computed", 2, () => `f :: function from {1..3} to {${wrap("2 * n - 1")} || n <- ${range}}.`],
    [
      "by key",
      3,
      () => `f k :: element of {${wrap("n")} || n <- {k - 1..${tape.pick(["k", "3", "2", "2 * k"])}}} for k <- {1..3}.`,
    ],
    ["computed by key", 2, () => `f k :: element of {${wrap("n * k")} || n <- ${range}} for k <- {1..3}.`],
    [
      "by two keys",
      1,
      () =>
        `g k b :: element of {${wrap("n + k")} || n <- {0..toInt b}} for k <- {1..3}, b <- Bool. f k := g k (k > 1).`,
    ],
    ["implicit domain", 1, () => `f/1 :: function to image ${range} \\n -> ${wrap("n")}.`],
    ["from an unknown", 1, () => `s :: subset of {0..2}. f :: function from {1..3} to image s \\n -> ${wrap("n")}.`],
    [
      "in a pair",
      1,
      () =>
        `g :: function from {1..3} to cross {${[0, 2].map(wrap).join(", ")}} {0, 1}. f k := ${wrap(`${inner("fst (g k)")} + snd (g k)`)}.`,
    ],
  ];
}

function model(numbers) {
  const tape = new Tape(numbers, new Set());
  const wrapper = tape.pick(WRAPPERS);
  const { wrap, inner, types = "" } = wrapper;
  const labelled = (options) => tape.choose(options.map(([name, ...rest]) => [`wrapped: ${name}`, ...rest]));
  const declared = labelled(declarations(tape, wrapper));
  const number = () => tape.between(-1, 4);
  const read = () => `f ${tape.between(1, 3)}`;
  const value = (depth) =>
    depth === 0
      ? tape.pick([read, read, () => wrap(number())])()
      : labelled([
          ["plain", 3, () => value(0)],
          ["shifted", 2, () => wrap(`${inner(value(depth - 1))} + ${tape.between(1, 2)}`)],
          ["quotient", 1, () => wrap(`4 / ${inner(value(depth - 1))}`)],
          ["choice", 2, () => `(if ${test(depth - 1)} then ${value(depth - 1)} else ${value(depth - 1)})`],
          ["extreme", 2, () => `${tape.pick(["min", "max"])} {${value(depth - 1)}, ${value(depth - 1)}}`],
          ["extreme by", 1, () => `${tape.pick(["minBy", "maxBy"])} (select {1..3} \\k -> f k ~= ${value(0)}) f`],
        ]);
  const test = (depth) =>
    labelled([
      ["comparison", 5, () => `${value(depth)} ${tape.pick(["<", "<=", "=", "~=", ">"])} ${value(depth)}`],
      ["member", 2, () => `member {${wrap(number())}, ${wrap(number())}} (${value(depth)})`],
      ["distinct", 1, () => `distinct {1..${tape.between(2, 3)}} f`],
      ["chain", 1, () => `(! {1, 2} \\k -> f k ${tape.pick(["<", "<=", "~="])} f (k + 1))`],
    ]);
  const forcing = { circuits: tape.pick([undefined, undefined, "split"]), maxListed: tape.pick([0, 0, undefined]) };
  const goal = tape.chance(30) ? `minimize ${inner(value(1))}.` : "";
  const constraint = `${tape.pick(["", "~ "])}(${test(2)})${tape.chance(40) ? ` | ${test(1)}` : ""}.`;
  const text = `${types}\n${declared}\n${constraint}\n${goal}\n// forcing: ${JSON.stringify(forcing)}`;
  return generated({ text, forcing, used: tape.used });
}

export const wrappedPrograms = tapes(90).map(model);
