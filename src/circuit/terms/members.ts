import { type SetValue, setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { or } from "./logic.js";
import { outputsOf, rootOf, table } from "./tables.js";
import { type Guarded, guardedIn, isConstant, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/** The terms that may be in the set. Those that are not constants may turn out equal to each other. */
export function membersOf(terms: Terms, set: Term): Guarded[] {
  if (set.op === "set" || set.op === "nothing") return guardedIn(set);
  if (set.op === "constant") {
    terms.budget.spend((set.value as SetValue).size >> 2);
    return (set.value as SetValue).elements.map((value) => ({ guard: terms.true, term: terms.constant(value) }));
  }
  const sets = outputsOf(set) as readonly (SetValue | undefined)[];
  const holders = new ValueMap<(Value | undefined)[]>();
  for (const [row, each] of sets.entries())
    for (const value of each?.elements ?? [])
      remember(holders, value, () => sets.map((other) => other && false))[row] = true;
  return Array.from(holders, ([value, outputs]) => ({
    guard: table(terms, [rootOf(set)], outputs),
    term: terms.constant(value),
  }));
}

/** Each term once, under any of its guards. */
export function grouped(terms: Terms, members: readonly Guarded[]): Guarded[] {
  const [first, second] = members;
  const isLive = ({ guard, term }: Guarded): boolean =>
    guard !== terms.false && guard !== terms.nothing && term !== terms.nothing;
  if (members.length <= 2 && first?.term !== second?.term) return members.filter(isLive);
  const guards = new Map<Term, Term[]>();
  for (const member of members) if (isLive(member)) remember(guards, member.term, () => []).push(member.guard);
  return Array.from(guards, ([term, some]) => ({ guard: or(terms, some), term }));
}

export function setOfMembers(terms: Terms, members: readonly Guarded[]): Term {
  const all = grouped(terms, members).sort((a, b) => a.term.id - b.term.id);
  const [items, guards] = [all.map(({ term }) => term), all.map(({ guard }) => guard)];
  return items.every(isConstant) && guards.every((guard) => guard === terms.true)
    ? terms.constant(setOf(items.map(({ value }) => value)))
    : terms.shared({ op: "set" }, "", "set", items, guards);
}
