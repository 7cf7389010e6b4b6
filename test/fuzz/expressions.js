import { shapes } from "./shapes.js";

export const PREAMBLE = `type Hue = Red | Green | Blue. type Opt = Some Int | None.
type Item = Item (tag : String) (size : Int). type Tree = Leaf | Fork Tree Int Tree.
type Crate = Crate (size : Bool) (tag : Item).`;

/**
 * Reads a field of an Item. A Crate has the same fields, at other positions and with other types. An operand such as
 * `min {}` does not say that it is an Item, so any but a constructor's call goes through a Crate, which does.
 */
function fieldOf(field, item) {
  if (item.startsWith("(Item ")) return `(${field} ${item})`;
  return item.startsWith("(")
    ? `(let get crate := ${field} (tag crate) in get (Crate true ${item}))`
    : `(${field} (tag (Crate true ${item})))`;
}

const SCALARS = ["Int", "Int", "Int", "Bool", "Hue", "Opt", "Pair", "String", "Item", "Tree"];
const ELEMENTS = ["Int", "Int", "Int", "Int", "Pair", "Hue", "Opt", "Tree", "Set Int"];
export const TYPES = [
  "Int",
  "Int",
  "Int",
  "Bool",
  "Bool",
  "Set Int",
  "Set Int",
  "List Int",
  "Hue",
  "Opt",
  "Pair",
  "String",
  "Item",
  "Tree",
  "Set Pair",
  "Set Set Int",
];

/** A name in scope has a type. A function also has `parameters`, and perhaps `keys` that it is defined for. */
export class Expressions {
  constructor(tape, scope, depth) {
    Object.assign(this, { tape, scope, depth });
  }

  deeper(...bound) {
    return new Expressions(this.tape, [...this.scope, ...bound], this.depth - 1);
  }

  /** A name that nothing in scope has. */
  fresh(prefix = "v", offset = 0) {
    return `${prefix}${this.scope.length + offset}`;
  }

  /** An operand, perhaps with more names in scope. */
  sub(type, ...bound) {
    return this.deeper(...bound).of(type);
  }

  lambda(parameters, result) {
    const bound = parameters.map((type, i) => ({ name: this.fresh("v", i), type }));
    return `(\\${bound.map(({ name }) => name).join(" ")} -> ${this.sub(result, ...bound)})`;
  }

  /** A function of one argument, in any of the ways to come by one. */
  function(parameter, result) {
    const named = this.scope.filter(({ type, parameters }) => type === result && String(parameters) === parameter);
    const [lambda, deeper] = [() => this.lambda([parameter], result), this.deeper()];
    const higher = this.depth > 1 ? 1 : 0;
    return this.tape.choose([
      ["lambda", 14, lambda],
      ["function by name", named.length > 0 ? 5 : 0, () => this.tape.pick(named).name],
      ["partial application", higher, () => `(${this.lambda(["Int", parameter], result)} ${this.sub("Int")})`],
      ["function by condition", higher, () => `(if ${this.sub("Bool")} then ${lambda()} else ${lambda()})`],
      [
        "function from a list",
        higher,
        () => `(nth [${deeper.function(parameter, result)}, ${lambda()}] ${this.small(1, 2)})`,
      ],
      ["composition", higher, () => `(compose ${deeper.function("Int", result)} ${deeper.function(parameter, "Int")})`],
    ]);
  }

  /** Mostly within the bounds. */
  small(low, high) {
    const names = this.scope.filter(({ type, parameters }) => type === "Int" && !parameters);
    const literal = String(this.tape.between(low, high));
    if (names.length === 0 || !this.tape.chance(50)) return literal;
    const { name, isKey } = names.at(-1 - this.tape.below(Math.min(3, names.length)));
    return isKey || this.tape.chance(25) ? name : `(${low} + mod ${name} ${high - low + 1})`;
  }

  constant(type) {
    const { tape } = this;
    const several = (element, most) =>
      Array.from({ length: tape.between(1, most) }, () => this.constant(element)).join(", ");
    if (type === "Set Int" && tape.chance(60)) return `{${tape.between(0, 1)}..${tape.between(2, 3)}}`;
    if (type.startsWith("Set ")) return tape.chance(8) ? "{}" : `{${several(type.slice(4), 3)}}`;
    if (type.startsWith("List ")) return tape.chance(8) ? "[]" : `[${several(type.slice(5), 3)}]`;
    return {
      Int: () => tape.pick(["1", "2", "0", "3", "1", "2", "(-1)", "5", "(-3)"]),
      Bool: () => tape.pick(["true", "false"]),
      Hue: () => tape.pick(["Red", "Green", "Blue"]),
      Opt: () => tape.pick(["None", "(Some 1)", "(Some 2)"]),
      Pair: () => `(${tape.between(1, 2)}, ${tape.between(1, 3)})`,
      String: () => tape.pick(['"a"', '"B"', '""', '"q\\"\\n"', '"é"']),
      Item: () => `(Item ${this.constant("String")} ${this.constant("Int")})`,
      Tree: () =>
        tape.pick([
          "Leaf",
          "(Fork Leaf 1 Leaf)",
          "(Fork (Fork Leaf 2 Leaf) 1 Leaf)",
          "(Fork Leaf 3 (Fork Leaf 1 Leaf))",
        ]),
    }[type]();
  }

