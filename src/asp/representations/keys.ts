import type { Unknown } from "../../core/core.js";
import { type Data, tupleOf, type Value } from "../../core/value.js";
import type { KeyBounds } from "../../graph/analyse/facts.js";
import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import {
  type Atom,
  type AtomWithEquations,
  type Binding,
  type Body,
  type Predicate,
  type Row,
  spreadAtom,
} from "../rules/rules.js";
import { fresh, type Term, tupleTerm, valueTerm } from "../rules/terms.js";

// A key is `()`, the only argument, or the tuple of the arguments. In an atom, each argument has a place of its own.

/** An unknown, or any other number that is chosen for each of some keys. */
export type Keyed = Pick<Unknown, "name" | "arity">;

export function keyed(
  { arity }: Keyed,
  predicate: Predicate,
  key: Term,
  rest: readonly Term[],
  negated = false,
): AtomWithEquations {
  return spreadAtom(predicate, [], arity === 1 ? tupleTerm([key]) : key, arity, rest, negated);
}

/** The same as the head of a rule. The equations that take the key apart belong in the body. */
export function keyedHead(
  unknown: Keyed,
  predicate: Predicate,
  key: Term,
  rest: readonly Term[],
): { head: Atom; equations: Body } {
  const literals = keyed(unknown, predicate, key, rest);
  return { head: literals.at(-1) as Atom, equations: literals.slice(0, -1) };
}

/** A pattern that matches each key, and needs no equation. */
export const anyKey = ({ arity }: Keyed): Term => (arity === 1 ? fresh() : tupleTerm(times(arity, () => fresh())));

export const argumentsOfKey = ({ arity }: Keyed, key: Value): Row => (arity === 1 ? [key] : (key as Data).fields);

export const keyOfRow = ({ arity }: Unknown, row: Row): Value =>
  arity === 1 ? at(row, 0) : tupleOf(row.slice(0, arity));

export interface BoundedKeys extends Binding {
  readonly low: Term;
  readonly high: Term;
}

/**
 * The keys with their bounds: as numbers if all keys have the same, and otherwise from a table, which binds the key
 * too.
 */
export function boundedKeys(
  unknown: Keyed,
  within: readonly KeyBounds[],
  keys: Binding,
  key = anyKey(unknown),
): BoundedKeys {
  const first = at(within, 0);
  if (within.every(({ low, high }) => low === first.low && high === first.high))
    return { ...keys, low: valueTerm(first.low), high: valueTerm(first.high) };
  const facts = within.map((bounds) => [...argumentsOfKey(unknown, bounds.key), bounds.low, bounds.high]);
  const [table, low, high] = [
    { name: `${unknown.name}_bounds`, arity: unknown.arity + 2, facts },
    fresh("Low"),
    fresh("High"),
  ];
  return { term: key, body: keyed(unknown, table, key, [low, high]), low, high };
}
