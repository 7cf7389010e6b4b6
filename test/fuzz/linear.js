// Linear constraints that hold in every solution, from which the compiler narrows bounds, and near misses of them.

/** Options for `Tape.choose`. `read` gives an unknown number, and `table` is an unknown function on `{1..keys}`, if any. */
export function linearConditions(expressions, read, { name: f, keys } = {}) {
  const { tape } = expressions;
  const [a, b] = [expressions.fresh("v"), expressions.fresh("v", 1)];
  const coefficient = () => tape.pick(["", "", "2 * ", "3 * ", "(-1) * ", "(-2) * "]);
  const relation = () => tape.pick(["<=", "<=", "<", ">=", ">", "=", "~="]);
  const term = () =>
    `${coefficient()}${tape.chance(15) ? tape.pick([`(${read()} * ${read()})`, `(abs (${read()} - 2))`, `(6 / ${read()})`]) : read()}`;
  const sum = () => Array.from({ length: tape.between(1, 3) }, term).join(tape.pick([" + ", " - "]));
  const comparison = () => `${sum()} ${relation()} ${tape.chance(70) ? tape.between(0, 9) : sum()}`;
  const negatedAtTimes = (condition) => (tape.chance(15) ? `~ (${condition})` : condition);
  const known = () => tape.pick([`${a} > 1`, `${a} = 1`, `${a} % 2 = 0`, `2 / (${a} - 1) > 0`, `${a} > 9`]);

  function overKeys() {
    const own = () =>
      `${coefficient()}${f} ${tape.pick([a, a, `(${a} + 1)`])} ${relation()} ${tape.pick([a, `${a} + 2`, sum()])}`;
    const body = tape.pick([
      own,
      () => `${known()} => ${own()}`,
      () => `${own()} | ${known()}`,
      () => `if ${known()} then ${own()} else ${own()}`,
      () => `${known()} & ${own()}`,
    ]);
    return `${tape.chance(90) ? "!" : "?"} {1..${keys - tape.below(2)}} \\${a} -> ${negatedAtTimes(body())}`;
  }

  function weighted() {
    const each = tape.pick([`${f} ${b}`, `${b} * ${f} ${b}`, `(${b} - 2) * (${f} ${b} + 1)`]);
    const body = tape.pick([
      each,
      `if ${b} > 1 then ${each} else ${tape.below(3)}`,
      `if ${f} ${b} > 1 then ${each} else 0`,
    ]);
    return `(sumBy {1..${keys}} \\${b} -> ${body}) ${relation()} ${tape.chance(60) ? tape.between(0, 12) : sum()}`;
  }

  const one = () => `(${negatedAtTimes(tape.pick(f ? [comparison, overKeys, weighted] : [comparison])())})`;
  return [["shape: linear system", 12, () => `(${Array.from({ length: tape.between(1, 3) }, one).join(" & ")})`]];
}
