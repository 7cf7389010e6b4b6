import fc from "fast-check";
import { Expressions, PREAMBLE, TYPES } from "./expressions.js";
import { given } from "./givens.js";
import { literal, ORIGINS } from "./large.js";
import { declareUnknowns, generated } from "./program.js";
import { shapes } from "./shapes.js";
import { several, Tape, tapes } from "./tape.js";

const MAX_ASSIGNMENTS = 600;

/** Each form gives the rest of the declaration, how many values it has, and its entry in the scope. */
function unknownForms(tape, scope) {
  const named = (wanted, isUnknown) =>
    scope.find((entry) => entry.type === wanted && !entry.parameters && entry.isUnknown === isUnknown)?.name;
  const [set, number, givenSet] = [named("Set Int", true), named("Int", true), named("Set Int", false)];
  const table = (type, keys) => ({ type, parameters: ["Int"], keys });
  const low = tape.between(-1, 1);
  const upTo = (count) => `{${low}..${low + count - 1}}`;
  const other = (type, values, count) => () => [` :: element of ${values}`, count, { type }];
  const others = [
    other("Hue", "Hue", 3),
    other("Opt", "{None, Some 0, Some 2}", 3),
    other("Pair", "cross {1, 2} {1, 3}", 4),
    other("String", '{"a", "", "é"}', 3),
    other("Tree", "{Leaf, Fork Leaf 2 Leaf, Fork (Fork Leaf 1 Leaf) 3 Leaf}", 3),
    other("List Int", "{[], [2], [1, 3]}", 3),
    other("Set Int", "{{}, {1, 3}, {2}}", 3),
  ];
  // The rest of the model sees these through an offset, so that its small constants stay relevant.
  const origin = tape.pick(ORIGINS);
  const [from, moments] = [literal(origin), `{${literal(origin + 2)}..${literal(origin + 9)}}`];
  const shifted = [
    [` :: element of ${moments}`, 8, { type: "Int", seenAs: (name) => `(${name} - ${from})` }],
    [` :: element of ${moments}`, 8, { type: "Int", seenAs: (name) => `(${literal(origin + 9)} - ${name})` }],
    [
      ` :: function from {1, 2} to ${moments}`,
      64,
      { ...table("Int", 2), seenAs: (name) => `(\\k -> ${name} k - ${from})` },
    ],
    [
      ` :: function from {${literal(origin + 7)}..${literal(origin + 9)}} to {0..2}`,
      27,
      { ...table("Int", 3), seenAs: (name) => `(\\k -> ${name} (${literal(origin + 6)} + k))` },
    ],
    [
      ` :: subset of {${literal(origin + 7)}..${literal(origin + 9)}}`,
      8,
      { type: "Set Int", seenAs: (name) => `(image ${name} \\k -> k - ${literal(origin + 6)})` },
    ],
  ];
  return [
    ["element of", 6, () => [` :: element of ${upTo(3)}`, 3, { type: "Int" }]],
    ["element of a long range", 5, () => [` :: element of ${upTo(8)}`, 8, { type: "Int" }]],
    ["element of a very long range", 1, () => [` :: element of ${upTo(33)}`, 33, { type: "Int" }]],
    ["element of a range with holes", 2, () => [" :: element of {-2, 0, 1, 2, 3, 5, 6, 9}", 8, { type: "Int" }]],
    ["element of another type", 5, () => tape.pick(others)()],
    ["subset of", 6, () => [" :: subset of {1..3}", 8, { type: "Set Int" }]],
    [
      "subset of pairs or sets",
      2,
      () =>
        tape.pick([
          [" :: subset of {(1, 2), (2, 1), (2, 3)}", 8, { type: "Set Pair" }],
          [" :: subset of {{}, {1, 2}}", 4, { type: "Set Set Int" }],
        ]),
    ],
    ["proposition", 3, () => [" :: proposition", 2, { type: "Bool" }]],
    ["function", 6, () => [` :: function from {1..3} to ${upTo(3)}`, 27, table("Int", 3)]],
    ["function to a long range", 8, () => [` :: function from {1, 2} to ${upTo(8)}`, 64, table("Int", 2)]],
    [
      "function to two values",
      3,
      () =>
        tape.pick([
          [" :: function from {1..3} to {0, 1}", 8, table("Int", 3)],
          [" :: function from {1, 2} to Bool", 4, table("Bool", 2)],
        ]),
    ],
    ["permutation", 2, () => [" :: permutation of {0, 2, 3}", 6, table("Int", 3)]],
    [
      "family",
      3,
      () =>
        tape.pick([
          [" i :: element of {i..2 * i + 5} for i <- {1, 2}", 56, table("Int", 2)],
          [" i :: subset of {i..2} for i <- {1, 2}", 8, table("Set Int", 2)],
        ]),
    ],
    [
      "family of two arguments",
      1,
      () => [
        " i j :: proposition for i <- {1, 2}, j <- {1, 2}",
        16,
        { type: "Bool", parameters: ["Int", "Int"], keys: 2 },
      ],
    ],
    [
      "function on sets",
      1,
      () => [" :: function from (subsets {1, 2}) to {0, 1}", 16, { type: "Int", parameters: ["Set Int"] }],
    ],
    [
      "implicit domain",
      4,
      () =>
        tape.pick([
          ["/1 :: function to {0..2}", 27, table("Int", 2)],
          [" :: predicate", 8, table("Bool", 2)],
        ]),
    ],
    [
      "chosen from an unknown set",
      set ? 5 : 0,
      () =>
        tape.pick([
          [` :: element of ${set}`, 2, { type: "Int" }],
          [` :: subset of ${set}`, 3, { type: "Set Int" }],
        ]),
    ],
    [
      "unknown domain",
      set ? 5 : 0,
      () =>
        tape.pick([
          [` :: function from ${set} to {1..3}`, 8, table("Int", 2)],
          [` :: permutation of ${set}`, 2, table("Int", 1)],
        ]),
    ],
    [
      "chosen from a given set",
      givenSet ? 8 : 0,
      () =>
        tape.pick([
          [` :: element of ${givenSet}`, 3, { type: "Int" }],
          [` :: subset of ${givenSet}`, 8, { type: "Set Int" }],
          [` :: function from ${givenSet} to {1..3}`, 27, table("Int", 2)],
        ]),
    ],
    ["far from zero", 6, () => tape.pick(shifted)],
    ["range with an unknown end", number ? 2 : 0, () => [` :: element of {0..mod ${number} 3}`, 2, { type: "Int" }]],
  ];
}

