import { constant, FALSE, ifThenElse, isConstant, letIn, local, primitive, TRUE, variable } from "../../core/build.js";
import type { Expr } from "../../core/core.js";
import { compare } from "../../core/value.js";

// Builders of Core that fold constants. They may drop an operand, and its failure with it.

export const ZERO = constant(0);

export function choice(condition: Expr, yes: Expr, no: Expr): Expr {
  if (condition.kind === "constant") return condition.value ? yes : no;
  return yes.kind === "constant" && isConstant(no, yes.value) ? yes : ifThenElse(condition, yes, no);
}

export const and = (a: Expr, b: Expr): Expr => (isConstant(b, true) ? a : choice(a, b, FALSE));
export const or = (a: Expr, b: Expr): Expr => (isConstant(b, false) ? a : choice(a, TRUE, b));
export const not = (a: Expr): Expr => (a.kind === "constant" ? constant(!a.value) : primitive("not", [a]));
export const plus = (a: Expr, b: Expr): Expr =>
  isConstant(b, 0) ? a : isConstant(a, 0) ? b : primitive("add", [a, b]);

export function less(a: Expr, b: Expr): Expr {
  return a.kind === "constant" && b.kind === "constant"
    ? constant(compare(a.value, b.value) < 0)
    : primitive("less", [a, b]);
}

/** The greater of two values, or the lesser. */
export function extreme(a: Expr, b: Expr, isGreater: boolean): Expr {
  if (a.kind === "constant" && b.kind === "constant") return isConstant(less(a, b), isGreater) ? b : a;
  const [first, second] = [variable("a"), variable("b")];
  const [x, y] = [local(first), local(second)];
  return letIn(first, a, letIn(second, b, ifThenElse(isGreater ? less(x, y) : less(y, x), y, x)));
}
