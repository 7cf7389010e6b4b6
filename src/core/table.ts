import { remember } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { formatCall } from "./format.js";
import { EMPTY_SET, type SetValue, setOf, Table, type Value } from "./value.js";
import { ValueMap } from "./value-map.js";

/** Builds a curried table. Each row has the arguments, and then the value. */
export function tableOf(
  name: string,
  rows: readonly (readonly Value[])[],
  arity: number,
  supplied: readonly Value[] = [],
): Value {
  if (supplied.length === arity) return at(at(rows, 0), -1);
  const groups = new ValueMap<(readonly Value[])[]>();
  for (const row of rows) remember(groups, at(row, supplied.length), () => []).push(row);
  const entries = new ValueMap<Value>();
  for (const [arg, group] of groups) entries.set(arg, tableOf(name, group, arity, [...supplied, arg]));
  return new Table(formatCall(name, supplied), entries, setOf(entries.keys()));
}

/**
 * A function supplied by the host program that embeds FMS. Its keys are the arguments that it has been called on so
 * far.
 */
export class ExternalTable extends Table {
  private readonly results: ValueMap<Value | undefined>;

  constructor(name: string, compute: (key: Value) => Value | undefined) {
    const results = new ValueMap<Value | undefined>();
    super(name, { get: (key) => remember(results, key, () => compute(key)) }, EMPTY_SET);
    this.results = results;
  }

  /** Like `pairs`, but not sorted: the arguments of `toString` have no common type. */
  get calls(): [Value, Value][] {
    return [...this.results].flatMap(([key, result]) =>
      result === undefined ? [] : [[key, result] as [Value, Value]],
    );
  }

  override get keys(): SetValue {
    return setOf(this.results.keys().filter((key) => this.results.get(key) !== undefined));
  }
}
