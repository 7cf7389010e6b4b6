import { childrenOf, freeVariables, subexpressionsOf } from "../../core/analysis.js";
import type { Expr, Lambda, Variable } from "../../core/core.js";
import { memoised } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { fieldsOf, tagsOf } from "../terms/data.js";
import { rootOf } from "../terms/tables.js";
import { isConstant, isWhole, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

/** The variables of a call, in the order of its held values. */
export const inputsOf: (lambda: Lambda) => readonly Variable[] = memoised((lambda: Lambda) => [
  ...freeVariables(lambda),
  ...lambda.parameters,
]);

const mayRecur = (expr: Expr): boolean =>
  expr.kind === "apply" && (expr.callee.kind !== "global" || expr.callee.global.recursive);

const hasCallThatMayRecur: (expr: Expr) => boolean = memoised(
  (expr: Expr) => mayRecur(expr) || childrenOf(expr).some(hasCallThatMayRecur),
);

/** The positions of the inputs that decide whether a function calls on, and so whether its recursion ends. */
export const steeringOf: (lambda: Lambda) => readonly number[] = memoised((lambda: Lambda) => {
  const parts = [...subexpressionsOf(lambda.body)];
  const values = new Map(parts.flatMap((part) => (part.kind === "let" ? [[part.variable, part.value] as const] : [])));
  const deciding = parts.flatMap((part): readonly Expr[] => {
    if (part.kind === "if")
      return [part.consequent, part.alternative].some(hasCallThatMayRecur) ? [part.condition] : [];
    // A loop or a function such as `andThen` decides whether the function that it is given runs.
    if (part.kind === "gather") return hasCallThatMayRecur(part.body) ? [part.source] : [];
    const isCallback = (arg: Expr): boolean => arg.kind === "lambda" && hasCallThatMayRecur(arg);
    return part.kind === "apply" && part.args.some(isCallback) ? part.args.filter((arg) => !isCallback(arg)) : [];
  });
  const steering = reachable(deciding.flatMap(freeVariables), (variable) => {
    const value = values.get(variable);
    return value ? freeVariables(value) : [];
  });
  return inputsOf(lambda).flatMap((input, position) => (steering.has(input) ? position : []));
});

/** Whether an argument has changed in a way that can bring the recursion to an end while it is being unrolled. */
export function hasProgressed(terms: Terms, now: Term, before: Term): boolean {
  if (now === before) return false;
  if (isConstant(now)) return true;
  // For each value of the root, this is a recursion on known values.
  if (isWhole(now))
    return rootOf(now) === rootOf(before) || (now.sort === "data" && !isWhole(before) && !isConstant(before));
  const [tag] = now.sort === "data" ? tagsOf(now) : [];
  if (tag?.siblings.length !== 1) return true;
  const earlier = fieldsOf(terms, before, tag);
  return fieldsOf(terms, now, tag).some((part, i) => hasProgressed(terms, part, earlier[i] as Term));
}
