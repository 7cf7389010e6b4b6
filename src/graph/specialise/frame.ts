import { freeVariables } from "../../core/analysis.js";
import type { Expr, Variable } from "../../core/core.js";
import { defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Node } from "../node.js";

/** The values of the variables in scope, and the innermost call in the user's own files. */
export interface Frame {
  readonly values: ReadonlyMap<Variable, Node>;
  readonly site: Place | undefined;
}

export function captured(expr: Expr, { values }: Frame): Node[] {
  return freeVariables(expr).map((free) => defined(values.get(free)));
}
