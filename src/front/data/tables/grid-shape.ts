import { at } from "../../../support/invariant.js";
import { BOOL, resolved, type Type } from "../../types/type.js";
import { isMark } from "../cells/booleans.js";
import type { Cell } from "../cells/cell.js";
import { isNearMiss, isWorded } from "../cells/doubts.js";
import { amountReader } from "../cells/numbers.js";
import { isOfType } from "../cells/read.js";
import { isNumeric, isTextual } from "../cells/shapes.js";
import { countNames } from "./by-name.js";
import type { Layout } from "./columns.js";
import { isHeadingFor, isUsualHeading } from "./headings.js";
import { type Request, SURVEYED_ROWS } from "./request.js";
import { cellAt, indentOf, type Sheet, type SheetRow } from "./sheet.js";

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
  /** The sheet has no more columns than the long form would, and its corner leaves open which of the two it is. */
  readonly isInDoubt: boolean;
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
const namesAxes = ({ text }: Cell): boolean => /^\p{L}[^\\]* \\ \p{L}[^\\]*$/u.test(text);

const MAX_TITLE_ROWS = 10;

/** The top left of a sheet, seen as a grid. Empty cells are left out. */
interface Survey extends Axes {
  readonly header: SheetRow;
  /** A `heading` is not of the first argument's type. Any `text` is, if that is `String`. */
  readonly corner: "empty" | "heading" | "text" | "data";
  /** The corner is a heading by its wording or its style, or by the user's word. */
  readonly isHeaded: boolean;
  readonly top: readonly Cell[];
  readonly inside: readonly Cell[];
}

type Verdict = "grid" | "long form" | "in doubt";

export function gridShapeOf({ rows: all }: Sheet, request: Request): GridShape | undefined {
  const [axes, rows, side] = [axesOf(request.layout), all.slice(0, SURVEYED_ROWS), indentOf(all)];
  const header = axes && topRowOf(rows, side, axes, request);
  if (!axes || !header) return undefined;
  const corner = cellAt(header, side);
  const survey: Survey = {
    ...axes,
    header,
    corner: cornerKind(corner, axes.down),
    isHeaded: request.hasHeader === true || header.emphasis !== undefined || isUsualHeading(corner.text, request.name),
    top: cellsRightOf(side, header),
    inside: rows.slice(rows.indexOf(header) + 1).flatMap((row) => cellsRightOf(side, row)),
  };
  const isWide = header.cells.length - side > request.layout.columns.length;
  const verdict = namesAxes(corner)
    ? "grid"
    : survey.corner === "data" || namesColumns(survey, request)
      ? "long form"
      : (isWide ? verdictOnWide : verdictOnNarrow)(survey, request);
  return verdict === "long form" ? undefined : { ...axes, header, side, isInDoubt: verdict === "in doubt" };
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
  const fields = layout.columns.flatMap((column) => (column.isField ? column.name : []));
  if (fields.length > 0 && countNames(fields, header) === fields.length) return true;
  return layout.kind === "function" && corner !== "empty" && top.some(({ text }) => isHeadingFor(text, name));
}

/** For a sheet with more columns than the long form has. */
function verdictOnWide(survey: Survey, { layout }: Request): Verdict {
  const { across, cell, corner, isHeaded, top, inside } = survey;
  // A row of data grows too wide if a decimal comma lacks its quotes. Its numbers are then unlikely to be in order.
  const couldBeData = corner === "text" && !isHeaded && isNumeric(across) && !isInOrder(top);
  const topSuffices = layout.kind === "function" && (corner === "empty" || !isTextual(across));
  return !couldBeData && mostFit(top, across) && (topSuffices || mostFit(inside, cell)) ? "grid" : "long form";
}

function isInOrder(labels: readonly Cell[]): boolean {
  const numbers = labels.map(amountReader(labels)).filter((number) => typeof number === "number");
  return numbers.slice(1).every((number, i) => number > at(numbers, i));
}

/** For a sheet whose width suits the long form too. */
function verdictOnNarrow(survey: Survey, { name, layout, hasHeader }: Request): Verdict {
  const { across, cell, corner, isHeaded, top, inside } = survey;
  if (hasHeader === false || !allFit(top, across)) return "long form";
  const topIsTyped = !isTextual(across);
  if (layout.kind === "set")
    return inside.length > 0 && inside.every(isMark) && (corner === "empty" || topIsTyped) ? "grid" : "long form";
  if (corner === "empty") return topIsTyped || mostFit(inside, cell) ? "grid" : "long form";
  if (corner === "heading" && topIsTyped) return "grid";
  const topIsNoData = topIsTyped
    ? isHeaded || !allFit(top.slice(-1), cell)
    : !allFit(top.slice(-1), cell) && !top.some(({ text }) => isUsualHeading(text, name));
  return topIsNoData && inside.length > 0 && allFit(inside, cell) ? "in doubt" : "long form";
}

/** The row that would have the labels across the top. A title or a line of other labels may stand above it. */
function topRowOf(rows: readonly SheetRow[], side: number, { across }: Axes, { name }: Request): SheetRow | undefined {
  const frozen = rows.find(({ emphasis }) => emphasis === "frozen");
  const isTitle = (row: SheetRow): boolean => row.cells[side] !== "" && cellsRightOf(side, row).length === 0;
  const [first, second] = rows.slice(0, MAX_TITLE_ROWS).filter((row) => !isTitle(row));
  if (frozen || !first || !second) return frozen ?? first;
  const labelsIn = (row: SheetRow): number => countOfType(cellsRightOf(side, row), across);
  const hasCorner = second.cells[side] === "" || isUsualHeading(second.cells[side] ?? "", name);
  const isSetOff = hasCorner || (second.followsGap && first.cells.length < second.cells.length);
  const isUnderLabels = first.cells[side] === "" && !isTextual(across) && !isNumeric(across);
  return (isSetOff || isUnderLabels) && labelsIn(second) > labelsIn(first) ? second : first;
}
