import type { Unknown } from "../../core/core.js";
import { compare, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import type { Predicate, Row } from "../rules/rules.js";
import { argumentsOfKey, keyed, keyOfRow } from "./keys.js";
import type { Decision, Representation } from "./representation.js";

export const chosenPredicate = ({ name, arity, choice }: Unknown): Predicate => ({
  name,
  arity: arity + Number(choice !== "proposition"),
});

export const domainPredicate = ({ name }: Unknown): Predicate => ({ name: `domain_${name}`, arity: 1 });

/** The part of a representation that follows from having an atom `f(Args…, Value)` for each value. */
export function valueAtoms(unknown: Unknown, chosen: Predicate): Omit<Representation, "declare"> {
  return {
    unknown,
    domain: domainPredicate(unknown),
    shown: [chosen],
    equals: (key, value, negated) => keyed(unknown, chosen, key, [value], negated),
    read: (_predicate, args) => ({ key: keyOfRow(unknown, args), value: args[unknown.arity] ?? true }),

    decode(readings) {
      const values = new ValueMap<Value>();
      for (const { key, value } of readings) values.set(key, value);
      if (values.size < readings.length) throw new Error(`clingo gave ${unknown.name} several values`);
      return values;
    },

    encode: (key, value) => [[...argumentsOfKey(unknown, key), value]],

    decisions: (candidatesOf) => oneOfEach(unknown, chosen, candidatesOf(chosen)),
  };
}

/** For atoms of which each key has one: a decision for each key. */
export function oneOfEach(unknown: Unknown, predicate: Predicate, candidates: readonly Row[]): Decision[] {
  const options = new ValueMap<Row[]>();
  for (const row of ascending(candidates)) remember(options, keyOfRow(unknown, row), () => []).push(row);
  return [...options].flatMap(([, rows]) => (rows.length > 1 ? { predicate, rows, isOptional: false } : []));
}

/** For atoms that are chosen independently: each is a decision of its own. */
export function eitherWay(chosen: Predicate): Representation["decisions"] {
  return (candidatesOf) =>
    ascending(candidatesOf(chosen)).map((row): Decision => ({ predicate: chosen, rows: [row], isOptional: true }));
}

const ascending = (rows: readonly Row[]): Row[] => rows.toSorted((a, b) => compare(tupleOf(a), tupleOf(b)));
