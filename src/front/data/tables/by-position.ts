import { at } from "../../../support/invariant.js";
import { warning } from "../../../support/report/diagnostic.js";
import { listed, quoted } from "../../../support/report/wording.js";
import { isBuiltin, printType, type Type } from "../../types/type.js";
import { isMark } from "../cells/booleans.js";
import type { Cell } from "../cells/cell.js";
import { isNearMiss, isWorded } from "../cells/doubts.js";
import { isOfType, readFormal } from "../cells/read.js";
import { isTextual, mayBeBlank, spelledType } from "../cells/shapes.js";
import { type Body, rowsBelow } from "./body.js";
import { countNames, namesInFunction } from "./by-name.js";
import { isHeadingFor, isUsualHeading } from "./headings.js";
import { type Request, SURVEYED_ROWS } from "./request.js";
import { cellAt, indentOf, type Sheet, type SheetRow } from "./sheet.js";

/** Finds the columns by position. A header is optional, so a row is taken for one only if it cannot be data. */
export function bodyByPosition({ rows }: Sheet, request: Request): Body {
  const top = new TableTop(rows, request);
  const start = top.firstBelowTitle();
  const first = rows[start];
  const header = first && (request.hasHeader ?? top.isHeader(first)) ? first : undefined;
  // Text may happen to equal its heading, so only a header over other types is known when it repeats.
  const body = header && !top.isAllText ? rowsBelow(header, rows) : rows.slice(header ? start + 1 : start);
  const doubt = first && top.doubtAbout(first, header !== undefined, body);
  if (first && doubt) request.warn(warning(doubt.message, first.place(top.indent), doubt));
  const positions = request.layout.columns.map((_, i) => top.indent + i);
  return { header, rows: body, positions, width: top.indent + positions.length };
}

interface TypedCell {
  readonly cell: Cell;
  readonly type: Type;
  readonly position: number;
}

const isPrinted = ({ cell, type }: TypedCell): boolean =>
  !isBuiltin(type, "String") && readFormal(cell.text, type) !== undefined;

/** Tells a title, a header and data apart in the first rows of a table. */
class TableTop {
  readonly indent: number;
  /** Whether each column takes any text, so that a header would read as data. */
  readonly isAllText: boolean;

  constructor(
    private readonly rows: readonly SheetRow[],
    private readonly request: Request,
  ) {
    this.indent = indentOf(rows);
    this.isAllText = request.layout.columns.every(({ type }) => isTextual(type));
  }

  firstBelowTitle(): number {
    const { rows, indent } = this;
    const frozen = rows.slice(0, SURVEYED_ROWS).findIndex(({ emphasis }) => emphasis === "frozen");
    if (frozen >= 0) return frozen;
    const { length: width } = this.request.layout.columns;
    const isShort = ({ cells }: SheetRow): boolean =>
      cells.filter(Boolean).length < width && /\p{L}/u.test(cells.find(Boolean) ?? "") && cells[indent] !== "";
    const full = Math.max(
      0,
      rows.findIndex((row) => !isShort(row)),
    );
    const [first, second, above] = [rows[full], rows[full + 1], rows.slice(0, full)];
    if (!first) return 0;
    const isTitle = (row: SheetRow): boolean => !this.isDataLike(at(this.cellsOf(row), 0));
    // Data may be short too, where its last cells may be empty.
    const mayBeData = (row: SheetRow): boolean =>
      !this.isAllText && this.cellsOf(row).every(({ cell, type }) => isOfType(cell, type));
    const isSetOff = first.followsGap && !(above.length > 1 && above.every(mayBeData));
    const start = this.isHeader(first) || isSetOff || above.every(isTitle) ? full : 0;
    return start + Number(second !== undefined && this.isFullTitle(first, second));
  }

  /** A title may be as wide as the header below it: if there is one column, or if it holds the separator. */
  private isFullTitle(first: SheetRow, second: SheetRow): boolean {
    if (!this.isHeader(second) || first.cells.join() === second.cells.join()) return false;
    if (this.isAllText) return second.followsGap || this.standsOverPrinted(second);
    const isAlone = this.request.layout.columns.length === 1;
    return this.isHeader(first) && (this.isNamed(second) || (isAlone && (second.followsGap || !this.isNamed(first))));
  }

