import { apply, constant, labelled, lambda, local, primitive, variable } from "../../core/build.js";
import type { Expr, Operator } from "../../core/core.js";
import { formatValue } from "../../core/format.js";
import { ExternalTable } from "../../core/table.js";
import { type Data, itemsOf, type Value } from "../../core/value.js";
import { times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";

/** The built-in functions that are one primitive, with their arities. */
export const PRIMITIVE_FUNCTIONS: ReadonlyMap<string, number> = new Map<Operator, number>([
  ["member", 2],
  ["union", 2],
  ["count", 1],
  ["min", 1],
  ["max", 1],
  ["mulDiv", 3],
  ["fail", 1],
]);

/** Clingo cannot make strings, so to both translations these are tables, which are filled as they are looked into. */
const TEXT_FUNCTIONS = new Map<string, (argument: Value) => string>([
  ["toString", (value) => (typeof value === "string" ? value : formatValue(value))],
  ["_joined", (pair) => itemsOf(at((pair as Data).fields, 0) as Data).join(at((pair as Data).fields, 1) as string)],
]);

export function builtin(name: string): Expr {
  const text = TEXT_FUNCTIONS.get(name);
  if (text) return constant(new ExternalTable(name, text));
  const [set, start, f, element, state] = [
    variable("s"),
    variable("start"),
    variable("f", false),
    variable("x"),
    variable("state"),
  ];
  if (name === "label") {
    const words = variable("text", false);
    return lambda([words, element], labelled(local(words), local(element)), name);
  }
  if (name === "forall") {
    const body = apply(local(f), [local(element)], undefined, false);
    return lambda([set, f], { kind: "forall", variable: element, source: local(set), body }, name);
  }
  if (name === "fold") {
    const body = apply(local(f), [local(state), local(element)]);
    return lambda(
      [set, start, f],
      { kind: "fold", variable: element, state, source: local(set), start: local(start), body },
      name,
    );
  }
  const parameters = times(defined(PRIMITIVE_FUNCTIONS.get(name)), () => variable("x"));
  return lambda(parameters, primitive(name as Operator, parameters.map(local)), name);
}
