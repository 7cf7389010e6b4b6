// A value as rows and columns, which is its table, and what timelines and graphs are read from.
import { Data, itemsOf, SetValue, Table, type Value } from "../../../../core/value.js";
import { cellText } from "../../../../front/data/tabular.js";
import { times } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import type { TableView } from "../../drawing.js";

export interface Column {
  readonly heading: string;
  /** The name of the record's field that it holds. */
  readonly field?: string;
  readonly values: readonly Value[];
}

export interface Relation {
  readonly size: number;
  /** A list has its positions as a further column. */
  readonly isOrdered: boolean;
  readonly columns: readonly Column[];
}

export const isList = (value: Value): value is Data => value instanceof Data && value.tag.kind === "list";

export function membersOf(value: Value): readonly Value[] | undefined {
  return value instanceof SetValue ? value.elements : isList(value) ? itemsOf(value) : undefined;
}

/** A tuple or a record. A date is a record too, but its field is not what people read. */
function isRecord(value: Value): value is Data {
  if (!(value instanceof Data)) return false;
  const { kind, arity, fieldNames, notation } = value.tag;
  return arity > 0 && (kind === "tuple" || (fieldNames !== undefined && !notation));
}

/** A column of records or tuples becomes a column for each field. Tuples stay whole under a heading. */
function spread(heading: string, values: readonly Value[]): Column[] {
  if (!values.every(isRecord)) return [{ heading, values }];
  const { arity, fieldNames } = at(values, 0).tag;
  if (heading && !fieldNames) return [{ heading, values }];
  return times(arity, (i) => ({
    heading: fieldNames?.[i] ?? "",
    field: fieldNames?.[i],
    values: values.map(({ fields }) => at(fields, i)),
  }));
}

/** Each row has the arguments of a call, and then its result. */
function callsOf(table: Table): Value[][] {
  let rows: Value[][] = table.pairs;
  const takesMore = (result: Value): boolean => result instanceof Table && result.keys.size > 0;
  while (rows.length > 0 && rows.every((row) => takesMore(at(row, -1))))
    rows = rows.flatMap((row) => (at(row, -1) as Table).pairs.map((pair) => [...row.slice(0, -1), ...pair]));
  return rows;
}

/** The rows of a function, a set or a list, if it has any. */
export function relationOf(name: string, value: Value): Relation | undefined {
  const rows = value instanceof Table ? callsOf(value) : (membersOf(value) ?? []).map((member) => [member]);
  const width = rows[0]?.length;
  if (width === undefined) return undefined;
  const columns = times(width, (i) =>
    spread(
      value instanceof Table && i === width - 1 ? name : "",
      rows.map((row) => at(row, i)),
    ),
  );
  return { size: rows.length, isOrdered: isList(value), columns: columns.flat() };
}

export function tableView({ size, isOrdered, columns }: Relation): TableView {
  const all = isOrdered ? [{ heading: "#", values: times(size, (row) => row + 1) }, ...columns] : columns;
  const headings = all.map(({ heading }) => heading);
  return {
    kind: "table",
    headings: headings.some(Boolean) ? headings : [],
    rows: times(size, (row) => all.map(({ values }) => ({ text: cellText(at(values, row)) }))),
  };
}

/** A single record, as a table of one row. */
export function fieldsView(value: Value): TableView | undefined {
  if (!isRecord(value) || !value.tag.fieldNames) return undefined;
  return tableView({ size: 1, isOrdered: false, columns: spread("", [value]) });
}

/** The first field whose name starts with one of the words, as `startDay` starts with `start` and `starter` does not. */
export function fieldNamed({ columns }: Relation, words: readonly string[]): Column | undefined {
  return columns.find(({ field }) => words.includes(field?.match(/^[a-z]+/)?.[0] ?? ""));
}

/** What a row has besides the columns that a drawing shows by place. A number says little without its heading. */
export function remainderOf({ isOrdered, columns }: Relation, row: number, placed: readonly Column[]): string {
  const texts = columns
    .filter((column) => !placed.includes(column))
    .map(({ heading, values }) => {
      const value = at(values, row);
      const isBare = typeof value === "number" || typeof value === "boolean";
      return isBare && heading ? `${heading} ${value}` : cellText(value);
    });
  return [...(isOrdered ? [`#${row + 1}`] : []), ...texts].join(", ");
}