function model({ givens, unknowns, definitions, statements }) {
  const used = new Set();
  const [lines, scope, values] = [[PREAMBLE], [], {}];
  for (const [i, tape] of givens.map((numbers) => new Tape(numbers, used)).entries()) {
    const [type, value, entry] = given(tape);
    lines.push(`given g${i} : ${type}.`);
    values[`g${i}`] = value;
    scope.push({ name: `g${i}`, isUnknown: false, ...entry });
  }
  const assignments = declareUnknowns(unknowns, unknownForms, MAX_ASSIGNMENTS, { lines, scope, used });
  for (const [i, tape] of definitions.map((numbers) => new Tape(numbers, used)).entries()) {
    const [type, parameters] = [tape.pick(TYPES), tape.chance(60) ? [tape.pick(TYPES)] : undefined];
    const expressions = new Expressions(tape, [...scope], tape.between(2, 3));
    lines.push(`d${i} := ${parameters ? expressions.lambda(parameters, type) : expressions.sub(type)}.`);
    scope.push({ name: `d${i}`, type, parameters });
  }
  const hasNumbers = scope.some(({ isUnknown, type }) => isUnknown && type === "Int");
  for (const [i, tape] of statements.map((numbers) => new Tape(numbers, used)).entries()) {
    const expressions = new Expressions(tape, scope, tape.between(1, 3));
    const expression = (type) =>
      hasNumbers && tape.chance(35) ? tape.choose(shapes(expressions, type)) : tape.choose(expressions.forType(type));
    const objective = () => `${tape.pick(["minimize", "maximize"])} ${expression("Int")}`;
    const statement = tape.choose([
      ["constraint", 7, () => expression("Bool")],
      [
        "reified constraint",
        assignments <= MAX_ASSIGNMENTS / 2 ? 3 : 0,
        () => `p${i} :: proposition. p${i} ${tape.pick(["<=>", "=>", "|"])} ${expression("Bool")}`,
      ],
      ["objective", 2, objective],
      // Some encodings are chosen only in a model that has an objective.
      [
        "shape with an objective",
        hasNumbers ? 2 : 0,
        () => `${tape.choose(shapes(expressions, "Bool"))}. ${objective()}`,
      ],
      ["shown value", i === 0 ? 2 : 0, () => `result := ${expressions.of(tape.pick(TYPES))}`],
    ]);
    lines.push(`${statement}.`);
  }
  const data = JSON.stringify(values);
  const text = [...lines, `// data: ${data}`].join("\n");
  return generated({ text, data, used });
}

export const fmsPrograms = fc
  .record({
    givens: several(tapes(40), 0, 2),
    unknowns: several(tapes(5), 1, 3),
    definitions: several(tapes(60), 0, 2),
    statements: several(tapes(120), 1, 2),
  })
  .map(model);
