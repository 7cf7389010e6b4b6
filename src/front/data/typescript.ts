import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import {
  BUILTIN_TYPES,
  type Constructor,
  type DataType,
  fieldTypes,
  INT,
  isBuiltin,
  partsOf,
  printType,
  resolved,
  type Type,
} from "../types/type.js";

/** Data may take more forms than a solution has, and a whole `given` more than a part of one. */
export type Direction = "given" | "in" | "shown";

type Named = Type & { readonly kind: "named" };

/** The names that the text itself uses. */
const GLOBALS = ["ReadonlySet", "ReadonlyMap", "Record"];
/** A type whose constructors apply it to ever larger arguments has no end of instances. */
const [MAX_INSTANCES, MAX_LENGTH] = [200, 2000];

const key = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name));
const union = (types: readonly string[]): string => [...new Set(types)].join(" | ") || "never";

/** Writes the TypeScript types of values in their JSON form. Each type of the model gets a declaration. */
export class TypeScriptTypes {
  private readonly taken: Set<string>;
  private readonly names = new Map<DataType, Map<string, string>>();
  private readonly pending: (() => string)[] = [];

  constructor(reserved: readonly string[]) {
    this.taken = new Set([...reserved, ...GLOBALS]);
  }

  member(name: string, type: Type, direction: Direction, isOptional = false): string {
    return `readonly ${key(name)}${isOptional ? "?" : ""}: ${this.type(type, direction)}`;
  }

  /** Those of all types that have been written so far. */
  declarations(): string[] {
    const texts: string[] = [];
    for (const declare of this.pending) texts.push(declare());
    return texts;
  }

  private type(wanted: Type, direction: Direction): string {
    const type = resolved(wanted);
    const inner = direction === "shown" ? direction : "in";
    switch (type.kind) {
      case "variable":
        return this.type(INT, direction);
      case "tuple":
        return this.tuple(type.items, inner);
      case "function":
        return union([
          ...this.tables(type.from, type.to, inner),
          ...(direction === "given" ? [this.external(type)] : []),
        ]);
      case "named":
        return this.named(type, inner);
    }
  }

  private tuple(items: readonly Type[], direction: Direction, write = this.type): string {
    return `readonly [${items.map((item) => write.call(this, item, direction)).join(", ")}]`;
  }

  private named(type: Named, direction: Direction): string {
    const { declared, args } = type;
    switch (declared) {
      case BUILTIN_TYPES.Int:
        return "number";
      case BUILTIN_TYPES.Bool:
        return "boolean";
      case BUILTIN_TYPES.String:
        return "string";
      case BUILTIN_TYPES.List:
      case BUILTIN_TYPES.Set:
        return this.collection(at(args, 0), direction);
      default:
        if (declared.notation) return declared.notation === "Decimal" ? "number" : "string";
        return declared.isOptional
          ? `${this.insideOptional(at(args, 0), direction)} | null`
          : this.nameOf(type, direction);
    }
  }

  private collection(item: Type, direction: Direction): string {
    const text = this.type(item, direction);
    const array = `readonly ${/^\w+$/.test(text) ? text : `(${text})`}[]`;
    if (direction === "shown") return array;
    const pair = resolved(item);
    const [first, second, third] = pair.kind === "tuple" ? pair.items : [];
    const isByText = first && second && !third && isBuiltin(resolved(first), "String");
    return union([array, `ReadonlySet<${text}>`, ...(isByText ? this.tables(first, second, direction) : [])]);
  }

  /** A `Maybe` directly inside another is written as a constructor. */
  private insideOptional(wanted: Type, direction: Direction): string {
    const type = resolved(wanted);
    return type.kind === "named" && type.declared.isOptional
      ? this.variants(type, direction)
      : this.type(type, direction);
  }

  /** A table need not have every key. */
  private tables(from: Type, to: Type, direction: Direction): string[] {
    const [domain, value] = [resolved(from), this.type(to, direction)];
    const isEnumeration =
      domain.kind === "named" &&
      domain.declared.constructors.length > 0 &&
      domain.declared.constructors.every(({ fields }) => fields.length === 0);
    const keys = isEnumeration ? this.type(domain, direction) : isBuiltin(domain, "Int") ? "number" : "string";
    const object = isEnumeration ? `{ readonly [key in ${keys}]?: ${value} }` : `{ readonly [key: ${keys}]: ${value} }`;
    if (direction === "shown") return [object];
    return [object, `ReadonlyMap<${keys}, ${value}>`, ...(keys === "number" ? [`readonly (${value})[]`] : [])];
  }

  /** A JavaScript function of all the arguments, or a curried one. */
  private external(whole: Type): string {
    const parameters: string[] = [];
    let type = resolved(whole);
    for (; type.kind === "function"; type = resolved(type.to))
      parameters.push(`x${parameters.length + 1}: ${this.type(type.from, "shown")}`);
    const result = `${this.type(type, "in")} | undefined`;
    return union([
      `((${parameters.join(", ")}) => ${result})`,
      `(${parameters.map((each) => `(${each}) => `).join("")}${result})`,
    ]);
  }

  /** A type has two declarations only if its data may take forms that its values do not. */
  private nameOf(type: Named, given: Direction): string {
    const direction = hasOtherForms(type) ? given : "shown";
    const instances = remember(this.names, type.declared, () => new Map<string, string>());
    const text = `${printType(type)}${direction === "shown" ? "" : " Data"}`;
    if (text.length > MAX_LENGTH || (instances.size >= MAX_INSTANCES && !instances.has(text))) return "unknown";
    return remember(instances, text, () => {
      const name = this.claim(text.replace(/[^\p{ID_Continue}]/gu, "").slice(0, 60));
      this.pending.push(() => `export type ${name} = ${this.variants(type, direction)};\n`);
      return name;
    });
  }

  private claim(suggestion: string): string {
    let name = suggestion;
    for (let count = 2; this.taken.has(name); count++) name = `${suggestion}${count}`;
    this.taken.add(name);
    return name;
  }

  private variants({ declared, args }: Named, direction: Direction): string {
    const variant = (ctor: Constructor): string => {
      const [types, name] = [fieldTypes(ctor, args), JSON.stringify(ctor.name)];
      const members = ctor.fieldNames?.map((field, i) => `  ${this.member(field, at(types, i), direction)};\n`);
      if (members) return `{\n${members.join("")}}`;
      const write = declared.isOptional ? this.insideOptional : this.type;
      return types.length === 0 ? name : `{ readonly ${key(ctor.name)}: ${this.tuple(types, direction, write)} }`;
    };
    return union(declared.constructors.map(variant));
  }
}

function hasOtherForms(whole: Type): boolean {
  const seen = new Set<DataType>();
  function visit(part: Type): boolean {
    const type = resolved(part);
    if (type.kind !== "named") return type.kind === "function" || partsOf(type).some(visit);
    if (isBuiltin(type, "Set") || isBuiltin(type, "List") || type.args.some(visit)) return true;
    if (seen.has(type.declared)) return false;
    seen.add(type.declared);
    return type.declared.constructors.some(({ fields }) => fields.some(visit));
  }
  return visit(whole);
}
