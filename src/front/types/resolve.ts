import { type Component, components } from "../../support/graph.js";
import { defined } from "../../support/invariant.js";
import { reject } from "../../support/report/diagnostic.js";
import type { Problems } from "../../support/report/problems.js";
import { quoted } from "../../support/report/wording.js";
import type { Module } from "../syntax/modules.js";
import {
  type Definition,
  type Expr,
  type Given,
  type Name,
  namesBoundBy,
  type Pattern,
  type Qualifier,
  type Statement,
  statementsOf,
  subexpressions,
  type Unknown,
} from "../syntax/tree.js";
import type { Declarations } from "./declarations.js";
import { isFiniteType } from "./finite.js";
import { hintForUndefined } from "./hints.js";
import {
  type FieldChoice,
  lookUp,
  lookUpSharedField,
  ownersOf,
  rejectUndefined,
  requireDistinct,
  type Scope,
} from "./scopes.js";
import { BUILTIN_TYPES, type Constructor, type Type } from "./type.js";

export type Declaration = Definition | Given | Unknown;

export interface Resolution {
  /** From each use of a name to its declaration. */
  readonly referents: ReadonlyMap<Name, Name>;
  /** The uses of names that several records have as a field. Type inference finds their referents. */
  readonly fieldChoices: ReadonlyMap<Name, FieldChoice>;
  readonly constructors: ReadonlyMap<Name, Constructor>;
  /** The names of finite types that stand for the set of their values. */
  readonly typesAsSets: ReadonlyMap<Name, Type>;
  /** Groups of mutually dependent declarations, each after those that it uses. */
  readonly groups: readonly Component<Declaration>[];
  readonly letGroups: ReadonlyMap<Expr, readonly Component<Definition>[]>;
  /** The statements with a name that could not be resolved. */
  readonly unresolved: ReadonlySet<Statement>;
  /** The declared names that each declaration mentions. */
  readonly mentions: ReadonlyMap<Declaration, ReadonlySet<Name>>;
}

type Locals = ReadonlyMap<string, Name>;

