import { apply, lambda, local, primitive, variable } from "../../core/build.js";
import type { Expr, Operator } from "../../core/core.js";
import { times } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";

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

export function builtin(name: string): Expr {
  const [set, start, f, element, state] = [
    variable("s"),
    variable("start"),
    variable("f", false),
    variable("x"),
    variable("state"),
  ];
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
