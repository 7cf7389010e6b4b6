import type { Value } from "../../../core/value.js";
import { once, zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { warning } from "../../../support/report/diagnostic.js";
import { remedies } from "../../../support/report/remedies.js";
import { listed, plural, quoted } from "../../../support/report/wording.js";
import { isBuiltin, printType } from "../../types/type.js";
import type { Cell } from "../cells/cell.js";
import { isBlankNoValue, isOfType } from "../cells/read.js";
import { addsUp, isTextual } from "../cells/shapes.js";
import type { Body } from "./body.js";
import { bodyOfFunction, bodyOfRecords, countNames, recordHeader } from "./by-name.js";
import { bodyByPosition } from "./by-position.js";
import { CellReport } from "./cell-report.js";
import { type Column, widthOf } from "./columns.js";
import type { Reading } from "./reading.js";
import { type Request, SURVEYED_ROWS } from "./request.js";
import { cellAt, cellIn, describeSpot, placeOf, type Sheet, type SheetRow } from "./sheet.js";
import { checkForTotals, withoutTotalRow } from "./totals.js";

/** Reads a table that has a row for each element, or for each combination of arguments. */
export function readLongForm(sheet: Sheet, request: Request): Reading {
  return readBody(bodyOf(sheet, request), request);
}

function bodyOf(sheet: Sheet, request: Request): Body {
  const { layout, hasHeader } = request;
  if (layout.byName) {
    const [header, names] = [recordHeader(sheet, request), layout.columns.map(({ name }) => name)];
    const isHeaderless = hasHeader === false && !(header && countNames(names, header) > 0);
    return isHeaderless ? bodyByPosition(sheet, request) : bodyOfRecords(sheet, request);
  }
  const byPosition = bodyByPosition(sheet, request);
  const header = layout.kind === "function" ? headerOfFunction(sheet, byPosition, request) : undefined;
  const byName = header && bodyOfFunction(sheet, header, request);
  if (!header || !byName) return byPosition;
  // A heading may name the function and still stand over its argument, as `Ward` does for `ward : String -> Int`.
  const readsWell = (body: Body): boolean =>
    readBody({ ...body, rows: body.rows.slice(0, SURVEYED_ROWS) }, { ...request, warn: () => {} }).report.isClean;
  if (!readsWell(byPosition)) return byName;
  if (!readsWell(byName)) return byPosition;
  const isReordered = byName.positions.some((position, i) => position !== byPosition.positions[i]);
  if (isReordered && !layout.columns.some(({ isField }) => isField)) {
    const spot = { row: header, position: at(byName.positions, -1) };
    const problem = `this column is read as the values of ${quoted(request.name)}, since it has that name, though it could hold an argument`;
    const hint = "if it does, give it another heading; if not, make it the last column";
    request.warn(warning(`${describeSpot(spot)}: ${problem}`, placeOf(spot), { hint }));
  }
  return byName;
}

/** With its columns out of order, a header may not look like one where position would put them. */
function headerOfFunction({ rows }: Sheet, byPosition: Body, request: Request): Body["header"] {
  const [first] = byPosition.rows;
  const isWider = first !== undefined && first.cells.length > byPosition.width && rows.length > 1;
  return byPosition.header ?? (isWider && request.hasHeader !== false ? first : undefined);
}

function readBody({ header, rows: all, positions, width }: Body, request: Request): Reading {
  const { layout, hasHeader, isPartial, warn } = request;
  const { columns, byName } = layout;
  const placed = zip(columns, positions);
  const numeric = placed.flatMap(([{ type }, position]) => (addsUp(type) ? position : []));
  // What `--csv` wrote has no totals, whatever its last row looks like.
  const isOurs = columns.some(({ isField }) => !isField) && columns.every(({ name }, i) => header?.cells[i] === name);
  const rows = isOurs ? all : withoutTotalRow(all, numeric, warn);
  checkForTotals(rows, numeric, warn);

  const report = new CellReport(warn, isPartial);
  for (const row of rows.filter(({ cells }) => cells.length > width))
    report.refuse(
      { row, position: width },
      `the table has only ${plural(width, "column")}`,
      hintForWidth(row, request),
    );
  // The cells of a row that is too wide may have slipped, so their errors would mislead.
  const fitting = rows.filter(({ cells }) => cells.length <= width);
  const arity = layout.kind === "function" ? columns.length - widthOf(at(layout.parts, -1)) : 0;
  const filled = isPartial && arity > 0 ? withValues(header, fitting, placed.slice(arity)) : fitting;
  const isFilled = once(() => new Set(filled));
  const values = placed.map(([{ name, type, isField }, position], i) => {
    const spots = (i < arity ? fitting : filled).map((row) => ({ row, position }));
    if (isPartial && i < arity && isBuiltin(type, "String")) {
      for (const spot of spots.filter((each) => cellIn(each).text === ""))
        report.refuse(spot, "this row lacks an argument", "fill the cell in, or take the row out");
    }
    const column = report.read(spots, type, quoted((!isField && header?.cells[position]) || name));
    return spots.length > filled.length ? column.filter((_, j) => isFilled().has(at(fitting, j))) : column;
  });
  return {
    header,
    report,
    used: { rows, positions },
    rows: () =>
      filled.map((row, i) => ({ cells: values.map((column) => column[i] as Value), place: () => row.place(0) })),
    remarkOn(spot) {
      if (!header && hasHeader === undefined && spot.row === rows[0])
        return `if this row is a header, ${remedies().declareHeader}`;
      const fitsElsewhere = columns.some(({ type }) => !isTextual(type) && isOfType(cellIn(spot), type));
      const isMisplaced =
        spot.position < width && !byName && columns.length > 1 && spot.row === rows[0] && fitsElsewhere;
      return isMisplaced
        ? `the columns are read as ${listed(columns.map(({ type }) => printType(type)))}, in that order`
        : undefined;
    },
  };
}

/** The rows of a function whose value is not left blank. A table that lacks the value's column has left nothing blank. */
function withValues(
  header: SheetRow | undefined,
  rows: readonly SheetRow[],
  result: readonly (readonly [Column, number])[],
): readonly SheetRow[] {
  const hasValue = ({ cells }: SheetRow): boolean => result.some(([, position]) => cells[position]);
  const columnAt = (position: number): Cell[] => rows.map((row) => cellAt(row, position));
  const filled = rows.filter(hasValue);
  const hasColumn = filled.length > 0 || (header !== undefined && hasValue(header));
  return hasColumn && result.some(([{ type }, position]) => isBlankNoValue(type, columnAt(position))) ? filled : rows;
}

function hintForWidth(row: SheetRow, { name, layout }: Request): string {
  const remedy =
    layout.kind === "function" ? `put the heading ${quoted(name)} over the values` : "read the rows as records";
  const hints = [
    row.kinds ? [] : "a cell that holds the separator needs quotes",
    layout.byName ? [] : `to ignore columns, ${remedy}`,
  ];
  return hints.flat().join("; ");
}
