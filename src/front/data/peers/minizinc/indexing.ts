import { memoised, times, zip } from "../../../../support/collections.js";
import { at, defined } from "../../../../support/invariant.js";
import { reject } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { plural, quoted } from "../../../../support/report/wording.js";
import { type Axis, arrayAt, type Datum, type DatumOf, numberAt, sizeOf } from "../datum.js";
import type { Operands } from "./operands.js";

/** Gives arrays their index sets, and finds their items. */
export class Indexing {
  private readonly offsets = memoised(
    (axis: readonly Datum[]) => new Map(axis.map((key, i) => [this.as.reading.text(key), i])),
  );

  constructor(private readonly as: Operands) {}

  /** `array2d(rows, columns, items)` and the like. */
  shaped(sets: readonly Datum[], items: readonly Datum[], place: Place): Datum {
    const axes = sets.map((set) => axisOf(this.as.members(set)));
    const size = axes.reduce<number>((product, axis) => product * sizeOf(axis), 1);
    if (size !== items.length)
      reject(`this array has ${plural(items.length, "item")}, but its index sets call for ${size}`, place);
    return arrayAt(place, items, axes);
  }

  /** An array literal. Labels may come in any order, and the items are put in the order of their indexes. */
  labelled(items: readonly Datum[], written: readonly { size: number; labels: Datum[] }[], place: Place): Datum {
    const sizes = written.map(({ size }) => size);
    if (written.every(({ labels }) => labels.length === 0)) return arrayAt(place, items, sizes);
    const keys = written.map(({ size, labels }) => this.completed(labels, size, place));
    const addresses = keys.reduce<Datum[][]>(
      (prefixes, axis) => prefixes.flatMap((prefix) => axis.map((key) => [...prefix, key])),
      [[]],
    );
    const parts = keys.length === 1 ? partsOfTuples(at(keys, 0)) : undefined;
    return defined((parts && this.grid(parts, items, place)) ?? this.grid(addresses, items, place));
  }

  item(array: DatumOf<"array">, indexes: readonly Datum[], place: Place): Datum {
    const { axes, items } = array;
    if (indexes.length !== axes.length)
      reject(`this array has ${plural(axes.length, "dimension")}, and needs an index for each`, place);
    let offset = 0;
    for (const [axis, index] of zip(axes, indexes)) offset = offset * sizeOf(axis) + this.offsetIn(axis, index);
    return at(items, offset);
  }

  private offsetIn(axis: Axis, index: Datum): number {
    const { reading } = this.as;
    const offset =
      typeof axis === "number"
        ? this.as.ordinal(index) - 1
        : (this.offsets(axis).get(reading.text(index)) ?? this.offsets(axis).get(reading.text(reading.operand(index))));
    if (offset !== undefined && Number.isInteger(offset) && offset >= 0 && offset < sizeOf(axis)) return offset;
    return reject(`this array has no item at ${quoted(reading.text(index))}`, index.place);
  }

  /** If only the first position has a label, the others count up from it. */
  private completed(labels: readonly Datum[], size: number, place: Place): readonly Datum[] {
    const { enums, reading } = this.as;
    const [first = numberAt(place, 1)] = labels;
    const repeat = labels.length > 0 && this.firstRepeat(labels);
    if (repeat) reject(`the index ${quoted(reading.text(repeat))} is given twice`, repeat.place);
    if (labels.length === size) return labels;
    if (labels.length > 1) reject(`this array has ${plural(labels.length, "label")} where it needs ${size}`, place);
    const position = enums.positionOf(first);
    if (!position) return reading.range(reading.integer(first), reading.integer(first) + size - 1, first.place);
    const members = position.members.slice(position.index, position.index + size);
    return members.length === size ? members : reject("this array runs past the end of its enum", place);
  }

  private firstRepeat(labels: readonly Datum[]): Datum | undefined {
    const last = this.as.byText(labels);
    return labels.find((label) => last.get(this.as.reading.text(label)) !== label);
  }

  /** The items by their addresses, which are distinct. There is no result if they leave gaps. */
  private grid(addresses: readonly Datum[][], items: readonly Datum[], place: Place): Datum | undefined {
    const axes = times(addresses[0]?.length ?? 1, (i) => this.as.ordered(addresses.map((address) => at(address, i))));
    if (axes.reduce((product, { length }) => product * length, 1) !== items.length) return undefined;
    const sorted = [...items];
    for (const [address, item] of zip(addresses, items))
      sorted[zip(axes, address).reduce((offset, [axis, key]) => offset * axis.length + this.offsetIn(axis, key), 0)] =
        item;
    return { ...arrayAt(place, sorted, axes.map(axisOf)), isLabelled: true };
  }
}

const axisOf = (keys: readonly Datum[]): Axis =>
  keys.every((key, i) => key.kind === "number" && key.value === i + 1) ? keys.length : keys;

/** Labels such as `(1, 2)` give an array as many dimensions as they have parts. */
function partsOfTuples(labels: readonly Datum[]): Datum[][] | undefined {
  const parts = labels.map((label) => (label.kind === "tuple" ? [...label.items] : []));
  return parts.every(({ length }) => length > 1 && length === at(parts, 0).length) ? parts : undefined;
}
