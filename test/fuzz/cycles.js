// Aggregates, extremes and sets inside a recursion or a fold, where their rules lie on a cycle.

/** Options for `Tape.choose`, for numbers. `f` is an unknown function on `{1..keys}`. */
export function numbersOnCycles(expressions, f, keys) {
  const { tape } = expressions;
  const [g, n, x, y] = [0, 1, 2, 3].map((offset) => expressions.fresh("v", offset));
  const all = `{1..${keys}}`;
  const extreme = () => tape.pick(["max", "min"]);
  const order = () => tape.pick(["<=", "<", ">=", "=", "~="]);

  /** A set that depends on the unknowns, and on `n`. */
  const set = () =>
    tape.pick([
      `{${x} || ${x} <- ${all}, ${f} ${x} ${order()} ${n}}`,
      `{${f} ${x} || ${x} <- ${all}, ${x} ${order()} ${n}}`,
      `{${x} + ${n} || ${x} <- ${all}, ${f} ${x} > 0}`,
      `{${f} 1, ${n}, ${f} ${keys} + 1}`,
    ]);
  const aggregate = (source = set()) =>
    tape.pick([
      `count ${source}`,
      `sum ${source}`,
      `${extreme()} (union {1} ${source})`,
      `fold ${source} 1 (\\${x} ${y} -> (2 * ${x} + ${y}) % 5)`,
    ]);
  const test = () =>
    tape.pick([
      `(${aggregate()}) ${order()} ${tape.between(0, 3)}`,
      `(sumBy ${all} \\${x} -> ${tape.pick(["", `(${x} - 2) * `])}${f} ${x}) ${order()} ${n}`,
      `(! ${all} \\${x} -> ${f} ${x} ${order()} ${n})`,
      `(distinct ${all} \\${x} -> ${f} ${x} + ${n} * ${x})`,
    ]);
  const smaller = `${g} (${n} - 1)`;
  const start = () => `(mod (${f} 1) 3)`;

  const step = () =>
    tape.pick([
      () => `if ${test()} then 1 + ${smaller} else ${tape.pick(["0", smaller])}`,
      () => `(${smaller} + (${aggregate()})) % 4`,
      () => `${extreme()} (union ${set()} {${smaller}})`,
      () => `(${aggregate(`{${g} ${x} || ${x} <- {0..${n} - 1}, ${f} (1 + ${x} % 2) > 0}`)}) % 3`,
      () => `${g} (mod (${aggregate()}) ${n})`,
    ])();
  const setStep = () =>
    tape.pick([
      `{${f} (1 + mod ${y} 2) || ${y} <- ${smaller}}`,
      `{${y} + 1 || ${y} <- ${smaller}, ${f} 1 ${order()} ${y}}`,
      set(),
      `if ${f} 1 ${order()} ${n} then ${set()} else {${y} % 2 || ${y} <- ${smaller}}`,
    ]);

  return [
    [
      "shape: aggregate in a recursion",
      4,
      () => `(let ${g} ${n} := if ${n} <= 0 then 1 else ${step()} in ${g} ${start()})`,
    ],
    [
      "shape: recursion that returns sets",
      2,
      () => `(let ${g} ${n} := if ${n} <= 0 then {1, 2} else ${setStep()} in ${aggregate(`(${g} ${start()})`)})`,
    ],
    [
      "shape: aggregate in a fold",
      2,
      () =>
        `(fold ${all} 1 \\${n} ${g} -> ${tape.chance(50) ? `(${g} + (${aggregate()})) % 4` : `if ${test()} then ${g} else ${n} - 1`})`,
    ],
  ];
}
