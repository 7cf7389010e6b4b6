import { BUILTIN_TYPES, type DataType, partsOf, resolved, type Type } from "./type.js";

export function isFiniteType(type: Type, enclosing: readonly DataType[] = []): boolean {
  const current = resolved(type);
  // A type parameter counts as finite here, because its argument is checked where the type is applied.
  if (current.kind === "variable") return true;
  if (current.kind === "function" || !partsOf(current).every((part) => isFiniteType(part, enclosing))) return false;
  if (current.kind === "tuple" || current.declared === BUILTIN_TYPES.Bool || current.declared === BUILTIN_TYPES.Set)
    return true;
  const { declared } = current;
  if (declared.constructors.length === 0 || enclosing.includes(declared)) return false;
  return declared.constructors.every(({ fields }) =>
    fields.every((field) => isFiniteType(field, [...enclosing, declared])),
  );
}
