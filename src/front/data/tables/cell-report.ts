import type { Data, Value } from "../../../core/value.js";
import { remember } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { type Diagnostic, error, ModelError, type Warn, warning } from "../../../support/report/diagnostic.js";
import { plural, quoted, shortened } from "../../../support/report/wording.js";
import { printType, type Type } from "../../types/type.js";
import { type Cell, Unreadable } from "../cells/cell.js";
import { doubtAbout } from "../cells/doubts.js";
import { cellReader } from "../cells/read.js";
import { isTextual } from "../cells/shapes.js";
import { lostIn } from "../lost.js";
import { cellIn, columnName, describeSpot, lineOf, placeOf, type Spot } from "./sheet.js";

/** Further bad cells are named in one message, by column and row. */
const MAX_DETAILED = 100;

interface Fault {
  readonly spot: Spot;
  readonly problem: string;
  readonly hint: string;
}

/** A value that holds text, and the cell that it was read from. */
export interface Text {
  readonly value: Value;
  readonly spot: Spot;
}

/** Reads the cells of one table, and collects the bad ones so that one run reports them all. */
export class CellReport {
  readonly texts: Text[] = [];
  readonly lost: { readonly value: Data; readonly spot: Spot }[] = [];
  private readonly faults: Fault[] = [];
  private goodCells = 0;

  constructor(
    private readonly warn: Warn,
    private readonly allowsLost = false,
  ) {}

  get isClean(): boolean {
    return this.faults.length === 0;
  }

  /** How many more cells were read than refused. */
  get score(): number {
    return this.goodCells - this.faults.length;
  }

  /** Reads cells that belong together. `subject` is what a message calls them. A bad cell gives no value. */
  read(spots: readonly Spot[], type: Type, subject: string): (Value | undefined)[] {
    const cells = spots.map(cellIn);
    const [read, holdsText, wanted] = [cellReader(type, cells, this.allowsLost), isTextual(type), printType(type)];
    const values = spots.map((spot, i) => {
      const [cell, value] = [at(cells, i), read(at(cells, i))];
      if (value instanceof Unreadable)
        return this.refuse(spot, `${subject} must be of type ${wanted}, but ${contentOf(cell)}`, value.hint);
      if (cell.text !== "") this.goodCells++;
      if (this.allowsLost) for (const lost of lostIn(value)) this.lost.push({ value: lost, spot });
      if (holdsText) this.texts.push({ value, spot });
      return value;
    });
    const doubt = values.includes(undefined) ? undefined : doubtAbout(cells, type);
    const spot = doubt && at(spots, doubt.index);
    if (spot) this.warn(warning(`${describeSpot(spot)}: ${doubt.problem}`, placeOf(spot), { hint: doubt.hint }));
    return values;
  }

  refuse(spot: Spot, problem: string, hint: string): undefined {
    this.faults.push({ spot, problem, hint });
  }

  /** Throws the errors, if there are any, in the order of the sheet. `remarkOn` may add to a cell's hint. */
  settle(remarkOn: (spot: Spot) => string | undefined = () => undefined): void {
    if (this.isClean) return;
    const faults = this.faults
      .map((fault) => ({ ...fault, line: lineOf(fault.spot.row) }))
      .sort((a, b) => a.line - b.line || a.spot.position - b.spot.position);
    const detailed = faults.slice(0, MAX_DETAILED).map(({ spot, problem, hint }) => {
      const remark = remarkOn(spot);
      return error(`${describeSpot(spot)}: ${problem}`, placeOf(spot), { hint: remark ? `${hint}; ${remark}` : hint });
    });
    throw new ModelError([...detailed, ...summaryOf(faults.slice(MAX_DETAILED))]);
  }
}

function contentOf({ text, kind }: Cell): string {
  if (kind === "formula") return "the cell has a formula without a stored result";
  if (kind === "error") return `the cell has the error ${quoted(text)}`;
  return text === "" ? "the cell is empty" : `is ${quoted(shortened(text, 40))}`;
}

function summaryOf(faults: readonly (Fault & { line: number })[]): Diagnostic[] {
  const columns = new Map<number, { spot: Spot; runs: [first: number, last: number][] }>();
  for (const { spot, line } of faults) {
    const { runs } = remember(columns, spot.position, () => ({ spot, runs: [] }));
    const run = runs.at(-1);
    if (run && line <= run[1] + 1) run[1] = line;
    else runs.push([line, line]);
  }
  const places = [...columns.values()].map(({ spot, runs }) => {
    const rows = runs.map(([first, last]) => (first === last ? first : `${first} to ${last}`));
    return `${columnName(spot)}, row ${rows.join(", ")}`;
  });
  const message = `this table has ${plural(faults.length, "more bad cell")}: ${shortened(places.join("; "), 2000)}`;
  return faults.slice(0, 1).map(({ spot }) => error(message, placeOf(spot)));
}
