import fc from "fast-check";
import { Expressions, PREAMBLE, TYPES } from "./expressions.js";
import { declareUnknowns, generated } from "./program.js";
import { several, Tape, tapes } from "./tape.js";

// Models in a functional style: unknown lists and trees, folds with structured states, and recursion through unknowns.

const MAX_ASSIGNMENTS = 500;
const STATES = ["Int", "Int", "Pair", "Pair", "List Int", "List Int", "Set Int", "Opt", "Tree", "Bool", "Hue", "Item"];

const SETS = `trees d := if d = 0 then {Leaf} else union {Leaf} {Fork l v r || l <- trees (d - 1), v <- {1, 2}, r <- trees (d - 1)}.
rising lo n := if n = 0 then {[]} else {[x, ...r] || x <- {lo..4}, r <- rising (x + 1) (n - 1)}.`;

/** The rest of the declaration, how many values it has, and its entry in the scope. */
function unknownForms(tape, scope) {
  const [list, set] = ["List Int", "Set Int"].map(
    (type) => scope.find((entry) => entry.type === type && !entry.parameters)?.name,
  );
  const of = (type, values, count) => [` :: element of ${values}`, count, { type }];
  const keyed = (type, keys) => ({ type, parameters: ["Int"], keys });
  return [
    [
      "list",
      8,
      () =>
        tape.pick([
          of("List Int", "lists {0..2} 3", 27),
          of("List Int", "lists {1, 3} 4", 16),
          of("List Int", "lists {-1..4} 2", 36),
        ]),
    ],
    [
      "list of any length",
      8,
      () => tape.pick([of("List Int", "listsUpTo {1, 2} 3", 15), of("List Int", "listsUpTo {0..2} 3", 40)]),
    ],
    [
      "list of a wide number",
      scope.length === 0 ? 1 : 0,
      () => of("List Int", `listsUpTo {-3..${tape.between(1015, 1025)}} 1`, 450),
    ],
    [
      "overlapping lists",
      2,
      () => of("List Int", "union (listsUpTo {1, 2} 2) (union (lists {2, 3} 2) {[5], [1, 1, 1]})", 12),
    ],
    [
      "lists under a guard",
      2,
      () => tape.pick([of("List Int", "rising 0 3", 10), of("List Int", "{[x, y, x] || x <- {1..3}, y <- {0, 1}}", 6)]),
    ],
    ["tree", 5, () => tape.pick([of("Tree", "trees 2", 19), of("Tree", "image (trees 1) \\t -> Fork t 3 Leaf", 3)])],
    [
      "pair or option",
      3,
      () => tape.pick([of("Pair", "cross {0..3} {1..3}", 12), of("Opt", "union {None} (image {0..4} Some)", 6)]),
    ],
    [
      "family of subsets",
      4,
      () =>
        tape.pick([
          of("Set Int", "subsets {1..3}", 8),
          of("Set Int", `subsetsOfSize {0..4} ${tape.between(1, 4)}`, 10),
          of("Set Int", "union (subsets {1, 2}) (union (subsetsOfSize {2..4} 2) {{0}})", 8),
          of("Set Int", "{union t {5} || t <- subsets {0..2}}", 8),
        ]),
    ],
    [
      "family of lists",
      3,
      () =>
        tape.pick([
          [" i :: element of listsUpTo {1, 2} i for i <- {1, 2}", 21, keyed("List Int", 2)],
          [" :: function from {1, 2} to lists {0, 2} 2", 16, keyed("List Int", 2)],
          ["/1 :: function to listsUpTo {1} 2", 27, keyed("List Int", 2)],
        ]),
    ],
    ["list from an unknown set", set ? 6 : 0, () => of("List Int", `listsUpTo ${set} 2`, 7)],
    [
      "set from an unknown list",
      list ? 10 : 0,
      () =>
        tape.pick([
          of("Int", `{0..length ${list}}`, 4),
          of("Int", `toSet (tail ${list})`, 2),
          [` :: subset of toSet ${list}`, 4, { type: "Set Int" }],
          [` :: function from {1..length ${list}} to {0, 1}`, 8, keyed("Int", 2)],
          [` k :: element of {k..nth ${list} k} for k <- {1..min {2, length ${list}}}`, 4, keyed("Int", 2)],
        ]),
    ],
    ["number", 7, () => of("Int", tape.pick(["{0..3}", "{-2..5}", "{0, 2, 7, 90}"]), 8)],
    ["parents", 5, () => [" :: function from {1..3} to {0..3}", 64, keyed("Int", 3)]],
    ["subset", 3, () => [" :: subset of {1..3}", 8, { type: "Set Int" }]],
  ];
}

