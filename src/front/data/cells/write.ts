import { formatValue } from "../../../core/format.js";
import { Data, equal, itemsOf, SetValue, type Value } from "../../../core/value.js";
import { at } from "../../../support/invariant.js";
import type { Type } from "../../types/type.js";
import { Unreadable } from "./cell.js";
import { LAST_SERIAL, SERIAL_OF_DAY_ZERO } from "./dates.js";
import { readCell } from "./read.js";
import { itemTypeOf, optionalOf } from "./shapes.js";
import { guardedAgainstFormulas, quotedIfNeeded } from "./strings.js";

/** A cell of a workbook. A number with a format may show as a date or a time. */
export type WorkbookCell = null | boolean | string | { readonly number: number; readonly format: string };

export const csvCell = (value: Value): string =>
  typeof value === "string" ? guardedAgainstFormulas(quotedIfNeeded(value)) : formatValue(value);

/** Spreadsheets disagree on the days before March 1900. */
const FIRST_SERIAL = 61;
const DAY_MINUTES = 24 * 60;

/** A value as a person would type it, where that reads back as the same value, and otherwise as FMS prints it. */
export function workbookCell(value: Value, type: Type): WorkbookCell {
  if (typeof value === "number") return { number: value, format: "0" };
  if (typeof value === "boolean") return value;
  if (typeof value === "string") return quotedIfNeeded(value);
  if (value instanceof Data && value.tag.notation) return notatedCell(value) ?? formatValue(value);
  const text = informalText(value, type);
  const read = readCell({ text, kind: "text" }, type);
  if (read instanceof Unreadable || !equal(read, value)) return formatValue(value);
  const inner = optionalOf(type)?.inner;
  return text === "" ? null : inner ? workbookCell(at((value as Data).fields, 0), inner) : text;
}

function notatedCell({ tag, fields }: Data): WorkbookCell | undefined {
  const count = at(fields, 0) as number;
  if (tag.notation === "Decimal") return { number: count / 100, format: "0.00" };
  if (tag.notation === "Time")
    return count < 0 ? undefined : { number: count / DAY_MINUTES, format: count < DAY_MINUTES ? "hh:mm" : "[h]:mm" };
  const serial = count + SERIAL_OF_DAY_ZERO;
  return serial < FIRST_SERIAL || serial > LAST_SERIAL ? undefined : { number: serial, format: "yyyy-mm-dd" };
}

function informalText(value: Value, type: Type): string {
  if (typeof value === "string") return quotedIfNeeded(value);
  const [inner, item] = [optionalOf(type)?.inner, itemTypeOf(type)];
  if (inner) return (value as Data).fields.map((field) => informalText(field, inner)).join("");
  if (!item) return formatValue(value);
  const items = value instanceof SetValue ? value.elements : itemsOf(value as Data);
  return items.map((each) => informalText(each, item)).join(", ");
}
