import { remember } from "../support/collections.js";
import { boundBy, mapChildren, withLabelOf } from "./analysis.js";
import { lambda, local } from "./build.js";
import type { Expr, Variable } from "./core.js";

/** Copies an expression with fresh bound variables, so that one copy can be nested in another. */
export function cloned<E extends Expr>(root: E): E {
  const copies = new Map<Variable, Variable>();
  const copy = (variable: Variable): Variable => remember(copies, variable, () => ({ ...variable }));

  const visit = (expr: Expr): Expr => withLabelOf(expr, renamed(expr), visit);

  function renamed(expr: Expr): Expr {
    if (expr.kind === "local") return local(copies.get(expr.variable) ?? expr.variable);
    const bound = boundBy(expr).map(copy);
    const inner = mapChildren(expr, visit);
    if (inner.kind === "lambda") return { ...inner, ...lambda(bound, inner.body, inner.name) };
    if (inner.kind === "least") return { ...inner, variables: bound };
    if (inner.kind === "fold") return { ...inner, variable: copy(inner.variable), state: copy(inner.state) };
    return "variable" in inner ? { ...inner, variable: copy(inner.variable) } : inner;
  }
  return visit(root) as E;
}