class StateExpressions extends Expressions {
  deeper(...bound) {
    return new StateExpressions(this.tape, [...this.scope, ...bound], this.depth - 1);
  }

  /** Mostly a list that depends on unknowns. */
  sequence() {
    const [lists, functions] = [
      ["List Int", undefined],
      ["Int", 3],
    ].map(([type, keys]) =>
      this.scope.filter((entry) => entry.isUnknown && entry.type === type && entry.keys === keys),
    );
    const names = [...lists.map(({ name }) => name), ...functions.map(({ name }) => `(map [1..3] ${name})`)];
    return names.length > 0 && this.tape.chance(75) ? this.tape.pick(names) : this.sub("List Int");
  }

  forAnyType(type) {
    const { tape } = this;
    const [x, go, s] = [0, 1, 2].map((offset) => this.fresh("v", offset));
    const state = tape.pick(STATES);
    const [item, hidden, carried] = [{ name: x, type: "Int" }, { type: "" }, { name: s, type: state }];
    const inStep = (wanted) => this.sub(wanted, item, hidden, carried);
    const onward = () => {
      const call = `(${go} r${x} ${tape.chance(25) ? s : tape.chance(25) ? this.constant(state) : inStep(state)})`;
      return tape.chance(70) ? call : this.sub(type, item, { name: call, type }, carried);
    };
    const parents = this.scope.find(({ keys, type: result }) => keys === 3 && result === "Int")?.name;
    const up = { name: `(${go} (${parents} ${x}))`, type };
    return [
      ...super.forAnyType(type),
      [
        "fold with a state",
        14,
        () =>
          `(let ${s} := foldl ${this.sequence()} ${this.constant(state)} ${this.lambda([state, "Int"], state)} in ${this.sub(type, hidden, hidden, carried)})`,
      ],
      [
        "calls in both branches",
        14,
        () =>
          `(let ${go} xs ${s} := case xs of [] -> ${this.sub(type, hidden, hidden, carried)}; [${x}, ...r${x}] -> if ${inStep("Bool")} then ${onward()} else ${onward()} in ${go} ${this.sequence()} ${this.constant(state)})`,
      ],
      [
        "recursion up chosen parents",
        parents ? 25 : 0,
        () =>
          `(let ${go} ${x} := if ${x} = 0 then ${this.constant(type)} else ${this.fromAbove(type, item, up)} in ${go} ${this.small(1, 3)})`,
      ],
      [
        "walk until a repeat",
        parents ? 6 : 0,
        () =>
          `(let ${go} ${x} xs := if ${x} = 0 | contains xs ${x} then ${this.sub(type, item, hidden, { name: "xs", type: "List Int" })} else ${go} (${parents} ${x}) [${x}, ...xs] in ${go} ${this.small(1, 3)} [])`,
      ],
      ["known fold over parts that may be absent", 12, () => this.overPartialList(type)],
      ["iterate", 4, () => `(iterate ${this.rounds()} ${this.function(type, type)} ${this.sub(type)})`],
      ["foldr", 2, () => `(foldr ${this.sequence()} ${this.sub(type)} ${this.lambda(["Int", type], type)})`],
      [
        "Maybe",
        3,
        () =>
          `(withDefault (foldl ${this.sequence()} (Just ${this.sub(type)}) \\m ${x} -> andThen m \\${go} -> if ${this.sub("Bool", item, { name: go, type })} then Nothing else Just ${this.sub(type, item, { name: go, type })}) ${this.constant(type)})`,
      ],
    ];
  }

  /** A name may hold a wide integer, and so many rounds would pass the limit on the depth of calls. */
  rounds() {
    const count = this.small(0, 3);
    return /^\d$/.test(count) ? count : `(min {${count}, 9})`;
  }

