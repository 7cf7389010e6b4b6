import { didYouMean, quoted } from "../../../support/report/wording.js";
import { isBuiltin, notationOf, type Type } from "../../types/type.js";
import { normalisedName } from "../entry.js";
import { isCross, isTick } from "./booleans.js";
import type { Cell } from "./cell.js";
import { isMonthOrWeekday } from "./dates.js";
import { unitOf } from "./numbers.js";
import { isNumeric, spelledType } from "./shapes.js";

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
  return isBuiltin(wanted, "Bool") ? doubtfulMarks(column) : undefined;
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
