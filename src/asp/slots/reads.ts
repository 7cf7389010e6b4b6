import { mapChildren, readsUnknowns } from "../../core/analysis.js";
import { global, reference } from "../../core/build.js";
import type { Expr, ExprOf, Global } from "../../core/core.js";
import { remember } from "../../support/collections.js";

export type Rewrite = (expr: Expr) => Expr;

/**
 * Replaces each read of an unknown, also in the definitions that an expression refers to. Those that `isAffected` are
 * copied, each once. `replace` gets a read whose key has been rewritten.
 */
export function replacingReads(
  replace: (read: ExprOf<"read">) => Expr,
  isAffected: (definition: Global) => boolean = () => true,
): Rewrite {
  const copies = new Map<Global, Expr>();
  return function rewritten(expr: Expr): Expr {
    if (!readsUnknowns(expr)) return expr;
    if (expr.kind === "read") return replace({ ...expr, key: rewritten(expr.key) });
    if (expr.kind !== "global") return mapChildren(expr, rewritten);
    const { name, body, ...traits } = expr.global;
    return remember(copies, expr.global, () =>
      isAffected(expr.global) ? reference(global(name, () => rewritten(body), traits)) : expr,
    );
  };
}
