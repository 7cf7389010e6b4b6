import { Data, type Value } from "../../../core/value.js";
import { at, defined } from "../../../support/invariant.js";
import { tagOf } from "../../types/tags.js";
import { resolved, type Type } from "../../types/type.js";
import { type Cell, type CellReader, Unreadable } from "./cell.js";
import { dateReader } from "./dates.js";
import { numberCell, numberReader } from "./numbers.js";
import { readTime } from "./times.js";

const READERS = {
  Date: dateReader,
  Time: (): CellReader<number> => readTime,
  Decimal: (column: readonly Cell[]): CellReader<number> => numberReader("Decimal", column),
};

/** Reads a `Date`, a `Time` or a `Decimal`. Other types have no such reader. */
export function notationReader(wanted: Type, column: readonly Cell[] = []): CellReader<Value> | undefined {
  const type = resolved(wanted);
  if (type.kind !== "named" || !type.declared.notation) return undefined;
  const [read, tag] = [READERS[type.declared.notation](column), tagOf(at(type.declared.constructors, 0))];
  return (cell) => {
    const count = read(cell);
    return count instanceof Unreadable ? count : new Data(tag, [count]);
  };
}

/** The same for a number or a string of a file that is no table. */
export function readNotated(written: number | string, type: Type): Value | Unreadable {
  const isNumber = typeof written === "number" && Number.isFinite(written);
  return defined(notationReader(type))(isNumber ? numberCell(written) : { text: String(written) });
}
