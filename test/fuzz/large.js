import fc from "fast-check";
import { declarationsFor, generated } from "./program.js";
import { several, Tape, tapes } from "./tape.js";

// Models whose numbers are dates, timestamps or lie at the ends of Int, where clingo's 32 bits show.

const MAX_INT = 2147483647;
/** Each has room for nine more. */
export const ORIGINS = [1700000000, 20240101, MAX_INT - 9, -MAX_INT, 1000000000, -1073741824, 1073741820, 3000000];
const FACTORS = [60, 3, 1440, 2, -1, 86400, -7, 65536, 1];
const WEIGHTS = [
  [1, MAX_INT - 1],
  [1, 2, MAX_INT - 3],
  [-1, 1 - MAX_INT],
  [-MAX_INT, 3, MAX_INT - 3],
  [1073741823, 1073741824],
  [100000000, 200000001, 7],
  [-300000000, 5, 90000000],
  [715827882, 715827881, 715827884],
  [-1000000001, -999999999, 1000000000, 1100000003],
];

export const literal = (number) => (number < 0 ? `(${number})` : String(number));
const setOf = (numbers) => `{${numbers.join(", ")}}`;

function model({ head, statements }) {
  const used = new Set();
  const first = new Tape(head, used);
  const [origin, factor, weights] = [first.pick(ORIGINS), first.pick(FACTORS), first.pick(WEIGHTS)];
  const at = (offset) => literal(origin + offset);
  const times = () =>
    first.pick([
      `{${at(0)}..${at(3)}}`,
      setOf([0, 1, 5].map(at)),
      `{${at(2)}..${at(9)}}`,
      setOf([0, 8, 9].map(at)),
      `{${at(7)}..${at(9)}}`,
    ]);
  const declarations = {
    times: `times := ${times()}`,
    t: `t :: element of ${first.chance(50) ? "times" : times()}`,
    n: `n :: element of ${first.pick(["{0..7}", "{0, 1, 5, 7, 9, 12}", "{-1..1}"])}`,
    ends: `ends :: element of ${setOf(
      first.pick([
        [-MAX_INT, 0],
        [MAX_INT, 1],
        [-MAX_INT, 1 - MAX_INT, MAX_INT],
      ]),
    )}`,
    open: `open :: subset of ${setOf([0, 1, first.between(2, 9)].map(at))}`,
    scaled: `scaled :: subset of ${setOf([0, factor, 5 * factor])}`,
    start: `start :: function from {1, 2} to ${first.pick([`{${at(0)}..${at(7)}}`, `{${at(2)}..${at(9)}}`, "times"])}`,
    load: `load :: function from (image times \\k -> ${literal(factor)} * (k - ${at(0)})) to {0, 1}`,
    sparse: `sparse :: subset of ${setOf([100, 5000, 6000, first.pick([250000, 3000000, 9500000])])}`,
    heavy: `heavy :: subset of ${setOf(weights)}`,
  };
  const lines = statements.map((numbers) => statement(new Tape(numbers, used), { at, factor, weights }));
  const needed = declarationsFor(lines, declarations);
  const text = [...needed, ...lines].map((line) => `${line}.\n`).join("");
  return generated({ text, used, isLarge: true });
}

