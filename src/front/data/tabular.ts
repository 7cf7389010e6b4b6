import { formatValue } from "../../core/format.js";
import { tableOf } from "../../core/table.js";
import { CONS, Data, itemsOf, SetValue, setOf, Table, tupleOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";

/** A function of two arguments, or of a pair. */
export interface Grid {
  readonly down: readonly Value[];
  readonly across: readonly Value[];
  /** The number of cells that have a value. */
  readonly size: number;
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
    ? { down: side(0), across: side(1), size: cells.size, cell: (row, column) => cells.get(tupleOf([row, column])) }
    : undefined;
}

/** A function of three arguments, or of a triple, as a function of two for each first argument. */
export function layersOf(value: Value): (readonly [first: Value, layer: Value])[] | undefined {
  const pairs = value instanceof Table ? value.pairs : [];
  if (pairs.some(([, result]) => gridOf(result))) return pairs;
  const layers = new ValueMap<Value[][]>();
  for (const [key, result] of pairs) {
    if (!(key instanceof Data && key.tag.kind === "tuple" && key.tag.arity === 3)) return undefined;
    remember(layers, at(key.fields, 0), () => []).push([...key.fields.slice(1), result]);
  }
  return layers.size > 0 ? Array.from(layers, ([first, rows]) => [first, tableOf("", rows, 2)]) : undefined;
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
