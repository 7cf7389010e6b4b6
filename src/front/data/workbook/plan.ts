import { formatValue } from "../../../core/format.js";
import { listOf, type Value } from "../../../core/value.js";
import { times, zip } from "../../../support/collections.js";
import { at, defined } from "../../../support/invariant.js";
import { MAX_SHEET_COLUMNS } from "../../../support/limits.js";
import { listOf as listType, type Type } from "../../types/type.js";
import { mayBeBlank } from "../cells/shapes.js";
import { type WorkbookCell, workbookCell } from "../cells/write.js";
import { type Layout, layoutOf, toRows, widthOf } from "../tables/columns.js";
import { axesOf, cornerFor } from "../tables/grid-shape.js";
import { gridOf } from "../tabular.js";
import { sheetNameFor } from "./sheet-names.js";

/** A sheet to be written. It is plain data, since it goes to another thread. */
export interface SheetPlan {
  readonly name: string;
  /** The value's name, if the sheet cannot have it. */
  readonly title?: string;
  readonly header: readonly WorkbookCell[];
  readonly rows: readonly (readonly WorkbookCell[])[];
  /** The first column has labels, which also stay in view. */
  readonly isGrid: boolean;
}

export interface ShownValue {
  readonly name: string;
  readonly value: Value;
  readonly type: Type;
  /** For each argument, what its declaration calls it. A tuple's parts may have a name each. */
  readonly parameters: readonly (readonly string[])[];
}

type Table = Omit<SheetPlan, "name">;

/** A sheet for each value, in a form that reads back in. */
export function planSheets(shown: readonly ShownValue[]): SheetPlan[] {
  const names: string[] = [];
  return shown.map((each) => {
    const name = sheetNameFor(each.name, names);
    names.push(name);
    const layout = layoutOf(each.type);
    const table = layout
      ? (gridFor(each, layout) ?? longFormFor(each, layout))
      : longFormFor({ ...each, value: listOf([each.value]) }, defined(layoutOf(listType(each.type))));
    return { ...table, name, title: name === each.name ? undefined : each.name };
  });
}

/** A grid that would be nearly empty is better off in long form. */
const isTooSparse = (cells: number, values: number): boolean => cells > 10_000 + 10 * values;

function gridFor({ value, parameters }: ShownValue, layout: Layout): Table | undefined {
  const [axes, grid] = [axesOf(layout), gridOf(value)];
  if (!axes || !grid || grid.across.length >= MAX_SHEET_COLUMNS) return undefined;
  const cells = grid.down.length * grid.across.length;
  // A missing value is an empty cell, unless that would read back as a value.
  if (isTooSparse(cells, grid.size) || (grid.size < cells && mayBeBlank(axes.cell))) return undefined;
  const label = (key: Value, type: Type): WorkbookCell => workbookCell(key, type) ?? formatValue(key);
  const [down = "key 1", across = "key 2"] =
    layout.parts.length === 2 ? (parameters[0] ?? []) : parameters.map((names) => names.join(", ") || undefined);
  const rowOf = (first: Value): WorkbookCell[] => [
    label(first, axes.down),
    ...grid.across
      .map((second) => grid.cell(first, second))
      .map((cell) => (cell === undefined ? null : workbookCell(cell, axes.cell))),
  ];
  const header = [cornerFor(down, across), ...grid.across.map((key) => label(key, axes.across))];
  return { header, rows: grid.down.map(rowOf), isGrid: true };
}

function longFormFor(shown: ShownValue, layout: Layout): Table {
  const rows = toRows(shown.value, layout).map((values) => {
    const cells = zip(values, layout.columns).map(([value, { type }]) => workbookCell(value, type));
    // An empty row would be skipped.
    return cells.every((cell) => cell === null) ? values.map(formatValue) : cells;
  });
  return { header: headerOf(shown, layout), rows, isGrid: false };
}

/** A field has its own name, an argument that of its parameter, and a single result that of the value. */
function headerOf({ name, parameters }: ShownValue, { columns, parts }: Layout): string[] {
  const declared = parts.flatMap((part, i) => {
    const names = i === parts.length - 1 ? [name] : (parameters[i] ?? []);
    const width = widthOf(part);
    return times(width, (j) => (names.length === width ? at(names, j) : undefined));
  });
  return columns.map((column, i) => (column.isField ? column.name : (declared[i] ?? column.name)));
}
