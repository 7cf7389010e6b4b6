import { compare, type SetValue, type Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { Unsuitable } from "../budget.js";
import { affine } from "./affine.js";
import { atLeast, greatest, least, total } from "./arithmetic.js";
import { integersIn } from "./candidates.js";
import { casesOf, elementsOf, equal, precedes } from "./compare.js";
import { and, not, or } from "./logic.js";
import { membersOf, setOfMembers } from "./members.js";
import { choice, ifThenElse } from "./merge.js";
import { rowsOf } from "./rows.js";
import { commonRoot, mapped } from "./tables.js";
import { type Guarded, isWhole, type Term, type TermOf } from "./term.js";
import type { Terms } from "./terms.js";

/** Members with more values than this are told apart pair by pair. */
const MAX_VALUES_PER_MEMBER = 400;

const haveFewValues = (members: readonly Guarded[]): boolean =>
  members.every(({ term }) => rowsOf([term], MAX_VALUES_PER_MEMBER));

const indicator = (terms: Terms, condition: Term): Term =>
  ifThenElse(terms, condition, terms.constant(1), terms.constant(0));

export function rangeOf(terms: Terms, from: Term, to: Term): Term {
  const values = integersIn({ low: from.bounds.low, high: to.bounds.high });
  if (!values) throw new Unsuitable("a range is too long to list");
  const guardOf = (value: number): Term =>
    and(terms, [not(terms, atLeast(terms, from, value + 1)), atLeast(terms, to, value)]);
  return setOfMembers(
    terms,
    values.map((value) => ({ guard: guardOf(value), term: terms.constant(value) })),
  );
}

/** The possible elements, as constants and in order. */
export function ascendingElements(terms: Terms, set: Term): Guarded[] {
  const valueIn = ({ term }: Guarded): Value => (term as TermOf<"constant">).value;
  return elementsOf(terms, membersOf(terms, set)).sort((a, b) => compare(valueIn(a), valueIn(b)));
}

export const isInhabited = (terms: Terms, set: Term): Term =>
  or(
    terms,
    membersOf(terms, set).map(({ guard }) => guard),
  );

/** The members that are there, less those that repeat an earlier one. */
export function count(terms: Terms, set: Term): Term {
  if (isWhole(set) && commonRoot([set])) return mapped(terms, set, (value) => (value as SetValue).size);
  const members = membersOf(terms, set);
  const firsts = haveFewValues(members)
    ? elementsOf(terms, members).map(({ guard }) => guard)
    : members.map(({ guard }, i) => and(terms, [guard, not(terms, repeats(terms, members, i))]));
  return total(
    terms,
    firsts.map((guard) => indicator(terms, guard)),
  );
}

function repeats(terms: Terms, members: readonly Guarded[], position: number): Term {
  const { term } = members[position] as Guarded;
  return or(
    terms,
    members.slice(0, position).map((earlier) => and(terms, [earlier.guard, equal(terms, earlier.term, term)])),
  );
}

/** That the set has as many elements as it has members: all are there, and no value occurs twice. */
export function isWithoutRepeats(terms: Terms, set: Term): Term | undefined {
  const members = membersOf(terms, set);
  if (!haveFewValues(members)) return undefined;
  const occurrences = new Map<Term, Term[]>();
  for (const { term } of members)
    for (const { guard, value } of casesOf(terms, term))
      remember(occurrences, terms.constant(value), () => []).push(guard);
  const tests = [...occurrences.values()].flatMap((guards) => {
    const uses = total(
      terms,
      guards.map((guard) => indicator(terms, guard)),
    );
    // With as many values as members, each value is needed.
    return [not(terms, atLeast(terms, uses, 2)), ...(occurrences.size <= members.length ? [or(terms, guards)] : [])];
  });
  return and(terms, [...members.map(({ guard }) => guard), ...tests]);
}

/** The least or the greatest element of a set that is not empty. */
export function extreme(terms: Terms, end: "min" | "max", set: Term): Term {
  const members = membersOf(terms, set);
  if (members.length === 0) return terms.nothing;
  const sign = end === "max" ? 1 : -1;
  if (members.every(({ term }) => term.sort === "int")) {
    const bounds = members.map(({ term }) => affine(terms, term, sign).bounds.low);
    const floor = bounds.reduce((a, b) => Math.min(a, b));
    const sure = members.find(({ guard }) => guard === terms.true)?.term;
    if (floor === -Infinity && !sure) throw new Unsuitable("an extreme lies on a cycle of calls");
    const absent = floor === -Infinity ? (sure as Term) : terms.constant(floor * sign + 0);
    const parts = members.map(({ guard, term }) => ifThenElse(terms, guard, term, absent));
    return (end === "max" ? greatest : least)(terms, parts);
  }
  if (members.some(({ term }) => term.sort === "data") && !haveFewValues(members))
    return byComparison(terms, end, members);
  const elements = ascendingElements(terms, set);
  let noneSoFar = terms.true;
  const options = (end === "max" ? elements.reverse() : elements).map(({ guard, term }) => {
    const isFirst = and(terms, [noneSoFar, guard]);
    noneSoFar = and(terms, [noneSoFar, not(terms, guard)]);
    return { guard: isFirst, term };
  });
  return choice(terms, options);
}

/** Each member that is there takes the lead if it beats those before it. */
function byComparison(terms: Terms, end: "min" | "max", members: readonly Guarded[]): Term {
  return members.reduce((best, { guard, term }) => {
    const beats = end === "min" ? precedes(terms, term, best.term, false) : precedes(terms, best.term, term, false);
    const leads = and(terms, [guard, or(terms, [not(terms, best.guard), beats])]);
    return { guard: or(terms, [best.guard, guard]), term: ifThenElse(terms, leads, term, best.term) };
  }).term;
}
