import { NOTATIONS } from "../../core/notation.js";
import { remember, zip } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { plural, quoted } from "../../support/report/wording.js";
import type { Module } from "../syntax/modules.js";
import { type Name, statementsOf, type TypeDeclaration, type TypeExpr } from "../syntax/tree.js";
import { lookUp, rejectUndefined, requireDistinct, type Scope } from "./scopes.js";
import {
  arrows,
  BUILTIN_TYPES,
  type Constructor,
  type DataType,
  GENERIC,
  named,
  printType,
  type Type,
  type TypeVariable,
  variable,
  withArguments,
} from "./type.js";
import { makeComparable, requirePrintable } from "./unify.js";

/** What a type's name stands for: a data type and an alias are both functions of their parameters. */
interface TypeFunction {
  readonly parameters: readonly TypeVariable[];
  readonly body: Type;
}

export interface Field {
  readonly name: Name;
  readonly record: Constructor;
  readonly index: number;
}

/** The type of the function that reads a field. */
export function accessorType({ record, index }: Field): Type {
  return arrows([named(record.of, record.of.parameters)], at(record.fields, index));
}

const builtins = new Map<string, TypeFunction>(
  Object.values(BUILTIN_TYPES).map((type) => [
    type.name,
    { parameters: type.parameters, body: named(type, type.parameters) },
  ]),
);

/** The data types and aliases of all files, and the meaning of written types. */
export class Declarations {
  readonly constructors = new Map<Name, Constructor>();
  readonly fields = new Map<Name, Field>();
  private readonly written = new Map<Name, { readonly declaration: TypeDeclaration; readonly scope: Scope }>();
  private readonly typeFunctions = new Map<Name, TypeFunction>();
  private readonly expanding = new Set<Name>();
  /**
   * Types that must be comparable. They are checked again once every type has its constructors, since only then is it
   * known whether a type holds a function.
   */
  private unchecked: [Type, Place][] | undefined = [];

  constructor(
    scopes: ReadonlyMap<Module, Scope>,
    private readonly prelude: Module,
  ) {
    for (const [{ statements }, scope] of scopes) {
      for (const declaration of statementsOf(statements, "type", "alias"))
        this.written.set(declaration.name, { declaration, scope });
    }
    for (const { declaration, scope } of this.written.values()) {
      const { body } = this.typeFunctionOf(declaration.name);
      if (declaration.kind === "type" && body.kind === "named") this.addConstructors(body.declared, declaration, scope);
    }
    const unchecked = defined(this.unchecked);
    this.unchecked = undefined;
    for (const [type, place] of unchecked) this.requireComparable(type, place);
  }

  find(name: Name, scope: Scope): TypeFunction | undefined {
    const declared = lookUp(scope.types, name);
    return declared ? this.typeFunctionOf(declared) : builtins.get(name.text);
  }

  convert(expr: TypeExpr, scope: Scope, variableNamed: (name: Name) => Type): Type {
    const inner = (part: TypeExpr): Type => this.convert(part, scope, variableNamed);
    switch (expr.kind) {
      case "variable":
        return variableNamed(expr.name);
      case "tuple":
        return { kind: "tuple", items: expr.items.map(inner) };
      case "function":
        return { kind: "function", from: inner(expr.from), to: inner(expr.to) };
      case "named": {
        const { parameters, body } =
          this.find(expr.name, scope) ??
          rejectUndefined("type", expr.name, [...scope.types.keys(), ...builtins.keys()]);
        if (parameters.length !== expr.args.length) {
          const wanted = plural(parameters.length, "type argument");
          reject(`${quoted(expr.name.text)} takes ${wanted}, but has ${expr.args.length} here`, expr.place);
        }
        const args = expr.args.map(inner);
        for (const [parameter, arg] of zip(parameters, args))
          if (parameter.comparable) this.requireComparable(arg, expr.place);
        const type = withArguments(body, parameters, args);
        requirePrintable(type, expr.place);
        return type;
      }
    }
  }

  private requireComparable(type: Type, place: Place): void {
    this.unchecked?.push([type, place]);
    if (!makeComparable(type))
      reject(`a set cannot hold a function, and ${printType(type)} does`, place, { hint: "a list can hold functions" });
  }

  private typeFunctionOf(name: Name): TypeFunction {
    return remember(this.typeFunctions, name, () => {
      const { declaration, scope } = defined(this.written.get(name));
      requireDistinct(declaration.parameters, "named");
      const parameters = declaration.parameters.map(() => variable(GENERIC));
      const preludeName = this.prelude.statements.includes(declaration) ? name.text : undefined;
      const traits = { isOptional: preludeName === "Maybe", notation: NOTATIONS.find((each) => each === preludeName) };
      if (declaration.kind === "type")
        return { parameters, body: named({ name: name.text, parameters, constructors: [], ...traits }, parameters) };
      if (this.expanding.has(name)) {
        reject(`the alias ${quoted(name.text)} stands for itself`, name.place, {
          hint: "only a `type` with constructors can be recursive",
        });
      }
      this.expanding.add(name);
      return { parameters, body: this.convert(declaration.type, scope, parameterOf(declaration, parameters)) };
    });
  }

  private addConstructors(type: DataType, declaration: TypeDeclaration & { kind: "type" }, scope: Scope): void {
    for (const { name, fields } of declaration.variants) {
      const names = fields.flatMap((field) => field.name ?? []);
      if (names.length > 0 && (names.length < fields.length || declaration.variants.length > 1)) {
        reject("a record has one constructor, and names all of its fields", name.place, {
          hint: "as in `type Item = Item (name : String) (weight : Int).`",
        });
      }
      const ctor: Constructor = {
        name: name.text,
        of: type,
        fields: fields.map((field) => this.convert(field.type, scope, parameterOf(declaration, type.parameters))),
        fieldNames: names.length > 0 ? names.map(({ text }) => text) : undefined,
      };
      type.constructors.push(ctor);
      this.constructors.set(name, ctor);
      for (const [index, field] of names.entries()) this.fields.set(field, { name: field, record: ctor, index });
    }
  }
}

function parameterOf(declaration: TypeDeclaration, parameters: readonly TypeVariable[]): (name: Name) => Type {
  return ({ text, place }) =>
    parameters[declaration.parameters.findIndex((parameter) => parameter.text === text)] ??
    reject(`${quoted(text)} is not a parameter of ${quoted(declaration.name.text)}`, place, {
      hint: "types start with a capital, and parameters are listed before the `=`",
    });
}
