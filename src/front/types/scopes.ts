import { remember, unique } from "../../support/collections.js";
import { components, reachable } from "../../support/graph.js";
import { reject } from "../../support/report/diagnostic.js";
import { positionOf } from "../../support/report/source.js";
import { didYouMean, listed, quoted } from "../../support/report/wording.js";
import type { Module } from "../syntax/modules.js";
import { type Name, namesBoundBy, type Statement, statementsOf } from "../syntax/tree.js";

/**
 * Maps each name that a file can see to its declarations. There are several only if records share a field's name, or
 * two imports declare the name.
 */
export type Namespace = ReadonlyMap<string, readonly Name[]>;

export interface Scope {
  readonly values: Namespace;
  readonly constructors: Namespace;
  readonly types: Namespace;
  /** The fields of the file, its imports and the prelude, also those that `values` hides. */
  readonly fields: Namespace;
}

/** The fields that a name may mean. A hidden one is meant only where the argument is its record. */
export interface FieldChoice {
  readonly visible: readonly Name[];
  readonly hidden: readonly Name[];
}

/** A file's own names hide those of its imports, which hide the prelude's. */
export function scopeOf(module: Module, prelude: Module): Scope {
  const imported = [...reachable(module.imports, ({ imports }) => imports)];

  function namespace(
    declared: (statements: readonly Statement[]) => Name[],
    preludeNames: readonly Name[],
    mayRepeat: readonly Name[] = [],
  ): Namespace {
    const own = module === prelude ? preludeNames : declared(module.statements);
    requireDistinct(own, "defined", new Set(mayRepeat));
    return new Map([
      ...byText(preludeNames.filter(isPublic)),
      ...byText(imported.flatMap(({ statements }) => declared(statements))),
      ...byText(own),
    ]);
  }

  // A type's name stands for its values unless a constructor has that name, and the prelude's must not be the one.
  const typeNames = new Set(
    [module, ...imported].flatMap(({ statements }) => declaredTypes(statements)).map(({ text }) => text),
  );
  const preludeConstructors = declaredConstructors(prelude.statements);
  const ownFields = declaredFields(module.statements);
  for (const record of statementsOf(module.statements, "type")) requireDistinct(namesDeclaredBy(record), "defined");
  return {
    values: namespace(
      declaredValues,
      [...declaredValues(prelude.statements), ...builtinsOf(prelude).map(({ name }) => name)],
      ownFields,
    ),
    constructors: namespace(
      declaredConstructors,
      preludeConstructors.filter(({ text }) => module === prelude || !typeNames.has(text)),
    ),
    types: namespace(declaredTypes, declaredTypes(prelude.statements)),
    fields: byText(
      unique([
        ...ownFields,
        ...imported.flatMap(({ statements }) => declaredFields(statements)),
        ...declaredFields(prelude.statements).filter(isPublic),
      ]),
    ),
  };
}

/** The scope of each file, after those of its imports. */
export function scopesOf(main: Module, prelude: Module): Map<Module, Scope> {
  const modules = components([prelude, main], ({ imports }) => imports).flatMap(({ members }) => members);
  return new Map(modules.map((module) => [module, scopeOf(module, prelude)]));
}

/** In the prelude, an annotation without a definition declares something that is built in. */
export function builtinsOf({ statements }: Module): (Statement & { kind: "annotation" })[] {
  const defined = new Set(declaredValues(statements).map(({ text }) => text));
  return statementsOf(statements, "annotation").filter(({ name }) => !defined.has(name.text));
}

export function namesDeclaredBy(statement: Statement): Name[] {
  switch (statement.kind) {
    case "definition":
      return namesBoundBy(statement.pattern);
    case "given":
    case "unknown":
      return [statement.name];
    case "type":
      return statement.variants.flatMap(({ fields }) => fields.flatMap(({ name }) => name ?? []));
    default:
      return [];
  }
}

/** The statement that declares each name. */
export const ownersOf = <S extends Statement>(statements: readonly S[]): Map<Name, S> =>
  new Map(statements.flatMap((statement) => namesDeclaredBy(statement).map((name) => [name, statement] as const)));

const declaredValues = (statements: readonly Statement[]): Name[] => statements.flatMap(namesDeclaredBy);
const declaredFields = (statements: readonly Statement[]): Name[] => declaredValues(statementsOf(statements, "type"));
const declaredTypes = (statements: readonly Statement[]): Name[] =>
  statementsOf(statements, "type", "alias").map(({ name }) => name);
const declaredConstructors = (statements: readonly Statement[]): Name[] =>
  statementsOf(statements, "type").flatMap(({ variants }) => variants.map(({ name }) => name));

const isPublic = ({ text }: Name): boolean => !text.startsWith("_");

function byText(names: readonly Name[]): Map<string, Name[]> {
  const groups = new Map<string, Name[]>();
  for (const name of names) remember(groups, name.text, () => []).push(name);
  return groups;
}

/** The names in `mayRepeat` may equal each other, but no other name. */
export function requireDistinct(names: readonly Name[], verb: string, mayRepeat?: ReadonlySet<Name>): void {
  for (const [first, ...rest] of byText(names).values()) {
    const second = rest.find((name) => !(first && mayRepeat?.has(first) && mayRepeat.has(name)));
    if (!first || !second) continue;
    const hint = `it is already ${verb} at line ${positionOf(first.place).line}; rename one of the two`;
    reject(`${quoted(first.text)} is ${verb} twice`, second.place, { hint });
  }
}

export function lookUp(namespace: Namespace, { text, place }: Name): Name | undefined {
  const declarations = namespace.get(text) ?? [];
  if (declarations.length > 1) {
    const files = listed(unique(declarations.map((name) => name.place.source.file)));
    reject(`${quoted(text)} is defined in both ${files}`, place, { hint: "rename it in one of them" });
  }
  return declarations[0];
}

/** If the name stands for fields alone, and more than one record has it, these are the fields. */
export function lookUpSharedField({ values, fields }: Scope, { text }: Name): FieldChoice | undefined {
  const [visible, all] = [values.get(text) ?? [], fields.get(text) ?? []];
  if (all.length < 2 || !visible.every((name) => all.includes(name))) return undefined;
  return { visible, hidden: all.filter((name) => !visible.includes(name)) };
}

export function rejectUndefined(
  what: string,
  { text, place }: Name,
  candidates: Iterable<string>,
  hint?: string,
): never {
  reject(`there is no ${what} named ${quoted(text)}`, place, { hint: didYouMean(text, candidates) ?? hint });
}
