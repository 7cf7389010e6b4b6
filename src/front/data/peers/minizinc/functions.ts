import { at } from "../../../../support/invariant.js";
import { reject } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { arrayAt, type Datum, numberAt } from "../datum.js";
import type { Operands } from "./operands.js";
import { computedAt, power, setAt, truthAt, union } from "./operators.js";

type Unary = (argument: Datum, place: Place, as: Operands) => Datum;
type Binary = (first: Datum, second: Datum, place: Place, as: Operands) => Datum;

const numeric =
  (compute: (value: number) => number): Unary =>
  (argument, place, { reading }) =>
    computedAt(place, compute(reading.number(argument)));

const folding =
  (start: number, combine: (a: number, b: number) => number): Unary =>
  (array, place, as) =>
    as
      .items(array)
      .reduce((total, item) => computedAt(place, combine(as.ordinal(total), as.ordinal(item))), numberAt(place, start));

const extreme =
  (sign: number): Unary =>
  (array, place, as) => {
    const items = as.items(array);
    if (items.length === 0) reject("an empty collection has no least or greatest item", place);
    return items.reduce((best, item) => (sign * (as.ordinal(item) - as.ordinal(best)) > 0 ? item : best));
  };

const ofPair =
  (unary: Unary): Binary =>
  (first, second, place, as) =>
    unary(arrayAt(place, [first, second]), place, as);

/** The members of an enum without names are read as the numbers from 1. */
const anonymous = (size: number, place: Place, { reading }: Operands): Datum =>
  setAt(place, reading.range(1, size, place));

const UNARY = new Map(
  Object.entries<Unary>({
    abs: numeric(Math.abs),
    ceil: numeric(Math.ceil),
    floor: numeric(Math.floor),
    round: numeric((value) => Math.sign(value) * Math.round(Math.abs(value))),
    int2float: numeric((value) => value),
    bool2int: (truth, place, as) => numberAt(place, Number(as.boolean(truth))),
    sum: folding(0, (a, b) => a + b),
    product: folding(1, (a, b) => a * b),
    min: extreme(-1),
    max: extreme(1),
    forall: (array, place, as) =>
      truthAt(
        place,
        as.items(array).every((item) => as.boolean(item)),
      ),
    exists: (array, place, as) =>
      truthAt(
        place,
        as.items(array).some((item) => as.boolean(item)),
      ),
    card: (set, place, as) => numberAt(place, as.members(set).length),
    length: (array, place, as) => numberAt(place, as.array(array).items.length),
    array1d: (array, place, as) => arrayAt(place, as.array(array).items),
    set2array: (set, place, as) => arrayAt(place, as.members(set)),
    array_union: (array, place, as) => union(as.items(array), place, as),
    index_set(array, place, as) {
      const { axes } = as.array(array);
      const axis = axes.length === 1 ? at(axes, 0) : as.reading.refuse(array, "an array of one dimension");
      return typeof axis === "number" ? anonymous(axis, place, as) : setAt(place, axis);
    },
    anon_enum: (size, place, as) => anonymous(as.reading.integer(size), place, as),
    _: (set, place, as) => anonymous(as.members(set).length, place, as),
  }),
);

const BINARY = new Map(
  Object.entries<Binary>({
    min: ofPair(extreme(-1)),
    max: ofPair(extreme(1)),
    pow: power,
    to_enum: (set, position, _place, as) =>
      as.members(set)[as.reading.integer(position) - 1] ?? as.reading.refuse(position, "a position in the enum"),
  }),
);

/** The result of a function of MiniZinc's library, if fms has it. */
export function called(name: string, args: readonly Datum[], place: Place, as: Operands): Datum | undefined {
  if (args.length === 1) return UNARY.get(name)?.(at(args, 0), place, as);
  return args.length === 2 ? BINARY.get(name)?.(at(args, 0), at(args, 1), place, as) : undefined;
}
