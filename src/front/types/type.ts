import type { Notation } from "../../core/notation.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";

export interface TypeVariable {
  readonly kind: "variable";
  solution?: Type;
  /** The let-nesting depth of the outermost definition that mentions the variable. It decides generalisation. */
  level: number;
  /**
   * Whether the type must hold no function, because its values are compared, put in a set, or chosen by or passed to an
   * unknown.
   */
  comparable: boolean;
}

export type Type =
  | TypeVariable
  | { readonly kind: "function"; readonly from: Type; readonly to: Type }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  | { readonly kind: "named"; readonly declared: DataType; readonly args: readonly Type[] };

export interface DataType {
  readonly name: string;
  readonly parameters: readonly TypeVariable[];
  readonly constructors: Constructor[];
  /** It is the prelude's `Maybe`. */
  readonly isOptional?: boolean;
  /** It is the prelude's `Date`, `Time` or `Decimal`. */
  readonly notation?: Notation;
}

export interface Constructor {
  readonly name: string;
  readonly of: DataType;
  readonly fields: readonly Type[];
  /** Present for a record. */
  readonly fieldNames?: readonly string[];
}

/** The level of a generalised variable, which is instantiated afresh at each use. */
export const GENERIC = Number.POSITIVE_INFINITY;

export function variable(level: number, comparable = false): TypeVariable {
  return { kind: "variable", level, comparable };
}

const builtin = (name: string, ...parameters: TypeVariable[]): DataType => ({ name, parameters, constructors: [] });
export const BUILTIN_TYPES = {
  Int: builtin("Int"),
  Bool: builtin("Bool"),
  String: builtin("String"),
  List: builtin("List", variable(GENERIC)),
  Set: builtin("Set", variable(GENERIC, true)),
} as const;

export const named = (declared: DataType, args: readonly Type[] = []): Type => ({ kind: "named", declared, args });
export const INT = named(BUILTIN_TYPES.Int);
export const BOOL = named(BUILTIN_TYPES.Bool);
export const STRING = named(BUILTIN_TYPES.String);
export const listOf = (element: Type): Type => named(BUILTIN_TYPES.List, [element]);
export const setOf = (element: Type): Type => named(BUILTIN_TYPES.Set, [element]);

export function arrows(parameters: readonly Type[], result: Type): Type {
  return parameters.reduceRight((to, from) => ({ kind: "function", from, to }), result);
}

export function resolved(type: Type): Type {
  let current = type;
  while (current.kind === "variable" && current.solution) current = current.solution;
  if (type.kind === "variable" && type !== current) type.solution = current;
  return current;
}

export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "variable":
      return [];
    case "function":
      return [type.from, type.to];
    case "tuple":
      return type.items;
    case "named":
      return type.args;
  }
}

export function substitute(type: Type, replace: (variable: TypeVariable) => Type): Type {
  const inner = (part: Type): Type => substitute(part, replace);
  const current = resolved(type);
  switch (current.kind) {
    case "variable":
      return replace(current);
    case "function":
      return { kind: "function", from: inner(current.from), to: inner(current.to) };
    case "tuple":
      return { kind: "tuple", items: current.items.map(inner) };
    case "named":
      return named(current.declared, current.args.map(inner));
  }
}

export function withArguments(type: Type, parameters: readonly TypeVariable[], args: readonly Type[]): Type {
  return substitute(type, (parameter) => at(args, parameters.indexOf(parameter)));
}

/** The types of a constructor's fields, where its type has these arguments. */
export function fieldTypes({ of, fields }: Constructor, args: readonly Type[]): Type[] {
  return fields.map((field) => withArguments(field, of.parameters, args));
}

export function isBuiltin(type: Type, name: keyof typeof BUILTIN_TYPES): boolean {
  const current = resolved(type);
  return current.kind === "named" && current.declared === BUILTIN_TYPES[name];
}

export function notationOf(type: Type): Notation | undefined {
  const current = resolved(type);
  return current.kind === "named" ? current.declared.notation : undefined;
}

/** The one constructor of a record type. */
export function recordOf(type: Type): Constructor | undefined {
  const current = resolved(type);
  return current.kind === "named" ? current.declared.constructors.find(({ fieldNames }) => fieldNames) : undefined;
}

/** In data, a `Date` and its like are single values, and no records. */
export const recordInData = (type: Type): Constructor | undefined => (notationOf(type) ? undefined : recordOf(type));

export function mayBeSet(type: Type): boolean {
  const current = resolved(type);
  return current.kind === "variable" || isBuiltin(current, "Set");
}

/** A printer names variables consistently across all the types that it is given. */
export function typePrinter(): (type: Type) => string {
  const names = new Map<TypeVariable, string>();
  const nextName = (): string => `${String.fromCharCode(97 + (names.size % 26))}${Math.floor(names.size / 26) || ""}`;

  function print(type: Type, position: "top" | "parameter" | "argument"): string {
    const current = resolved(type);
    switch (current.kind) {
      case "variable":
        return remember(names, current, nextName);
      case "function": {
        const text = `${print(current.from, "parameter")} -> ${print(current.to, "top")}`;
        return position === "top" ? text : `(${text})`;
      }
      case "tuple":
        return `(${current.items.map((item) => print(item, "top")).join(", ")})`;
      case "named": {
        const text = [current.declared.name, ...current.args.map((arg) => print(arg, "argument"))].join(" ");
        return position === "argument" && current.args.length > 0 ? `(${text})` : text;
      }
    }
  }
  return (type) => print(type, "top");
}

export function printType(type: Type): string {
  return typePrinter()(type);
}
