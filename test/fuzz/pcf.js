import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// A type is "N", or an array of a parameter's type and the result's.
const N = "N";
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

function term(tape, type, scope, depth) {
  const inner = (wanted, ...bound) => term(tape, wanted, [...scope, ...bound], depth - 1);
  const [x, f] = [`x${scope.length}`, `f${scope.length}`];
  const names = scope.filter(([, known]) => same(known, type)).map(([name]) => name);
  const simplest = () => (type === N ? String(tape.below(4)) : `(\\${x}. ${inner(type[1], [x, type[0]])})`);
  const leaves = [
    ["pcf numeral or lambda", 2, simplest],
    ["pcf variable", names.length > 0 ? 5 : 0, () => tape.pick(names)],
  ];
  if (depth <= 0) return tape.choose(leaves);
  const callees = scope.filter(([, known]) => known !== N && same(known[1], type));

  /** The function is called only on the predecessor, so it ends. */
  const recursion = () =>
    `fix (\\${f}. \\${x}. ifz ${x} then ${inner(type)} else ${inner(type, [x, N], [`(${f} (pred ${x}))`, type])})`;
  const applied = (parameter) => `(${inner([parameter, type])} ${inner(parameter)})`;
  return tape.choose([
    ...leaves,
    ["pcf succ or pred", type === N ? 5 : 0, () => `(${tape.pick(["succ", "succ", "pred"])} ${inner(N)})`],
    ["pcf built-in as a value", same(type, [N, N]) ? 2 : 0, () => tape.pick(["succ", "pred"])],
    ["pcf ifz", 4, () => `(ifz ${inner(N)} then ${inner(type)} else ${inner(type)})`],
    ["pcf application", 4, () => applied(tape.pick([N, N, [N, N]]))],
    [
      "pcf call of a variable",
      callees.length > 0 ? 4 : 0,
      () => (([name, [parameter]]) => `(${name} ${inner(parameter)})`)(tape.pick(callees)),
    ],
    ["pcf recursion", 3, () => `(${recursion()} ${inner(N)})`],
    ["pcf idle fix", 1, () => `(fix (\\${f}. ${inner(type)}))`],
    [
      "pcf term without a value",
      1,
      () =>
        `(ifz ${inner(N)} then ${tape.pick([`fix (\\${x}. ${x})`, `fix (\\${f}. \\${x}. ${f} ${x}) 0`])} else ${inner(type)})`,
    ],
  ]);
}

export const pcfPrograms = tapes(80).map((numbers) => {
  const used = new Set();
  const tape = new Tape(numbers, used);
  const unknowns = ["a", "b"].slice(0, tape.below(3));
  const declarations = unknowns.map((name) => `${name} :: element of {0..${tape.between(1, 3)}}.\n`).join("");
  const text =
    declarations +
    term(
      tape,
      N,
      unknowns.map((name) => [name, N]),
      tape.between(2, 4),
    );
  return generated({ file: "generated.pcf", text, used });
});
