import { requireSetSize } from "../../core/primitives.js";
import { Data, SetValue, setOf, type Tag, tagsOfType, tupleOf, type Value } from "../../core/value.js";
import { memoised } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import { BUILTIN_TYPES, type Constructor, type DataType, fieldTypes, resolved, type Type } from "./type.js";

const tagsOf = memoised(({ constructors, isOptional, notation }: DataType) =>
  tagsOfType(
    constructors.map(({ name, fields, fieldNames }) => ({
      kind: "constructor",
      name,
      arity: fields.length,
      fieldNames: notation ? undefined : fieldNames,
      isOptional,
      notation,
    })),
  ),
);

export function tagOf(ctor: Constructor): Tag {
  return at(tagsOf(ctor.of), ctor.of.constructors.indexOf(ctor));
}

/** All values of a finite type. */
export function valuesOf(type: Type, place: Place): SetValue {
  function product(choices: readonly (readonly Value[][])[]): Value[][] {
    requireSetSize(
      choices.reduce((size, { length }) => size * length, 1),
      place,
    );
    return choices.reduce<Value[][]>(
      (rows, options) => rows.flatMap((row) => options.map((option) => [...row, ...option])),
      [[]],
    );
  }
  const rowsOf = (types: readonly Type[]): Value[][] =>
    product(types.map((part) => valuesOf(part, place).elements.map((value) => [value])));

  const current = resolved(type);
  if (current.kind === "tuple") return setOf(rowsOf(current.items).map(tupleOf));
  if (current.kind !== "named" || current.declared === BUILTIN_TYPES.Bool) return setOf([false, true]);
  if (current.declared === BUILTIN_TYPES.Set) {
    const subsets = product(valuesOf(at(current.args, 0), place).elements.map((element) => [[], [element]]));
    return setOf(subsets.map((elements) => new SetValue(elements)));
  }
  return setOf(
    current.declared.constructors.flatMap((ctor) =>
      rowsOf(fieldTypes(ctor, current.args)).map((fields) => new Data(tagOf(ctor), fields)),
    ),
  );
}