  /** The step reads no unknown, so the fold can be a table. */
  overPartialList(type) {
    const [a, b, list] = [this.sub("Int"), this.sub("Int"), this.sequence()];
    const partial = this.tape.pick([
      `if ${b} > 0 then [${a} / ${b}] else []`,
      `if ${b} = 0 then [1] else [mod ${a} ${b}, 2]`,
      `if length ${list} > 1 then [nth ${list} 2 + ${a}, ${b}] else [${b}]`,
      `if contains ${list} ${a} then [indexOf ${list} ${a}] else []`,
    ]);
    const known = new StateExpressions(
      this.tape,
      this.scope.map(() => ({ type: "" })),
      2,
    );
    return `(foldl (${partial}) ${this.constant(type)} ${known.lambda([type, "Int"], type)})`;
  }

  fromAbove(type, item, up) {
    const other = () => this.sub(type, item, { type: "" });
    const ways = {
      Int: [`1 + ${up.name}`, `max {${other()}, ${up.name} + ${item.name}}`, `3 - ${up.name}`],
      Bool: [`~ ${up.name}`],
    };
    return ways[type] && this.tape.chance(60) ? this.tape.pick(ways[type]) : this.sub(type, item, up);
  }

  numbers() {
    return [
      ...super.numbers(),
      ["total or length", 10, () => `(${this.tape.pick(["total", "length"])} ${this.sub("List Int")})`],
      ["indexOf", 3, () => `(indexOf ${this.sequence()} ${this.small(0, 2)})`],
    ];
  }

  forType(type) {
    const text = () => `(join [toString ${this.sub(this.tape.pick(STATES))}, ${this.sub("String")}] "-")`;
    return type === "String" ? [...super.forType(type), ["text", 1, text]] : super.forType(type);
  }

  lists(type, element) {
    const { tape } = this;
    const [list, x] = [() => (element === "Int" ? this.sequence() : this.sub(type)), this.fresh()];
    const item = { name: x, type: "Int" };
    return [
      ...super.lists(type, element),
      ["take or drop", 4, () => `(${tape.pick(["take", "drop"])} ${list()} ${this.small(0, 3)})`],
      [
        "cut and joined",
        4,
        () => `(let ${x} := ${this.sub("Int")}; l${x} := ${list()} in reverse (take l${x} ${x}) ++ drop l${x} ${x})`,
      ],
      ["update", 2, () => `(update ${list()} ${this.small(1, 2)} ${this.sub(element)})`],
      ["sort", 3, () => (tape.chance(50) ? `(sort ${list()})` : `(sortBy ${list()} ${this.function(element, "Int")})`)],
      ["scanl", 3, () => `(scanl ${this.sequence()} ${this.sub(element)} ${this.lambda([element, "Int"], element)})`],
      ["replicate or concat", 2, () => `(concat (replicate ${this.small(0, 2)} ${list()}))`],
      [
        "list comprehension",
        4,
        () => `[${this.sub(element, item)} || ${x} <- ${this.sequence()}, ${this.sub("Bool", item)}]`,
      ],
    ];
  }
}

function model({ unknowns, statements }) {
  const used = new Set();
  const [lines, scope] = [[PREAMBLE, SETS], []];
  declareUnknowns(unknowns, unknownForms, MAX_ASSIGNMENTS, { lines, scope, used });
  for (const [i, tape] of statements.map((numbers) => new Tape(numbers, used)).entries()) {
    const expressions = new StateExpressions(tape, scope, tape.between(2, 3));
    const computed = (type) =>
      tape.choose(tape.chance(70) ? expressions.forAnyType(type).slice(-8) : expressions.forType(type));
    const compared = (type) => `${computed(type)} ${tape.pick(["=", "~=", "<=", ">"])} ${expressions.sub(type)}`;
    const statement = tape.choose([
      ["constraint on a state", 5, () => compared(tape.pick(STATES))],
      ["constraint", 2, () => computed("Bool")],
      ["objective", 2, () => `${tape.pick(["minimize", "maximize"])} ${computed("Int")}`],
      ["shown value", i === 0 ? 3 : 0, () => `result := ${computed(tape.pick([...STATES, ...TYPES]))}`],
    ]);
    lines.push(`${statement}.`);
  }
  const text = lines.join("\n");
  return generated({ text, data: "{}", used });
}

export const statePrograms = fc
  .record({ unknowns: several(tapes(5), 1, 3), statements: several(tapes(160), 1, 2) })
  .map(model);
