import { compare, equal as isEqual, type SetValue, setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember, zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import { atLeast, subtract } from "./arithmetic.js";
import { isEmpty, meet } from "./bounds.js";
import { fieldsOf, hasTag, tagsOf } from "./data.js";
import { and, implies, not, or } from "./logic.js";
import { grouped, membersOf } from "./members.js";
import { choice, ifThenElse } from "./merge.js";
import { rowsOf, valuesOf } from "./rows.js";
import { commonRoot, isListed, mapped, rowByRow } from "./tables.js";
import { type Guarded, guardedIn, isConstant, isWhole, type Term, tablePerTerm } from "./term.js";
import type { Terms } from "./terms.js";

/** The most values of an item for which membership is decided value by value. */
const MAX_CASES = 1000;

const equations = tablePerTerm<Term, Term>();
const inequalities = tablePerTerm<number, Term>();

export function equal(terms: Terms, a: Term, b: Term): Term {
  if (a === terms.nothing || b === terms.nothing) return terms.nothing;
  if (a === b || (isConstant(a) && isConstant(b))) return terms.constant(a === b);
  if (isConstant(a)) return equal(terms, b, a);
  if (a.sort === "int" && isEmpty(meet(a.bounds, b.bounds))) return terms.false;
  return remember(equations(a), b, () => compared(terms, a, b, isEqual) ?? equalByType(terms, a, b));
}

/** Row by row, if both have one root. */
function compared(terms: Terms, a: Term, b: Term, test: (x: Value, y: Value) => boolean): Term | undefined {
  const root = [a, b].some((side) => isWhole(side) && isListed(side)) ? commonRoot([a, b]) : undefined;
  return (
    root && rowByRow(terms, root, [a, b], ([x, y]) => (x === undefined || y === undefined ? undefined : test(x, y)))
  );
}

function equalByType(terms: Terms, a: Term, b: Term): Term {
  if (a.sort === "bool") return ifThenElse(terms, a, b, not(terms, b));
  if (a.sort === "int" && !(isListed(a) && isListed(b))) {
    if (isConstant(b)) return terms.shared({ op: "equals", value: b.value }, b.id, "bool", [a]);
    const difference = subtract(terms, a, b);
    return and(terms, [atLeast(terms, difference, 0), not(terms, atLeast(terms, difference, 1))]);
  }
  if (isWhole(a) && isWhole(b)) return terms.shared({ op: "same" }, "", "bool", a.id < b.id ? [a, b] : [b, a]);
  if (a.sort === "set") return and(terms, [isSubset(terms, a, b), isSubset(terms, b, a)]);
  // A constant is pushed into the options, so only the ways to build that constant are ever looked at.
  if (a.op === "choice" && isConstant(b))
    return choice(
      terms,
      guardedIn(a).map(({ guard, term }) => ({ guard, term: equal(terms, term, b) })),
    );
  const ways = tagsOf(a)
    .filter((tag) => tagsOf(b).includes(tag))
    .map((tag) => {
      const tests = [hasTag(terms, a, tag), hasTag(terms, b, tag)];
      for (const [x, y] of zip(fieldsOf(terms, a, tag), fieldsOf(terms, b, tag)))
        if (!tests.includes(terms.false)) tests.push(equal(terms, x, y));
      return and(terms, tests);
    });
  return or(terms, ways);
}

/** `a < b`, or `a <= b` if `orEqual`. */
export function precedes(terms: Terms, a: Term, b: Term, orEqual: boolean): Term {
  if (a === terms.nothing || b === terms.nothing) return terms.nothing;
  const test = (x: Value, y: Value): boolean => compare(x, y) < Number(orEqual);
  if (isConstant(a) && isConstant(b)) return terms.constant(test(a.value, b.value));
  if (a === b) return terms.constant(orEqual);
  if (a.sort === "int") return atLeast(terms, subtract(terms, b, a), Number(!orEqual));
  return remember(inequalities(a), 2 * b.id + Number(orEqual), () => {
    const byRows = compared(terms, a, b, test);
    if (byRows) return byRows;
    if (a.sort === "data") return precedesByFields(terms, a, b, orEqual);
    const all = setOf([...valuesOf(terms, a), ...valuesOf(terms, b)]).elements;
    return precedes(terms, rankAmong(terms, a, all), rankAmong(terms, b, all), orEqual);
  });
}

function rankAmong(terms: Terms, term: Term, values: readonly Value[]): Term {
  const ranks = new ValueMap<number>();
  for (const [rank, value] of values.entries()) ranks.set(value, rank);
  if (isWhole(term) && !isConstant(term)) return mapped(terms, term, (value) => ranks.get(value));
  return choice(
    terms,
    casesOf(terms, term).map(({ guard, value }) => ({ guard, term: terms.constant(defined(ranks.get(value))) })),
  );
}

function precedesByFields(terms: Terms, a: Term, b: Term, orEqual: boolean): Term {
  const ways = tagsOf(a).flatMap((left) =>
    tagsOf(b)
      .filter(({ index }) => index >= left.index)
      .map((right) => {
        const pairs = left === right ? zip(fieldsOf(terms, a, left), fieldsOf(terms, b, left)) : [];
        const byFields = pairs.reduceRight(
          (later, [x, y]) =>
            isConstant(later)
              ? precedes(terms, x, y, later === terms.true)
              : or(terms, [precedes(terms, x, y, false), and(terms, [precedes(terms, x, y, true), later])]),
          terms.constant(orEqual || left !== right),
        );
        return and(terms, [hasTag(terms, a, left), hasTag(terms, b, right), byFields]);
      }),
  );
  return or(terms, ways);
}

/** Each value that the term may have, with the condition that it has it. */
export function casesOf(terms: Terms, term: Term): { readonly guard: Term; readonly value: Value }[] {
  return valuesOf(terms, term)
    .map((value) => ({ guard: equal(terms, term, terms.constant(value)), value }))
    .filter(({ guard }) => guard !== terms.false);
}

/** The members of a set, as constants. */
export function elementsOf(terms: Terms, members: readonly Guarded[]): Guarded[] {
  const each = members.flatMap(({ guard, term }) =>
    casesOf(terms, term).map((option) => ({
      guard: and(terms, [guard, option.guard]),
      term: terms.constant(option.value),
    })),
  );
  return grouped(terms, each);
}

interface Index {
  readonly constants: ReadonlyMap<Term, Term>;
  readonly others: readonly Guarded[];
}

const indices = tablePerTerm<Terms, Index>();

function indexOf(terms: Terms, set: Term): Index {
  return remember(indices(set), terms, () => {
    const members = membersOf(terms, set);
    return {
      constants: new Map(members.flatMap(({ guard, term }) => (isConstant(term) ? [[term, guard] as const] : []))),
      others: members.filter(({ term }) => !isConstant(term)),
    };
  });
}

export function member(terms: Terms, set: Term, item: Term): Term {
  if (set === terms.nothing || item === terms.nothing) return terms.nothing;
  if (isConstant(set)) {
    const known = set.value as SetValue;
    if (isConstant(item)) return terms.constant(known.has(item.value));
    if (known.interval)
      return and(terms, [
        atLeast(terms, item, known.interval.low),
        not(terms, atLeast(terms, item, known.interval.high + 1)),
      ]);
    if (isWhole(item) && commonRoot([item])) return mapped(terms, item, (value) => known.has(value));
  }
  const { constants, others } = indexOf(terms, set);
  const guardOf = (term: Term): Term => constants.get(term) ?? terms.false;
  const matching = (members: readonly Guarded[]): Term[] =>
    members.map(({ guard, term }) => and(terms, [guard, equal(terms, item, term)]));
  terms.budget.spend((isConstant(item) ? others.length : others.length + constants.size) >> 2);
  if (isConstant(item)) return or(terms, [guardOf(item), ...matching(others)]);
  // As a choice, a required membership is a clause for each value.
  const cases =
    constants.size > 0 && rowsOf([item], MAX_CASES) && (isListed(item) || !isWhole(item))
      ? casesOf(terms, item)
      : undefined;
  const amongConstants = cases
    ? [
        choice(
          terms,
          cases.map(({ guard, value }) => ({ guard, term: guardOf(terms.constant(value)) })),
        ),
      ]
    : matching(Array.from(constants, ([term, guard]) => ({ guard, term })));
  return or(terms, [...amongConstants, ...matching(others)]);
}

function isSubset(terms: Terms, inner: Term, outer: Term): Term {
  return and(
    terms,
    membersOf(terms, inner).map(({ guard, term }) => implies(terms, guard, member(terms, outer, term))),
  );
}
