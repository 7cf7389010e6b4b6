import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// One function, used at two types in one model. Core has no types, so nothing of one use may be merged with the other.

/** For each type: a state that depends on the integer `n`, its step on an item, and an integer made of it. */
const STATES = [
  (n) => [n, "\\t y -> (t + y) % 3", "id"],
  (n) => [`${n} > 1`, "\\t y -> t <=> y > 1", "\\t -> if t then 1 else 2"],
  (n) => [`Just ${n}`, "\\t y -> andThen t \\k -> if k + y > 3 then Nothing else Just y", "\\t -> withDefault t 0"],
  (n) => [`(${n}, true)`, "\\(k, b) y -> (y, ~b)", "\\(k, b) -> if b then k else 0"],
  (n) => [`[${n}]`, "\\t y -> if y = 1 then [] else [y, ...t]", "length"],
  (n) => [`{${n}}`, "\\t y -> union t {y}", "count"],
];

function shapes(tape) {
  const [one, other] = [tape.pick(STATES), tape.pick(STATES)];
  const use = (call, state, n) => {
    const [start, step, done] = state(n);
    return `(${done}) (${call} (${start}) (${step}))`;
  };
  const held = (call, state, n) =>
    `${call} ${state(n)
      .map((part) => `(${part})`)
      .join(" ")}`;
  const test = (n) => tape.pick(["x = 1", `x + ${n} = 2`, `${n} > 1`]);
  const either = (first, second, n) => `if ${test(n)} then ${use(first, one, n)} else ${use(second, other, n)}`;
  const list = `xs :: element of listsUpTo {1, 2} ${tape.between(2, 3)}.`;
  const up = `parent :: function from {2, 3} to {1..3}.
    up v start step := if v = 1 then start else step (up (parent v) start step) v.`;
  return {
    "by name": () => [list, `foldl xs 0 (\\s x -> ${either("foldl xs", "foldl xs", "s")})`],
    "through parameters": () => [
      `${list} both f g s x := ${either("f xs", "g xs", "s")}.`,
      "foldl xs 0 (both foldl foldl)",
    ],
    "through a let": () => [list, `(let f := foldl in foldl xs 0 \\s x -> ${either("f xs", "f xs", "s")})`],
    "in chosen closures": () => [
      `${list} walk start step done l := case l of [] -> done start; [y, ...r] -> walk (step start y) step done r.`,
      `walk 0 (\\s x -> (if ${test("s")} then ${held("walk", one, "s")} else ${held("walk", other, "s")}) xs) id xs`,
    ],
    "on two cycles": () => [up, `${use("up 2", one, 1)} + ${use("up 3", other, 2)}`],
    "on nested cycles": () => [up, `up 3 0 (\\s x -> ${either("up x", "up 2", 1)})`],
  };
}

function model(numbers) {
  const tape = new Tape(numbers, new Set());
  const [definitions, value] = tape.choose(
    Object.entries(shapes(tape)).map(([name, make]) => [`two types: ${name}`, 1, make]),
  );
  const forcing = {
    circuits: tape.pick(["split", "joins", "tables", undefined]),
    maxListed: tape.pick([0, undefined]),
  };
  const constraint = `${value} ${tape.pick(["=", "~=", "<", ">="])} ${tape.between(1, 3)}.`;
  const text = `${definitions}\n${constraint}\n// forcing: ${JSON.stringify(forcing)}`;
  return generated({ text, forcing, used: tape.used });
}

export const polymorphicPrograms = tapes(12).map(model);
