import { Data, listOf, setOf, tupleOf, type Value } from "../../../core/value.js";
import { zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { MAX_INT } from "../../../support/limits.js";
import { reject } from "../../../support/report/diagnostic.js";
import { type Place, textOf } from "../../../support/report/source.js";
import { quoted, shortened } from "../../../support/report/wording.js";
import { tagOf } from "../../types/tags.js";
import { fieldTypes, isBuiltin, printType, recordOf, resolved, type Type } from "../../types/type.js";
import { constructorHint, constructorNamed } from "../constructors.js";

/** A value in the syntax of MiniZinc or ASP. A word is a member of an enum, a constant or a function term. */
export type Datum = { readonly place: Place } & (
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "word"; readonly value: string; readonly items: readonly Datum[] }
  | { readonly kind: "tuple" | "set"; readonly items: readonly Datum[] }
  /** `items` has all rows, one after another. An index that is a number n stands for the index set 1..n. */
  | { readonly kind: "array"; readonly items: readonly Datum[]; readonly indexes: readonly Index[] }
);

export type Index = Datum | number;

/** Reads an array. Only MiniZinc has arrays, and reading one takes its index sets. */
export type ArrayReader = (array: Datum & { kind: "array" }, type: Type) => Value;

/** Turns data into values of the type that a `given` declares. */
export class DatumReader {
  constructor(
    private readonly name: string,
    private readonly array?: ArrayReader,
  ) {}

  value(datum: Datum, wanted: Type): Value {
    const type = resolved(wanted);
    if (datum.kind === "array" && this.array) return this.array(datum, type);
    if (isBuiltin(type, "Int")) {
      if (datum.kind !== "number" || !Number.isInteger(datum.value)) this.mismatch(datum, type);
      return Math.abs(datum.value) <= MAX_INT
        ? datum.value | 0
        : this.mismatch(datum, type, `an Int runs from -${MAX_INT} to ${MAX_INT}`);
    }
    const word = datum.kind === "word" && datum.items.length === 0 ? datum.value : undefined;
    if (isBuiltin(type, "Bool")) return word === "true" || (word === "false" ? false : this.mismatch(datum, type));
    if (isBuiltin(type, "String")) return datum.kind === "string" ? datum.value : (word ?? this.mismatch(datum, type));
    if (datum.kind === "tuple" || (datum.kind === "word" && type.kind !== "named"))
      return this.row(datum, datum.kind === "tuple" ? datum.items : [], type);
    if (type.kind !== "named") this.mismatch(datum, type);
    if (datum.kind === "set" && (isBuiltin(type, "Set") || isBuiltin(type, "List")))
      return this.collection(datum.items, type);
    if ((datum.kind !== "word" && datum.kind !== "string") || type.declared.constructors.length === 0)
      this.mismatch(datum, type);
    const ctor =
      constructorNamed(datum.value, type.declared) ??
      this.mismatch(datum, type, constructorHint(datum.value, type.declared));
    return new Data(
      tagOf(ctor),
      this.fields(datum, datum.kind === "word" ? datum.items : [], fieldTypes(ctor, type.args), type),
    );
  }

  collection(items: readonly Datum[], type: Type & { kind: "named" }): Value {
    return (isBuiltin(type, "Set") ? setOf : listOf)(items.map((item) => this.value(item, at(type.args, 0))));
  }

  /** The items as a tuple or a record. */
  row(whole: Datum, items: readonly Datum[], type: Type): Value {
    const record = recordOf(type);
    if (record && type.kind === "named")
      return new Data(tagOf(record), this.fields(whole, items, fieldTypes(record, type.args), type));
    return type.kind === "tuple" ? tupleOf(this.fields(whole, items, type.items, type)) : this.mismatch(whole, type);
  }

  mismatch({ place }: Datum, type: Type, hint?: string): never {
    const found = shortened(textOf(place).replace(/\s+/g, " "), 40);
    reject(
      `${quoted(this.name)} in ${place.source.file} needs a value of type ${printType(type)} here, but has ${found}`,
      place,
      { hint },
    );
  }

  private fields(whole: Datum, items: readonly Datum[], types: readonly Type[], type: Type): Value[] {
    if (items.length !== types.length)
      this.mismatch(whole, type, `it has ${items.length} parts, and the type ${types.length}`);
    return zip(items, types).map(([item, part]) => this.value(item, part));
  }
}
