import writeExcelFile, { type Cell, type CellObject } from "write-excel-file/universal";
import { MAX_CELL_LENGTH, MAX_SHEET_ROWS } from "../../../support/limits.js";
import { reject } from "../../../support/report/diagnostic.js";
import { remedies } from "../../../support/report/remedies.js";
import { plural, quoted } from "../../../support/report/wording.js";
import { MARKER_COLOURS } from "../cells/cell.js";
import type { WorkbookCell } from "../cells/write.js";
import { looksLikeTotal } from "../tables/totals.js";
import type { SheetPlan } from "./plan.js";

/** The library writes no default style, and openpyxl warns of that. */
const withDefaultStyle = (xml: string): string =>
  xml
    .replace(
      "<cellXfs",
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>$&',
    )
    .replace("</cellXfs>", '$&<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>');

const OPTIONS = {
  fontFamily: "Calibri",
  fontSize: 11,
  features: [{ files: { transform: { "xl/styles.xml": { transform: withDefaultStyle } } } }],
};

const HEADER = { fontWeight: "bold", textColor: `#${MARKER_COLOURS.heading}` } as const;

/** In characters. */
const WIDTHS = { least: 6, most: 60, padding: 2 };

export async function workbookBytes(plans: readonly SheetPlan[]): Promise<Uint8Array> {
  const sheets = plans.map((plan) => {
    const { name, title, header, rows, isGrid } = plan;
    requireToFit(plan);
    const alignOf = (i: number): "left" | "right" => (rows.some((row) => isNumber(row[i])) ? "right" : "left");
    const data = [
      ...(title === undefined ? [] : [[styled(title, { fontWeight: "bold" })]]),
      header.map((cell, i) => styled(cell, { ...HEADER, align: alignOf(i) })),
      ...rows.map((row) => row.map((cell) => styled(cell))),
    ];
    const columns = widthsOf([header, ...rows]).map((width) => ({ width }));
    return {
      sheet: name,
      data,
      columns,
      stickyRowsCount: data.length - rows.length,
      stickyColumnsCount: Number(isGrid),
    };
  });
  return new Uint8Array(await (await writeExcelFile(sheets, OPTIONS).toBlob()).arrayBuffer());
}

const isNumber = (cell: WorkbookCell | undefined): cell is WorkbookCell & object =>
  typeof cell === "object" && cell !== null;

function requireToFit({ name, header, rows }: SheetPlan): void {
  const hint = remedies().avoidWorkbook;
  if (rows.length + 2 > MAX_SHEET_ROWS)
    reject(`${quoted(name)} has more than the ${plural(MAX_SHEET_ROWS, "row")} of a sheet`, undefined, { hint });
  if ([header, ...rows].some((row) => row.some((cell) => typeof cell === "string" && cell.length > MAX_CELL_LENGTH)))
    reject(`${quoted(name)} has a text longer than the ${plural(MAX_CELL_LENGTH, "character")} of a cell`, undefined, {
      hint,
    });
}

function styled(cell: WorkbookCell, style: CellObject = {}): Cell {
  if (cell === null) return null;
  if (typeof cell === "boolean") return { ...style, type: Boolean, value: cell };
  // The format `@` keeps text from becoming a formula or a number when its cell is edited.
  if (typeof cell === "string")
    return {
      ...(looksLikeTotal(cell) && { textColor: `#${MARKER_COLOURS.data}` }),
      ...style,
      type: String,
      value: safeAsKey(escaped(cell)),
      format: "@",
    };
  return { ...style, type: Number, value: cell.number, format: cell.format };
}

/** A workbook has `_xHHHH_` for a character that XML lacks. The library drops those, and lets that spelling through. */
const escaped = (text: string): string =>
  text.replace(/_(?=x[\da-fA-F]{4}_)|[^\P{Cc}\n]|[\p{Cs}\p{NChar}\ufffd]/gu, (found) =>
    found.replace(/./gs, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`),
  );

/** The library keeps its strings as the keys of an object, where `constructor` is taken. It drops the added character. */
const safeAsKey = (text: string): string => (text in Object.prototype ? `\x01${text}` : text);

function widthsOf(rows: readonly (readonly WorkbookCell[])[]): number[] {
  const widthOf = (cell: WorkbookCell): number =>
    isNumber(cell)
      ? Math.max(cell.format.length, String(Math.trunc(cell.number)).length + 3)
      : String(cell ?? "").length;
  const widths: number[] = [];
  for (const row of rows)
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? WIDTHS.least, widthOf(cell));
  return widths.map((width) => Math.min(width, WIDTHS.most) + WIDTHS.padding);
}
