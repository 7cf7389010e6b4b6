import { Data, type Value } from "../../../core/value.js";
import { once } from "../../../support/collections.js";
import { quoted, shortened } from "../../../support/report/wording.js";
import { tagOf } from "../../types/tags.js";
import { isBuiltin, resolved, type Type } from "../../types/type.js";
import { collectionOf } from "../collections.js";
import { constructorHint, constructorNamed } from "../constructors.js";
import { readPrinted } from "../printed.js";
import { booleanReader } from "./booleans.js";
import { type Cell, type CellReader, Unreadable } from "./cell.js";
import { itemsIn, unclearList } from "./lists.js";
import { notationReader } from "./notations.js";
import { numberReader } from "./numbers.js";
import { itemTypeOf, mayBeBlank, type Optional, optionalOf } from "./shapes.js";
import { readString } from "./strings.js";

const FAULTS = {
  error: new Unreadable("mend the cell's formula, or type its value"),
  formula: new Unreadable("open the workbook in a spreadsheet and save it, so that it holds the formula's result"),
};
const EMPTY = new Unreadable("fill the cell in or take the row out; a Maybe type allows empty cells");

/** Reads the cells of a column at a type. What one cell leaves open, the others may settle. */
export function cellReader(type: Type, column: readonly Cell[], allowsLost = false): CellReader<Value> {
  const [read, allowsEmpty] = [readerByType(resolved(type), column, allowsLost), mayBeBlank(type)];
  return (cell) => {
    if (cell.kind === "error" || cell.kind === "formula") return FAULTS[cell.kind];
    // `="007"` is how some programs keep a spreadsheet from dropping zeros.
    const bare = !cell.kind && /^="[^"]*"$/.test(cell.text) ? { text: cell.text.slice(2, -1) } : cell;
    return bare.text === "" && !allowsEmpty ? EMPTY : read(bare);
  };
}

export const readCell = (cell: Cell, type: Type): Value | Unreadable => cellReader(type, [cell])(cell);

/** Whether a cell is of the type, even if it takes its column to say which value it is. */
export function isOfType(cell: Cell, type: Type): boolean {
  const value = readCell(cell, type);
  return !(value instanceof Unreadable) || value.isAmbiguous;
}

/** Whether an empty cell among these says nothing. It could be the empty string, but FMS writes that in quotes. */
export const isBlankNoValue = (type: Type, column: readonly Cell[]): boolean =>
  isBuiltin(type, "String") || cellReader(type, column)({ text: "" }) instanceof Unreadable;

function readerByType(type: Type, column: readonly Cell[], allowsLost: boolean): CellReader<Value> {
  if (isBuiltin(type, "String")) return readString;
  if (isBuiltin(type, "Int")) return numberReader("Int", column);
  if (isBuiltin(type, "Bool")) return booleanReader(column);
  const [optional, item] = [optionalOf(type), itemTypeOf(type)];
  const informal =
    notationReader(type, column) ??
    (optional && optionalReader(optional, column, allowsLost)) ??
    (item && collectionReader(type, item, column, allowsLost));
  const hintFor = (text: string): string =>
    type.kind === "named" ? constructorHint(text, type.declared) : "write the value as FMS prints it";
  return (cell) => {
    const value = readFormal(cell.text, type) ?? informal?.(cell) ?? new Unreadable(hintFor(cell.text));
    return allowsLost && value instanceof Unreadable ? (readPrinted(cell.text, type, true) ?? value) : value;
  };
}

/** Reads a constructor's name in any case, or a value as FMS prints it. */
export function readFormal(text: string, wanted: Type): Value | undefined {
  const type = resolved(wanted);
  if (type.kind === "named" && type.declared.notation && !/^\p{L}/u.test(text)) return undefined;
  const ctor = type.kind === "named" ? constructorNamed(text, type.declared) : undefined;
  return ctor?.fields.length === 0 ? new Data(tagOf(ctor), []) : readPrinted(text, type);
}

function optionalReader(
  { none, some, inner }: Optional,
  column: readonly Cell[],
  allowsLost: boolean,
): CellReader<Value> {
  const read = cellReader(inner, column, allowsLost);
  return (cell) => {
    if (cell.text === "") return new Data(tagOf(none), []);
    const value = read(cell);
    return value instanceof Unreadable ? value : new Data(tagOf(some), [value]);
  };
}

function collectionReader(type: Type, item: Type, column: readonly Cell[], allowsLost: boolean): CellReader<Value> {
  const itemsOf = (cell: Cell): Cell[] => itemsIn(cell, item, (part) => isOfType(part, item));
  const reader = once(() => cellReader(item, column.flatMap(itemsOf), allowsLost));
  const usesSemicolons = once(() => column.some(({ text }) => text.includes(";")));
  return (cell) => {
    const unclear = unclearList(cell, item, usesSemicolons);
    if (unclear) return unclear;
    const values: Value[] = [];
    for (const part of itemsOf(cell)) {
      const value = reader()(part);
      if (value instanceof Unreadable)
        return new Unreadable(`for ${quoted(shortened(part.text, 40))}: ${value.hint}`, value.isAmbiguous);
      values.push(value);
    }
    return collectionOf(type, values);
  };
}
