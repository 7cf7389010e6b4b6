import { at } from "../../../support/invariant.js";
import { BOOL, notationOf, resolved, type Type } from "../../types/type.js";
import { isMark } from "../cells/booleans.js";
import type { Cell } from "../cells/cell.js";
import { isWeekday } from "../cells/dates.js";
import { isNearMiss, isWorded } from "../cells/doubts.js";
import { amountReader } from "../cells/numbers.js";
import { isOfType } from "../cells/read.js";
import { isNumeric, isTextual } from "../cells/shapes.js";
import { rowsBelow } from "./body.js";
import { namesAllFields } from "./by-name.js";
import type { Layout } from "./columns.js";
import { isHeadingFor, isUsualHeading } from "./headings.js";
import { type Request, SURVEYED_ROWS } from "./request.js";
import { cellAt, indentOf, isWrittenHeader, type Sheet, type SheetRow } from "./sheet.js";

// Decides whether a sheet is a grid: a first argument down the side, and a second across the top.

/** The types of a grid's labels and cells. */
export interface Axes {
  readonly down: Type;
  readonly across: Type;
  readonly cell: Type;
}

export interface GridShape extends Axes {
  readonly header: SheetRow;
  /** The position of the labels down the side. */
  readonly side: number;
  /** If it is false, the sheet is in long form, and only looks like this grid. */
  readonly isGrid: boolean;
  readonly doubt?: { readonly problem: string; readonly hint: string };
}

/** A function of two arguments or of a pair may be a grid, and so may a set of pairs. */
export function axesOf({ kind, parts, columns }: Layout): Axes | undefined {
  const first = resolved(at(parts, 0));
  const ofFunction = parts.length === 2 && first.kind === "tuple" ? [...first.items, at(parts, 1)] : parts;
  const types = kind === "set" ? [...columns.map(({ type }) => type), BOOL] : kind === "function" ? ofFunction : [];
  const [down, across, cell] = types;
  return down && across && cell && types.length === 3 ? { down, across, cell } : undefined;
}

/** A corner that names both axes, such as `from \ to`. */
export const cornerFor = (down: string, across: string): string => `${down} \\ ${across}`;
const namesAxes = ({ text }: Cell): boolean => /^[\p{L}_][^\\]* \\ [\p{L}_][^\\]*$/u.test(text);

const MAX_TITLE_ROWS = 10;

/** The top left of a sheet, seen as a grid. Empty cells are left out. */
interface Survey extends Axes {
  readonly header: SheetRow;
  /** A `heading` is not of the first argument's type. Any `text` is, if that is `String`. */
  readonly corner: "empty" | "heading" | "text" | "data";
  /** The corner is a heading by its wording or its style, or by the user's word. */
  readonly isHeaded: boolean;
  readonly top: readonly Cell[];
  readonly side: readonly Cell[];
  readonly inside: readonly Cell[];
}

type Verdict = "grid" | "likely a grid" | "likely long form" | "long form";

const DOUBTS = {
  "likely a grid": {
    problem: "this table is read as a grid, though it could have a row for each value and a column too many",
    hint: "for a grid, empty this corner; otherwise, put the name of the `given` over the column of values",
  },
  "likely long form": {
    problem: "this table is read with a row for each value, though it could be a grid",
    hint: "for a grid, empty this corner; otherwise, put the name of the `given` over the last column",
  },
};

export function gridShapeOf({ rows: all }: Sheet, request: Request): GridShape | undefined {
  const [axes, rows, side] = [axesOf(request.layout), all.slice(0, SURVEYED_ROWS), indentOf(all)];
  const header = axes && topRowOf(rows, side, axes, request);
  if (!axes || !header) return undefined;
  const [corner, below] = [cellAt(header, side), rowsOfGrid(rows, { ...axes, header, side })];
  const survey: Survey = {
    ...axes,
    header,
    corner: cornerKind(corner, axes.down),
    isHeaded: request.hasHeader === true || header.isBold === true || isUsualHeading(corner.text, request.name),
    top: cellsRightOf(side, header),
    side: below.map((row) => cellAt(row, side)),
    inside: below.flatMap((row) => cellsRightOf(side, row)),
  };
  const isWide = header.cells.length - side > request.layout.columns.length;
  const verdict = namesAxes(corner)
    ? "grid"
    : survey.corner === "data" || isWrittenHeader(header) || namesColumns(survey, request)
      ? "long form"
      : (isWide ? verdictOnWide : verdictOnNarrow)(survey, request);
  if (verdict === "long form") return undefined;
  return {
    ...axes,
    header,
    side,
    isGrid: verdict !== "likely long form",
    doubt: verdict === "grid" ? undefined : DOUBTS[verdict],
  };
}

/** The rows under the labels. Under dates, a second row of labels may give the weekday of each. */
export function rowsOfGrid(rows: readonly SheetRow[], { header, side, across }: Omit<GridShape, "isGrid">): SheetRow[] {
  const isOfWeekdays = ({ cells }: SheetRow): boolean =>
    notationOf(across) === "Date" && !cells[side] && cells.filter(Boolean).every(isWeekday);
  return rowsBelow(header, rows).filter((row, i) => i > 0 || !isOfWeekdays(row));
}

