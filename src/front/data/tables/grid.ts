import type { Data, Value } from "../../../core/value.js";
import { times, zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { quoted } from "../../../support/report/wording.js";
import { isBuiltin } from "../../types/type.js";
import { isBlankNoValue } from "../cells/read.js";
import { addsUp, mayBeBlank } from "../cells/shapes.js";
import { CellReport } from "./cell-report.js";
import { isSpread, type Row } from "./columns.js";
import { type GridShape, rowsOfGrid } from "./grid-shape.js";
import type { Reading } from "./reading.js";
import type { Request } from "./request.js";
import { cellIn, placeOf, type Sheet } from "./sheet.js";
import { checkForTotals, withoutTotalColumn, withoutTotalRow } from "./totals.js";

/** An empty cell has the value that its type gives it. Where there is none, the function lacks those arguments. */
export function readGrid(sheet: Sheet, shape: GridShape, { name, layout, isPartial, warn }: Request): Reading {
  const { header, side, down, across, cell: type } = shape;
  const below = rowsOfGrid(sheet.rows, shape);
  const labelled = times(header.cells.length, (i) => i).filter((i) => i > side && header.cells[i] !== "");
  const adds = addsUp(type) || isBuiltin(type, "Bool");
  const rows = adds ? withoutTotalRow(below, labelled, warn) : below;
  const positions = adds ? withoutTotalColumn(header, rows, labelled, warn) : labelled;
  if (adds) checkForTotals(rows, positions, warn);

  const report = new CellReport(warn, isPartial);
  for (const row of rows) {
    const position = row.cells.findIndex((text, i) => i > side && text !== "" && !header.cells[i]);
    if (position >= 0)
      report.refuse({ row, position }, "this cell is in no column of the grid", "label its column, or take it out");
  }
  const sideSpots = rows.map((row) => ({ row, position: side }));
  for (const spot of sideSpots.filter((each) => cellIn(each).text === "" && mayBeBlank(down)))
    report.refuse(spot, "this row of the grid has no label", "fill the cell in, or take the row out");
  const firsts = report.read(sideSpots, down, "a label down the side of the grid");
  const topSpots = positions.map((position) => ({ row: header, position }));
  const seconds = report.read(topSpots, across, "a label across the top of the grid");

  // An empty cell adds nothing to a set, so `1` does as a mark there.
  const filled = new Set(rows.flatMap(({ cells }) => positions.flatMap((position) => cells[position] || [])));
  const marksWithOnes = layout.kind === "set" && filled.size === 1 && filled.has("1");
  const spots = rows.flatMap((row, i) => positions.map((position, j) => ({ row, position, i, j })));
  const readsBlanks = !marksWithOnes && (isPartial ? !isBlankNoValue(type, spots.map(cellIn)) : mayBeBlank(type));
  const inside = spots.filter((spot) => readsBlanks || cellIn(spot).text !== "");
  const values = report.read(inside, type, layout.kind === "set" ? "a mark in the grid" : quoted(name));

  // The long form has a column for each field of a curried argument, and for each field of the result.
  const spreads = [
    layout.parts.length === 3 && isSpread(down),
    layout.parts.length === 3 && isSpread(across),
    isSpread(type),
  ];
  const longForm = ([spot, value]: [(typeof inside)[number], Value | undefined]): Row[] => {
    const parts = [firsts[spot.i], seconds[spot.j], value] as Value[];
    const cells = parts.flatMap((part, k) => (at(spreads, k) ? (part as Data).fields : [part]));
    if (layout.kind === "set") return value ? [{ cells: cells.slice(0, 2), place: () => placeOf(spot) }] : [];
    return [{ cells, place: () => placeOf(spot) }];
  };
  return { header, report, used: { rows, positions }, rows: () => zip(inside, values).flatMap(longForm) };
}
