import { remember, times } from "../../support/collections.js";
import type { Component } from "../../support/graph.js";
import { at, defined } from "../../support/invariant.js";
import { reject, type Warn } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import { listed, quoted } from "../../support/report/wording.js";
import type { Module } from "../syntax/modules.js";
import {
  type Expr,
  type Given,
  type Name,
  namesBoundBy,
  type StatementOf,
  statementsOf,
  type Unknown,
} from "../syntax/tree.js";
import { accessorType, Declarations, type Field } from "./declarations.js";
import { rejectOpenAnnotation } from "./field-errors.js";
import { Inference } from "./infer.js";
import type { Instances } from "./instances.js";
import { requireType } from "./mismatch.js";
import { checkCycle, type PreludeCall } from "./recursion.js";
import { type Declaration, type Resolution, resolveNames } from "./resolve.js";
import {
  builtinsOf,
  namesDeclaredBy,
  rejectUndefined,
  requireDistinct,
  type Scope,
  scopeOf,
  scopesOf,
} from "./scopes.js";
import {
  arrows,
  BOOL,
  type Constructor,
  GENERIC,
  INT,
  partsOf,
  printType,
  resolved,
  setOf,
  type Type,
  variable,
} from "./type.js";
import { holdsFunction, unify, variablesOf } from "./unify.js";

/** A model's surface trees, with what each name means and what type each has. */
export interface Typed extends Resolution {
  readonly main: Module;
  readonly prelude: Module;
  readonly types: ReadonlyMap<Name | Expr, Type>;
  readonly instances: Instances;
  readonly fields: ReadonlyMap<Name, Field>;
  /** Each constructor, by its name where it is declared. */
  readonly variants: ReadonlyMap<Name, Constructor>;
  readonly callOf: PreludeCall;
}

export function typecheck(main: Module, prelude: Module, warn: Warn): Typed {
  const scopes = scopesOf(main, prelude);
  const declarations = new Declarations(scopes, prelude);
  const problems = new Problems();
  const resolution = resolveNames(scopes, declarations, problems);
  const callOf = preludeCalls(resolution, defined(scopes.get(prelude)));
  const inference = new Inference(resolution, declarations.fields, callOf, warn);
  const checker = new StatementChecker(inference, declarations, resolution, problems);

  for (const [module, scope] of scopes) checker.declare(module, scope, module === prelude);
  for (const group of resolution.groups) {
    const isWellTyped =
      !group.members.some((member) => resolution.unresolved.has(member)) &&
      problems.attempt(() => {
        checkCycle(group, resolution, callOf);
        checker.group(group);
      });
    if (!isWellTyped) checker.recover(group);
  }
  checker.goals(main);
  problems.settle();
  return {
    ...resolution,
    referents: new Map([...resolution.referents, ...inference.sharedFields.referents]),
    main,
    prelude,
    types: checker.finish(),
    instances: inference.instances,
    fields: declarations.fields,
    variants: declarations.constructors,
    callOf,
  };
}

/** The main file's names, each with its printed type. A field that its records share is listed as `Nurse.name`. */
export function declaredTypes({ main, prelude, types, fields }: Typed): [name: string, type: string][] {
  const { values } = scopeOf(main, prelude);
  return main.statements.flatMap(namesDeclaredBy).map((name) => {
    const isShared = defined(values.get(name.text)).length > 1;
    const qualifier = isShared ? `${defined(fields.get(name)).record.of.name}.` : "";
    return [qualifier + name.text, printType(defined(types.get(name)))];
  });
}

function preludeCalls({ referents }: Resolution, { values }: Scope): PreludeCall {
  const callOf: PreludeCall = (expr, name) => {
    if (expr.kind === "name") return referents.get(expr.name) === values.get(name)?.[0] ? [] : undefined;
    if (expr.kind !== "apply") return undefined;
    const earlier = callOf(expr.callee, name);
    return earlier && [...earlier, ...expr.args];
  };
  return callOf;
}

