import type { Component } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import { listed, quoted } from "../../support/report/wording.js";
import { type Expr, type Name, subexpressions } from "../syntax/tree.js";
import type { Declaration, Resolution } from "./resolve.js";
import { namesDeclaredBy } from "./scopes.js";

/** The arguments of `expr`, if it is a call of the prelude's function of that name. */
export type PreludeCall = (expr: Expr, name: string) => readonly Expr[] | undefined;

export function isFunction(declaration: Declaration): boolean {
  return (
    declaration.kind === "definition" && declaration.pattern.kind === "name" && declaration.value.kind === "lambda"
  );
}

/** Checks that a recursive group consists of functions alone, or of sets that are monotone in each other. */
export function checkCycle(
  { members, cyclic }: Component<Declaration>,
  { referents }: Resolution,
  callOf: PreludeCall,
): void {
  if (!cyclic || members.every(isFunction)) return;
  const names = new Set(members.flatMap(namesDeclaredBy));
  const isMention = (expr: Expr): boolean => expr.kind === "name" && names.has(referents.get(expr.name) as Name);
  const isSetBuilder = (expr: Expr): boolean => expr.kind === "comprehension" || callOf(expr, "union")?.length === 2;

  function forbidMentions(expr: Expr): void {
    if (expr.kind === "name" && isMention(expr)) {
      reject(`${quoted(expr.name.text)} is still being built here`, expr.place, {
        hint: "a recursive set may mention itself only as a generator's source, an operand of `union`, or a whole guard `member s x`",
      });
    }
    subexpressions(expr).forEach(forbidMentions);
  }

  function checkMonotone(expr: Expr): void {
    if (isMention(expr)) return;
    if (!isSetBuilder(expr)) forbidMentions(expr);
    else if (expr.kind !== "comprehension") callOf(expr, "union")?.forEach(checkMonotone);
    else {
      expr.items.forEach(forbidMentions);
      for (const { kind, value } of expr.qualifiers) {
        const [set, element] = (kind === "guard" && callOf(value, "member")) || [];
        if (kind === "generator" || set) checkMonotone(set ?? value);
        if (kind !== "generator") forbidMentions(element ?? value);
      }
    }
  }

  for (const member of members) {
    if (member.kind === "definition" && member.pattern.kind === "name" && isSetBuilder(member.value)) continue;
    const culprit =
      members.find((other) => other.kind === "unknown") ?? members.find((other) => !isFunction(other)) ?? member;
    const subject = at(namesDeclaredBy(culprit), 0);
    const others = [...names].filter((name) => name !== subject).map(({ text }) => quoted(text));
    reject(
      `${quoted(subject.text)} depends on itself${others.length > 0 ? `, through ${listed(others)}` : ""}`,
      subject.place,
      {
        hint: "only functions, and sets built from unions and comprehensions, can be recursive",
      },
    );
  }
  for (const member of members) if (member.kind === "definition") checkMonotone(member.value);
}
