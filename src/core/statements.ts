import type { Place } from "../support/report/source.js";
import {
  type Expr,
  type Goal,
  hasClaim,
  isObjective,
  isUnknown,
  objectivesOf,
  type Program,
  type Unknown,
} from "./core.js";

/** A part of a program that has rules of its own. */
export type Statement = { readonly place: Place } & (
  | { readonly kind: "declare"; readonly unknown: Unknown }
  | { readonly kind: "goal"; readonly goal: Goal; readonly priority: number }
  | { readonly kind: "show"; readonly name: string; readonly value: Expr }
);

export const statesClaim = (statement: Statement): boolean =>
  statement.kind === "goal" && statement.goal.kind === "claim";

export const statesObjective = (statement: Statement): boolean =>
  statement.kind === "goal" && isObjective(statement.goal);

/** Whether it is a constraint, or a claim, which requires its own refutation. */
export const statesRequirement = (statement: Statement): boolean =>
  statement.kind === "goal" && !isObjective(statement.goal);

export function statementsOf(program: Program, withShown: boolean): Statement[] {
  const { unknowns, goals } = program;
  // The rules for a shown value take it not to fail, and in a counterexample it may.
  const shown = withShown && !hasClaim(program) ? program.shown : [];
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
      isUnknown(subject) ? [] : [{ kind: "show", name, value: subject, place }],
    ),
  ];
}

export function expressionsOf(statement: Statement): Expr[] {
  if (statement.kind !== "declare") return [statement.kind === "goal" ? statement.goal.value : statement.value];
  const { domain, range } = statement.unknown;
  return domain ? [domain, range] : [range];
}
