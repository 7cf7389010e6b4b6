import { printable } from "../../../support/report/wording.js";
import type { Cell } from "./cell.js";

/** A spreadsheet would run such text of a CSV file as a formula, so it is written with a leading apostrophe. */
const FORMULA = /^'*[=+\-@]/;

export const trimmed = (text: string): string =>
  /^[\s\u200b]|[\s\u200b]$/.test(text) ? text.replace(/^[\s\u200b]+|(?<![\s\u200b])[\s\u200b]+$/g, "") : text;

/** The text without its case, accents, spaces and width, by which people do not mean to tell names apart. */
export const folded = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\s\u200b]/g, "")
    .toLowerCase();

/** Whether the text would be read back changed, and so has to be written as a string literal. */
const needsQuotes = (text: string): boolean =>
  text === "" || text !== trimmed(text).normalize() || /[^\P{Cc}\n]/u.test(text) || unquoted(text) !== text;

/** One pattern for the whole literal would overflow the stack on a long one. */
const isLiteral = (cell: string): boolean =>
  cell.length > 1 &&
  cell.startsWith('"') &&
  cell.endsWith('"') &&
  !/["\\\p{Cc}]/u.test(cell.slice(1, -1).replace(/\\["\\/bfnrt]|\\u[\da-f]{4}/g, ""));

function unquoted(cell: string): string {
  const text = isLiteral(cell) ? JSON.parse(cell) : undefined;
  return text !== undefined && needsQuotes(text) ? text : cell;
}

export const quotedIfNeeded = (text: string): string => (needsQuotes(text) ? printable(JSON.stringify(text)) : text);

export const guardedAgainstFormulas = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export function readString({ text, kind }: Cell): string {
  const literal = unquoted(text);
  if (literal !== text) return literal;
  // macOS stores an accent as a character of its own.
  return (!kind && text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text).normalize();
}
