import { mapChildren, readsUnknowns } from "../../core/analysis.js";
import { global, reference } from "../../core/build.js";
import { type Expr, type Global, type Goal, isUnknown, type Program, type Unknown } from "../../core/core.js";
import type { Assignment } from "../../core/evaluate/assignment.js";
import { remember } from "../../support/collections.js";
import type { Slotted } from "./slotted.js";

/** A program in which small unknowns stand for those whose sets are too large to list. */
export interface Split {
  readonly program: Program;
  readonly slotted: ReadonlyMap<Unknown, Slotted>;
  /** What stands for each other unknown. It is a copy if its declaration has been rewritten. */
  counterpartOf(unknown: Unknown): Unknown;
  /** An assignment in the model's own terms. */
  restore(assignment: Assignment): Assignment;
}

export type Rewrite = (expr: Expr) => Expr;

/** Replaces each read of an unknown, in the definitions that an expression refers to as well. */
export function replacingReads(replacement: (unknown: Unknown, key: Expr) => Expr): Rewrite {
  const globals = new Map<Global, Expr>();
  return function rewritten(expr: Expr): Expr {
    if (!readsUnknowns(expr)) return expr;
    if (expr.kind === "read") return replacement(expr.unknown, rewritten(expr.key));
    if (expr.kind !== "global") return mapChildren(expr, rewritten);
    const { name, place, isPrelude, recursive, mayBeSet, isChosenData, body } = expr.global;
    return remember(globals, expr.global, () =>
      reference(global(name, () => rewritten(body), { place, isPrelude, recursive, mayBeSet, isChosenData })),
    );
  };
}

/** The same program over other unknowns, with the constraints that they need. */
export function restated(
  program: Program,
  unknowns: readonly Unknown[],
  rewritten: Rewrite,
  constraints: readonly Goal[],
): Program {
  const goals = [...program.goals.map((goal) => ({ ...goal, value: rewritten(goal.value) })), ...constraints];
  const shown = program.shown.flatMap((each) =>
    isUnknown(each.subject) ? [] : { ...each, subject: rewritten(each.subject) },
  );
  return { ...program, unknowns, goals, shown, quantifiers: [] };
}
