import { generated } from "./program.js";
import { Tape, tapes } from "./tape.js";

// Models with a few hundred assignments, in which clingo meets conflicts and the relaxation meets fractions.

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** Each kind gives its statements, and some numbers that make good objectives. The first is the natural one. */
function kinds(tape, table, price) {
  const small = (low, high) => () => tape.between(low, high);
  const pairs = (count, most) =>
    upTo(count).map(() => {
      const a = tape.between(1, most);
      return `(${a}, ${1 + ((a + tape.below(most - 1)) % most)})`;
    });
  const setOf = (items) => `{${items.join(", ")}}`;
  return {
    cover() {
      const n = tape.between(6, 9);
      const row = () => `count (intersection s ${setOf(upTo(tape.between(2, 4)).map(small(1, n)))})`;
      const rows = upTo(tape.between(5, 12)).map(() => `${row()} ${tape.chance(12) ? "= 1" : ">= 1"}`);
      return [
        [`s :: subset of {1..${n}}`, ...rows],
        [`sumBy s ${table([n], price)}`, "count s"],
      ];
    },
    packing() {
      const n = tape.between(6, 9);
      return [
        [`s :: subset of {1..${n}}`, `! ${setOf(pairs(2 * n, n))} \\(a, b) -> ~ (member s a & member s b)`],
        [`0 - sumBy s ${table([n], price)}`, "0 - count s"],
      ];
    },
    knapsack() {
      const [n, unit] = [tape.between(6, 9), tape.pick([1, 1, 7, 1000, 1000003])];
      const weight = () => unit * tape.between(tape.chance(10) ? -5 : 1, 20) + tape.below(unit);
      const limit = () =>
        `sumBy s ${table([n], weight)} ${tape.pick(["<=", "<=", "<=", ">=", "="])} ${unit * tape.between(20, 55)}`;
      return [
        [`s :: subset of {1..${n}}`, ...upTo(tape.between(1, 3)).map(limit)],
        [`0 - sumBy s ${table([n], price)}`, "count s"],
      ];
    },
    assignment() {
      const [n, m] = tape.pick([
        [4, 4],
        [5, 3],
        [4, 5],
        [5, 4],
        [6, 3],
      ]);
      const load = `load p := sumBy {1..${n}} \\t -> if who t = p then ${table([n], small(1, 6))} t else 0`;
      const limit = n <= m ? `distinct {1..${n}} who` : `! {1..${m}} \\p -> load p <= ${tape.between(6, 12)}`;
      return [
        [`who :: function from {1..${n}} to {1..${m}}`, load, limit],
        [
          `sumBy {1..${n}} \\t -> ${table([n, m], price)} t (who t)`,
          `max (image {1..${m}} load)`,
          `count (image {1..${n}} who)`,
        ],
      ];
    },
    tour() {
      const n = tape.between(4, 5);
      const distance = table([n, n], price);
      return [
        [
          `cities := {1..${n}}`,
          "next c :: element of (difference cities {c}) for c <- cities",
          ...(tape.chance(80) ? ["distinct cities next"] : []),
          "isSubset cities (closure {1} \\c -> {next c})",
          ...pairs(tape.below(7), n).map((arc) => `! {${arc}} \\(a, b) -> next a ~= b`),
        ],
        [`sumBy cities \\c -> ${distance} c (next c)`, `max {${distance} c (next c) || c <- cities}`],
      ];
    },
    network() {
      const n = tape.between(4, 5);
      const arcs = [...upTo(n - 1).map((i) => `(${i}, ${i + 1})`), ...pairs(5, n)];
      const ends = tape.chance(50)
        ? "{b || (a, b) <- s, a = v}"
        : "union {b || (a, b) <- s, a = v} {a || (a, b) <- s, b = v}";
      return [
        [
          `s :: subset of ${setOf(arcs)}`,
          `reached := closure {${tape.between(1, 2)}} \\v -> ${ends}`,
          `count reached >= ${n - tape.below(3)}`,
        ],
        [`sumBy s \\(a, b) -> ${table([n, n], price)} a b`, "0 - count reached", "count s - 2 * count reached"],
      ];
    },
    schedule() {
      const [n, horizon] = tape.pick([
        [3, 8],
        [3, 9],
        [4, 4],
        [4, 5],
      ]);
      const apart = tape.chance(70)
        ? `! tasks \\a -> ! tasks \\b -> a < b${tape.pick(["", " & a + b ~= 5"])} => end a <= start b | end b <= start a`
        : `! {0..${horizon}} \\time -> count {t || t <- tasks, start t <= time, time < end t} <= 2`;
      return [
        [
          `tasks := {1..${n}}`,
          `start :: function from tasks to {0..${horizon}}`,
          `end t := start t + ${table([n], small(1, n === 3 ? 4 : 2))} t`,
          apart,
          ...pairs(tape.below(2), n).map((pair) => `! {${pair}} \\(a, b) -> end a <= start b`),
        ],
        ["max (image tasks end)", `sumBy tasks \\t -> ${table([n], price)} t * end t`],
      ];
    },
    rota() {
      const [nurses, days] = tape.pick([
        [3, 3],
        [2, 4],
        [2, 5],
        [4, 2],
      ]);
      return [
        [
          `on :: subset of (cross {1..${nurses}} {1..${days}})`,
          `shifts n := count {d || d <- {1..${days}}, member on (n, d)}`,
          `! {1..${days}} \\d -> count {n || n <- {1..${nurses}}, member on (n, d)} >= ${table([days], small(1, 2))} d`,
          `! {1..${nurses}} \\n -> shifts n <= ${table([nurses], small(days - 2, days))} n`,
        ],
        [`sumBy on \\(n, d) -> ${table([nurses, days], price)} n d`, `max (image {1..${nurses}} shifts)`],
      ];
    },
    colouring() {
      const [n, colours] = tape.pick([
        [4, 3],
        [5, 3],
        [6, 3],
        [5, 4],
        [8, 2],
      ]);
      return [
        [
          `c :: function from {1..${n}} to {1..${colours}}`,
          `! ${setOf(pairs(tape.between(3, 4 * colours), n))} \\(a, b) -> c a ~= c b`,
        ],
        [`countBy ${setOf(pairs(12, n))} \\(a, b) -> c a = c b`, `sumBy {1..${n}} \\v -> ${table([n], price)} v * c v`],
      ];
    },
    // The cost can fall in many small steps, which makes branch and bound gallop.
    creep() {
      const [xs, ys] = tape.pick([
        [200, 2],
        [90, 6],
        [400, 1],
      ]);
      return [
        [
          `x :: element of {0..${xs}}`,
          `y :: element of {0..${ys}}`,
          `x + ${tape.between(1, 9)} * y ${tape.pick([`<= ${xs - tape.below(30)}`, `>= ${tape.below(30)}`])}`,
        ],
        [
          `${tape.pick(["0 -", `${tape.below(500)} +`, "90 -"])} ${tape.pick([1, 1, 3, 50])} * x + ${tape.below(9)} * y`,
          "y",
        ],
      ];
    },
    counters() {
      const n = tape.between(7, 9);
      return [
        [`s :: subset of {1..${n}}`, `count s ${tape.pick(["<=", ">=", "~="])} ${tape.between(2, n - 1)}`],
        [`sumBy s \\i -> ${tape.pick(["", "0 - "])}${table([n], (i) => 2 ** (tape.chance(10) ? 3 : i))} i`, "count s"],
      ];
    },
  };
}

