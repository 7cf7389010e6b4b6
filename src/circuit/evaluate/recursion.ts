import { globalsIn, globalsOf, subexpressionsOf } from "../../core/analysis.js";
import type { Expr, Lambda, Program } from "../../core/core.js";
import { memoised } from "../../support/collections.js";
import { components } from "../../support/graph.js";

export interface Recursions {
  readonly functions: ReadonlySet<Lambda>;
  /** The applications by which such functions call themselves and each other. Their types do not vary. */
  readonly calls: ReadonlySet<Expr>;
}

export const recursionsIn = memoised((program: Program): Recursions => {
  const globals = globalsOf(program);
  const calls = [...components(globals, ({ body }) => globalsIn(body))].flatMap(({ members }) =>
    members
      .flatMap(({ body, recursive }) => (recursive ? [...subexpressionsOf(body)] : []))
      .filter((expr) => expr.kind === "apply" && expr.callee.kind === "global" && members.includes(expr.callee.global)),
  );
  return {
    functions: new Set(globals.flatMap(({ recursive, body }) => (recursive && body.kind === "lambda" ? body : []))),
    calls: new Set(calls),
  };
});