  isHeader(row: SheetRow): boolean {
    if (row.emphasis === "frozen") return true;
    const cells = this.cellsOf(row);
    if (this.isAllText) return this.isHeaderOverText(row, cells);
    const isNamed = this.isNamed(row);
    return cells.every(({ cell, type }) => {
      if (isTextual(type)) return true;
      if (cell.text === "") return isNamed && !mayBeBlank(type);
      if (!isWorded(cell)) return false;
      // Over words such as `yes`, a lone `x` is no mark.
      if (isMark(cell) && this.hasNoMarksBelow(row)) return true;
      return !isOfType(cell, type) && (isNamed || !isNearMiss(cell, type));
    });
  }

  private isHeaderOverText(row: SheetRow, cells: readonly TypedCell[]): boolean {
    const { name, layout } = this.request;
    if (cells.every(({ cell }) => isUsualHeading(cell.text, name))) return true;
    if (layout.kind === "function" && countNames(namesInFunction(this.request), row) > 0) return true;
    const below = this.below(row);
    if (row.emphasis && below.length > 0 && !below.some(({ emphasis }) => emphasis)) return true;
    return this.standsOverPrinted(row);
  }

  /** Whether a column is written as FMS prints it, such as `{"a", "b"}`, in all rows below this one but not in it. */
  private standsOverPrinted(row: SheetRow): boolean {
    const below = this.below(row).map((other) => this.cellsOf(other));
    const isAbove = (own: TypedCell, i: number): boolean =>
      isWorded(own.cell) && !isPrinted(own) && below.every((cells) => isPrinted(at(cells, i)));
    return below.length > 0 && this.cellsOf(row).some(isAbove);
  }

  /** What the user should know about how the first row was taken. */
  doubtAbout(
    first: SheetRow,
    isHeader: boolean,
    body: readonly SheetRow[],
  ): { message: string; hint: string } | undefined {
    const { hasHeader, layout } = this.request;
    const cells = this.cellsOf(first);
    if (hasHeader === false || first.emphasis) return undefined;
    if (!isHeader) {
      const recurs = body.some((row) => row !== first && row.cells.some((cell) => cell && first.cells.includes(cell)));
      if (!this.isAllText || recurs || cells.some(isPrinted)) return undefined;
      const names = listed(layout.columns.map(({ name }) => quoted(name)));
      return {
        message: "this row is read as data, though it could be a header",
        hint: `say which with --header or --no-header, or give the table a header such as ${names}`,
      };
    }
    const stem = (text: string): string => text.replace(/\d+$/, "0");
    const isLikeThoseBelow = ({ cell, type, position }: TypedCell): boolean =>
      isTextual(type) && cell.text !== "" && body.some((row) => stem(cellAt(row, position).text) === stem(cell.text));
    const couldBeData = hasHeader
      ? !this.isAllText && cells.every(({ cell, type }) => isOfType(cell, type))
      : !this.isNamed(first) &&
        (cells.some(isLikeThoseBelow) || cells.some(({ cell, type }) => !isTextual(type) && isMark(cell)));
    if (!couldBeData) return undefined;
    return {
      message: "this row is taken for a header, though it could be data",
      hint: hasHeader ? "--header holds for every table of the command" : "say which with --header or --no-header",
    };
  }

  private cellsOf(row: SheetRow): TypedCell[] {
    return this.request.layout.columns.map(({ type }, i) => {
      const position = this.indent + i;
      return { cell: cellAt(row, position), type, position };
    });
  }

  private below(row: SheetRow): SheetRow[] {
    const next = this.rows.indexOf(row) + 1;
    return this.rows.slice(next, next + SURVEYED_ROWS);
  }

  private hasNoMarksBelow(row: SheetRow): boolean {
    const below = this.below(row).flatMap((other) => this.cellsOf(other).filter(({ type }) => isBuiltin(type, "Bool")));
    return below.length > 0 && below.every(({ cell }) => cell.text !== "" && !isMark(cell));
  }

  private isDataLike({ cell, type }: TypedCell): boolean {
    return isOfType(cell, type) || isNearMiss(cell, type);
  }

  /** Whether a cell of the row is the name of a column, of its type or of the `given`, or a usual heading. */
  private isNamed(row: SheetRow): boolean {
    const { name, layout } = this.request;
    const names = layout.columns.flatMap((column) => [column.name, printType(spelledType(column.type))]);
    // `Item 1` is more likely a name than a heading.
    const isUsual = (text: string): boolean => !/\d$/.test(text) && isUsualHeading(text, name);
    return row.cells.some((text) => isUsual(text) || names.some((each) => isHeadingFor(text, each)));
  }
}
