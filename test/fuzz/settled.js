// Conditions that mention an unknown, although nothing depends on it. Their atoms look like choices or like facts,
// depending on who asks.

/** A guard on an unknown that always holds, or never does. `element` is an Int in scope. */
function settledGuard(expressions, element) {
  const { tape, scope } = expressions;
  const unknowns = scope.filter((entry) => entry.isUnknown && ["Int", "Bool", "Set Int"].includes(entry.type));
  const entry = tape.pick(unknowns);
  const read = entry.parameters ? expressions.call(entry) : entry.name;
  const open = { Int: `${read} > 0`, Bool: read, "Set Int": `member ${read} ${element}` }[entry.type];
  const number = { Int: read, Bool: `toInt ${read}`, "Set Int": `count ${read}` }[entry.type];
  return tape.pick([
    `${number} < 99`,
    `${number} >= -99`,
    `${number} = 99`,
    `${element} = 1 & ${open} & ${element} = 5`,
    `${element} < 3 | ${number} > 99`,
    open,
  ]);
}

/** Options for `Tape.choose`. `bound` makes a constraint that the compiler would learn from, were it unconditional. */
export function settledConditions(expressions, bound) {
  const { tape } = expressions;
  const [a, set, key] = ["v", "w", "k"].map((prefix) => expressions.fresh(prefix));
  const guard = () => `(${settledGuard(expressions, a)})`;
  const sign = () => tape.pick(["", "~ "]);
  const recursive = () =>
    tape.pick([
      `union {1} {${a} || ${a} <- ${set}, ${guard()}}`,
      `union {1} {${a} + 1 || ${a} <- {1, 2}, member ${set} ${a}, ${guard()}}`,
      `union {2} {${a} % 3 + 1 || ${a} <- ${set}, ${guard()}}`,
      `closure {1} \\${a} -> if ${guard()} then {${a} % 2 + 1} else {}`,
      `{${a} || ${a} <- {1..3}, ${guard()}}`,
    ]);
  const quantified = () =>
    tape.pick([
      `(${tape.pick(["?", "!"])} {1, 2, 5} \\${a} -> ${a} = ${tape.between(2, 3)} | ${guard()})`,
      `(countBy {1, 2, 5} (\\${a} -> ${guard()}) ${tape.pick([">=", "<", "="])} ${tape.between(1, 3)})`,
    ]);
  const guarding = (condition) =>
    tape.pick([
      `${sign()}${condition} ${tape.pick(["|", "=>"])} ${bound()}`,
      `if ${condition} then ${bound()} else ${bound()}`,
    ]);
  return [
    ["shape: settled quantifier", 3, () => `(${guarding(quantified())})`],
    [
      "shape: settled set",
      4,
      () =>
        `(let ${set} := ${recursive()} in ${
          tape.chance(50)
            ? guarding(`member ${set} ${tape.between(1, 3)}`)
            : `! {1..3} \\${key} -> ${guarding(`member ${set} ${key}`)}`
        })`,
    ],
  ];
}