  call({ name, parameters, keys }) {
    const argument = (type) => (keys && type === "Int" ? this.small(1, keys) : this.sub(type));
    return `(${name} ${parameters.map(argument).join(" ")})`;
  }

  of(type) {
    const { tape } = this;
    const named = this.scope.filter((entry) => entry.type === type && (this.depth > -2 || !entry.parameters));
    const mention = (entry) => (entry.parameters ? this.call(entry) : entry.name);
    const leaves = [
      ["constant", type === "Bool" ? 1 : 3, () => this.constant(type)],
      ["name", named.length > 0 ? 9 : 0, () => mention(tape.chance(40) ? named.at(-1) : tape.pick(named))],
      ["comparison", type === "Bool" && this.depth > -2 ? 9 : 0, () => this.comparison("Int")],
    ];
    if (this.depth <= 0) return tape.choose(leaves);
    const group = tape.below(10);
    return tape.choose(group < 2 ? leaves : group < 4 ? this.forAnyType(type) : this.forType(type));
  }

  comparison(type) {
    return `(${this.sub(type)} ${this.tape.pick(["=", "<", "~=", "<=", ">", ">="])} ${this.sub(type)})`;
  }

  forAnyType(type) {
    const { tape } = this;
    const [v, w, other] = [this.fresh(), this.fresh("v", 1), tape.pick(TYPES)];
    const [int, rest] = [
      { name: v, type: "Int" },
      { name: w, type: "List Int" },
    ];
    const again = (call) => ({ name: call, type });
    const [left, right] = [`l${v}`, `r${v}`].map((name) => ({ name, type: "Tree" }));
    return [
      ["if", 8, () => `(if ${this.sub("Bool")} then ${this.sub(type)} else ${this.sub(type)})`],
      ["let", 4, () => `(let ${v} := ${this.sub(other)} in ${this.sub(type, { name: v, type: other })})`],
      [
        "let function",
        2,
        () =>
          `(let ${v} := ${this.deeper().function("Int", other)} in ${this.sub(type, { name: v, type: other, parameters: ["Int"] })})`,
      ],
      ["application", 3, () => `(${this.function(other, type)} ${this.sub(other)})`],
      [
        "case on data",
        3,
        () => `(case ${this.sub("Opt")} of None -> ${this.sub(type)}; Some ${v} -> ${this.sub(type, int)})`,
      ],
      [
        "case on a list",
        2,
        () =>
          `(case ${this.sub("List Int")} of [] -> ${this.sub(type)}; [${v}, ...${w}] -> ${this.sub(type, int, rest)})`,
      ],
      [
        "case on a pair",
        2,
        () => `(case ${this.sub("Pair")} of (1, ${v}) -> ${this.sub(type, int)}; (${v}, _) -> ${this.sub(type, int)})`,
      ],
      [
        "case on a tree",
        2,
        () =>
          `(case ${this.sub("Tree")} of Fork (Fork _ ${v} l${v}) _ _ -> ${this.sub(type, int, left)}; Fork Leaf ${v} r${v} -> ${this.sub(type, int, right)}; _ -> ${this.sub(type)})`,
      ],
      ["fail under a guard", 2, () => `(if ${this.comparison("Int")} then fail "no" else ${this.sub(type)})`],
      ["min or max", 2, () => `(${tape.pick(["min", "max"])} ${this.sub(`Set ${type}`)})`],
      ["nth", 2, () => `(nth ${this.sub(`List ${type}`)} ${this.small(1, 2)})`],
      ["fold", 3, () => `(fold ${this.sub("Set Int")} ${this.sub(type)} ${this.lambda([type, "Int"], type)})`],
      ["foldl", 2, () => `(foldl ${this.sub("List Int")} ${this.sub(type)} ${this.lambda([type, "Int"], type)})`],
      [
        "recursion on a number",
        3,
        () =>
          `(let ${w} ${v} := if ${v} <= 0 then ${this.sub(type, int, { type: "" })} else ${this.sub(type, int, again(`(${w} (${v} - 1))`))} in ${w} ${this.small(0, 3)})`,
      ],
      [
        "recursion through fix",
        1,
        () =>
          `(fix (\\${w} ${v} -> if ${v} >= 3 then ${this.sub(type, int, { type: "" })} else ${this.sub(type, int, again(`(${w} (${v} + 1))`))}) ${this.small(0, 3)})`,
      ],
      [
        "recursion on a list",
        1,
        () =>
          `(let ${w} xs := case xs of [] -> ${this.sub(type, { type: "" }, { type: "" })}; [${v}, ...r${v}] -> ${this.sub(type, int, again(`(${w} r${v})`))} in ${w} ${this.sub("List Int")})`,
      ],
      [
        "recursion on a tree",
        2,
        () =>
          `(let ${w} t := case t of Leaf -> ${this.sub(type, { type: "" }, { type: "" })}; Fork l${v} ${v} r${v} -> ${this.sub(type, int, left, again(`(${w} l${v})`), again(`(${w} r${v})`))} in ${w} ${this.sub("Tree")})`,
      ],
      [
        "recursion that may cycle",
        2,
        () =>
          `(let ${w} ${v} := if ${this.sub("Bool", int, { type: "" })} then ${this.sub(type, int, { type: "" })} else ${w} (1 + mod ${this.sub("Int", int, { type: "" })} 2) in ${w} ${this.small(1, 2)})`,
      ],
    ];
  }