function model(numbers) {
  const tape = new Tape(numbers, new Set());
  const [givens, values] = [[], {}];
  /** Declares a given function with keys from 1, and gives its name. */
  function table(sizes, entry) {
    const name = `t${givens.length}`;
    const filled = ([size, ...rest]) =>
      Object.fromEntries(upTo(size).map((i) => [i, rest.length > 0 ? filled(rest) : entry(i)]));
    givens.push(`given ${name} : ${"Int -> ".repeat(sizes.length)}Int`);
    values[name] = filled(sizes);
    return name;
  }
  const price = tape.choose([
    ["prices: small", 5, () => () => tape.between(1, 20)],
    ["prices: with ties", 2, () => () => tape.between(0, 2)],
    ["prices: of both signs", 3, () => () => tape.between(-9, 12)],
    ["prices: with a divisor", 1, () => () => 6 * tape.between(-1, 9)],
    ["prices: large and close", 2, () => () => 20_000_000 + tape.below(9)],
    ["prices: far apart", 2, () => () => tape.pick([1, 1, 1000, -1000, 3_000_000]) * tape.between(1, 9)],
  ]);
  const levels = tape.pick([1, 1, 1, 1, 1, 2, 2, 2, 3, 0]);
  const goals = upTo(levels).map(() => ({ isReversed: tape.chance(15), isMaximised: tape.chance(35) }));
  const first = tape.chance(35) ? tape.between(1, 2) : 0;
  const options = Object.entries(kinds(tape, table, price)).map(([name, make]) => [`optimisation: ${name}`, 1, make]);
  const [statements, costs] = tape.choose(options);
  const objectives = goals.map(({ isReversed, isMaximised }, i) => {
    const cost = costs[(first + i) % costs.length];
    return `${isMaximised ? "maximize" : "minimize"} ${isMaximised === isReversed ? cost : `0 - (${cost})`}`;
  });
  const data = JSON.stringify(values);
  const text = `${[...givens, ...statements, ...objectives].join(".\n")}.\n// data: ${data}`;
  const isLarge = /\d{5}/.test(data);
  return generated({ text, data, isLarge, used: tape.used });
}

export const optimisationPrograms = tapes(140).map(model);
