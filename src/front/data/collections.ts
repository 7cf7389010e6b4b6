import { listOf, setOf, type Value } from "../../core/value.js";
import { isBuiltin, type Type } from "../types/type.js";

export const isCollection = (type: Type): boolean => isBuiltin(type, "Set") || isBuiltin(type, "List");

export const collectionOf = (type: Type, items: readonly Value[]): Value =>
  isBuiltin(type, "Set") ? setOf(items) : listOf(items);
