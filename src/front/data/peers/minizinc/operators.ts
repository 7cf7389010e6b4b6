import { at } from "../../../../support/invariant.js";
import { reject } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { arrayAt, bareName, type Datum, numberAt, wordAt } from "../datum.js";
import type { Operands } from "./operands.js";

type Operator = (left: Datum, right: Datum, place: Place, as: Operands) => Datum;

export const truthAt = (place: Place, holds: boolean): Datum => wordAt(place, String(holds));

export const setAt = (place: Place, items: readonly Datum[]): Datum => ({ kind: "set", items, place });

/** Beyond 2^53, a result could be rounded. */
export function computedAt(place: Place, value: number): Datum {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return numberAt(place, value);
  return reject(
    Number.isNaN(value) ? "this has no defined value" : "this number is too large to work out exactly",
    place,
  );
}

function divisor(value: number, { place }: Datum): number {
  return value === 0 ? reject("this divides by zero", place) : value;
}

const arithmetic =
  (compute: (a: number, b: number) => number): Operator =>
  (left, right, place, as) =>
    computedAt(place, compute(as.ordinal(left), as.ordinal(right)));

const division =
  (operand: "number" | "integer", compute: (a: number, b: number) => number): Operator =>
  (left, right, place, { reading }) =>
    computedAt(place, compute(reading[operand](left), divisor(reading[operand](right), right)));

/** MiniZinc's answer to a negative exponent depends on whether the base was written as a float, which is not kept. */
export const power: Operator = (left, right, place, { reading }) => {
  const exponent = reading.number(right);
  return exponent < 0
    ? reading.refuse(right, "an exponent of 0 or more")
    : computedAt(place, reading.number(left) ** exponent);
};

const ordering =
  (test: (a: number, b: number) => boolean): Operator =>
  (left, right, place, as) =>
    truthAt(place, test(as.ordinal(left), as.ordinal(right)));

const logic =
  (test: (a: boolean, b: boolean) => boolean): Operator =>
  (left, right, place, as) =>
    truthAt(place, test(as.boolean(left), as.boolean(right)));

/** The text to compare a datum by. A word that is in no enum of the file could be any value, so it must be defined. */
function comparable(datum: Datum, as: Operands): string {
  const isMember = as.enums.positionOf(datum) !== undefined;
  const operand = isMember ? datum : as.reading.operand(datum);
  if (operand.kind === "number" || isMember) return String(as.ordinal(operand));
  if (operand.kind === "set") return `{${as.members(operand).map((member) => comparable(member, as))}}`;
  const isPlain = operand.kind === "string" || operand.kind === "absent" || bareName(operand) !== undefined;
  return isPlain ? as.reading.text(operand) : as.reading.refuse(datum, "a number, a string, a Boolean or a set");
}

const equality =
  (wanted: boolean): Operator =>
  (left, right, place, as) =>
    truthAt(place, (comparable(left, as) === comparable(right, as)) === wanted);

/** The elements of `left` that are, or are not, in `right`. */
function selected(left: Datum, right: Datum, areIn: boolean, as: Operands): Datum[] {
  const [items, others] = [as.members(left), as.members(right)];
  // Members of an enum that only the MiniZinc model defines can be told apart by name, but not from numbers.
  const areWords = [...items, ...others].every(({ kind }) => kind === "word");
  const key = (item: Datum): string => (areWords ? as.reading.text(item) : comparable(item, as));
  const keys = new Set(others.map(key));
  return items.filter((item) => keys.has(key(item)) === areIn);
}

const isSubset: Operator = (left, right, place, as) => truthAt(place, selected(left, right, false, as).length === 0);

/** `a..b`. A `<` leaves out the end at its side. */
const range =
  (skipLow: number, skipHigh: number): Operator =>
  (left, right, place, as) => {
    const { enums, reading } = as;
    const [low, high] = [enums.positionOf(left), enums.positionOf(right)];
    if (!low || low.members !== high?.members)
      return setAt(place, reading.range(reading.integer(left) + skipLow, reading.integer(right) - skipHigh, place));
    const members = low.members.slice(as.ordinal(left) - 1 + skipLow, as.ordinal(right) - skipHigh);
    reading.spend(members.length, place);
    return setAt(place, members);
  };

export function union(sets: readonly Datum[], place: Place, as: Operands): Datum {
  const parts = sets.map((set) => as.written(set));
  for (const { length } of parts) as.reading.spend(length, place);
  return setAt(place, as.ordered(parts.flat()));
}

/** `++` joins strings, arrays, or the parts of an enum. */
export function concatenation(parts: readonly Datum[], place: Place, as: Operands): Datum {
  const { reading } = as;
  const operands = parts.map((part) => reading.operand(part));
  if (at(operands, 0).kind === "string") {
    const texts = operands.map((part) => (part.kind === "string" ? part.value : reading.refuse(part, "a string")));
    for (const { length } of texts) reading.spend(length, place);
    return { kind: "string", value: texts.join(""), place };
  }
  if (operands.some(({ kind }) => kind === "array"))
    return arrayAt(
      place,
      operands.flatMap((part) =>
        part.kind === "array" && part.axes.length > 1
          ? reading.refuse(part, "an array of one dimension")
          : as.items(part),
      ),
    );
  const members = operands.flatMap((part) => {
    const items = as.written(part);
    reading.spend(items.length, place);
    return items.every(({ kind }) => kind === "word") ? items : reading.refuse(part, "an array or named members");
  });
  return setAt(place, members);
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  "<->": logic((a, b) => a === b),
  "->": logic((a, b) => !a || b),
  "<-": logic((a, b) => a || !b),
  "\\/": logic((a, b) => a || b),
  xor: logic((a, b) => a !== b),
  "/\\": logic((a, b) => a && b),
  "=": equality(true),
  "==": equality(true),
  "!=": equality(false),
  "<": ordering((a, b) => a < b),
  "<=": ordering((a, b) => a <= b),
  ">": ordering((a, b) => a > b),
  ">=": ordering((a, b) => a >= b),
  in: (left, right, place, as) => isSubset(setAt(left.place, [left]), setAt(right.place, as.items(right)), place, as),
  subset: isSubset,
  superset: (left, right, place, as) => isSubset(right, left, place, as),
  union: (left, right, place, as) => union([left, right], place, as),
  intersect: (left, right, place, as) => setAt(place, selected(left, right, true, as)),
  diff: (left, right, place, as) => setAt(place, selected(left, right, false, as)),
  symdiff: (left, right, place, as) =>
    setAt(place, as.ordered([...selected(left, right, false, as), ...selected(right, left, false, as)])),
  "..": range(0, 0),
  "..<": range(0, 1),
  "<..": range(1, 0),
  "<..<": range(1, 1),
  "+": arithmetic((a, b) => a + b),
  "-": arithmetic((a, b) => a - b),
  "*": arithmetic((a, b) => a * b),
  "/": division("number", (a, b) => a / b),
  div: division("integer", (a, b) => (a - (a % b)) / b),
  mod: division("integer", (a, b) => a % b),
  "^": power,
};
