import { at } from "../../support/invariant.js";
import { freeVariables } from "../analysis.js";
import type { Expr, Variable } from "../core.js";

/**
 * A comparison that is known to hold. If `isOrder`, then `small < large` or `small <= large`; otherwise the two differ.
 */
export interface Comparison {
  readonly small: Expr;
  readonly large: Expr;
  readonly isOrder: boolean;
}

/** The comparisons that follow from a condition having this truth value. */
export function comparisonsIn(condition: Expr, holds: boolean): Comparison[] {
  if (condition.kind === "if") {
    // `a & b` holds, or `a | b` or `a => b` does not: one branch is then ruled out.
    const isRuledOut = (branch: Expr): boolean => branch.kind === "constant" && branch.value !== holds;
    const [first, rest] = isRuledOut(condition.alternative)
      ? [true, condition.consequent]
      : [false, condition.alternative];
    return first || isRuledOut(condition.consequent)
      ? [...comparisonsIn(condition.condition, first), ...comparisonsIn(rest, holds)]
      : [];
  }
  if (condition.kind !== "primitive") return [];
  const [a, b] = condition.args as [Expr, Expr];
  if (condition.operator === "not") return comparisonsIn(at(condition.args, 0), !holds);
  if (condition.operator === "less" || condition.operator === "atMost")
    return [{ small: holds ? a : b, large: holds ? b : a, isOrder: true }];
  return condition.operator === "equal" && !holds
    ? [
        { small: a, large: b, isOrder: false },
        { small: b, large: a, isOrder: false },
      ]
    : [];
}

export const mentionsAny = (expr: Expr, variables: (variable: Variable) => boolean): boolean =>
  freeVariables(expr).some(variables);

/** The name and the arguments, if the expression is a call of a prelude function. */
export function preludeCall(expr: Expr): { readonly name: string; readonly args: readonly Expr[] } | undefined {
  const [callee, args] = spine(expr);
  return callee.kind === "global" && callee.global.isPrelude ? { name: callee.global.name, args } : undefined;
}

/** Flattens nested applications into a callee and its arguments. PCF's `force` changes no value, and is left out. */
export function spine(expr: Expr): [Expr, readonly Expr[]] {
  if (expr.kind !== "apply") return [expr, []];
  const [callee, earlier] = spine(expr.callee);
  const args = [...earlier, ...expr.args];
  return callee.kind === "global" && callee.global.isPrelude && callee.global.name === "force"
    ? [at(args, 0), args.slice(1)]
    : [callee, args];
}
