import { defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Unknown } from "../core.js";
import { type Failure, outsideDomain } from "../primitives.js";
import { tableOf } from "../table.js";
import { type Data, type SetValue, setOf, Table, UNIT, type Value } from "../value.js";
import type { ValueMap } from "../value-map.js";

/** For each unknown, its value at each key. */
export type Assignment = ReadonlyMap<Unknown, ValueMap<Value>>;

export function argumentsOf({ arity }: Unknown, key: Value): readonly Value[] {
  return arity === 1 ? [key] : (key as Data).fields;
}

export function outsideUnknownDomain(
  unknown: Unknown,
  key: Value,
  keys: SetValue | undefined,
  place: Place | undefined,
): Failure {
  return outsideDomain(unknown.name, argumentsOf(unknown, key), keys, place);
}

/** An unknown as the user sees it: a value, or a table for each argument. */
export function curried(unknown: Unknown, values: ValueMap<Value>): Value {
  if (unknown.arity === 0) return defined(values.get(UNIT));
  if (unknown.arity === 1) return new Table(unknown.name, values, setOf(values.keys()));
  return tableOf(
    unknown.name,
    Array.from(values, ([key, value]) => [...argumentsOf(unknown, key), value]),
    unknown.arity,
  );
}
