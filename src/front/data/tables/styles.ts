import { type Warn, warning } from "../../../support/report/diagnostic.js";
import { plural } from "../../../support/report/wording.js";
import type { Reading } from "./reading.js";
import { columnName, describeSpot, placeOf, type Sheet } from "./sheet.js";

/** Warns where the look of a workbook's sheet says that something which was read is not meant as data. */
export function checkStyles({ hiddenColumns }: Sheet, { rows, positions }: Reading["used"], warn: Warn): void {
  const inFirstRow = rows.slice(0, 1).flatMap((row) => positions.map((position) => ({ row, position })));
  const hidden = {
    row: rows.filter(({ isHidden }) => isHidden).map((row) => ({ row, position: 0 })),
    column: inFirstRow.filter(({ position }) => hiddenColumns?.has(position)),
  };
  for (const [what, [first, ...others]] of Object.entries(hidden)) {
    if (!first) continue;
    const subject = what === "row" ? "this row" : columnName(first);
    const more = others.length > 0 ? `, like ${plural(others.length, `other ${what}`)}` : "";
    const hint = `delete the ${what}s that the model should not see`;
    warn(
      warning(`${describeSpot(first)}: ${subject} is hidden but read all the same${more}`, placeOf(first), { hint }),
    );
  }

  const isWide = rows.some(({ cells }) => cells.filter(Boolean).length > 1);
  const row = rows.find(({ isBold, cells }) => isBold && cells.filter(Boolean).length === 1);
  if (!row || !isWide || rows.some(({ kinds, isBold }) => !isBold && kinds?.filter(Boolean).length === 1)) return;
  const spot = { row, position: row.cells.findIndex(Boolean) };
  const hint = "if it is a heading, take the row out";
  warn(
    warning(`${describeSpot(spot)}: this row is read as data, though it could head a section`, placeOf(spot), { hint }),
  );
}
