import { formatCall } from "../../../../core/format.js";
import { compare, Data, setOf, Table, tupleOf, type Value } from "../../../../core/value.js";
import { ValueMap } from "../../../../core/value-map.js";
import { remember, times, zip } from "../../../../support/collections.js";
import { at } from "../../../../support/invariant.js";
import { reject, warning } from "../../../../support/report/diagnostic.js";
import type { Place } from "../../../../support/report/source.js";
import { plural, quoted } from "../../../../support/report/wording.js";
import { isBuiltin, printType, resolved, type Type } from "../../../types/type.js";
import { collectionOf, isCollection } from "../../collections.js";
import { type Axis, type Datum, type DatumOf, numberAt, sizeOf } from "../datum.js";
import { isCapitalised } from "../reading.js";
import { DatumReader } from "../values.js";
import { impliedKeys } from "./implied-keys.js";
import type { Operands } from "./operands.js";
import { setAt } from "./operators.js";

/** Also reads arrays: as lists, sets, tuples, records or functions. */
export class MiniZincReader extends DatumReader {
  private readonly implied = new Map<string, readonly Datum[]>();
  private hasDoubted = false;

  constructor(private readonly as: Operands) {
    super(as.reading);
  }

  protected override compound(datum: Datum, type: Type, name: string): Value {
    if (datum.kind === "word" && isCapitalised(datum.value) && datum.items.length === 1 && isCollection(type))
      return super.compound(setAt(datum.place, this.as.written(datum)), type, name);
    if (datum.kind !== "array") return super.compound(datum, type, name);
    if (type.kind === "function") return this.table(datum, type, name);
    if (datum.isLabelled && !isBuiltin(type, "Set")) this.doubtOrder(at(datum.axes, 0), datum.place);
    if (type.kind === "named" && isCollection(type))
      return collectionOf(
        type,
        this.slices(datum, 1).map((slice) => this.value(slice, at(type.args, 0), name)),
      );
    return datum.axes.length === 1 ? this.row(datum, datum.items, type) : this.mismatch(datum, type);
  }

  /** A member of one of the file's enums is never a name of the model. */
  protected override withModelNames(datum: Datum, type: Type): Datum {
    const isMember = this.as.enums.positionOf(datum) !== undefined;
    return isMember ? datum : super.withModelNames(datum, type);
  }

  protected override mismatch(datum: Datum, type: Type, hint?: string): never {
    if (datum.kind === "array" && datum.axes.length > 1)
      super.mismatch(datum, type, `it has ${plural(datum.axes.length, "dimension")}`);
    if (datum.kind === "word" && datum.items.length > 0)
      super.mismatch(datum, type, hint ?? `${quoted(datum.value)} is no function that fms evaluates`);
    super.mismatch(datum, type, hint);
  }

  /** What is left of an array for each choice of its first `count` indexes. */
  private slices(array: DatumOf<"array">, count: number): readonly Datum[] {
    const { items, axes, place } = array;
    if (count === axes.length) return items;
    const total = axes.slice(0, count).reduce<number>((product, axis) => product * sizeOf(axis), 1);
    const [size, inner] = [items.length / total, axes.slice(count)];
    this.reading.spend(total, place);
    return times(total, (i) => ({ ...array, items: items.slice(i * size, (i + 1) * size), axes: inner }));
  }

  /** A function on tuples takes a dimension for each of their parts. */
  private table(array: DatumOf<"array">, type: Type & { kind: "function" }, name: string): Table {
    const from = resolved(type.from);
    const isSpread = from.kind === "tuple" && from.items.length > 1 && from.items.length <= array.axes.length;
    const types = isSpread ? from.items : [from];
    const slices = this.slices(array, types.length);
    const addresses = zip(types, array.axes).reduce<Value[][]>(
      (prefixes, [part, axis]) => {
        const keys = this.keys(array, axis, resolved(part));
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

  private keys(array: DatumOf<"array">, axis: Axis, type: Type): Value[] {
    if (isBuiltin(type, "Int")) {
      if (typeof axis === "number") return times(axis, (i) => i + 1);
      const keys = axis.map((key, i) => this.numbered(key) ?? this.asWritten(array, key, i));
      return keys.map((key) => this.value(key, type));
    }
    if (typeof axis === "number") {
      const implied = () => impliedKeys(axis, type, array.place, this.as);
      return remember(this.implied, `${axis} ${printType(type)}`, implied).map((key) => this.value(key, type));
    }
    const keys = axis.map((key) => this.value(key, type));
    const isUndeclaredOrder = keys.some((key, i) => key instanceof Data && i > 0 && compare(at(keys, i - 1), key) > 0);
    if (isUndeclaredOrder && !array.isLabelled) this.doubtOrder(axis, array.place);
    return keys;
  }

  /** As an Int, a member of an enum is its position in the enum. */
  private numbered(key: Datum): Datum | undefined {
    if (key.kind !== "word") return key;
    const position = this.as.enums.positionOf(key);
    if (position) return numberAt(key.place, position.index + 1);
    const known = this.reading.fromModel(key);
    return known?.kind === "number" ? known : undefined;
  }

  /** Without its enum, an index has only its place among the others to give it a number. */
  private asWritten({ isLabelled, place }: DatumOf<"array">, key: Datum, offset: number): Datum {
    if (isLabelled) this.doubtOrder([key], place);
    return numberAt(key.place, offset + 1);
  }

  /** MiniZinc would put these indexes in the order of their enum, which the file may not have. */
  private doubtOrder(axis: Axis, place: Place): void {
    const { name, context } = this.reading;
    const [first] = typeof axis === "number" ? [] : axis;
    if (this.hasDoubted || first?.kind !== "word" || this.as.enums.positionOf(first)) return;
    this.hasDoubted = true;
    context.warn(
      warning(`the indexes of ${quoted(name)} are taken in the order that they are written in`, place, {
        hint: "to settle it, list their enum in the file, under a name that starts with a capital",
      }),
    );
  }
}