function statement(tape, { at, factor, weights }) {
  const relation = () => tape.pick(["<", "=", ">=", "~=", "<=", ">"]);
  const connective = () => tape.pick(["&", "|", "=>", "<=>"]);
  const quantifier = () => tape.pick(["?", "!"]);
  const moment = () => at(tape.between(0, 9));
  const by = literal(factor);
  const since = (time) =>
    tape.pick([
      `${by} * (${time} - ${at(0)})`,
      `(${at(0)} - ${time}) * ${literal(-factor)}`,
      `${by} * (${time} - ${moment()}) + ${by}`,
      `(${time} - ${at(0)})`,
      `(${moment()} - ${time})`,
    ]);
  const amount = () => tape.pick([literal(factor * tape.between(0, 5)), `${by} * n`, "n", "(1 - n)", "4"]);
  const time = (depth = 2) =>
    depth === 0 || tape.chance(55)
      ? tape.pick(["t", "t", "start 1", "start 2"])
      : tape.pick([
          () => `${tape.pick(["max", "min"])} {${time(depth - 1)}, ${moment()}}`,
          () => `${tape.pick(["max", "min"])} {${time(depth - 1)}, ${time(depth - 1)}}`,
          () => `(${time(depth - 1)} ${at(0).includes("-") ? "+" : "-"} ${tape.between(1, 4)})`,
          () => `(if ${time(0)} ${relation()} ${moment()} then ${time(depth - 1)} else ${moment()})`,
        ])();
  const total = () => {
    const some = weights.filter(() => tape.chance(70)).reduce((sum, weight) => sum + weight, 0);
    return literal(Math.max(-MAX_INT, Math.min(MAX_INT, some + tape.between(-1, 1))));
  };
  const onElement = (name) =>
    tape.pick([
      `member scaled (${since(name)})`,
      `${since(name)} ${relation()} ${amount()} ${connective()} member open ${name}`,
      `load (${by} * (${name} - ${at(0)})) ${relation()} ${tape.below(2)}`,
      `${name} ${relation()} ${moment()} ${connective()} member open ${name}`,
      `${since(name)} ${relation()} ${since(time())}`,
      `${time()} ${relation()} ${name}`,
      `member open ${name}`,
    ]);
  const apart = () =>
    tape.pick([
      `a >= ${tape.pick([200, 0, 5001])} & a < b & b <= ${tape.pick([9000000, MAX_INT, 6000])}`,
      "a > 0 & a + 1 < b & b < a",
      "member {0..9000} a & member {200..8000} b",
      "a > 99 & b = a + 1000 & b < 4000000",
    ]);
  const numbers = [
    ["large: elapsed time", 3, () => since(time())],
    ["large: count of moments", 3, () => `countBy times (\\k -> ${onElement("k")})`],
    ["large: sum of elapsed times", 2, () => `sumBy open (\\k -> ${since("k")})`],
    ["large: sum of three", 2, () => `start 2 - start 1 + (${since("t")})`],
  ];
  const conditions = [
    ["large: quantifier", 8, () => `(${quantifier()} times \\k -> ${onElement("k")})`],
    ["large: bound on a number", 6, () => `${tape.choose(numbers)} ${relation()} ${amount()}`],
    ["large: two moments", 7, () => `${time()} ${relation()} ${tape.pick([time(), time(), moment()])}`],
    ["large: range up to an unknown", 2, () => `(${quantifier()} {${at(7)}..${time()}} \\k -> member open k)`],
    ["large: membership", 2, () => `member ${tape.pick([`scaled (${since(time())})`, `times (${time()})`])}`],
    ["large: distinct", 1, () => `distinct {1, 2} (\\k -> ${tape.pick([since("start k"), "start k", "start k - k"])})`],
    [
      "large: ends of Int",
      4,
      () =>
        `${tape.pick(["ends", "-ends", "ends / 2", "ends % 7", "ends / (n - 2)"])} ${relation()} ${tape.pick(["1 - n", "n - 1", `${MAX_INT} - abs n`, `abs n - ${MAX_INT}`, "-t"])}`,
    ],
    [
      "large: heavy sum",
      5,
      () =>
        `${tape.pick(["sum heavy", "-(sum heavy)", "sumBy heavy (\\w -> w / 2) - n"])} ${relation()} ${tape.pick([total(), total(), "ends", "t"])}`,
    ],
    [
      "large: one sum for many instances",
      3,
      () =>
        `(${quantifier()} {1..30} \\d -> ${tape.pick(["", "d > n * 4 | ", "d % 7 = 1 & "])}sum heavy ${relation()} ${tape.pick([`${total()} - d / 40`, `${tape.below(9)} + d / 20`, total()])})`,
    ],
    [
      "large: many ways to one weight",
      2,
      () =>
        `sumBy {${tape.pick(["d % 2", "d / 29"])} || d <- {1..30}, d > n} (\\k -> ${literal(tape.pick([300000000, -90000000]))} + k) + count heavy ${relation()} ${tape.pick(["2", "600000002", "(-179999998)"])}`,
    ],
    [
      "large: sparse set between bounds",
      3,
      () => `(! sparse \\a -> ! sparse \\b -> ${apart()} => b - a ${relation()} ${tape.pick([10000, 1000])})`,
    ],
  ];
  const condition = () => `(${tape.choose(conditions)})`;
  return tape.choose([
    ["constraint", 6, condition],
    ["connective", 4, () => `${condition()} ${connective()} ${condition()}`],
    [
      "objective",
      2,
      () => `${tape.pick(["minimize", "maximize"])} ${tape.pick([tape.choose(numbers), time(), "sum heavy"])}`,
    ],
  ]);
}

export const largePrograms = fc.record({ head: tapes(16), statements: several(tapes(400), 1, 2) }).map(model);