const cellsRightOf = (side: number, row: SheetRow): Cell[] =>
  row.cells.flatMap((text, position) => (position > side && text !== "" ? cellAt(row, position) : []));

const countOfType = (cells: readonly Cell[], type: Type): number => cells.filter((cell) => isOfType(cell, type)).length;
const allFit = (cells: readonly Cell[], type: Type): boolean => countOfType(cells, type) === cells.length;
/** A typo should be reported as one, and not change the form of the table. */
const mostFit = (cells: readonly Cell[], type: Type): boolean =>
  cells.length === 0 || 2 * countOfType(cells, type) > cells.length;

function cornerKind(corner: Cell, down: Type): Survey["corner"] {
  if (corner.text === "") return "empty";
  if (isTextual(down)) return "text";
  return isWorded(corner) && !isOfType(corner, down) && !isNearMiss(corner, down) ? "heading" : "data";
}

/** Whether the header has all the fields of the records, or the function's name over a column. */
function namesColumns({ header, corner, top }: Survey, { name, layout }: Request): boolean {
  if (namesAllFields(header, layout)) return true;
  return layout.kind === "function" && corner !== "empty" && top.some(({ text }) => isHeadingFor(text, name));
}

/** For a sheet with more columns than the long form has. */
function verdictOnWide(survey: Survey, { layout, hasHeader }: Request): Verdict {
  const { across, cell, corner, isHeaded, top, inside } = survey;
  const topSuffices = layout.kind === "function" && (corner === "empty" || !isTextual(across));
  if (!mostFit(top, across) || !(topSuffices || mostFit(inside, cell))) return "long form";
  if (corner !== "empty" && isTextual(across) && top.some(({ text }) => REMARKS.test(text))) return "likely a grid";
  if (corner !== "text" || isHeaded || !isNumeric(across)) return "grid";
  // A row of data grows too wide if a decimal comma lacks its quotes. Its numbers are then unlikely to count up.
  const steps = stepsIn(top);
  if (hasHeader === false || steps.some((step) => step <= 0)) return "long form";
  return steps.every((step) => step === steps[0]) ? "grid" : "likely a grid";
}

const REMARKS = /^(?:note|comment|remark)s?$/i;

function stepsIn(labels: readonly Cell[]): number[] {
  const numbers = labels.map(amountReader(labels)).filter((number) => typeof number === "number");
  return numbers.slice(1).map((number, i) => number - at(numbers, i));
}

/** For a sheet whose width suits the long form too. */
function verdictOnNarrow(survey: Survey, { name, layout, hasHeader }: Request): Verdict {
  const { header, across, cell, corner, isHeaded, top, inside } = survey;
  if (hasHeader === false || !allFit(top, across)) return "long form";
  const topIsTyped = !isTextual(across);
  if (layout.kind === "set")
    return inside.length > 0 && inside.every(isMark) && (corner === "empty" || topIsTyped) ? "grid" : "long form";
  if (corner === "empty") return topIsTyped || mostFit(inside, cell) ? "grid" : "long form";
  if (corner === "heading" && topIsTyped) return "grid";
  const areYears = top.every(({ text }) => /^20\d\d$/.test(text)) && stepsIn(top)[0] === 1;
  const firsts = [header.cells.find(Boolean), ...survey.side.map(({ text }) => text)];
  // As data, `Ward,1,2` would leave each of several wards with just one value.
  const areOrdinals =
    top.map(({ text }) => text).join() === "1,2" && new Set(firsts).size >= Math.max(3, firsts.length);
  const topIsNoData =
    !allFit(top.slice(-1), cell) || corner === "heading" || (topIsTyped && (isHeaded || areYears || areOrdinals));
  const hasHeadings = !topIsTyped && top.some(({ text }) => isUsualHeading(text, name));
  // In long form, the first argument would come more than once.
  const isLong = isTextual(cell) && new Set(survey.side.map(({ text }) => text)).size < Math.max(2, survey.side.length);
  return topIsNoData && !hasHeadings && !isLong && inside.length > 0 && allFit(inside, cell)
    ? "likely long form"
    : "long form";
}

/** The row that would have the labels across the top. A title or a line of other labels may stand above it. */
function topRowOf(rows: readonly SheetRow[], side: number, { across }: Axes, { name }: Request): SheetRow | undefined {
  const isTitle = (row: SheetRow): boolean => row.cells[side] !== "" && cellsRightOf(side, row).length === 0;
  const [first, second] = rows.slice(0, MAX_TITLE_ROWS).filter((row) => !isTitle(row));
  if (!first || !second || isWrittenHeader(first)) return first;
  const labelsIn = (row: SheetRow): number => countOfType(cellsRightOf(side, row), across);
  const hasCorner = second.cells[side] === "" || isUsualHeading(second.cells[side] ?? "", name);
  const isSetOff = hasCorner || (second.followsGap && first.cells.length < second.cells.length);
  const isUnderLabels = first.cells[side] === "" && !isTextual(across) && !isNumeric(across);
  return (isSetOff || isUnderLabels) && labelsIn(second) > labelsIn(first) ? second : first;
}
