import { remember, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { reject } from "../../support/report/diagnostic.js";
import { positionOf } from "../../support/report/source.js";
import { didYouMean, listed, quoted } from "../../support/report/wording.js";
import type { Module } from "../syntax/modules.js";
import { type Name, namesBoundBy, type Statement, statementsOf } from "../syntax/tree.js";

/** Maps each name that a file can see to its declarations. There are several only if two imports declare the name. */
export type Namespace = ReadonlyMap<string, readonly Name[]>;

export interface Scope {
  readonly values: Namespace;
  readonly constructors: Namespace;
  readonly types: Namespace;
}

/** A file's own names hide those of its imports, which hide the prelude's. */
export function scopeOf(module: Module, prelude: Module): Scope {
  const imported = [...reachable(module.imports, ({ imports }) => imports)];

  function namespace(declared: (statements: readonly Statement[]) => Name[], preludeNames: readonly Name[]): Namespace {
    const own = module === prelude ? preludeNames : declared(module.statements);
    requireDistinct(own, "defined");
    return new Map([
      ...byText(preludeNames.filter(({ text }) => !text.startsWith("_"))),
      ...byText(imported.flatMap(({ statements }) => declared(statements))),
      ...byText(own),
    ]);
  }

  // A type's name stands for its values unless a constructor has that name, and the prelude's must not be the one.
  const typeNames = new Set(
    [module, ...imported].flatMap(({ statements }) => declaredTypes(statements)).map(({ text }) => text),
  );
  const preludeConstructors = declaredConstructors(prelude.statements);
  return {
    values: namespace(declaredValues, [
      ...declaredValues(prelude.statements),
      ...builtinsOf(prelude).map(({ name }) => name),
    ]),
    constructors: namespace(
      declaredConstructors,
      preludeConstructors.filter(({ text }) => module === prelude || !typeNames.has(text)),
    ),
    types: namespace(declaredTypes, declaredTypes(prelude.statements)),
  };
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

const declaredValues = (statements: readonly Statement[]): Name[] => statements.flatMap(namesDeclaredBy);
const declaredTypes = (statements: readonly Statement[]): Name[] =>
  statementsOf(statements, "type", "alias").map(({ name }) => name);
const declaredConstructors = (statements: readonly Statement[]): Name[] =>
  statementsOf(statements, "type").flatMap(({ variants }) => variants.map(({ name }) => name));

function byText(names: readonly Name[]): Map<string, Name[]> {
  const groups = new Map<string, Name[]>();
  for (const name of names) remember(groups, name.text, () => []).push(name);
  return groups;
}

export function requireDistinct(names: readonly Name[], verb: string): void {
  for (const [first, second] of byText(names).values()) {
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

export function rejectUndefined(
  what: string,
  { text, place }: Name,
  candidates: Iterable<string>,
  hint?: string,
): never {
  reject(`there is no ${what} named ${quoted(text)}`, place, { hint: didYouMean(text, candidates) ?? hint });
}