  forType(type) {
    const sub = (wanted) => this.sub(wanted);
    if (type.startsWith("Set ")) return this.sets(type, type.slice(4));
    if (type.startsWith("List ")) return this.lists(type, type.slice(5));
    return {
      Int: () => this.numbers(),
      Bool: () => this.conditions(),
      Opt: () => [["constructor", 1, () => `(Some ${sub("Int")})`]],
      Pair: () => [["tuple", 1, () => `(${sub("Int")}, ${sub("Int")})`]],
      Item: () => [["record", 1, () => `(Item ${sub("String")} ${sub("Int")})`]],
      Tree: () => [["tree", 1, () => `(Fork ${sub("Tree")} ${sub("Int")} ${sub("Tree")})`]],
      String: () => [["field", 1, () => fieldOf("tag", sub("Item"))]],
      Hue: () => this.forAnyType(type),
    }[type]();
  }

  numbers() {
    const { tape } = this;
    const [int, element] = [() => this.sub("Int"), tape.pick(ELEMENTS)];
    return [
      ["sum or difference", 10, () => `(${int()} ${tape.pick(["+", "-"])} ${int()})`],
      ["product", 3, () => `(${int()} * ${int()})`],
      [
        "division",
        3,
        () =>
          tape.pick([(a, b) => `(${a} / ${b})`, (a, b) => `(${a} % ${b})`, (a, b) => `(mod ${a} ${b})`])(int(), int()),
      ],
      ["abs, negation, succ or pred", 4, () => `(${tape.pick(["abs", "-", "abs", "succ", "pred"])} ${int()})`],
      ["near overflow", 1, () => `(${int()} ${tape.pick(["* 700000000", "+ 2147483644", "* 300000000"])})`],
      ["toInt", 2, () => `(toInt ${this.sub("Bool")})`],
      ["count", 3, () => `(count ${this.sub(`Set ${element}`)})`],
      ["countBy", 3, () => `(countBy ${this.sub(`Set ${element}`)} ${this.function(element, "Bool")})`],
      ["sumBy", 5, () => `(sumBy ${this.sub(`Set ${element}`)} ${this.function(element, "Int")})`],
      [
        "sum or productBy",
        1,
        () => (tape.chance(50) ? `(sum ${this.sub("Set Int")})` : `(productBy ${this.sub("Set Int")} id)`),
      ],
      ["length", 1, () => `(length ${this.sub("List Int")})`],
      [
        "field",
        2,
        () =>
          tape.chance(30) ? fieldOf("size", this.sub("Item")) : `(${tape.pick(["fst", "snd"])} ${this.sub("Pair")})`,
      ],
      ...shapes(this, "Int"),
    ];
  }

