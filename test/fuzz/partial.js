import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// Programs that fail or go round a cycle for many assignments, and go on to use what has no value. The other
// generators avoid that, since it leaves a constraint few solutions.

const DEFINITIONS = `
depth v := if v <= 0 then 0 else 1 + depth (next v).
ends v := v <= 0 | ends (next v).
trail v := if v <= 0 then [] else [v, ...take (trail (next v)) 1].
spin v := if v = 1 then spin v else if v > 1 then spin (v - 2) else v.
largest l := foldl (tail l) (head l) \\a b -> if a < b then b else a.
pairs l := case l of [] -> []; [a] -> pairs l; [a, b, ...r] -> [a + b, ...pairs r].`;

function model(numbers) {
  const tape = new Tape(numbers, new Set());
  const labelled = (options) => tape.choose(options.map(([name, ...rest]) => [`partial: ${name}`, ...rest]));
  const next = labelled([
    ["declared domain", 6, () => "next :: function from {1..3} to {0..3}."],
    ["unknown domain", 1, () => "keys :: subset of {1..3}. next :: function from keys to {0..2}."],
    ["implicit domain", 2, () => "next/1 :: function to {0..2}."],
    ["implicit domain, range that may be empty", 1, () => "r :: subset of {0, 2}. next/1 :: function to r."],
  ]);
  const [other, x, xs] = tape.pick([
    ["x :: element of {0..3}.", "x", "[x, 2]"],
    ["xs :: element of listsUpTo {0..2} 2.", "(length xs)", "xs"],
    ["s :: subset of {0..2}.", "(count s)", "(toList s)"],
  ]);
  const leaf = (bound) => tape.pick([x, `(next ${tape.between(1, 3)})`, `${tape.between(0, 3)}`, ...bound, ...bound]);
  const number = (depth, bound) => {
    if (depth === 0) return leaf(bound);
    const [n, inner] = [() => number(depth - 1, bound), () => number(depth - 1, [...bound, `v${depth}`])];
    return `(${labelled([
      ["leaf", 2, () => leaf(bound)],
      ["arithmetic", 4, () => `${n()} ${tape.pick(["+", "-", "*", "/", "/", "%"])} ${n()}`],
      ["read", 3, () => `next (${n()} % 4)`],
      ["cycle", 3, () => `${tape.pick(["depth", "depth", "spin"])} (${n()} % 4)`],
      ["item", 3, () => `${tape.pick(["head", "last", "largest", "total"])} ${list(depth - 1, bound)}`],
      ["position", 2, () => `${tape.pick(["nth", "indexOf"])} ${list(depth - 1, bound)} ${n()}`],
      ["extreme", 2, () => `${tape.pick(["min", "max"])} {${inner()} || v${depth} <- ${set(bound)}}`],
      ["sum", 2, () => `sumBy ${set(bound)} \\v${depth} -> ${inner()}`],
      ["fold", 2, () => `fold ${set(bound)} ${n()} \\a v${depth} -> (${inner()} + 3) ${tape.pick(["/", "%"])} (a + 1)`],
      ["closure", 1, () => `count (closure {${leaf(bound)}} \\v${depth} -> {${inner()} % 3})`],
      ["choice", 2, () => `if ${test(depth - 1, bound)} then ${n()} else ${tape.chance(30) ? 'fail "no"' : n()}`],
    ])})`;
  };
  const set = (bound) => tape.pick(["{0..2}", "{1..3}", `{1..${leaf(bound)}}`, `(toSet ${xs})`]);
  const list = (depth, bound) =>
    tape.pick([
      () => xs,
      () => `(${tape.pick(["tail", "pairs"])} ${xs})`,
      () => `(trail (${number(depth, bound)} % 4))`,
      () => `(take ${xs} ${number(depth, bound)})`,
      () => `(map ${xs} \\w${depth} -> ${number(depth, [...bound, `w${depth}`])})`,
    ])();
  const comparison = (depth, bound) => `${number(depth, bound)} ${tape.pick(["<=", ">=", "~=", "="])} ${leaf(bound)}`;
  const test = (depth, bound) =>
    `(${labelled([
      ["comparison", 6, () => comparison(depth, bound)],
      ["connective", 2, () => `${comparison(depth, bound)} ${tape.pick(["&", "|", "=>"])} ${comparison(1, bound)}`],
      ["quantifier", 2, () => `${tape.pick(["!", "?"])} ${set(bound)} \\q -> ${comparison(depth, [...bound, "q"])}`],
      ["distinct", 1, () => `distinct ${set(bound)} \\q -> ${number(depth, [...bound, "q"])}`],
      ["cycle of tests", 1, () => `ends (${number(depth, bound)} % 4)`],
    ])})`;
  const last = test(tape.between(1, 2), []);
  const earlier = tape.pick([
    () => "",
    () => "",
    () => `${test(1, [])}.`,
    () => `${leaf([])} = 1 | ${last}.`,
    () => `minimize ${number(1, [])}.`,
    () => `result := ${number(1, [])}.`,
  ])();
  const text = [next, other, DEFINITIONS, earlier, `${last}.`].join("\n");
  return generated({ text, used: tape.used });
}

export const partialPrograms = tapes(150).map(model);
