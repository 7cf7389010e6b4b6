import fc from "fast-check";
import { literal } from "./large.js";
import { declarationsFor, generated } from "./program.js";
import { several, Tape, tapes } from "./tape.js";

// Models that are all arithmetic: whatever the language can do with integers that have digits.

function model({ head, statements }) {
  const used = new Set();
  const first = new Tape(head, used);
  const range = (count) => {
    const low = first.pick([0, 0, 1, -3, -count, 5, 17]);
    const [whole, stride] = [`{${literal(low)}..${literal(low + count - 1)}}`, first.pick([2, 2, 3, 5])];
    return first.choose([
      ["arithmetic: range", 7, () => whole],
      ["arithmetic: grid", 2, () => `{${stride} * n - ${first.below(3)} || n <- ${whole}}`],
      ["arithmetic: grid with a gap", 1, () => `{${stride} * n || n <- ${whole}, n ~= ${literal(low + 2)}}`],
    ]);
  };
  const declarations = {
    x: `x :: element of ${range(first.between(5, 12))}`,
    y: `y :: element of ${first.chance(20) ? first.pick(["{x..9}", "{-2..abs x / 2}"]) : range(first.between(3, 10))}`,
    f: first.pick([
      `f :: function from {1, 2} to ${range(first.between(3, 6))}`,
      "f k :: element of {3 * k..5 * k} for k <- {1, 2}",
      `f k :: element of {${first.pick(["2 * n", "2 * n + k", "2 * k * n"])} || n <- {k - 2..2 * k}} for k <- {1, 2}`,
      `f/1 :: function to ${range(4)}`,
    ]),
    s: "s :: subset of {1, 2}",
    fee: "given fee : Int -> Int",
  };
  const lines = statements.map((numbers) => statement(new Tape(numbers, used)));
  const needed = declarationsFor(lines, declarations);
  const data = needed.includes(declarations.fee)
    ? '{"fee": {"-1": 4, "0": 9, "1": -2, "2": 4, "3": 30, "5": 0, "8": 1}}'
    : "{}";
  const text = `${[...needed, ...lines].map((line) => `${line}.\n`).join("")}// data: ${data}`;
  return generated({ text, data, used });
}

