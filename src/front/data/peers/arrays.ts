import { formatCall } from "../../../core/format.js";
import { Data, listOf, SetValue, setOf, Table, tupleOf, type Value } from "../../../core/value.js";
import { ValueMap } from "../../../core/value-map.js";
import { times, zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { reject } from "../../../support/report/diagnostic.js";
import { plural, quoted } from "../../../support/report/wording.js";
import { tagOf } from "../../types/tags.js";
import { isBuiltin, printType, resolved, type Type } from "../../types/type.js";
import { constructorNamed } from "../constructors.js";
import type { ReadContext } from "../entry.js";
import { type Datum, DatumReader, type Index } from "./datum.js";

type ArrayDatum = Datum & { readonly kind: "array" };

/** An index set. Its keys depend on the type that they are read at. */
interface Axis {
  readonly size: number;
  keys(type: Type): readonly Value[];
}

/** Reads MiniZinc's arrays as lists, sets, tuples or functions. */
export class ArrayValues {
  readonly reader: DatumReader;

  constructor(
    private readonly name: string,
    private readonly assignments: ReadonlyMap<string, Datum>,
    private readonly context: ReadContext,
  ) {
    this.reader = new DatumReader(name, (array, type) => this.readArray(array, type));
  }

  private readArray(array: ArrayDatum, type: Type): Value {
    const axes = array.indexes.map((index) => this.axis(index, array));
    const size = axes.reduce((product, axis) => product * axis.size, 1);
    if (size !== array.items.length)
      reject(
        `${quoted(this.name)} has ${plural(array.items.length, "item")}, but its index sets call for ${size}`,
        array.place,
      );
    return this.slice(array, array.items, axes, type, this.name);
  }

  private slice(array: ArrayDatum, items: readonly Datum[], axes: readonly Axis[], wanted: Type, name: string): Value {
    const type = resolved(wanted);
    const [axis, ...inner] = axes;
    if (!axis) return this.reader.value(at(items, 0), type);
    const parts = (count: number): (readonly Datum[])[] =>
      times(count, (i) => items.slice((i * items.length) / count, ((i + 1) * items.length) / count));

    if (type.kind === "function") {
      const from = resolved(type.from);
      const types = from.kind === "tuple" && from.items.length <= axes.length ? from.items : [from];
      const rows = zip(types, axes).reduce<Value[][]>(
        (prefixes, [part, each]) => prefixes.flatMap((row) => each.keys(part).map((key) => [...row, key])),
        [[]],
      );
      const entries = new ValueMap<Value>();
      for (const [row, part] of zip(rows, parts(rows.length))) {
        const key = types.length > 1 ? tupleOf(row) : at(row, 0);
        if (entries.has(key)) reject(`${quoted(formatCall(name, [key]))} is given twice`, array.place);
        entries.set(key, this.slice(array, part, axes.slice(types.length), type.to, formatCall(name, [key])));
      }
      return new Table(name, entries, setOf(entries.keys()));
    }
    if (type.kind === "named" && (isBuiltin(type, "List") || isBuiltin(type, "Set"))) {
      return (isBuiltin(type, "Set") ? setOf : listOf)(
        parts(axis.size).map((part) => this.slice(array, part, inner, at(type.args, 0), name)),
      );
    }
    return inner.length === 0
      ? this.reader.row(array, items, type)
      : this.reader.mismatch(array, type, `it has ${plural(array.indexes.length, "dimension")}`);
  }

  /** An index set that is given by name is looked up in the data file first, and then in the model. */
  private axis(index: Index, array: ArrayDatum): Axis {
    if (typeof index === "number")
      return { size: index, keys: (type) => this.impliedKeys(index, resolved(type), array) };
    const set = index.kind === "word" ? (this.assignments.get(index.value) ?? index) : index;
    if (set.kind === "set") {
      const isOneToN = set.items.every((item, i) => item.kind === "number" && item.value === i + 1);
      const written = (type: Type): Value[] =>
        isBuiltin(type, "Int") && set.items[0]?.kind === "word"
          ? times(set.items.length, (i) => i + 1)
          : set.items.map((item) => this.reader.value(item, type));
      return isOneToN ? this.axis(set.items.length, array) : { size: set.items.length, keys: written };
    }
    const known = set.kind === "word" ? this.context.knownValue(set.value) : undefined;
    if (!(known instanceof SetValue)) {
      const name = set.kind === "word" ? set.value : "S";
      reject(
        `the index set ${quoted(name)} of ${quoted(this.name)} is neither in the file nor a known set of the model`,
        index.place,
        { hint: `define it in the model, as in \`${name} := {1..n}.\`` },
      );
    }
    const isOfType = (key: Value, type: Type): boolean =>
      typeof key === "number"
        ? isBuiltin(type, "Int")
        : typeof key === "string"
          ? isBuiltin(type, "String")
          : this.valuesOfEnum(resolved(type)).some((value) => value.tag === (key as Data).tag);
    return {
      size: known.elements.length,
      keys: (type) =>
        known.elements.every((key) => isOfType(key, type)) ? known.elements : this.reader.mismatch(index, type),
    };
  }

  /** An array without index sets runs over 1..n, or over an enum, in the order that the file lists it in. */
  private impliedKeys(size: number, type: Type, array: ArrayDatum): readonly Value[] {
    if (isBuiltin(type, "Int")) return times(size, (i) => i + 1);
    const fits = (item: Datum): boolean =>
      item.kind === "word" &&
      (isBuiltin(type, "String") ||
        (type.kind === "named" && constructorNamed(item.value, type.declared) !== undefined));
    const enums = [...this.assignments.values()].flatMap((set) =>
      set.kind === "set" && set.items.length === size && set.items.every(fits) ? [set.items] : [],
    );
    if (enums.length === 1) return at(enums, 0).map((item) => this.reader.value(item, type));
    const declared = this.valuesOfEnum(type);
    if (declared.length === size) return declared;
    return reject(
      `it is not clear which ${size} values of type ${printType(type)} are the arguments of ${quoted(this.name)}`,
      array.place,
      {
        hint: `name its index set, as in array1d(S, […]), or take arguments of type Int`,
      },
    );
  }

  private valuesOfEnum(type: Type): Data[] {
    const constructors = type.kind === "named" ? type.declared.constructors : [];
    return constructors.every(({ fields }) => fields.length === 0)
      ? constructors.map((ctor) => new Data(tagOf(ctor), []))
      : [];
  }
}
