import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// Variations on the shapes that the other generators meet less than once in a few hundred programs.

const IN_GRAPH = { circuits: "none" };
const digitsFor = (name, more) => ({ unknowns: { [name]: "digits" }, base: 2, ...IN_GRAPH, ...more });

/** By the encoding that it is meant for: the model, its forcing and its data. */
function shapes(tape) {
  const relation = () => tape.pick(["=", "~=", "<", "<=", ">", ">="]);
  const small = () => tape.between(0, 4);
  const compared = (value) => `${value} ${relation()} ${small()}.`;
  const end = () => tape.pick(["min", "max"]);
  return {
    "plain fallback": () => [
      `s :: subset of {1..3}. u :: element of {0..2}.
       ${compared(`fold s id (\\f x -> \\y -> f y ${tape.pick(["+", "-", "*"])} x + u) ${small()}`)}`,
      IN_GRAPH,
    ],
    "extreme by pairs": () => [
      `s :: subset of {${tape.between(1, 2)}..3}. k :: element of {0..2}.
       top n := if n = 0 then ${small()} else ${end()} (union s {top (n - 1)}). ${compared("top k")}`,
      IN_GRAPH,
    ],
    "cases on a variable": () => [
      `ks :: function from {1..3} to {${tape.between(0, 1)}..${tape.between(3, 4)}}.
       step xs k := ${tape.pick(["reverse (take xs k) ++ drop xs k", "drop xs k ++ take xs k", "take xs k ++ [k] ++ drop xs (k + 1)"])}.
       foldl (map [1..3] ks) [3, 1, 4, 2] step ${relation()} [${small()}, ${small()}, 3, 2].`,
      { circuits: "cases" },
    ],
    "binary arithmetic": () => [
      `xs :: function from {1..3} to {${tape.between(-2, 0)}..3}.
       ${compared(`foldl (map [1..3] xs) ${small()} (\\s x -> (s * x + ${small()}) ${tape.pick(["%", "/"])} ${tape.between(2, 7)})`)}`,
      { circuits: "binary" },
    ],
    bijection: () => [`f :: function from {1..4} to {1..4}. distinct {1..4} f. ${compared("f 1 - f 2")}`],
    "bounded gaps": () => [
      `m :: function from {1..3} to {0..${tape.between(5, 8)}}. m 1 < m 2. m 2 + ${tape.below(2)} < m 3.
       distinct {(1, 2), (1, 3), (2, 3)} \\(i, j) -> m j - m i.`,
    ],
    "shared sum": () => [
      `buy :: function from {1..3} to {0..5}. spent := sumBy {1..3} \\i -> ${small()} + buy i.
       spent <= ${tape.between(13, 14)}. maximize spent.`,
    ],
    converse: () => [
      `x :: element of {0..9}. y :: element of {0..9}. x + ${tape.between(1, 3)} <= y | x + ${tape.between(4, 6)} <= y.`,
    ],
    "exclusive comparisons": () => [
      `x :: element of {0..9}. y :: element of {0..9}. x + ${tape.between(1, 4)} <= y | y + ${tape.between(1, 4)} <= x.`,
    ],
    supports: () => [
      `x :: element of {0..8}. y :: element of {0..8}. member {(${small()}, 2), (2, ${small()}), (7, 8)} (x, y).`,
    ],
    "union of joins": () => [
      `arcs :: subset of {(1, ${tape.between(1, 3)}), (1, 2), (2, 3)}.
       ! {1..3} \\v -> ${compared("(sumBy arcs \\(a, b) -> if a = v | b = v then 1 else 0)")}`,
    ],
    "order literals of a sum": () => [
      `who :: function from {1..5} to {1, 2}. load p := sumBy {1..5} \\t -> if who t = p then 1 + t % 3 else 0.
       minimize sumBy {1, 2} \\p -> (load p - ${small()}) * (load p - 4).`,
    ],
    "clipped range": () => [
      `t :: element of {0..9}. ${compared(`count (intersection {t..${tape.between(7, 12)}} {${small()}..8})`)}`,
      digitsFor("t", { maxLoop: 2 }),
    ],
    "look-up by keys": () => [
      `given fee : Int -> Int. x :: element of {0..9}. ${compared("fee x")}`,
      digitsFor("x", { maxCombinations: 4 }),
      { fee: { [small()]: 2, 5: small(), 9: 5 } },
    ],
    "extreme by fields": () => [
      `bid :: function from {1..3} to {0..3}. ${end()} {(bid i / 2, -i) || i <- {1..3}} ${relation()} (1, -2).`,
      digitsFor("bid"),
    ],
  };
}

function model(numbers) {
  const tape = new Tape(numbers, new Set());
  const options = Object.entries(shapes(tape)).map(([name, make]) => [`rare: ${name}`, 1, make]);
  const [source, forcing, given] = tape.choose(options);
  const data = JSON.stringify(given ?? {});
  const text = `${source}\n// data: ${data}\n// forcing: ${JSON.stringify(forcing ?? null)}`;
  return generated({ text, data, forcing, used: tape.used });
}

export const rarePrograms = tapes(12).map(model);