function statement(tape) {
  // A statement keeps to two of the unknowns, so that most models are small enough to search.
  const [one, other] = tape.pick([
    ["x", "y"],
    ["x", "y"],
    ["x", "f 1"],
    ["f 1", "f 2"],
    ["f 2", "x"],
  ]);
  const constant = () => literal(tape.pick([1, 2, 3, 0, 5, 7, -1, -4, 9, 12, 27]));
  const divisor = () => literal(tape.pick([2, 3, 4, 7, -2, -3, 1]));
  const relation = () => tape.pick(["<=", "<", "=", ">=", ">", "~="]);
  const extreme = () => tape.pick(["max", "min"]);
  const keys = () => tape.pick(["{1, 2}", "{1, 2}", "s"]);
  const huge = () => literal(tape.pick([1000000007, -2147483647, 65536, 715827883]));

  function number(depth, key) {
    const leaf = () => tape.pick([one, other, one, other, constant(), ...(key ? [`f ${key}`, `f ${key}`, key] : [])]);
    if (depth <= 0) return leaf();
    const sub = () => `(${number(depth - 1 - tape.below(2), key)})`;
    const each = () => `(\\k${depth} -> ${number(depth - 1, `k${depth}`)})`;
    return tape.choose([
      ["arithmetic: leaf", 3, leaf],
      ["arithmetic: offset", 5, () => `${sub()} ${tape.pick(["+", "-"])} ${tape.chance(60) ? constant() : sub()}`],
      ["arithmetic: multiple", 3, () => `${constant()} * ${sub()}`],
      ["arithmetic: product", 3, () => `${sub()} * ${sub()}`],
      ["arithmetic: square", 2, () => `(\\v -> v * v) ${sub()}`],
      [
        "arithmetic: quotient",
        5,
        () => `${sub()} ${tape.pick(["/", "%", "`mod`"])} ${tape.chance(70) ? divisor() : sub()}`,
      ],
      [
        "arithmetic: mulDiv",
        3,
        () => `mulDiv ${sub()} ${tape.chance(50) ? constant() : sub()} ${tape.chance(60) ? divisor() : sub()}`,
      ],
      [
        "arithmetic: mulDiv past Int",
        1,
        () => `mulDiv ${sub()} ${huge()} ${literal(tape.pick([1000000000, -2000000011]))}`,
      ],
      ["arithmetic: extreme", 4, () => `${extreme()} {${sub()}, ${sub()}}`],
      ["arithmetic: extreme over a set", 3, () => `${extreme()}By ${keys()} ${each()}`],
      ["arithmetic: abs", 2, () => `abs ${sub()}`],
      ["arithmetic: sum", 4, () => `sumBy ${keys()} ${each()}`],
      ["arithmetic: fold", 1, () => `fold {1, 2} ${sub()} (\\t k -> max {t, f k} + k)`],
      ["arithmetic: if", 4, () => `if ${condition(depth - 1, key)} then ${sub()} else ${sub()}`],
      [
        "arithmetic: pieces",
        2,
        () => `(\\v -> if v < 4 then ${tape.pick([key ?? 2, 3])} * (4 - v) else v - 4) ${sub()}`,
      ],
      [
        "arithmetic: measure of a range",
        2,
        () => `${tape.pick(["count", "count", "min", "max", "sum"])} ${clipped(key)}`,
      ],
      [
        "arithmetic: sum of a set",
        2,
        () =>
          tape.pick([(set) => `count ${set}`, (set) => `sum ${set}`, (set) => `sumBy ${set} fee`])(numbers(depth, key)),
      ],
      [
        "arithmetic: extreme of tuples",
        2,
        () =>
          `${tape.pick(["fst", "snd"])} (${extreme()} {${tape.pick([`(${sub()}, e)`, `(e % 2, f e)`, `(f e, ${sub()})`])} || e <- ${keys()}})`,
      ],
      [
        "arithmetic: fold with a pair",
        1,
        () => `${tape.pick(["fst", "snd"])} (fold ${keys()} (${sub()}, 0) (\\(a, b) k -> (a + f k, max {a, b} - k)))`,
      ],
      ["arithmetic: table", 3, () => `fee ${sub()}`],
      ["arithmetic: call", 1, () => `nth [4, -2, 9, 4, 0] ${sub()}`],
      ["arithmetic: chosen key", 2, () => `f (1 + mod ${sub()} 2)`],
    ]);
  }

  function condition(depth, key) {
    const side = () => `(${number(depth, key)})`;
    const inner = () => `(${condition(depth - 1, key)})`;
    const nested = Number(depth > 0);
    return tape.choose([
      ["arithmetic: comparison", 12, () => `${side()} ${relation()} ${tape.chance(40) ? constant() : side()}`],
      ["arithmetic: connective", 5 * nested, () => `${inner()} ${tape.pick(["|", "|", "&", "=>", "<=>"])} ${inner()}`],
      [
        "arithmetic: quantifier",
        2 * nested,
        () => `${tape.pick(["!", "?"])} ${keys()} \\j${depth} -> ${condition(depth - 1, `j${depth}`)}`,
      ],
      [
        "arithmetic: member",
        2,
        () =>
          `member ${tape.pick(["{2..6}", "{-1, 3, 4, 8}", "{-5, -3, -1, 1, 3, 5, 9}", "{-6, -3, 0, 3, 6, 9}", "s", `{${one}..7}`])} ${side()}`,
      ],
      ["arithmetic: loop over a comprehension", 2 * nested, () => overMembers(depth, key)],
      [
        "arithmetic: equal sets",
        nested,
        () =>
          `${numbers(depth, key)} ${tape.pick(["=", "~="])} ${tape.pick([() => numbers(depth, key), () => "{1, 3}"])()}`,
      ],
      ["arithmetic: equal ranges", 2, () => `${spans(key)} ${tape.pick(["=", "~="])} ${spans(key)}`],
      [
        "arithmetic: sets of sets",
        1,
        () => `${extreme()} {{${one} % 3}, {${other} % 2, 2}} ${relation()} {${tape.pick([0, 2, "1, 2"])}}`,
      ],
      ["arithmetic: loop over a range", 4 * nested, () => overRange(key)],
      ["arithmetic: distinct", nested, () => `distinct ${keys()} \\d -> ${number(depth - 1, "d")}`],
      ["arithmetic: noOverlap", 1, () => `noOverlap ${keys()} f (\\k -> ${tape.pick(["k", "2", "k - 1", one])})`],
      [
        "arithmetic: cumulative",
        1,
        () => `cumulative ${keys()} f (\\k -> k + 1) (\\k -> k) (${tape.pick([2, 2, one])})`,
      ],
    ]);
  }

  function generators() {
    return tape.pick([`m <- ${keys()}`, `m <- ${keys()}, ${condition(0, "m")}`, `n <- ${keys()}, m <- {n..2}`]);
  }

  function numbers(depth, key) {
    const comprehension = () => `{(${number(depth - 1, "m")}) || ${generators()}}`;
    return tape.pick([
      comprehension,
      comprehension,
      () => `{${number(0, key)}, ${number(0, key)}, ${number(0, key)}}`,
      () => `(${tape.pick(["intersection", "difference"])} ${comprehension()} ${comprehension()})`,
      () => `(union ${comprehension()} ${tape.pick(["s", "{3, 5}", `{${one}}`])})`,
      () => `(if ${condition(0, key)} then ${comprehension()} else {2..4})`,
    ])();
  }

  function span(key) {
    const end = () => tape.pick([number(0, key), `${number(0, key)} + ${constant()}`]);
    return tape.pick([() => "{-2..12}", () => `{${end()}..${end()}}`, () => `{${one}..${one} + 4}`])();
  }

  function spans(key) {
    const each = () => `{w || j <- ${keys()}, w <- ${tape.pick(["{f j..f j + j}", span("j")])}}`;
    return tape.choose([
      ["arithmetic: range", 5, () => span(key)],
      [
        "arithmetic: union of ranges",
        2,
        () => `(union ${span(key)} ${tape.pick([span(key), each(), "s", `{${one}}`])})`,
      ],
      ["arithmetic: range for each key", 2, each],
      ["arithmetic: choice of ranges", 1, () => `(if ${condition(0, key)} then ${span(key)} else ${span(key)})`],
    ]);
  }

  function clipped(key) {
    return tape.pick([
      () => spans(key),
      () => `(if ${condition(0, key)} then ${span(key)} else ${tape.pick([span(key), "s"])})`,
      () => `(intersection ${spans(key)} ${tape.pick([span(key), spans(key), "{1, 4, 5}", "s"])})`,
      () => `(select ${spans(key)} \\t -> ${atMoment(key)} & ${atMoment(key)})`,
    ])();
  }

  /** A comparison of `t`. The last few are near misses. */
  function atMoment(key) {
    const point = () => tape.pick([number(0, key), number(0, key), `(${number(1, key)})`]);
    return tape.choose([
      ["arithmetic: moment", 5, () => `t ${relation()} ${point()}`],
      ["arithmetic: moment on the right", 4, () => `${point()} ${relation()} t`],
      ["arithmetic: time since", 2, () => `t - ${point()} ${relation()} ${constant()}`],
      [
        "arithmetic: moment in a set",
        2,
        () =>
          `member ${tape.pick(["{0, 1, 2, 5, 6, 9}", "{3..7}", span(key), `{w || j <- ${keys()}, w <- {f j..f j + j}}`])} ${tape.pick(["t", "t", `(${one} - t)`])}`,
      ],
      [
        "arithmetic: moment as a number",
        1,
        () => `${tape.pick(["2 * t", "t % 3", "t + toInt (t < 3)", "fee t"])} ${relation()} ${point()}`,
      ],
    ]);
  }

  function overRange(key) {
    const running = () =>
      tape.pick([
        "f u <= t & t < f u + u",
        "f u <= t & t < f u + fee u",
        `${atMoment("u")} ${tape.pick(["&", "|"])} ${atMoment("u")}`,
      ]);
    const need = () => tape.pick(["u", "1", "u - 2", "fee u", one]);
    const body = tape.pick([
      () => atMoment(key),
      () =>
        `${atMoment(key)} ${tape.pick(["|", "&", "=>", "<=>"])} ${tape.pick([atMoment(key), condition(0, key), `6 / ${other} > 1`])}`,
      () =>
        `(sumBy ${keys()} \\u -> if ${running()} then ${need()} else ${tape.pick([0, 0, 1])}) ${relation()} ${tape.between(0, 2)}`,
      () => `sumBy (select ${keys()} \\u -> ${running()}) (\\u -> ${need()}) ${relation()} ${tape.between(0, 2)}`,
      () => `${tape.pick(["!", "?", "atMost 1"])} ${keys()} \\u -> ${running()}`,
    ])();
    return tape.pick([`! ${spans(key)} \\t -> ${body}`, `? ${spans(key)} \\t -> ${body}`, `isEmpty ${clipped(key)}`]);
  }

  function overMembers(depth, key) {
    const item = () => `(${number(depth - 1, "m")})`;
    const set = numbers(depth, key);
    const [quantifier, bound] = [tape.pick(["!", "?"]), `(${number(0, key)})`];
    return tape.pick([
      () => `${quantifier} ${set} \\v -> ${tape.pick(["v", "12 / v", "fee v"])} ${relation()} ${bound}`,
      () => `(\\vs -> ! vs \\v -> ${quantifier} vs \\w -> v < w => v + ${constant()} ${relation()} w) ${set}`,
      () => `${quantifier} {(m, ${item()}) || ${generators()}} \\(m, v) -> v + m ${relation()} ${bound}`,
      () => `member ${set} ${bound}`,
      () => `${extreme()}By ${set} (\\v -> abs (v - 3)) ${relation()} ${bound}`,
    ])();
  }

  const goal = () => tape.pick(["minimize", "maximize"]);
  const total = () =>
    tape.chance(65) ? `(sumBy ${keys()} \\k -> ${number(1, "k")})` : `(${one} + 2 * ${other} - (${number(1)}))`;
  const onSum = () => tape.pick(["(v - 3) * (v - 3)", "abs (v - 5)", "fee (mod v 4)", "v * 7 % 5"]);
  return tape.choose([
    ["constraint", 8, () => condition(tape.between(1, 2))],
    ["negation", 1, () => `~ (${condition(1)})`],
    [
      "arithmetic: few allowed pairs",
      1,
      () => tape.pick(["mod (x * y) 7 = 1", "member {(1, 2), (2, 2), (5, 0), (6, 7), (18, 5)} (x, y)"]),
    ],
    ["objective", 3, () => `${goal()} ${number(2)}`],
    [
      "arithmetic: function of a sum",
      1,
      () => `${goal()} sumBy {1, 2} \\i -> i * (\\v -> ${onSum()}) (${total()} + i)`,
    ],
    ["arithmetic: budget", 1, () => ((sum) => `${sum} ${relation()} ${constant()}.\n${goal()} ${sum}`)(total())],
    [
      "arithmetic: pinned factor",
      1,
      () => `x <= ${tape.between(0, 3)} & x >= -1.\n${huge()} * x ${relation()} ${number(1)}`,
    ],
  ]);
}

export const arithmeticPrograms = fc.record({ head: tapes(32), statements: several(tapes(400), 1, 2) }).map(model);