interface Annotation {
  readonly statement: StatementOf<"annotation">;
  readonly type: Type;
  readonly variables: ReadonlyMap<string, Type>;
}

class StatementChecker {
  private readonly annotations = new Map<Name, Annotation>();

  constructor(
    private readonly inference: Inference,
    private readonly declarations: Declarations,
    private readonly resolution: Resolution,
    private readonly problems: Problems,
  ) {
    for (const [name, field] of declarations.fields) inference.types.set(name, accessorType(field));
  }

  /** Records the types that a file declares: its annotations, and the types of its `given`s. */
  declare(module: Module, scope: Scope, isPrelude: boolean): void {
    const annotations = statementsOf(module.statements, "annotation");
    requireDistinct(
      annotations.map(({ name }) => name),
      "annotated",
    );
    const builtins = new Set(isPrelude ? builtinsOf(module) : []);
    const own = new Map(
      statementsOf(module.statements, "definition", "given", "unknown")
        .flatMap(namesDeclaredBy)
        .map((name) => [name.text, name]),
    );
    for (const statement of annotations) {
      const variables = new Map<string, Type>();
      const level = builtins.has(statement) ? GENERIC : 1;
      const type = this.declarations.convert(statement.type, scope, ({ text }) =>
        remember(variables, text, () => variable(level, builtins.has(statement) && text === "comparable")),
      );
      if (builtins.has(statement)) this.inference.types.set(statement.name, type);
      else {
        const hint = `define it, or read it from data with \`given ${statement.name.text} : …\``;
        const name = own.get(statement.name.text) ?? rejectUndefined("definition", statement.name, own.keys(), hint);
        this.annotations.set(name, { statement, type, variables });
      }
    }
    for (const given of statementsOf(module.statements, "given")) {
      if (!this.problems.attempt(() => this.declareGiven(given, scope))) this.inference.recover([given.name]);
    }
  }

  group({ members, cyclic }: Component<Declaration>): void {
    const first = at(members, 0);
    if (first.kind === "definition") {
      this.inference.definitions({ members: statementsOf(members, "definition"), cyclic }, (name) =>
        this.annotate(name),
      );
    } else {
      if (first.kind === "unknown") this.inference.types.set(first.name, this.unknown(first));
      else if (first.value)
        this.inference.check(
          first.value,
          this.inference.typeOf(first.name),
          (wanted) => `${quoted(first.name.text)} is ${wanted}`,
        );
      this.annotate(first.name);
      this.inference.sharedFields.propagate();
    }
    for (const name of members.flatMap(namesDeclaredBy)) this.requireAsGeneralAsAnnotated(name);
  }

  /** Lets the names of an ill-typed group fit anywhere, so that one error causes no others. */
  recover({ members }: Component<Declaration>): void {
    this.inference.recover(members.flatMap(namesDeclaredBy));
  }

  goals({ statements }: Module): void {
    for (const goal of statementsOf(statements, "constraint", "minimize", "maximize")) {
      const [type, reason] =
        goal.kind === "constraint"
          ? [BOOL, `a ${goal.isClaim ? "claim" : "constraint"} must be a Bool`]
          : [INT, "an objective must be an Int"];
      if (
        !this.resolution.unresolved.has(goal) &&
        !this.problems.attempt(() => this.inference.check(goal.value, type, () => reason))
      )
        this.inference.recover([]);
    }
    this.problems.settle();
    // Only now, since a statement with an error might have been the one to decide a field.
    this.problems.attempt(() => this.inference.sharedFields.finish());
    this.problems.settle();
    const tables = new Set(
      this.resolution.groups
        .flatMap(({ members }) => statementsOf(members, "given", "unknown"))
        .map(({ name }) => name),
    );
    for (const name of statementsOf(statements, "show").flatMap(({ names }) => names)) {
      const meanings = this.resolution.fieldChoices.get(name)?.visible ?? [
        defined(this.resolution.referents.get(name)),
      ];
      const declared = at(meanings, 0);
      if (tables.has(declared) || !holdsFunction(this.inference.typeOf(declared))) continue;
      reject(`${quoted(name.text)} cannot be shown, because it holds a function`, name.place, {
        label: listed(
          meanings.map((meaning) => printType(this.inference.typeOf(meaning))),
          "or",
        ),
        hint: "name a set of its results, as in `results := {(x, f x) || x <- S}.`, and show that",
      });
    }
  }

