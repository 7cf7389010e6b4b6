import { numbersOnCycles } from "./cycles.js";
import { linearConditions } from "./linear.js";
import { settledConditions } from "./settled.js";

// The shapes that encodings match. Each slot takes a near miss now and then.

/** Options for `Tape.choose`, where the scope has unknown numbers to build them from. */
export function shapes(expressions, type) {
  const { tape, scope } = expressions;
  const unknowns = scope.filter((entry) => entry.isUnknown && entry.type === "Int");
  const tables = unknowns.filter(({ parameters }) => String(parameters) === "Int");
  const [a, b] = [expressions.fresh("v"), expressions.fresh("v", 1)];
  const usually = (hit, ...misses) => (tape.chance(18) ? tape.pick(misses) : hit);
  const table = tape.pick(tables);
  const { name: f, keys } = table ?? {};
  const all = `{1..${keys}}`;
  const [single, tabled] = [unknowns.length > 0 ? 1 : 0, f ? 1 : 0];

  function read() {
    const entry = tape.pick(unknowns);
    return entry.parameters ? expressions.call(entry) : entry.name;
  }
  const offset = () =>
    tape.pick(["", ` + ${tape.between(1, 4)}`, ` - ${tape.between(1, 9)}`, ` + ${expressions.small(0, 5)}`]);
  const clamped = () => `${extreme()} {${read()}${offset()}, ${tape.chance(60) ? tape.between(0, 6) : read()}}`;
  const term = () => `${usually("", "2 * ", "-", "9 - ", "(-3) * ")}${tape.chance(20) ? clamped() : read()}${offset()}`;
  const order = () => tape.pick(["<=", "<", ">=", ">", usually("<=", "=", "~=")]);
  const difference = () => `${term()} ${order()} ${tape.chance(20) ? expressions.small(-1, 9) : term()}`;
  const bound = () =>
    `${read()} ${tape.pick([order(), "="])} ${tape.chance(70) ? tape.between(0, 3) : `${read()}${offset()}`}`;
  const extreme = () => tape.pick(["max", "min"]);
  const keyed = (name) =>
    tape.pick([`${f} ${name}`, `${f} ${name} + ${name}`, `${f} ${name} - 2 * ${name}`, `(${f} ${name}) % 3`]);

  function pairs(condition) {
    const [outer, inner, guard] = tape.pick([
      [all, all, `${a} ${usually(tape.pick(["<", "~=", ">"]), "<=", "=")} ${b} => `],
      [usually(all, `{1..${keys - 1}}`), `{${a} + ${usually(1, 0, 2)}..${keys}}`, ""],
      [all, usually(all, "{1}", `{2..${keys}}`), `${a} = ${b} | `],
    ]);
    return `(! ${outer} \\${a} -> ! ${inner} \\${b} -> ${guard}${condition})`;
  }

  function disagreement() {
    const key = keyed("@");
    const [left, right] = [key.replaceAll("@", a), usually(key, keyed("@")).replaceAll("@", b)];
    return tape.pick([
      `${left} ${usually("~=", "=", "<")} ${right}`,
      `${f} ${a} = 1 | ${f} ${b} = ${usually(1, 2)} | ${left} ~= ${right}`,
      `${a} % 2 ${usually("~=", "=")} ${b} % 2 | ${left} ~= ${right}`,
      `abs (${f} ${a} - ${f} ${b}) ~= ${usually(tape.pick([`${b} - ${a}`, `abs (${a} - ${b})`]), `${a} + ${b}`, "1", `${a} - ${b}`)}`,
    ]);
  }

  function handWritten() {
    const [x, y] = [term(), term()];
    return `(let ${a} := ${x}; ${b} := ${y} in if ${a} ${order()} ${b} then ${tape.pick([`${a} else ${b}`, `${b} else ${a}`, `${b} - ${a} else ${a} - ${b}`, `${a} else ${b} + 1`, `${a} - ${b} else 0`])})`;
  }

  function incidence() {
    const [from, to] = [expressions.fresh("v", 2), expressions.fresh("v", 3)];
    const arcs = `{(1, 2), (2, 1), (2, 2), (${keys}, 1), (1, ${usually(1, 9)})}`;
    const end = (name) => `${usually(name, `${name} + 1`, `2 / (${name} - 1)`)} ${usually("=", "<", "~=")} ${a}`;
    const meets = tape.pick([
      `${end(from)} | ${end(to)}`,
      `${end(from)} | ${end(to)}`,
      `~ (${from} ~= ${a} & ${to} ~= ${a})`,
      `${end(from)} & ${to} > 1 | ${end(to)}`,
      end(to),
    ]);
    const arc = `\\(${from}, ${to})`;
    const used = `${f} ${from} ${order()} ${f} ${to}`;
    return `(! ${all} \\${a} -> ${tape.pick([
      `atMost 1 {(${from}, ${to}) || (${from}, ${to}) <- ${arcs}, ${used}} ${arc} -> ${meets}`,
      `${tape.pick(["!", "?"])} ${arcs} ${arc} -> (${meets}) ${tape.pick(["=>", "&"])} ${used}`,
      `(sumBy ${arcs} ${arc} -> if ${meets} then ${f} ${to} else ${usually(0, 1)}) ${order()} ${f} ${a}`,
      `member {${from} || (${from}, ${to}) <- ${arcs}, ${meets}} (${f} ${a})`,
    ])})`;
  }

  const step = () =>
    tape.pick([
      `${a} + ${keyed(b)}`,
      `${keyed(b)} - ${a}`,
      `${extreme()} {${a}, ${keyed(b)}}`,
      `if ${a} ${order()} ${f} ${b} then ${f} ${b} else ${usually(a, "0")}`,
      `2 * ${a} + ${f} ${b}`,
    ]);
  const numbers = [
    ["shape: extreme of terms", 4 * single, () => `(${extreme()} {${term()}, ${tape.chance(30) ? "0" : term()}})`],
    [
      "shape: extreme over a set",
      4 * tabled,
      () => `(${extreme()} {${keyed(a)} || ${a} <- ${all}${usually("", `, ${f} ${a} > 1`)}})`,
    ],
    [
      "shape: extreme of pairs",
      2 * tabled,
      () => `(let (_, ${b}) := ${extreme()} {(${keyed(a)}, ${a}) || ${a} <- ${all}} in ${b})`,
    ],
    ["shape: extreme by hand", 3 * single, handWritten],
    ["shape: distance", 3 * single, () => `(abs (${term()} - ${read()}))`],
    ["shape: linear sum", 4 * single, () => `(${term()} + ${term()} - (${term()}))`],
    ["shape: table of an unknown", 3 * single, () => `(nth [4, -2, 9, 4, 0] (1 + mod (${term()}) 5))`],
    ["shape: fold", 4 * tabled, () => `(fold ${all} ${tape.below(3)} \\${a} ${b} -> ${step()})`],
    [
      "shape: heaviest load",
      2 * tabled,
      () =>
        `(${extreme()} {sumBy ${all} (\\${b} -> if ${f} ${b} % 2 = ${a} then ${b} else ${usually(0, -1)}) || ${a} <- {0, 1}})`,
    ],
    [
      "shape: depth",
      tabled,
      () => `(let ${b} ${a} := if ${a} = 1 then 0 else (1 + ${b} (1 + mod (${f} ${a}) ${keys})) % 4 in ${b} ${keys})`,
    ],
    ...(f ? numbersOnCycles(expressions, f, keys) : []),
  ];
  const conditions = [
    ["shape: difference", 6 * single, () => `(${difference()})`],
    [
      "shape: disjunction of differences",
      6 * single,
      () => `(${Array.from({ length: tape.between(2, 3) }, difference).join(` ${usually("|", "&")} `)})`,
    ],
    [
      "shape: either order",
      6 * tabled,
      () => `(${f} 1${offset()} ${order()} ${f} 2 | ${f} ${keys}${offset()} ${order()} ${f} 1)`,
    ],
    [
      "shape: no overlap",
      4 * tabled,
      () =>
        pairs(
          `${f} ${a} + ${usually(a, "0", `${a} - 1`)} <= ${f} ${b} | ${f} ${b} + ${usually(b, "0", "(-1)")} <= ${f} ${a}`,
        ),
    ],
    ["shape: pairwise different", 7 * tabled, () => pairs(disagreement())],
    ["shape: arcs at a node", 5 * tabled, incidence],
    ["shape: distinct", 3 * tabled, () => `(distinct ${all} \\${a} -> ${keyed(a)})`],
    [
      "shape: ruler",
      2 * tabled,
      () =>
        `((! {2..${keys}} \\${a} -> ${f} (${a} - 1) ${order()} ${f} ${a}) & distinct {(1, 2), (2, 1), (1, ${keys})} \\(${a}, ${b}) -> ${f} ${b} - ${f} ${a})`,
    ],
    [
      "shape: few allowed pairs",
      3 * single,
      () => `(member {(1, 2), (2, 2), (3, 0), (5, 1)} (${read()}, ${read()})${usually("", ` | ${read()} = 4`)})`,
    ],
    [
      "shape: resource over time",
      2 * tabled,
      () => `(! {0..4} \\${a} -> countBy ${all} (\\${b} -> ${f} ${b} <= ${a} & ${a} < ${f} ${b} + ${b}) ${order()} 1)`,
    ],
    [
      "shape: bound on a number",
      8 * single,
      () =>
        `(${tape.choose(numbers)} ${tape.pick([order(), "="])} ${tape.chance(50) ? expressions.small(0, 6) : term()})`,
    ],
    ...(single ? [...settledConditions(expressions, bound), ...linearConditions(expressions, read, table)] : []),
  ];
  return type === "Int" ? numbers : conditions;
}
