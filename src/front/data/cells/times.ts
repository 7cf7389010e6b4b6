import { isInt } from "../../../support/limits.js";
import { type Cell, Unreadable } from "./cell.js";

const TIME = /^(-?)(\d+)(?:[:h](\d\d)(?::(\d\d(?:\.\d+)?))?)?\s*(?:([ap])\.?m\.?)?$/i;

/** Reads a time as its minutes from midnight. The hours may pass 24, as in a timetable or a duration. */
export function readTime({ text }: Cell): number | Unreadable {
  const [, sign, hours, minutes, seconds = "0", half] = TIME.exec(text) ?? [];
  if (!minutes && !half) return new Unreadable("write a time as 9:30, 21:30 or 9:30 pm");
  if (Number(seconds) !== 0) return new Unreadable("a Time has whole minutes; round the seconds away");
  const [hour, minute] = [Number(hours), Number(minutes ?? 0)];
  const total = 60 * (half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour) + minute;
  if (minute > 59 || !isInt(total) || (half && (sign || hour < 1 || hour > 12)))
    return new Unreadable("there is no such time");
  return sign ? -total | 0 : total;
}
