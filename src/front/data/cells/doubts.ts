import { defined } from "../../../support/invariant.js";
import { didYouMean, quoted, shortened } from "../../../support/report/wording.js";
import { isBuiltin, notationOf, type Type } from "../../types/type.js";
import { normalisedName } from "../entry.js";
import { isCross, isTick } from "./booleans.js";
import type { Cell } from "./cell.js";
import { isMonthOrWeekday } from "./dates.js";
import { unitOf } from "./numbers.js";
import { isNumeric, spelledType } from "./shapes.js";
import { folded } from "./strings.js";

const PLACEHOLDER =
  /^(?:#?n[/.]?a\.?|#[\w/]+[!?]|null|nil|nan|none|tb[acd]|t\.b\.[acd]\.?|todo|asap|unknown|pending|missing|inf(?:inity)?)$/i;
const NUMBER_IN_WORDS =
  /^(?:zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|(?:about|approx|around|ca|circa)\.? ?\d.*)$/i;

/** Whether a cell could stand over a column. `TBC`, `n/a` and `12a` stand in one. */
export const isWorded = ({ text, kind }: Cell): boolean =>
  ["text", "heading"].includes(kind ?? "text") && /^(?:[\p{L}#]|[%\p{Sc}(]\D*$)/u.test(text) && !PLACEHOLDER.test(text);

/** Whether a word that is not of the type was probably meant to be, as `Monday` for `Mon`. */
export function isNearMiss({ text }: Cell, wanted: Type): boolean {
  const type = spelledType(wanted);
  if (isNumeric(type)) return NUMBER_IN_WORDS.test(text);
  if (isBuiltin(type, "Bool")) return didYouMean(text, ["yes", "true", "false"]) !== undefined;
  if (notationOf(type) === "Date") return /\d/.test(text) && text.split(/\P{L}+/u).some(isMonthOrWeekday);
  if (notationOf(type) === "Time") return /^(?:noon|midday|midnight)$/i.test(text);
  const names = type.kind === "named" ? type.declared.constructors.map(({ name }) => name) : [];
  const starts = (long: string, short: string): boolean =>
    short.length >= 3 && normalisedName(long).startsWith(normalisedName(short));
  return didYouMean(text, names) !== undefined || names.some((name) => starts(name, text) || starts(text, name));
}

export interface Doubt {
  /** The position in the column of the cell to point at. */
  readonly index: number;
  readonly problem: string;
  readonly hint: string;
}

/** Finds cells that each read well, but may not mean the same. */
export function doubtAbout(column: readonly Cell[], wanted: Type): Doubt | undefined {
  if (isNumeric(wanted)) return mixedUnits(column);
  if (isBuiltin(wanted, "String")) return straySpelling(column) ?? unseenSpace(column);
  return isBuiltin(wanted, "Bool") ? doubtfulMarks(column) : undefined;
}

/** A spelling that occurs once, beside a near one that repeats. */
function straySpelling(column: readonly Cell[]): Doubt | undefined {
  const counts = new Map<string, number>();
  for (const { text } of column) counts.set(text, (counts.get(text) ?? 0) + 1);
  const keyOf = (text: string): string => folded(text).replace(/[.,;:]$/, "");
  const usual = new Map([...counts].flatMap(([text, count]) => (count > 1 && text ? [[keyOf(text), text]] : [])));
  const index =
    usual.size === 0 ? -1 : column.findIndex(({ text }) => counts.get(text) === 1 && usual.has(keyOf(text)));
  const stray = column[index]?.text;
  if (stray === undefined) return undefined;
  const [own, other] = [stray, defined(usual.get(keyOf(stray)))].map((text) => quoted(shortened(text, 40)));
  return {
    index,
    problem: `${own} is not the same as ${other}, which other rows have`,
    hint: "they differ only in case, accents, spaces or a last mark; if they mean the same, spell them alike",
  };
}

function unseenSpace(column: readonly Cell[]): Doubt | undefined {
  const index = column.findIndex(({ text }) => /[\u00a0\u200b\u202f]/.test(text));
  const problem = "this text has a no-break or zero-width space, so it does not match the same text as it is typed";
  return index < 0 ? undefined : { index, problem, hint: "type the cell again, with plain spaces" };
}

function doubtfulMarks(column: readonly Cell[]): Doubt | undefined {
  if (column.length > 1 && column.every(({ text }) => text === ""))
    return { index: 0, problem: "no cell here has a mark, so all are false", hint: "write `x` for true" };
  const cross = column.findIndex(isCross);
  if (cross < 0 || !column.some(isTick)) return undefined;
  return { index: cross, problem: "this cross counts as true, like the ticks", hint: "leave the cell empty for false" };
}

function mixedUnits(column: readonly Cell[]): Doubt | undefined {
  if (column.every(({ text }) => /^[\d.,-]*$/.test(text))) return undefined;
  const units = column.map((cell) => (/[1-9]/.test(cell.text) ? unitOf(cell) : undefined));
  // People often leave a currency out, but a bare 0.5 among percentages may mean 50%.
  const hasPercentages = units.includes("%");
  const counts = (unit: string | undefined): boolean => (hasPercentages ? unit !== undefined : Boolean(unit));
  const usual = units.find(counts);
  const index = units.findIndex((unit) => unit !== usual && counts(unit));
  if (index < 0) return undefined;
  const [here, there] = [units[index], usual].map((unit) => (unit ? quoted(unit) : "no unit"));
  return {
    index,
    problem: `this number has ${here}, and an earlier one has ${there}`,
    hint: "only the digits are read, so write all of them in one unit",
  };
}
