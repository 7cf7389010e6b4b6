import { isBuiltin, notationOf, type Type } from "../../types/type.js";
import { type Cell, Unreadable } from "./cell.js";
import { unitOf } from "./numbers.js";
import { isNumeric, isTextual } from "./shapes.js";
import { trimmed } from "./strings.js";

/**
 * The items of a set or list in one cell. An item such as `1,50` or `March 1, 2027` keeps its comma, if `isItem` holds
 * for all that stands between the semicolons. A whole number does so only with a unit, so `1,200` is two.
 */
export function itemsIn({ text, kind }: Cell, item: Type, isItem: (cell: Cell) => boolean): Cell[] {
  const parts = (separator: RegExp): Cell[] =>
    text
      .split(separator)
      .map((part) => ({ text: trimmed(part), kind }))
      .filter((part) => part.text !== "");
  const wide = parts(/[;\n]/);
  const isWhole = (part: Cell): boolean => isItem(part) && (!isBuiltin(item, "Int") || Boolean(unitOf(part)));
  return !isTextual(item) && wide.every(isWhole) ? wide : parts(/[,;\n]/);
}

/** Refuses a cell whose items can't be told apart. In a column with semicolons, a comma belongs to its number. */
export function unclearList({ text }: Cell, item: Type, usesSemicolons: () => boolean): Unreadable | undefined {
  if (/^(?:\{.*\}|\[.*\])$/s.test(text))
    return new Unreadable("write the items with commas between them and no brackets, or as FMS prints them");
  if (!isNumeric(item)) return undefined;
  const isCommaInDoubt =
    notationOf(item) === "Decimal"
      ? /^-?\d+(?:,\d+)+$/.test(text) && !usesSemicolons()
      : /\d,0\d\d(?!\d)/.test(text) && !/\p{Sc}/u.test(text);
  if (!isCommaInDoubt && !/\d\s\d{3}(?!\d)/.test(text.replaceAll("\n", ";"))) return undefined;
  return new Unreadable(
    "it could be one number or several; put a comma and a space between numbers, and neither in one",
    true,
  );
}
