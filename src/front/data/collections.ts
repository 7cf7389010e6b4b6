import { Data, listOf, SetValue, setOf, type Value } from "../../core/value.js";
import { isBuiltin, type Type } from "../types/type.js";

export const isCollection = (type: Type): boolean => isBuiltin(type, "Set") || isBuiltin(type, "List");

export const collectionOf = (type: Type, items: readonly Value[]): Value =>
  isBuiltin(type, "Set") ? setOf(items) : listOf(items);

/** The value and all that it is built of, except for the integers of a range. */
export function valuesWithin(root: Value): Value[] {
  const parts = [root];
  for (const part of parts) {
    const inner = part instanceof Data ? part.fields : part instanceof SetValue && !part.interval ? part.elements : [];
    for (const each of inner) parts.push(each);
  }
  return parts;
}
