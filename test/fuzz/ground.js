import fc from "fast-check";
import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// Programs in clingo's own language, with what the dialects can write and the compiler never does.

function program([head, ...lines]) {
  const used = new Set();
  const opening = new Tape(head, used);
  const [chosen, derived] = [opening.between(3, 8), opening.between(1, 5)];
  const [levels, unit] = [opening.pick([1, 1, 2, 3]), opening.pick([1, 1, 1, 4, 1000, 10_000_019])];

  function statement(tape) {
    const several = (low, high, make) => Array.from({ length: tape.between(low, high) }, (_, i) => make(i));
    const defined = () => `${tape.chance(4) ? "-" : ""}d(${tape.between(1, derived)})`;
    const atom = () => (tape.chance(40) ? defined() : `c(${tape.between(1, chosen)})`);
    const literal = () => `${tape.pick(["", "", "", "", "", "not ", "not ", "not not "])}${atom()}`;
    const body = (low) => several(low, 3, literal).join(", ");
    const weight = () => unit * tape.between(-4, 7) + (tape.chance(30) ? tape.below(3) : 0);
    function aggregate() {
      const name = tape.pick(["#sum", "#sum", "#sum", "#sum+", "#count", "#min", "#max"]);
      const elements = several(2, 5, (i) => `${weight()},${tape.chance(10) ? 0 : i} : ${literal()}`).join("; ");
      const limit = name === "#count" ? tape.between(1, 3) : weight();
      return `${tape.chance(15) ? "not " : ""}${name} { ${elements} } ${tape.pick([">=", ">=", "<=", "<", "=", "!="])} ${limit}`;
    }
    const weak = (condition, terms) => `:~ ${condition}. [${weight()}@${tape.below(levels) - 1},${terms}]`;
    const pair = () => `${tape.between(1, derived)},${tape.between(1, derived)}`;
    return tape.choose([
      ["ground: weak constraint", 12, () => weak(body(1), tape.below(9))],
      ["ground: rule", 10, () => `${defined()} :- ${body(1)}.`],
      ["ground: loop", 3, () => `${defined()} :- ${defined()}, ${literal()}.`],
      ["ground: constraint", 4, () => `:- ${body(2)}.`],
      ["ground: demand", 1, () => `:- not ${defined()}.`],
      ["ground: weight rule", 4, () => `${defined()} :- ${aggregate()}.`],
      ["ground: weight constraint", 2, () => `:- ${aggregate()}.`],
      [
        "ground: choice",
        2,
        () => `${tape.pick(["", "1"])} { ${several(1, 3, atom).join("; ")} } ${tape.pick(["", 1, 2])} :- ${body(0)}.`,
      ],
      ["ground: disjunction", 3, () => `${several(2, 3, defined).join(" ; ")} :- ${body(0)}.`],
      ["ground: condition", 1, () => `${defined()} :- ${literal()} : ${literal()}.`],
      ["ground: external", 1, () => `#external ${defined()}. [${tape.pick(["true", "false", "free", "release"])}]`],
      ["ground: edge", 1, () => `#edge (${pair()}) : ${body(1)}.`],
      ["ground: shown term", 1, () => `#show ${tape.pick([atom(), "t", '"a 1 2"'])} : ${body(1)}.`],
    ]);
  }

  const prices = Array.from(
    { length: chosen },
    (_, i) => `${unit * opening.between(-5, 5)}@${opening.below(levels) - 1},c,${i} : c(${i + 1})`,
  );
  const text = [
    `{ c(1..${chosen}) }.`,
    ...(opening.chance(70) ? [`#minimize { ${prices.join("; ")} }.`] : []),
    ...(opening.chance(25) ? ["#show c/1."] : []),
    ...lines.map((numbers) => statement(new Tape(numbers, used))),
  ].join("\n");
  return generated({ file: "generated.lp", text, used });
}

export const groundPrograms = fc.noBias(fc.array(tapes(40), { minLength: 2, maxLength: 24, size: "max" })).map(program);
