import { at } from "../../../support/invariant.js";
import { type Constructor, fieldTypes, isBuiltin, notationOf, resolved, type Type } from "../../types/type.js";
import { isCollection } from "../collections.js";

/** A type such as `Maybe`: one constructor without fields, and one with a single field. */
export interface Optional {
  readonly none: Constructor;
  readonly some: Constructor;
  readonly inner: Type;
}

function twoCasesOf(whole: Type): Optional | undefined {
  const type = resolved(whole);
  if (type.kind !== "named" || type.declared.constructors.length !== 2) return undefined;
  const [none, some] = [0, 1].map((arity) => type.declared.constructors.find(({ fields }) => fields.length === arity));
  return none && some && { none, some, inner: at(fieldTypes(some, type.args), 0) };
}

/** A recursive type is left out, since its bare value would not say how deep it lies. */
export function optionalOf(type: Type): Optional | undefined {
  const optional = twoCasesOf(type);
  const seen = new Set<Constructor>();
  for (let part = optional; part; part = twoCasesOf(innermostItem(part.inner))) {
    if (seen.has(part.some) && !part.some.of.isOptional) return undefined;
    seen.add(part.some);
  }
  return optional;
}

export function itemTypeOf(whole: Type): Type | undefined {
  const type = resolved(whole);
  return type.kind === "named" && isCollection(type) ? type.args[0] : undefined;
}

function innermostItem(type: Type): Type {
  const item = itemTypeOf(type);
  return item ? innermostItem(item) : type;
}

/** The type of what a cell spells out: the `Int` of a `Maybe Int` or of a `Set Int`. */
export function spelledType(type: Type): Type {
  const inner = optionalOf(type)?.inner ?? itemTypeOf(type);
  return inner ? spelledType(inner) : resolved(type);
}

/** Whether any text at all reads as a value of the type. */
export const isTextual = (type: Type): boolean => isBuiltin(spelledType(type), "String");

export const isNumeric = (type: Type): boolean => {
  const number = optionalOf(type)?.inner ?? type;
  return isBuiltin(number, "Int") || notationOf(number) === "Decimal";
};

/** Whether a column of the type may have a total. */
export const addsUp = (type: Type): boolean =>
  isNumeric(type) || notationOf(optionalOf(type)?.inner ?? type) === "Time";

/** Whether an empty cell can be a value of the type. */
export const mayBeBlank = (type: Type): boolean =>
  isBuiltin(type, "String") || isBuiltin(type, "Bool") || (optionalOf(type) ?? itemTypeOf(type)) !== undefined;
