import { formatValue } from "../../core/format.js";
import { CONS, Data, itemsOf, SetValue, setOf, Table, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { at } from "../../support/invariant.js";

/** A function of two arguments, or of a pair. */
export interface Grid {
  readonly down: readonly Value[];
  readonly across: readonly Value[];
  cell(row: Value, column: Value): Value | undefined;
}

export const isPair = (value: Value): value is Data =>
  value instanceof Data && value.tag.kind === "tuple" && value.tag.arity === 2;

export function gridOf(value: Value): Grid | undefined {
  const cells = new ValueMap<Value>();
  for (const [key, result] of value instanceof Table ? value.pairs : []) {
    if (result instanceof Table) for (const [inner, cell] of result.pairs) cells.set(tupleOf([key, inner]), cell);
    else if (isPair(key)) cells.set(key, result);
  }
  const side = (i: number): readonly Value[] => setOf(cells.keys().map((key) => at((key as Data).fields, i))).elements;
  return cells.size > 0
    ? { down: side(0), across: side(1), cell: (row, column) => cells.get(tupleOf([row, column])) }
    : undefined;
}

/** The elements of a set or list of records or tuples, if it has any. */
export function rowsOf(value: Value): readonly [Data, ...Data[]] | undefined {
  const rows =
    value instanceof SetValue ? value.elements : value instanceof Data && value.tag === CONS ? itemsOf(value) : [];
  const [first] = rows;
  const hasFields =
    first instanceof Data && (first.tag.fieldNames || (first.tag.kind === "tuple" && first.tag.arity > 0));
  return hasFields ? (rows as [Data, ...Data[]]) : undefined;
}

/** A value as the text of a cell. An ordinary string is written without quotes. */
export function cellText(value: Value | undefined): string {
  if (value === undefined) return "";
  const text = formatValue(value);
  return typeof value === "string" && /^[^\s"\\]+(?: [^\s"\\]+)*$/.test(text.slice(1, -1)) ? value : text;
}
