import type { AspProgram, RepresentedUnknown } from "../../asp/program.js";
import type { DigitLiterals } from "../../asp/representations/digit-literals.js";
import { anyKey } from "../../asp/representations/keys.js";
import { atom, type Body, comparison, defining, type Predicate, type Rule } from "../../asp/rules/rules.js";
import { fresh, shifted, type Term, valueTerm } from "../../asp/rules/terms.js";
import { isUnknown, type Shown } from "../../core/core.js";
import { spanOf } from "../../core/intervals.js";
import { UNIT, type Value } from "../../core/value.js";
import { defined } from "../../support/invariant.js";
import { MAX_LISTED_CANDIDATES, MAX_POSSIBLE_IN_RANGE } from "../../support/limits.js";
import type { Cell } from "../strategies/ranges.js";

/** A shown integer, or a shown unknown at one key, whose values are searched for digit by digit. */
export interface RangedCell extends Cell {
  readonly shown: Shown;
  readonly key: Value;
  /** The value for which all digits are 0. */
  readonly origin: number;
  /** What one step of the lowest digit is worth. */
  readonly stride: number;
}

/** All such integers under two predicates, whatever their representations are. */
export interface Ranged {
  readonly cells: readonly RangedCell[];
  readonly atLeast: Predicate;
  /** It holds only where the switch does. */
  readonly digit: Predicate;
  readonly rules: readonly Rule[];
}

/** The order literals of a number, from level 0. Those of a listed integer are one large digit. */
interface Source extends Pick<RangedCell, "base" | "places" | "origin" | "stride"> {
  literalsAt(key: Term, place: Term, level: Term): Body;
}

export function rangedIn(program: AspProgram, all: readonly Shown[], switchedOn: Body): Ranged {
  const [atLeast, digit] = [
    { name: "cell_ge", arity: 3 },
    { name: "cell_digit", arity: 3 },
  ];
  const [cell, place, level] = [fresh("Cell"), fresh("P"), fresh("V")];
  const [cells, rules]: [RangedCell[], Rule[]] = [[], []];
  const define = (head: Predicate, args: readonly Term[], body: Body): unknown =>
    rules.push(defining(atom(head, args), body));

  for (const shown of all) {
    const computed = program.shownDigits?.get(shown.name);
    const unknown = isUnknown(shown.subject) ? defined(program.unknowns?.get(shown.subject)) : undefined;
    const source = computed ? ofDigits(computed.literals) : unknown && sourceOf(unknown);
    if (!source) continue;
    const { literalsAt, ...layout } = source;
    const keys = unknown?.keys() ?? [UNIT];
    const numbers = { name: "cell_of", arity: 2, facts: keys.map((key, i) => [key, cells.length + i]) };
    const key = isUnknown(shown.subject) ? anyKey(shown.subject) : valueTerm(UNIT);
    define(
      atLeast,
      [cell, place, level],
      [atom(numbers, [key, cell]), ...(computed?.body ?? []), ...literalsAt(computed?.key ?? key, place, level)],
    );
    for (const each of keys) {
      const isFew = unknown && unknown.candidateCountAt(each) <= MAX_LISTED_CANDIDATES;
      cells.push({ ...layout, shown, key: each, maxListed: isFew ? MAX_LISTED_CANDIDATES : MAX_POSSIBLE_IN_RANGE });
    }
  }
  if (cells.length > 0)
    define(
      digit,
      [cell, place, level],
      [...switchedOn, atom(atLeast, [cell, place, level]), atom(atLeast, [cell, place, shifted(level, 1)], true)],
    );
  return { cells, atLeast, digit, rules };
}

function ofDigits(literals: DigitLiterals): Source {
  const { base, places, origin, stride } = literals.layout;
  const literalsAt: Source["literalsAt"] = (key, place, level) => [
    ...literals.atLeast(key, place, level),
    comparison(place, "<", valueTerm(places)),
  ];
  return { base, places, origin, stride, literalsAt };
}

function sourceOf({
  representation: { digits, order },
  keys,
  candidateCountAt,
}: RepresentedUnknown): Source | undefined {
  if (digits) return ofDigits(digits);
  if (!order || keys().every((key) => candidateCountAt(key) <= MAX_LISTED_CANDIDATES)) return undefined;
  const [origin, value] = [order.levels.low, fresh("Value")];
  const literalsAt: Source["literalsAt"] = (key, place, level) => [
    ...order.atLeast(key, value),
    comparison(place, "=", valueTerm(0)),
    comparison(level, "=", shifted(value, -origin)),
  ];
  return { base: spanOf(order.levels), places: 1, origin, stride: 1, literalsAt };
}
