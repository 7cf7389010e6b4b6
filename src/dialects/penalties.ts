import { MAX_INT } from "../support/limits.js";
import { atom, EACH_INSTANCE, globalVariablesOf, type Part, type Rule } from "./rules.js";
import { isHidden, number, symbol, type Term, variable } from "./terms.js";

/** Terms that are unique to each ground instance of the rule. */
function instanceOf(rule: Rule, serial: number): Term[] {
  const names = [...globalVariablesOf(rule)].filter((name) => !isHidden(name));
  return [symbol(`_rule${serial}`, [], rule.place), ...names.map((name) => variable(name, rule.place))];
}

/** DLV charges for each instance of a weak constraint, and clingo for each distinct tuple. So tuples are made unique. */
export function payingForEachInstance(rule: Rule, serial: number): Rule {
  const head = rule.head.map((literal) =>
    literal.kind === "tuple" && literal.name === EACH_INSTANCE
      ? { ...literal, name: "", args: [...literal.args, ...instanceOf(rule, serial)] }
      : literal,
  );
  return { ...rule, head };
}

/** Each instance of a consistency-restoring rule may apply, at a price on a level above all of the user's. */
export function withRestoringAsWeak(rule: Rule, serial: number): Rule[] {
  if (!rule.restores) return [rule];
  const { head, body, place } = rule;
  const instance = instanceOf(rule, serial);
  const applies = atom("_applies", instance, place);
  const price = (weight: number, terms: readonly Term[]): Part => ({
    kind: "tuple",
    name: "",
    args: [number(weight, place), number(MAX_INT, place), ...terms],
    place,
  });
  return [
    {
      head: [{ kind: "aggregate", name: "", elements: [{ head: applies, condition: [] }], bounds: [], place }],
      body,
      place,
    },
    { head, body: [applies, ...body], place },
    { head: [price(1, instance)], body: [applies], place },
    // This keeps the level in the cost even if the rule has no instance.
    { head: [price(0, [])], body: [], place },
  ];
}