  /** Type variables that remain in the type of an unknown default to Int. */
  finish(): ReadonlyMap<Name | Expr, Type> {
    for (const { name } of this.resolution.groups.flatMap(({ members }) => statementsOf(members, "unknown"))) {
      for (const undecided of variablesOf(this.inference.typeOf(name))) unify(undecided, INT);
    }
    return this.inference.types;
  }

  private declareGiven({ name, type: written }: Given, scope: Scope): void {
    const type = this.declarations.convert(written, scope, ({ text, place }) =>
      reject(
        `the type of a \`given\` says how to read its data, so it cannot have the variable ${quoted(text)}`,
        place,
        { hint: "types start with a capital" },
      ),
    );
    const takesFunction = (part: Type): boolean =>
      (part.kind === "function" && holdsFunction(part.from)) || partsOf(part).some(takesFunction);
    if (takesFunction(type)) reject("a `given` function is a table, so it cannot take a function", written.place);
    this.inference.types.set(name, type);
  }

  private unknown({ domain, choice }: Unknown): Type {
    const { inference } = this;
    let parameters: Type[] = [];
    if (domain.kind === "set") parameters = [inference.elementOf(domain.set, "`function from`")];
    if (domain.kind === "positions") parameters = [INT];
    if (domain.kind === "implicit") parameters = times(domain.arity, () => inference.fresh(true));
    if (domain.kind === "family") {
      inference.qualifiers(domain.qualifiers);
      parameters = domain.parameters.map((pattern) => inference.parameter(pattern, inference.fresh(true)));
      for (const name of domain.parameters.flatMap(namesBoundBy)) {
        const bound = inference.typeOf(defined(this.resolution.referents.get(name)));
        requireType(inference.typeOf(name), bound, name.place, (wanted) => `this parameter is ${wanted}`);
      }
    }
    if (choice.kind === "proposition") return arrows(parameters, BOOL);
    const element = inference.elementOf(choice.range, "an unknown");
    return arrows(parameters, choice.kind === "subset" ? setOf(element) : element);
  }

  private annotate(name: Name): void {
    const annotation = this.annotations.get(name);
    if (annotation)
      requireType(
        annotation.type,
        this.inference.typeOf(name),
        name.place,
        (wanted) => `the annotation promises ${wanted}`,
      );
  }

  /** The type variables of an annotation must have stayed generic, and distinct from each other. */
  private requireAsGeneralAsAnnotated(name: Name): void {
    const annotation = this.annotations.get(name);
    if (!annotation) return;
    const types = [...annotation.variables.values()].map(resolved);
    if (
      types.every((type) => type.kind === "variable" && type.level === GENERIC) &&
      new Set(types).size === types.length
    )
      return;
    const [undecided] = this.inference.sharedFields.usesOver(types);
    if (undecided) rejectOpenAnnotation(undecided, annotation.statement.type.place);
    const actual = printType(this.inference.typeOf(name));
    const shared = types.some((type) => type.kind === "variable" && type.level !== GENERIC);
    reject(
      `this annotation promises too much: ${quoted(name.text)} is only ${actual}`,
      annotation.statement.type.place,
      {
        hint: shared ? "an unknown has one type, and so has what depends on it" : `write \`${name.text} : ${actual}.\``,
      },
    );
  }
}
