import type { convertBinary } from "@borgar/xlsx-convert";
import { getFormatDateInfo, getFormatInfo } from "numfmt";
import { formatNotation } from "../../../core/notation.js";
import { remember } from "../../../support/collections.js";
import { type Cell, MARKER_COLOURS } from "../cells/cell.js";
import { LAST_SERIAL, SERIAL_OF_DAY_ZERO } from "../cells/dates.js";
import { numberCell } from "../cells/numbers.js";
import { trimmed } from "../cells/strings.js";

export type Converted = Awaited<ReturnType<typeof convertBinary>>;
export type ConvertedSheet = Converted["sheets"][number];
export type ConvertedCell = ConvertedSheet["cells"][string];

const MARKED_KINDS = ["heading", "data"] as const;
const DAY_SECONDS = 86_400;
/** The serial that 1904-01-01 has in the 1900 system. */
const START_OF_1904 = 1462;

/** Spells each cell of a workbook as text that has one reading. A number's format says whether it is a date. */
export function valueReader({ styles = [], sheets, calculationProperties }: Converted): (cell: ConvertedCell) => Cell {
  const is1904 = calculationProperties?.epoch === 1904;
  const spellers = new Map<string, (number: number) => Cell>();
  // Some programs store 0 for every formula, and ask the spreadsheet to compute them on opening.
  const hasOnlyPlaceholders =
    calculationProperties?.fullCalcOnLoad === true &&
    sheets.every(({ cells }) => Object.values(cells).every(({ f, v }) => f === undefined || !v));

  return ({ v: value, t: type, f: formula, s: style = 0 }) => {
    if (type === "e") return { text: String(value), kind: "error" };
    if (formula !== undefined && (value === undefined || value === null || hasOnlyPlaceholders))
      return { text: `=${formula}`, kind: "formula" };
    if (typeof value === "boolean") return { text: value ? "TRUE" : "FALSE", kind: "text" };
    const { numberFormat: format = "General", color } = styles[style] ?? {};
    const marked = MARKED_KINDS.find((kind) => color?.type === "srgb" && color.value === MARKER_COLOURS[kind]);
    if (typeof value !== "number")
      return { text: trimmed(String(value ?? "")).replace(/\r\n?/g, "\n"), kind: marked ?? "text" };
    if (!Number.isFinite(value)) return { text: "#NUM!", kind: "error" };
    // A difference of amounts keeps their binary error, which then shows within 15 digits, as in 0.0700000000000003.
    const number = formula !== undefined && Math.abs(value) < 1e6 ? Number(value.toFixed(9)) : value;
    return remember(spellers, format, () => spellerFor(format, is1904))(number);
  };
}

function spellerFor(format: string, is1904: boolean): (number: number) => Cell {
  const { isDate, isPercent } = getFormatInfo(format);
  if (isPercent) return (number) => numberCell(100 * number, "%");
  // A format such as `000` keeps the zeros of a code.
  if (/^0{2,}$/.test(format))
    return (number) => ({
      text: numberCell(number).text.replace(/^\d+$/, (all) => all.padStart(format.length, "0")),
      kind: "number",
    });
  if (!isDate) return (number) => numberCell(number);
  const { year, month, day, hours } = getFormatDateInfo(format);
  const [hasDay, isElapsed] = [year || month || day, /\[[hms]+\]/i.test(format)];
  return (serial) => {
    if (Math.abs(serial) > LAST_SERIAL) return numberCell(serial);
    const seconds = Math.round(serial * DAY_SECONDS);
    // A time of the next day, as a night shift's end, counts on from 24:00.
    const isTime = isElapsed || (serial >= 0 && (hasDay ? hours && serial < 1 : serial < 2));
    return { text: isTime ? timeText(seconds) : dateText(seconds, is1904), kind: "text" };
  };
}

function timeText(seconds: number): string {
  const rest = Math.abs(seconds % 60);
  return formatNotation("Time", Math.trunc(seconds / 60)) + (rest === 0 ? "" : `:${String(rest).padStart(2, "0")}`);
}

function dateText(seconds: number, is1904: boolean): string {
  const serial = Math.floor(seconds / DAY_SECONDS);
  const time = seconds - serial * DAY_SECONDS;
  // Excel counts a 29 February 1900, which there never was.
  const shift = is1904 ? START_OF_1904 : Number(serial > 0 && serial < 60);
  return formatNotation("Date", serial + shift - SERIAL_OF_DAY_ZERO) + (time === 0 ? "" : ` ${timeText(time)}`);
}