  conditions() {
    const { tape } = this;
    const [bool, element] = [() => this.sub("Bool"), tape.pick(ELEMENTS)];
    const set = () => this.sub(`Set ${element}`);
    return [
      ["comparison", 10, () => this.comparison("Int")],
      ["comparison of other values", 6, () => this.comparison(tape.pick([...SCALARS, ...TYPES]))],
      ["equal sets", 3, () => `(${set()} ${tape.pick(["=", "~="])} ${set()})`],
      ["connective", 12, () => `(${bool()} ${tape.pick(["&", "|", "=>", "|", "<=>"])} ${bool()})`],
      ["negation", 3, () => `(~ ${bool()})`],
      ["quantifier", 8, () => `(${tape.pick(["!", "?"])} ${set()} ${this.function(element, "Bool")})`],
      ["member", 4, () => `(member ${set()} ${this.sub(element)})`],
      ["isSubset or isEmpty", 2, () => (tape.chance(50) ? `(isSubset ${set()} ${set()})` : `(isEmpty ${set()})`)],
      ["distinct", 3, () => `(distinct ${set()} ${this.function(element, tape.pick(SCALARS))})`],
      [
        "cardinality",
        3,
        () =>
          `(${tape.pick(["exactly", "atMost", "atLeast"])} ${this.small(0, 2)} ${set()} ${this.function(element, "Bool")})`,
      ],
      [
        "all, any or contains",
        2,
        () =>
          tape.chance(30)
            ? `(contains ${this.sub("List Int")} ${this.sub("Int")})`
            : `(${tape.pick(["all", "any"])} ${this.sub("List Int")} ${this.function("Int", "Bool")})`,
      ],
      ...shapes(this, "Bool"),
    ];
  }

  sets(type, element) {
    const { tape } = this;
    const [v, w, from] = [this.fresh(), this.fresh("v", 1), tape.pick(ELEMENTS)];
    const [bound, ints] = [{ name: v, type: from }, [v, w].map((name) => ({ name, type: "Int" }))];
    const [isInt, hidden] = [Number(element === "Int"), { type: "" }];
    const next = () => `1 + mod ${this.sub("Int", ints[0], hidden)} 3`;
    return [
      ["literal set", 4, () => `{${this.sub(element)}, ${this.sub(element)}}`],
      ["range", 3 * isInt, () => `{${this.small(0, 2)}..${this.small(1, 3)}}`],
      [
        "set operation",
        5,
        () =>
          `(${tape.pick(["union", "intersection", "difference", "symmetricDifference"])} ${this.sub(type)} ${this.sub(type)})`,
      ],
      ["select", 4, () => `(select ${this.sub(type)} ${this.function(element, "Bool")})`],
      ["image", 4, () => `(image ${this.sub(`Set ${from}`)} ${this.function(from, element)})`],
      [
        "comprehension",
        4,
        () => `{${this.sub(element, bound)} || ${v} <- ${this.sub(`Set ${from}`)}, ${this.sub("Bool", bound)}}`,
      ],
      [
        "two generators",
        2,
        () =>
          `{${this.sub(element, ...ints)} || ${v} <- ${this.sub("Set Int")}, ${w} <- ${this.sub("Set Int", ints[0])}}`,
      ],
      ["refutable generator", 1, () => `{${this.sub(element, ints[0])} || Some ${v} <- ${this.sub("Set Opt")}}`],
      [
        "minimal or maximal",
        1,
        () => `(${tape.pick(["minimal", "maximal"])} ${this.sub(type)} ${this.function(element, "Int")})`,
      ],
      ["toSet", 1, () => `(toSet ${this.sub(`List ${element}`)})`],
      ["cross", element === "Pair" ? 4 : 0, () => `(cross ${this.sub("Set Int")} ${this.sub("Set Int")})`],
      ["subsets", element === "Set Int" ? 3 : 0, () => `(subsets (intersection {1, 2} ${this.sub("Set Int")}))`],
      ["closure", 2 * isInt, () => `(closure {${this.small(1, 3)}} \\${v} -> {${next()}})`],
      [
        "recursive set",
        2 * isInt,
        () =>
          `(let ${w} := union {${this.small(1, 3)}} {${next()} || ${v} <- ${tape.chance(50) ? w : `{1..3}, member ${w} ${v}`}, ${this.sub("Bool", ints[0], hidden)}} in ${w})`,
      ],
    ];
  }

  lists(type, element) {
    return [
      ["literal list", 5, () => `[${this.sub(element)}, ${this.sub(element)}]`],
      [
        "prepend or append",
        3,
        () =>
          this.tape.chance(50)
            ? `[${this.sub(element)}, ...${this.sub(type)}]`
            : `(${this.sub(type)} ++ ${this.sub(type)})`,
      ],
      ["map", 3, () => `(map ${this.sub("List Int")} ${this.function("Int", element)})`],
      ["filter", 2, () => `(filter ${this.sub(type)} ${this.function(element, "Bool")})`],
      ["reverse or tail", 1, () => `(${this.tape.pick(["reverse", "tail"])} ${this.sub(type)})`],
      ["toList", 2, () => `(toList ${this.sub(`Set ${element}`)})`],
    ];
  }
}
