import { type Data, itemsOf, type Value } from "../../../core/value.js";
import { at, defined } from "../../../support/invariant.js";
import { ModelError, reject, type Warn, warning } from "../../../support/report/diagnostic.js";
import { plural, quoted } from "../../../support/report/wording.js";
import { listOf, printType, type Type } from "../../types/type.js";
import type { ReadContext } from "../entry.js";
import { fromRows, layoutOf } from "./columns.js";
import { readGrid } from "./grid.js";
import { gridShapeOf } from "./grid-shape.js";
import { readLongForm } from "./long-form.js";
import type { Reading } from "./reading.js";
import type { Request } from "./request.js";
import { columnName, describeSpot, placeOf, type Sheet, startOf, titleOf } from "./sheet.js";

/** Reads a sheet at a type. How a text file is cut into cells depends on the request, so the sheet is asked for. */
export function readTable(sheetFor: (request: Request) => Sheet, type: Type, context: ReadContext): Value {
  const { name, warn, hasHeader } = context;
  // A single value is a list of one, under a header.
  const [isSingle, layout] = [!layoutOf(type), layoutOf(type) ?? defined(layoutOf(listOf(type)))];
  const request = { name, layout, hasHeader, warn };
  const sheet = sheetFor(request);
  const [title, start] = [titleOf(sheet.source), startOf(sheet.source)];
  if (sheet.rows.length === 0 && layout.kind === "function")
    reject(`${title} is empty`, start, {
      hint: `it needs a row for each argument of ${quoted(name)}, or a header alone`,
    });

  const reading = readingOf(sheet, request);
  if (isSingle && !(reading.header && reading.used.rows.length === 1))
    reject(`a table fills a Set, a List or a function, but ${quoted(name)} is of type ${printType(type)}`, start, {
      hint: `give it with -D, or as the only row under the heading ${quoted(name)}`,
    });
  warnOfHidden(sheet, reading, warn);
  reading.report.settle(reading.remarkOn);
  context.spellings?.compare(reading.report.texts);
  const value = fromRows(name, layout, reading.rows(), warn);
  return isSingle ? at(itemsOf(value as Data), 0) : value;
}

/** How well a sheet can be read: the higher, the better. */
export function readability(sheet: Sheet, request: Request): number {
  try {
    const { header, report } = readingOf(sheet, { ...request, warn: () => {} });
    return report.score + (header ? Math.min(header.cells.length, request.layout.columns.length) : 0);
  } catch (thrown) {
    if (!(thrown instanceof ModelError)) throw thrown;
    // The header is at fault. The error will be best for the separator that parts it into the most cells.
    return Math.max(0, ...sheet.rows.map(({ cells }) => cells.length)) - 2 ** 32;
  }
}

function readingOf(sheet: Sheet, request: Request): Reading {
  const shape = gridShapeOf(sheet, request);
  if (shape && !shape.isInDoubt) return readGrid(sheet, shape, request);
  const reading = readLongForm(sheet, request);
  if (!shape) return reading;
  const corner = { row: shape.header, position: shape.side };
  const doubt = warning(
    `${describeSpot(corner)}: this table is read with a row for each value of ${quoted(request.name)}, though it could be a grid`,
    placeOf(corner),
    { hint: `for a grid, empty this corner; otherwise, put the heading ${quoted(request.name)} over the last column` },
  );
  request.warn(doubt);
  return reading;
}

function warnOfHidden({ hiddenColumns }: Sheet, { used: { rows, positions } }: Reading, warn: Warn): void {
  const hiddenRows = rows.filter(({ isHidden }) => isHidden).map((row) => ({ row, position: 0 }));
  const columns = rows.slice(0, 1).flatMap((row) => positions.map((position) => ({ row, position })));
  const hidden = { row: hiddenRows, column: columns.filter(({ position }) => hiddenColumns?.has(position)) };
  for (const [what, [first, ...others]] of Object.entries(hidden)) {
    if (!first) continue;
    const subject = what === "row" ? "this row" : columnName(first);
    const more =
      others.length > 0
        ? `, and so ${others.length === 1 ? "is" : "are"} ${plural(others.length, `more ${what}`)}`
        : "";
    warn(
      warning(`${describeSpot(first)}: ${subject} is hidden but read all the same${more}`, placeOf(first), {
        hint: `delete the ${what}s that the model should not see`,
      }),
    );
  }
}
