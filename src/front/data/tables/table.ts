import { type Data, itemsOf, type Value } from "../../../core/value.js";
import { at, defined } from "../../../support/invariant.js";
import { ModelError, reject, warning } from "../../../support/report/diagnostic.js";
import { remedies } from "../../../support/report/remedies.js";
import { quoted } from "../../../support/report/wording.js";
import { listOf, printType, type Type } from "../../types/type.js";
import { itemTypeOf } from "../cells/shapes.js";
import { BLANK, type ReadContext } from "../entry.js";
import { fromRows, layoutOf } from "./columns.js";
import { readGrid } from "./grid.js";
import { gridShapeOf } from "./grid-shape.js";
import { readLongForm } from "./long-form.js";
import type { Reading } from "./reading.js";
import type { Request } from "./request.js";
import { describeSpot, placeOf, type Sheet, startOf, titleOf } from "./sheet.js";
import { checkStyles } from "./styles.js";
import { withoutEvidentTitle } from "./title.js";

/** Reads a sheet at a type. How a text file is cut into cells depends on the request, so the sheet is asked for. */
export function readTable(sheetFor: (request: Request) => Sheet, type: Type, context: ReadContext): Value {
  const { name, warn, hasHeader, isPartial } = context;
  // A single value is a list of one, under a header.
  const own = layoutOf(type);
  const [isSingle, layout] = [!own, own ?? defined(layoutOf(listOf(type)))];
  const request = { name, layout, hasHeader, isPartial, warn };
  const sheet = sheetFor(request);
  const [title, start] = [titleOf(sheet.source), startOf(sheet.source)];
  if (sheet.rows.length === 0 && layout.kind === "function")
    reject(`${title} is empty`, start, {
      hint: `it needs a row for each argument of ${quoted(name)}, or a header alone`,
    });

  const reading = readingOf(sheet, request);
  if (reading.header) context.onHeader?.(reading.header.cells);
  if (isSingle && isPartial && reading.header && reading.used.rows.length === 0) return BLANK;
  if (isSingle && !(reading.header && reading.used.rows.length === 1))
    reject(`a table fills a Set, a List or a function, but ${quoted(name)} is of type ${printType(type)}`, start, {
      hint: remedies().supplySingleValue(name),
    });
  checkStyles(sheet, reading.used, warn);
  reading.report.settle(reading.remarkOn);
  context.spellings?.compare(reading.report.texts);
  for (const { value, spot } of reading.report.lost) context.onLost?.(value, placeOf(spot));
  const value = fromRows(name, layout, reading.rows(), warn);
  return isSingle ? at(itemsOf(value as Data), 0) : value;
}

/** How well a sheet can be read: the higher, the better. */
export function readability(sheet: Sheet, request: Request): number {
  try {
    const { header, report } = readingOf(sheet, { ...request, warn: () => {} });
    const { columns } = request.layout;
    // Where a cell may be a list, `Ann,Mon;Tue` reads with either separator. A name rarely holds one.
    const hasLists = columns.some(({ type }) => itemTypeOf(type));
    const oddNames = report.texts.filter(({ value }) => hasLists && typeof value === "string" && /[,;]\S/.test(value));
    return report.score - oddNames.length / 2 + (header ? Math.min(header.cells.length, columns.length) : 0);
  } catch (thrown) {
    if (!(thrown instanceof ModelError)) throw thrown;
    // The header is at fault. The error will be best for the separator that parts it into the most cells.
    return Math.max(0, ...sheet.rows.map(({ cells }) => cells.length)) - 2 ** 32;
  }
}

function readingOf(whole: Sheet, request: Request): Reading {
  const sheet = withoutEvidentTitle(whole);
  const shape = gridShapeOf(sheet, request);
  if (shape?.doubt) {
    const corner = { row: shape.header, position: shape.side };
    request.warn(warning(`${describeSpot(corner)}: ${shape.doubt.problem}`, placeOf(corner), shape.doubt));
  }
  return shape?.isGrid ? readGrid(sheet, shape, request) : readLongForm(sheet, request);
}
