import { type CalendarDay, dayNumberOf, formatNotation } from "../../../core/notation.js";
import { once } from "../../../support/collections.js";
import { isInt } from "../../../support/limits.js";
import { type Cell, type CellReader, soleConvention, Unreadable } from "./cell.js";

// The date parsers on npm guess: they read `2026-13-01` as 13 January. This one takes a few spellings, strictly.

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** Day 0 of a spreadsheet is 1899-12-30. */
export const SERIAL_OF_DAY_ZERO = 25_569;

/** A spreadsheet's last day is 9999-12-31. */
export const LAST_SERIAL = 2_958_465;

/** The position, from 1, of the name that a word of three letters or more starts. It is 0 if there is none. */
const numberIn = (names: readonly string[], word: string): number =>
  word.length < 3 ? 0 : names.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase())) + 1;

export const isWeekday = (word: string): boolean => numberIn(WEEKDAYS, word) > 0;

export const isMonthOrWeekday = (word: string): boolean => numberIn([...MONTHS, ...WEEKDAYS], word) > 0;

const UNAMBIGUOUS = [
  /^(?<year>-?\d{4,7})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?<month>[a-z]+)[.,]?[ /-]?(?<year>\d{4})$/i,
  /^(?<month>[a-z]+)\.?[ -](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[ -])(?<year>\d{4})$/i,
];
const EITHER_ORDER = /^(\d\d?)([/-])(\d\d?)\2(\d{4})$/;
const TIME_OF_DAY = /(?:T|,? )(\d\d?:[\d:.]+(?: ?[ap]m|Z)?)$/i;
const MIDNIGHT = /^(?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?am)$/i;

interface Written {
  /** With two readings, the first has the day before the month. */
  readonly readings: readonly CalendarDay[];
  readonly weekday: number;
  readonly time: string | undefined;
}

function writtenDate(cell: string): Written {
  const whole = cell.replace(/\s+/g, " ");
  const [prefix = "", word = ""] = /^([a-z]+)\.?,? /i.exec(whole) ?? [];
  const weekday = numberIn(WEEKDAYS, word);
  const text = whole.slice(weekday ? prefix.length : 0).replace(TIME_OF_DAY, "");
  return { readings: readingsOf(text), weekday, time: TIME_OF_DAY.exec(whole)?.[1] };
}

function readingsOf(text: string): CalendarDay[] {
  for (const spelling of UNAMBIGUOUS) {
    const { year, month = "", day } = spelling.exec(text)?.groups ?? {};
    if (year) return [[Number(year), Number(month) || numberIn(MONTHS, month), Number(day)]];
  }
  const [, first, , second, year] = (EITHER_ORDER.exec(text) ?? []).map(Number);
  if (first === undefined || second === undefined || year === undefined) return [];
  return [
    [year, second, first],
    [year, first, second],
  ];
}

function orderShownBy({ text }: Cell): "day first" | "month first" | undefined {
  const days = writtenDate(text).readings.map(dayNumberOf);
  const [dayFirst, monthFirst] = days.map((day) => day !== undefined);
  return days.length < 2 || dayFirst === monthFirst ? undefined : dayFirst ? "day first" : "month first";
}

const iso = (day: number): string => formatNotation("Date", day);
const weekdayOf = (day: number): number => ((((day + 3) % 7) + 7) % 7) + 1;

function hintFor(text: string): string {
  if (/^\d{5}$/.test(text))
    return `to a spreadsheet this number is ${iso(Number(text) - SERIAL_OF_DAY_ZERO)}; format the cell as a date`;
  return `write a date as 2027-03-01, 1.3.2027 or 1 Mar 2027${/\d{4}/.test(text) ? "" : ", with its year in full"}`;
}

/** Reads a date as its day number. The rest of the column settles whether `03/01/2027` has the day first. */
export function dateReader(column: readonly Cell[]): CellReader<number> {
  const columnOrder = once(() => soleConvention(column, orderShownBy));
  return ({ text }) => {
    const { readings, weekday, time } = writtenDate(text);
    if (readings.length === 0) return new Unreadable(hintFor(text));
    if (time && !MIDNIGHT.test(time))
      return new Unreadable("a Date has no time of day; put the time in a column of its own");
    const days = readings.flatMap((reading) => dayNumberOf(reading) ?? []).filter(isInt);
    const [first, second = first] = days.filter((day) => !weekday || weekdayOf(day) === weekday);
    if (first === undefined || second === undefined)
      return new Unreadable(days.length > 0 ? `that day is no ${WEEKDAYS[weekday - 1]}` : "there is no such day");
    if (first === second) return first;
    if (columnOrder() !== "unsettled") return columnOrder() === "day first" ? first : second;
    return new Unreadable(`it could be ${iso(first)} or ${iso(second)}; write the one that you mean`, true);
  };
}