export function resolveNames(
  scopes: ReadonlyMap<Module, Scope>,
  declarations: Declarations,
  problems: Problems,
): Resolution {
  const referents = new Map<Name, Name>();
  const fieldChoices = new Map<Name, FieldChoice>();
  const constructors = new Map<Name, Constructor>();
  const typesAsSets = new Map<Name, Type>();
  const letGroups = new Map<Expr, Component<Definition>[]>();
  const mentions = new Map<Declaration, Set<Name>>();
  const enclosing: Set<Name>[] = [];
  const unresolved = new Set<Statement>();
  const undefinedNames = new Set<string>();
  let scope: Scope;
  let hasUnresolvedName = false;

  function use(name: Name, locals: Locals): void {
    const choice = locals.has(name.text) ? undefined : lookUpSharedField(scope, name);
    if (choice) {
      fieldChoices.set(name, choice);
      return;
    }
    const declared = locals.get(name.text) ?? lookUp(scope.values, name);
    if (!declared) {
      hasUnresolvedName = true;
      const hint = hintForUndefined(name);
      const complain = (): never =>
        rejectUndefined("value", name, hint ? [] : [...locals.keys(), ...scope.values.keys()], hint);
      const isFirst = !undefinedNames.has(name.text);
      undefinedNames.add(name.text);
      // A hint means that the whole statement was misread, so stop here and report no more of its names.
      if (hint) complain();
      if (isFirst) problems.attempt(complain);
      return;
    }
    referents.set(name, declared);
    for (const mentioned of enclosing) mentioned.add(declared);
  }

  function useConstructor(name: Name): void {
    const declared =
      lookUp(scope.constructors, name) ??
      rejectUndefined("constructor", name, [...scope.constructors.keys(), ...scope.types.keys()], capitalHint(name));
    constructors.set(name, defined(declarations.constructors.get(declared)));
  }

  function useCapital(name: Name): void {
    const type = scope.constructors.has(name.text) ? undefined : declarations.find(name, scope);
    if (!type) useConstructor(name);
    else if (type.parameters.length === 0 && isFiniteType(type.body)) typesAsSets.set(name, type.body);
    else {
      const isInt = type.body.kind === "named" && type.body.declared === BUILTIN_TYPES.Int;
      reject(`the type ${quoted(name.text)} is not a set`, name.place, {
        hint: isInt
          ? "write a range, such as {0..100}"
          : "only a finite type without parameters stands for the set of its values",
      });
    }
  }

  function visitPattern(pattern: Pattern): void {
    if (pattern.kind === "constructor") useConstructor(pattern.name);
    if ("items" in pattern) pattern.items.forEach(visitPattern);
    if (pattern.kind === "list" && pattern.rest) visitPattern(pattern.rest);
  }

  function bind(patterns: readonly Pattern[], locals: Locals): Locals {
    patterns.forEach(visitPattern);
    const names = patterns.flatMap(namesBoundBy);
    requireDistinct(names, "defined");
    return new Map([...locals, ...names.map((name) => [name.text, name] as const)]);
  }

  function visitQualifiers(qualifiers: readonly Qualifier[], locals: Locals): Locals {
    return qualifiers.reduce((inner, qualifier) => {
      visit(qualifier.value, inner);
      return qualifier.kind === "guard" ? inner : bind([qualifier.pattern], inner);
    }, locals);
  }

  function visit(expr: Expr, locals: Locals): void {
    let inner = locals;
    switch (expr.kind) {
      case "name":
        use(expr.name, locals);
        break;
      case "capital":
        useCapital(expr.name);
        break;
      case "lambda":
        visit(expr.body, bind(expr.parameters, locals));
        break;
      case "let":
        inner = bind(
          expr.definitions.map(({ pattern }) => pattern),
          locals,
        );
        for (const definition of expr.definitions) visitDeclaration(definition, inner);
        letGroups.set(expr, grouped(expr.definitions));
        visit(expr.body, inner);
        break;
      case "case":
        visit(expr.subject, locals);
        for (const { pattern, body } of expr.arms) visit(body, bind([pattern], locals));
        break;
      case "comprehension":
      case "listComprehension":
        inner = visitQualifiers(expr.qualifiers, locals);
        for (const item of expr.items) visit(item, inner);
        break;
      default:
        for (const part of subexpressions(expr)) visit(part, locals);
    }
  }

  function visitDeclaration(declaration: Declaration, locals: Locals): void {
    const mentioned = new Set<Name>();
    mentions.set(declaration, mentioned);
    enclosing.push(mentioned);
    if (declaration.kind === "unknown") visitUnknown(declaration);
    else if (declaration.value) visit(declaration.value, locals);
    enclosing.pop();
  }

  /** A family's parameters are resolved as uses, because the qualifiers after `for` are what binds them. */
  function visitUnknown({ domain, choice }: Unknown): void {
    const locals = visitQualifiers(domain.kind === "family" ? domain.qualifiers : [], new Map());
    if (domain.kind === "set") visit(domain.set, locals);
    if (domain.kind === "family") {
      for (const name of bind(domain.parameters, new Map()).values()) {
        const hint = `add \`${name.text} <- …\` after \`for\``;
        referents.set(
          name,
          locals.get(name.text) ?? reject(`nothing gives ${quoted(name.text)} its values`, name.place, { hint }),
        );
      }
    }
    if (choice.kind !== "proposition") visit(choice.range, locals);
  }

  function visitStatement(statement: Statement): void {
    if (statement.kind === "definition") visitPattern(statement.pattern);
    if (statement.kind === "definition" || statement.kind === "given" || statement.kind === "unknown")
      visitDeclaration(statement, new Map());
    else if (statement.kind === "show") for (const name of statement.names) use(name, new Map());
    else if ("value" in statement) visit(statement.value, new Map());
  }

  function grouped<D extends Declaration>(all: readonly D[]): Component<D>[] {
    const owners = ownersOf(all);
    return components(all, (declaration) =>
      [...(mentions.get(declaration) ?? [])].flatMap((name) => owners.get(name) ?? []),
    );
  }

  for (const [{ statements }, moduleScope] of scopes) {
    scope = moduleScope;
    for (const statement of statements) {
      [hasUnresolvedName, enclosing.length] = [false, 0];
      if (!problems.attempt(() => visitStatement(statement)) || hasUnresolvedName) unresolved.add(statement);
    }
  }
  const groups = grouped(
    [...scopes.keys()].flatMap(({ statements }) => statementsOf(statements, "definition", "given", "unknown")),
  );
  return { referents, fieldChoices, constructors, typesAsSets, groups, letGroups, mentions, unresolved };
}

function capitalHint({ text }: Name): string {
  return text === "True" || text === "False"
    ? `write ${quoted(text.toLowerCase())}`
    : "only types and constructors start with a capital";
}
