import { Data, tupleOf, type Value } from "../../../core/value.js";
import { zip } from "../../../support/collections.js";
import { at } from "../../../support/invariant.js";
import { MAX_INT, RANGE_OF_INT } from "../../../support/limits.js";
import { listedBriefly, plural, quoted } from "../../../support/report/wording.js";
import { tagOf } from "../../types/tags.js";
import { fieldTypes, isBuiltin, notationOf, printType, recordInData, resolved, type Type } from "../../types/type.js";
import { Unreadable } from "../cells/cell.js";
import { readNotated } from "../cells/notations.js";
import { collectionOf, isCollection } from "../collections.js";
import { constructorHint, constructorNamed } from "../constructors.js";
import { normalisedName } from "../entry.js";
import { bareName, type Datum, type DatumOf } from "./datum.js";
import { freeName, type Reading } from "./reading.js";

type Named = Type & { readonly kind: "named" };

/** Names that are used twice can describe a huge tree, whose nodes take far more memory than numbers do. */
const STEPS_PER_FIELD = 8;

/** Turns data into values of the type that a `given` declares. Each language adds what only it has. */
export class DatumReader {
  constructor(protected readonly reading: Reading) {}

  /** `name` says what to call the value if it is a function. */
  value(written: Datum, wanted: Type, name = this.reading.name): Value {
    return this.reading.nested(written.place, () => {
      const type = resolved(wanted);
      if (type.kind === "named" && type.declared.isOptional) return this.optional(written, type, name);
      const datum = this.withModelNames(written, type);
      if (notationOf(type) && (datum.kind === "number" || datum.kind === "string")) return this.notated(datum, type);
      if (isBuiltin(type, "Int")) return this.integer(datum, type);
      if (isBuiltin(type, "Bool")) return this.boolean(datum, type);
      if (isBuiltin(type, "String")) return this.string(datum, type);
      return this.compound(datum, type, name);
    });
  }

  /** The items as a tuple or a record. */
  row(whole: Datum, items: readonly Datum[], type: Type): Value {
    const record = recordInData(type);
    if (record && type.kind === "named")
      return new Data(tagOf(record), this.fields(whole, items, fieldTypes(record, type.args), type));
    return type.kind === "tuple" ? tupleOf(this.fields(whole, items, type.items, type)) : this.mismatch(whole, type);
  }

  protected string(datum: Datum, type: Type): string {
    return datum.kind === "string" ? datum.value : (bareName(datum) ?? this.mismatch(datum, type));
  }

  protected compound(datum: Datum, type: Type, _name: string): Value {
    if (datum.kind === "tuple") return this.row(datum, datum.items, type);
    if (type.kind !== "named") this.mismatch(datum, type);
    if (datum.kind === "record") return this.record(datum, type);
    if (datum.kind === "set" && isCollection(type))
      return collectionOf(
        type,
        datum.items.map((item) => this.value(item, at(type.args, 0))),
      );
    return this.constructed(datum, type);
  }

  protected mismatch(datum: Datum, type: Type, hint?: string): never {
    const absent = datum.kind === "absent" ? "a value that may be left out needs a Maybe" : undefined;
    this.reading.refuse(datum, `a value of type ${printType(type)}`, hint ?? absent);
  }

  /** A word that the type can't take as it stands may name a value of the model. */
  protected withModelNames(datum: Datum, type: Type): Datum {
    if (datum.kind !== "word" || isBuiltin(type, "String")) return datum;
    if (type.kind === "named" && constructorNamed(datum.value, type.declared)) return datum;
    return this.reading.fromModel(datum) ?? datum;
  }

  private integer(datum: Datum, type: Type): number {
    if (datum.kind !== "number") {
      const name = freeName(datum);
      this.mismatch(datum, type, name && `if it stands for a number, ${this.reading.howToDefine(name)}`);
    }
    if (Math.abs(datum.value) > MAX_INT) this.mismatch(datum, type, RANGE_OF_INT);
    return Number.isInteger(datum.value) ? datum.value | 0 : this.mismatch(datum, type, "an Int is a whole number");
  }

  private notated(datum: DatumOf<"number" | "string">, type: Type): Value {
    const value = readNotated(datum.value, type);
    return value instanceof Unreadable ? this.mismatch(datum, type, value.hint) : value;
  }

  private boolean(datum: Datum, type: Type): boolean {
    const name = bareName(datum);
    return name === "true" || (name === "false" ? false : this.mismatch(datum, type, "write true or false"));
  }

  /** A `Maybe` is absent, or a plain value, or written with its own constructors. */
  private optional(datum: Datum, type: Named, name: string): Value {
    const [{ constructors }, inner] = [type.declared, at(type.args, 0)];
    if (datum.kind === "absent") return new Data(tagOf(at(constructors, 0)), []);
    const mayBeConstructor = datum.kind === "word" || (datum.kind === "string" && !isBuiltin(inner, "String"));
    if (mayBeConstructor && constructorNamed(datum.value, type.declared)) return this.constructed(datum, type);
    return new Data(tagOf(at(constructors, 1)), [this.value(datum, inner, name)]);
  }

  private constructed(datum: Datum, type: Named): Value {
    if ((datum.kind !== "word" && datum.kind !== "string") || type.declared.constructors.length === 0)
      this.mismatch(datum, type);
    // Names are compared without their hyphens, but ASP's `-a` is not `a`.
    const ctor =
      (datum.value.startsWith("-") ? undefined : constructorNamed(datum.value, type.declared)) ??
      this.mismatch(datum, type, constructorHint(datum.value, type.declared));
    const items = datum.kind === "word" ? datum.items : [];
    this.reading.spend(STEPS_PER_FIELD * items.length, datum.place);
    return new Data(tagOf(ctor), this.fields(datum, items, fieldTypes(ctor, type.args), type));
  }

  /** Fields are found by name, and those that the type lacks are ignored, like the columns of a table. */
  private record(datum: DatumOf<"record">, type: Named): Value {
    const ctor = recordInData(type) ?? this.mismatch(datum, type);
    const items = (ctor.fieldNames ?? []).map((field) => {
      const alike = datum.fields.filter((written) => normalisedName(written) === normalisedName(field));
      const found = datum.items[datum.fields.indexOf(alike.length === 1 ? at(alike, 0) : field)];
      if (found) return found;
      const others = listedBriefly(datum.fields.map(quoted));
      return this.mismatch(datum, type, `it lacks the field ${quoted(field)}, and has ${others}`);
    });
    return this.row(datum, items, type);
  }

  private fields(whole: Datum, items: readonly Datum[], types: readonly Type[], type: Type): Value[] {
    if (items.length !== types.length)
      this.mismatch(whole, type, `it has ${plural(items.length, "part")}, and the type ${types.length}`);
    return zip(items, types).map(([item, part]) => this.value(item, part));
  }
}
