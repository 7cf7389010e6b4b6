import { formatBriefly, formatCall } from "../../../core/format.js";
import { tableOf } from "../../../core/table.js";
import { Data, equal, itemsOf, listOf, SetValue, setOf, type Table, tupleOf, type Value } from "../../../core/value.js";
import { ValueMap } from "../../../core/value-map.js";
import { remember, zip } from "../../../support/collections.js";
import { at, defined } from "../../../support/invariant.js";
import { type Diagnostic, error, ModelError, type Warn, warning } from "../../../support/report/diagnostic.js";
import { type Place, positionOf } from "../../../support/report/source.js";
import { plural, quoted } from "../../../support/report/wording.js";
import { tagOf } from "../../types/tags.js";
import { fieldTypes, isBuiltin, recordInData, resolved, type Type } from "../../types/type.js";
import { itemTypeOf } from "../cells/shapes.js";

// A set, a list or a function as a table: a row for each element or argument, and a column for each of their fields.

export interface Column {
  readonly name: string;
  readonly type: Type;
  /** It is a field of a record, and has that name. Other columns are only numbered. */
  readonly isField: boolean;
}

export interface Layout {
  readonly kind: "set" | "list" | "function";
  /** The type of the element or, for a function, the types of the arguments and the result. */
  readonly parts: readonly Type[];
  readonly columns: readonly Column[];
  /** Whether the element is a record, whose columns are found by name. */
  readonly byName: boolean;
}

export function layoutOf(whole: Type): Layout | undefined {
  const type = resolved(whole);
  const element = itemTypeOf(type);
  if (element) {
    return {
      kind: isBuiltin(type, "Set") ? "set" : "list",
      parts: [element],
      columns: columnsOf("value", [element]),
      byName: recordInData(element) !== undefined,
    };
  }
  const parts: Type[] = [];
  let result = type;
  for (; result.kind === "function"; result = resolved(result.to)) parts.push(result.from);
  return parts.length > 0
    ? {
        kind: "function",
        parts: [...parts, result],
        columns: [...columnsOf("key", parts), ...columnsOf("value", [result])],
        byName: false,
      }
    : undefined;
}

/** The types of the fields of a tuple or record. */
function fieldsOf(whole: Type): readonly Type[] | undefined {
  const [type, record] = [resolved(whole), recordInData(whole)];
  return type.kind === "tuple" && type.items.length > 0
    ? type.items
    : record && type.kind === "named"
      ? fieldTypes(record, type.args)
      : undefined;
}

/** Whether a value of the type takes a column for each of its fields. */
export const isSpread = (type: Type): boolean => fieldsOf(type) !== undefined;

/** The number of columns that a value of the type takes. */
export const widthOf = (type: Type): number => fieldsOf(type)?.length ?? 1;

function columnsOf(prefix: string, parts: readonly Type[]): Column[] {
  const columns = parts.flatMap((part) =>
    (fieldsOf(part) ?? [part]).map((type, i) => ({ type, name: recordInData(part)?.fieldNames?.[i] })),
  );
  return columns.map(({ type, name }, i) => ({
    type,
    isField: name !== undefined,
    name: name ?? (columns.length === 1 ? prefix : `${prefix} ${i + 1}`),
  }));
}

export interface Row {
  /** A value for each column. */
  readonly cells: readonly Value[];
  readonly place: () => Place;
}

const MAX_CLASHES = 100;

export function fromRows(name: string, { kind, parts }: Layout, rows: readonly Row[], warn: Warn): Value {
  const builders = parts.map((part) => ({ width: fieldsOf(part)?.length, record: recordInData(part) }));
  const built = rows.map(({ cells }) => {
    let next = 0;
    return builders.map(({ width, record }) => {
      const fields = cells.slice(next, next + (width ?? 1));
      next += fields.length;
      return width === undefined ? at(fields, 0) : record ? new Data(tagOf(record), fields) : tupleOf(fields);
    });
  });
  if (kind === "list") return listOf(built.flat());

  const earlier = new ValueMap<[Row, Value]>();
  const repeats: [Row, Row][] = [];
  const clashes: Diagnostic[] = [];
  for (const [row, values] of zip(rows, built)) {
    const [first, result] = remember(
      earlier,
      tupleOf(kind === "set" ? values : values.slice(0, -1)),
      (): [Row, Value] => [row, at(values, -1)],
    );
    if (first !== row) repeats.push([row, first]);
    if (equal(result, at(values, -1)) || clashes.length === MAX_CLASHES) continue;
    const message = `${quoted(formatCall(name, values.slice(0, -1)))} is ${formatBriefly(at(values, -1))} here, but ${formatBriefly(result)} at line ${positionOf(first.place()).line}`;
    clashes.push(error(message, row.place(), { hint: "a function has one value for each argument" }));
  }
  if (clashes.length > 0) throw new ModelError(clashes);
  for (const [row, first] of repeats.slice(0, 1)) {
    const others = repeats.length > 1 ? `; in all, ${plural(repeats.length, "row")} repeat` : "";
    const hint =
      kind === "set"
        ? "a Set holds each element once; use a List, or add a field that tells the rows apart"
        : undefined;
    warn(
      warning(
        `this row repeats line ${positionOf(first.place()).line}, and counts once in ${quoted(name)}${others}`,
        row.place(),
        { hint },
      ),
    );
  }
  return kind === "set" ? setOf(built.flat()) : tableOf(name, built, parts.length - 1);
}

export function toRows(value: Value, { kind, parts }: Layout): Value[][] {
  const entries = (table: Value, depth: number): Value[][] =>
    depth === 0
      ? [[table]]
      : (table as Table).keys.elements.flatMap((key) =>
          entries(defined((table as Table).entries.get(key)), depth - 1).map((rest) => [key, ...rest]),
        );
  const rows =
    kind === "function"
      ? entries(value, parts.length - 1)
      : (value instanceof SetValue ? value.elements : itemsOf(value as Data)).map((element) => [element]);
  const spreads = parts.map(isSpread);
  return rows.map((row) => row.flatMap((part, i) => (spreads[i] ? (part as Data).fields : [part])));
}
