import { once } from "../../../support/collections.js";
import { MAX_INT, RANGE_OF_INT } from "../../../support/limits.js";
import { type Cell, type CellReader, soleConvention, Unreadable } from "./cell.js";

type DecimalMark = "." | ",";

/** A number as it is written. */
interface Amount {
  readonly isNegative: boolean;
  /** The digits, with their separators. */
  readonly figure: string;
  /** A currency, `%`, or nothing. */
  readonly unit: string;
}

/** The digits before and after the decimal mark. */
type Digits = readonly [whole: string, fraction: string];

const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|[A-Z]{3}|kr\.?|Fr\.|zł|Kč`;
const AMOUNT = new RegExp(
  String.raw`^([+-]?)\s*(?:(${CURRENCY})\s*([+-]?))?([.,]?\d(?:[\d\s'’_.,]*\d)?(?:[eE][+-]?\d+)?)\s*(%|${CURRENCY})?$`,
  "u",
);
const currencyCodes = once(() => new Set(Intl.supportedValuesOf("currency")));

const figureWith = (mark: DecimalMark, group: string): RegExp =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([\s'’_${group}])\d{3}(?:\2\d{3})*|[1-9]\d?(?:[${group}]\d\d)+[${group}]\d{3})(?:[${mark}](\d+))?$`,
  );
/** Digits are grouped in threes or, as in India, in twos before the last three. */
const FIGURES = { ".": figureWith(".", ","), ",": figureWith(",", ".") };

function amountIn(cell: string): Amount | undefined {
  // Accountants put a negative amount in brackets.
  const text = cell
    .replace(/[−–]/, "-")
    .replace(/^(\p{Sc}?\s*)\(([^()]*[.,]\d\d[^()]*|[^()]*\p{Sc}[^()]*)\)$/u, "-$1$2");
  const [, sign, before = "", innerSign, figure, after = ""] = AMOUNT.exec(text) ?? [];
  const unit = before || after;
  if (!figure || (sign && innerSign) || (before && after)) return undefined;
  if (/^[A-Z]{3}$/.test(unit) && !currencyCodes().has(unit)) return undefined;
  return { isNegative: (sign || innerSign) === "-", figure, unit };
}

function digitsWith(figure: string, mark: DecimalMark): Digits | undefined {
  const [, whole, , fraction = ""] = FIGURES[mark].exec(figure) ?? [];
  return whole === undefined ? undefined : [whole.replace(/\D/g, ""), fraction];
}

/** Scientific notation counts only if it spells every whole digit. With fewer, a spreadsheet has rounded the number. */
function scientificDigits(figure: string): Digits | undefined {
  const [, first, rest = "", exponent] = /^(\d)(?:[.,](\d+))?e([+-]?\d\d?)$/i.exec(figure) ?? [];
  const shift = Number(exponent);
  if (first === undefined || shift > rest.length) return undefined;
  return shift < 0 ? ["0", "0".repeat(-shift - 1) + first + rest] : [first + rest.slice(0, shift), rest.slice(shift)];
}

function markShownBy({ text, kind }: Cell): DecimalMark | undefined {
  const figure = kind === "number" ? "" : (amountIn(text)?.figure ?? "");
  const [mark, other] = ([".", ","] as const).filter((each) => digitsWith(figure, each));
  return other ? undefined : mark;
}

export const unitOf = ({ text }: Cell): string | undefined => amountIn(text)?.unit;

/** Reads numbers of any size and precision. The rest of the column settles what the mark in `1,200` is. */
export function amountReader(column: readonly Cell[]): CellReader<number> {
  const columnMark = once(() => soleConvention(column, markShownBy));
  return ({ text, kind }) => {
    if (/^\d+$/.test(text)) return Number(text);
    const { isNegative, figure = "?" } = amountIn(text) ?? {};
    const [withPoint, withComma] = [digitsWith(figure, "."), kind === "number" ? undefined : digitsWith(figure, ",")];
    const [point, comma] = [withPoint ?? scientificDigits(figure), withComma].map(
      (digits) => digits && (isNegative ? -1 : 1) * Number(`0${digits[0]}.${digits[1]}`),
    );
    if (point === undefined || comma === undefined || point === comma)
      return point ?? comma ?? new Unreadable("write a number in digits");
    if (columnMark() !== "unsettled") return columnMark() === "." ? point : comma;
    return new Unreadable(`it could be ${point} or ${comma}; write it without a mark between the thousands`, true);
  };
}

const SCALES = {
  Int: {
    places: 0,
    tooFine: "an Int is a whole number; use the type Decimal, or a smaller unit",
    range: RANGE_OF_INT,
  },
  Decimal: {
    places: 2,
    tooFine: "a Decimal has two places; round the number, or use a smaller unit",
    range: `a Decimal runs from -${MAX_INT / 100} to ${MAX_INT / 100}`,
  },
} as const;

/** Reads an `Int`, or a `Decimal` as its hundredths. Nothing is rounded. */
export function numberReader(type: keyof typeof SCALES, column: readonly Cell[]): CellReader<number> {
  const [{ places, tooFine, range }, read] = [SCALES[type], amountReader(column)];
  return (cell) => {
    const amount = read(cell);
    if (amount instanceof Unreadable) return amount;
    const count = Math.round(amount * 10 ** places);
    if (Math.abs(count) > MAX_INT) return new Unreadable(range);
    return count / 10 ** places === amount ? count | 0 : new Unreadable(tooFine);
  };
}

/** A binary number as a cell, taken to the 15 digits that a spreadsheet shows. */
export function numberCell(value: number, unit = ""): Cell {
  const shown = Number(value.toPrecision(15));
  const text = /e\+/.test(String(shown)) ? BigInt(shown).toString() : String(shown);
  return { text: text + unit, kind: "number" };
}
