import { childrenOf, globalsOf } from "../../core/analysis.js";
import { letIn, local, TRUE, variable } from "../../core/build.js";
import type { Expr, Goal, Program } from "../../core/core.js";
import { ExternalTable } from "../../core/table.js";
import { unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { isDependent } from "./sample.js";

/** A declaration that depends on other unknowns is a constraint too: each key needs something to choose from. */
export function declarationsOf({ unknowns }: Program): Goal[] {
  return unknowns.flatMap((unknown): Goal | [] => {
    if (!unknown.domain || !isDependent(unknown)) return [];
    const key = variable("key");
    const body = letIn(variable("value"), { kind: "read", unknown, key: local(key) }, TRUE);
    const value: Expr = { kind: "forall", variable: key, source: unknown.domain, body };
    return { kind: "constraint", value, place: unknown.place };
  });
}

/** Whether the program calls a function of its host, which must get only the arguments that the compiler gives it. */
export const callsHost = (program: Program): boolean =>
  globalsOf(program).some(
    ({ body, isPrelude }) => !isPrelude && body.kind === "constant" && body.value instanceof ExternalTable,
  );

/** Its parts, and what they refer to. */
export function usedBy(expr: Expr): readonly Expr[] {
  if (expr.kind === "global") return [expr.global.body];
  if (expr.kind !== "read") return childrenOf(expr);
  const { domain, range } = expr.unknown;
  return domain ? [expr.key, range, domain] : [expr.key, range];
}

/** 0, and the integers that the goals mention. */
export function landmarksOf(goals: readonly Goal[]): number[] {
  const code = reachable(
    goals.map(({ value }) => value),
    (expr) => (expr.kind === "global" && expr.global.isPrelude ? [] : usedBy(expr)),
  );
  const numbers = [...code].flatMap((expr) =>
    expr.kind === "constant" && typeof expr.value === "number" ? expr.value : [],
  );
  return unique([0, ...numbers.flatMap((number) => [number, 0 - number])]);
}
