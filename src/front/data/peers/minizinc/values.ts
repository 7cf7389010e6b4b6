import { formatCall } from "../../../../core/format.js";
import { setOf, Table, tupleOf, type Value } from "../../../../core/value.js";
import { ValueMap } from "../../../../core/value-map.js";
import { remember, times, zip } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import { reject } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { plural, quoted } from "../../../../support/report/wording.js";
import { isBuiltin, printType, resolved, type Type } from "../../../types/type.js";
import { type Axis, arrayAt, bareName, type Datum, type DatumOf, numberAt, sizeOf } from "../datum.js";
import { isCapitalised } from "../reading.js";
import { collectionOf, DatumReader, isCollection } from "../values.js";
import { impliedKeys } from "./implied-keys.js";
import type { Operands } from "./operands.js";
import { setAt } from "./operators.js";

/** Also reads arrays: as lists, sets, tuples, records or functions. */
export class MiniZincReader extends DatumReader {
  private readonly implied = new Map<string, readonly Datum[]>();

  constructor(private readonly as: Operands) {
    super(as.reading);
  }

  protected override compound(datum: Datum, type: Type, name: string): Value {
    if (datum.kind === "word" && isCapitalised(datum.value) && datum.items.length === 1 && isCollection(type))
      return super.compound(setAt(datum.place, this.as.written(datum)), type, name);
    if (datum.kind !== "array") return super.compound(datum, type, name);
    if (type.kind === "function") return this.table(datum, type, name);
    if (type.kind === "named" && isCollection(type))
      return collectionOf(
        type,
        this.slices(datum, 1).map((slice) => this.value(slice, at(type.args, 0), name)),
      );
    return datum.axes.length === 1 ? this.row(datum, datum.items, type) : this.mismatch(datum, type);
  }

  protected override mismatch(datum: Datum, type: Type, hint?: string): never {
    if (datum.kind === "array" && datum.axes.length > 1)
      super.mismatch(datum, type, `it has ${plural(datum.axes.length, "dimension")}`);
    if (datum.kind === "word" && datum.items.length > 0)
      super.mismatch(datum, type, hint ?? `${quoted(datum.value)} is no function that fms evaluates`);
    super.mismatch(datum, type, hint);
  }

  /** What is left of an array for each choice of its first `count` indexes. */
  private slices({ items, axes, place }: DatumOf<"array">, count: number): readonly Datum[] {
    if (count === axes.length) return items;
    const total = axes.slice(0, count).reduce<number>((product, axis) => product * sizeOf(axis), 1);
    const [size, inner] = [items.length / total, axes.slice(count)];
    this.reading.spend(total, place);
    return times(total, (i) => arrayAt(place, items.slice(i * size, (i + 1) * size), inner));
  }

  /** A function on tuples takes a dimension for each of their parts. */
  private table(array: DatumOf<"array">, type: Type & { kind: "function" }, name: string): Table {
    const from = resolved(type.from);
    const isSpread = from.kind === "tuple" && from.items.length > 1 && from.items.length <= array.axes.length;
    const types = isSpread ? from.items : [from];
    const slices = this.slices(array, types.length);
    const addresses = zip(types, array.axes).reduce<Value[][]>(
      (prefixes, [part, axis]) => {
        const keys = this.keys(axis, resolved(part), array.place);
        this.reading.spend(prefixes.length * keys.length, array.place);
        return prefixes.flatMap((prefix) => keys.map((key) => [...prefix, key]));
      },
      [[]],
    );
    const entries = new ValueMap<Value>();
    for (const [address, slice] of zip(addresses, slices)) {
      const key = isSpread ? tupleOf(address) : at(address, 0);
      if (entries.has(key)) reject(`${quoted(formatCall(name, [key]))} is given twice`, array.place);
      entries.set(key, this.value(slice, type.to, slice.kind === "array" ? formatCall(name, [key]) : name));
    }
    return new Table(name, entries, setOf(entries.keys()));
  }

  private keys(axis: Axis, type: Type, place: Place): Value[] {
    if (typeof axis !== "number")
      return axis.map((key, i) => this.value(isBuiltin(type, "Int") ? this.numbered(key, i) : key, type));
    if (isBuiltin(type, "Int")) return times(axis, (i) => i + 1);
    const keys = remember(this.implied, `${axis} ${printType(type)}`, () => impliedKeys(axis, type, place, this.as));
    return keys.map((key) => this.value(key, type));
  }

  /** As an Int, a member of an enum is its position in the enum. Failing that, its position on the axis must do. */
  private numbered(key: Datum, offset: number): Datum {
    if (key.kind !== "word") return key;
    const name = bareName(key);
    const known = name === undefined ? undefined : this.reading.fromModel(name, key.place);
    if (known?.kind === "number" && !this.as.enums.positionOf(key)) return known;
    return numberAt(key.place, (this.as.enums.positionOf(key)?.index ?? offset) + 1);
  }
}
