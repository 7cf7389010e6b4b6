import { childrenOf, mapChildren, readsUnknowns, subexpressionsOf } from "../../../core/analysis.js";
import { letIn, local, variable } from "../../../core/build.js";
import type { Expr, ExprOf } from "../../../core/core.js";
import { equal } from "../../../core/value.js";
import { zip } from "../../../support/collections.js";

/**
 * `if x > 0 then f x else 0` becomes `let v := x in if v > 0 then f v else 0`, where `x` depends on an unknown.
 * To the grounder, two mentions of `x` are unrelated, and it would try `f` on values that the guard excludes.
 */
export function shareReads(expr: ExprOf<"if">): Expr {
  const inBranches = [...subexpressionsOf(expr.consequent), ...subexpressionsOf(expr.alternative)];
  const shared = alwaysEvaluated(expr.condition).find(
    (part) => isLookUp(part) && inBranches.some((other) => same(part, other)),
  );
  if (!shared) return expr;
  const value = variable("value", false);
  const replace = (part: Expr): Expr => (same(shared, part) ? local(value) : mapChildren(part, replace));
  return letIn(value, shared, replace(expr));
}

function alwaysEvaluated(expr: Expr): Expr[] {
  const strict = expr.kind === "if" ? [expr.condition] : expr.kind === "primitive" ? expr.args : [];
  return [expr, ...strict.flatMap(alwaysEvaluated)];
}

function isLookUp(expr: Expr): boolean {
  if (expr.kind === "global") return expr.global.body.kind !== "lambda" && readsUnknowns(expr);
  return expr.kind === "apply" && expr.callee.kind === "global" && readsUnknowns(expr.callee);
}

function same(a: Expr, b: Expr): boolean {
  if (a.kind === "constant") return b.kind === "constant" && equal(a.value, b.value);
  if (a.kind === "local") return b.kind === "local" && a.variable === b.variable;
  if (a.kind === "global") return b.kind === "global" && a.global === b.global;
  const sameForm =
    a.kind === "apply"
      ? b.kind === "apply"
      : a.kind === "primitive" && b.kind === "primitive" && a.operator === b.operator;
  return (
    sameForm &&
    childrenOf(a).length === childrenOf(b).length &&
    zip(childrenOf(a), childrenOf(b)).every(([x, y]) => same(x, y))
  );
}
