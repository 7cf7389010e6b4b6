/** The prelude's records of one `Int` that are written as people write them: `2027-03-01`, `09:30` and `12.50`. */
export const NOTATIONS = ["Date", "Time", "Decimal"] as const;

export type Notation = (typeof NOTATIONS)[number];

export type CalendarDay = readonly [year: number, month: number, day: number];

const DAY_MS = 86_400_000;

/** The calendar repeats every 400 years. That brings any day within the range of JavaScript's dates. */
const CYCLE = { years: 400, days: 146_097 };

function calendarDayOf(dayNumber: number): CalendarDay {
  const cycles = Math.floor(dayNumber / CYCLE.days);
  const date = new Date((dayNumber - cycles * CYCLE.days) * DAY_MS);
  return [date.getUTCFullYear() + cycles * CYCLE.years, date.getUTCMonth() + 1, date.getUTCDate()];
}

/** There is none if the calendar has no such day. */
export function dayNumberOf([year, month, day]: CalendarDay): number | undefined {
  const cycles = Math.floor((year - 1970) / CYCLE.years);
  const date = new Date(Date.UTC(year - cycles * CYCLE.years, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS + cycles * CYCLE.days : undefined;
}

const digits = (number: number, width: number): string => String(Math.trunc(Math.abs(number))).padStart(width, "0");
const signOf = (number: number): string => (number < 0 ? "-" : "");

export function formatNotation(notation: Notation, count: number): string {
  switch (notation) {
    case "Date": {
      const [year, month, day] = calendarDayOf(count);
      return `${signOf(year)}${digits(year, 4)}-${digits(month, 2)}-${digits(day, 2)}`;
    }
    case "Time":
      return `${signOf(count)}${digits(count / 60, 2)}:${digits(count % 60, 2)}`;
    case "Decimal":
      return `${signOf(count)}${digits(count / 100, 1)}.${digits(count % 100, 2)}`;
  }
}
