import type { Place } from "../support/report/source.js";
import { type Expr, type Goal, isUnknown, objectivesOf, type Program, type Unknown } from "./core.js";

/** A part of a program that has rules of its own. */
export type Statement = { readonly place: Place } & (
  | { readonly kind: "declare"; readonly unknown: Unknown }
  | { readonly kind: "goal"; readonly goal: Goal; readonly priority: number }
  | { readonly kind: "show"; readonly name: string; readonly value: Expr }
);

export function statementsOf(program: Program, withShown: boolean): Statement[] {
  const { unknowns, goals, shown } = program;
  const objectives = objectivesOf(program);
  return [
    ...unknowns.map((unknown): Statement => ({ kind: "declare", unknown, place: unknown.place })),
    ...goals.map(
      (goal): Statement => ({
        kind: "goal",
        goal,
        priority: objectives.length - objectives.indexOf(goal),
        place: goal.place,
      }),
    ),
    ...shown.flatMap(({ name, subject, place }): Statement[] =>
      withShown && !isUnknown(subject) ? [{ kind: "show", name, value: subject, place }] : [],
    ),
  ];
}

export function expressionsOf(statement: Statement): Expr[] {
  if (statement.kind !== "declare") return [statement.kind === "goal" ? statement.goal.value : statement.value];
  const { domain, range } = statement.unknown;
  return domain ? [domain, range] : [range];
}
