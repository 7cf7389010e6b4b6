import { formatValue } from "../../../core/format.js";
import { Data, type Value } from "../../../core/value.js";
import { MAX_INT } from "../../../support/limits.js";
import { printable } from "../../../support/report/wording.js";
import { tagOf } from "../../types/tags.js";
import { isBuiltin, resolved, type Type } from "../../types/type.js";
import { constructorHint, constructorNamed } from "../constructors.js";
import { readPrinted } from "../printed.js";

// Reads and writes the text of one spreadsheet cell.

export class UnreadableCell {
  constructor(readonly hint: string) {}
}

/** A spreadsheet would run such text as a formula, so it is written with a leading apostrophe. */
const FORMULA = /^'*[=+\-@]/;
const BOOLEANS = new Map(
  ["true yes y 1", "false no n 0"].flatMap((words, i) => words.split(" ").map((word) => [word, i === 0])),
);

/** Whether the text would be read back changed, and so has to be written as a string literal. */
const needsQuotes = (text: string): boolean =>
  text === "" || text !== text.trim().normalize() || /[^\P{Cc}\n]/u.test(text) || unquoted(text) !== text;

function unquoted(cell: string): string {
  const text = /^"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4})*"$/u.test(cell) ? JSON.parse(cell) : undefined;
  return text !== undefined && needsQuotes(text) ? text : cell;
}

export function writeCell(value: Value): string {
  if (typeof value !== "string") return formatValue(value);
  return needsQuotes(value) ? printable(JSON.stringify(value)) : FORMULA.test(value) ? `'${value}` : value;
}

export function readCell(cell: string, wanted: Type): Value | UnreadableCell {
  const type = resolved(wanted);
  // `="007"` is how some programs keep a spreadsheet from dropping zeros.
  const text = /^="[^"]*"$/.test(cell) ? cell.slice(2, -1) : cell;
  if (isBuiltin(type, "String") && unquoted(text) !== text) return unquoted(text);
  // macOS stores an accent as a character of its own.
  if (isBuiltin(type, "String")) return (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text).normalize();
  if (text === "") return new UnreadableCell("fill the cell in, or take the row out");
  if (isBuiltin(type, "Int")) return readInteger(text);
  if (isBuiltin(type, "Bool"))
    return BOOLEANS.get(text.toLowerCase()) ?? new UnreadableCell("write true or false, yes or no, or 1 or 0");
  const ctor = type.kind === "named" ? constructorNamed(text, type.declared) : undefined;
  if (ctor?.fields.length === 0) return new Data(tagOf(ctor), []);
  return (
    readPrinted(text, type) ??
    new UnreadableCell(
      type.kind === "named" && type.declared.constructors.length > 0
        ? constructorHint(text, type.declared)
        : "write the value as FMS prints it",
    )
  );
}

function readInteger(cell: string): number | UnreadableCell {
  const text = cell.replace(/^[−–]/, "-");
  // Scientific notation is accepted only if it spells every digit. With fewer, a spreadsheet has rounded the number.
  const [, first, digits = "", exponent] = /^(-?\d)(?:[.,](\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  if (first && Number(exponent) <= digits.length)
    return readInteger(`${first}${digits.slice(0, Number(exponent))}.${digits.slice(Number(exponent))}0000`);
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    return new UnreadableCell(`it could be ${text.replace(/[.,]/, "")} or a decimal; write it without the separator`);
  }
  const [, sign = "", whole = "", separator, point, fraction = ""] =
    /^([+-]?)(\d+|[1-9]\d{0,2}([\s'’_.,])\d{3}(?:\3\d{3})*)(?:([.,])(\d+))?$/.exec(text) ?? [];
  if (!whole || (separator && separator === point)) return new UnreadableCell("write a whole number, in digits alone");
  if (/[1-9]/.test(fraction)) return new UnreadableCell("FMS has only whole numbers; use a smaller unit");
  const value = Number(sign + whole.replace(/\D/g, ""));
  return Math.abs(value) <= MAX_INT ? value | 0 : new UnreadableCell(`an Int runs from -${MAX_INT} to ${MAX_INT}`);
}
