import { freeVariables, mapChildren, readsUnknowns, withLabelOf } from "../../core/analysis.js";
import { constant, ifThenElse, lambda, letIn, variable } from "../../core/build.js";
import { cloned } from "../../core/clone.js";
import type { Expr, ExprOf, Unknown, Variable } from "../../core/core.js";
import { setOf } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { contains, type Place } from "../../support/report/source.js";
import { letIfUsed, type Move, type Path, type Piece, quantifiedBy, type Step } from "./instance.js";

/** Where splitting stands. */
export interface Scope {
  readonly statement: Place;
  readonly place: Place;
  readonly template?: Place;
  readonly label?: Expr;
  /** The variables that stand for a quantifier's element, or a part of one. */
  readonly paths: ReadonlyMap<Variable, Path>;
  /** The variables that are bound to an expression which can be inlined where they are applied. */
  readonly functions: ReadonlyMap<Variable, Expr>;
  /** The variables whose values depend on unknowns. */
  readonly varying: readonly Variable[];
  /** Those of them that are no step. They may fail, so each piece evaluates them for itself. */
  readonly deferred: readonly (readonly [Variable, Expr])[];
  readonly steps: readonly Step[];
  readonly followsUnknown: boolean;
}

export const scopeOf = (statement: Place): Scope => ({
  statement,
  place: statement,
  paths: new Map(),
  functions: new Map(),
  varying: [],
  deferred: [],
  steps: [],
  followsUnknown: false,
});

export const after = <S extends Scope>(scope: S, move: Move): S => ({
  ...scope,
  steps: [...scope.steps, { ...move, place: scope.place, template: scope.template }],
});

export const movedTo = <S extends Scope>(place: Place, scope: S): S =>
  contains(scope.statement, place) ? { ...scope, place, template: undefined } : { ...scope, template: place };

export function isKnown(expr: Expr, { varying }: Scope): boolean {
  return !readsUnknowns(expr) && !freeVariables(expr).some((free) => varying.includes(free));
}

export interface Splitting {
  /** The unknowns have their values, so a step may depend on them. */
  readonly isSettled?: boolean;
  /** How many calls are looked into. Templates that call each other can have exponentially many pieces. */
  readonly maxInlined?: number;
}

/** Takes a statement apart into pieces, through its definitions and templates. Each method gives what stands for the expression. */
export abstract class Splitter<S extends Scope> {
  private inlined = 0;

  constructor(
    protected readonly splitting: Splitting,
    /** The functions of the prelude that are looked into. */
    private readonly opened: readonly string[],
  ) {}

  /** Splits at the forms that this kind of statement is split at. Absent for any other. */
  protected abstract byForm(expr: Expr, scope: S): Expr | undefined;

  protected abstract leaf(expr: Expr, scope: S): Expr;

  split(expr: Expr, outer: S): Expr {
    const scope = labelledBy(expr, outer);
    if (expr.kind === "let") return this.bind([[expr.variable, expr.value]], expr.body, scope);
    return this.byForm(expr, scope) ?? this.inline(expr, [], scope) ?? this.leaf(expr, scope);
  }

  protected guard({ condition, consequent, alternative }: ExprOf<"if">, scope: S): Expr {
    const step = { kind: "guard", value: condition, isKnown: isKnown(condition, scope) } as const;
    const branch = (part: Expr, holds: boolean): Expr => this.split(part, after(scope, { ...step, holds }));
    return ifThenElse(condition, branch(consequent, true), branch(alternative, false));
  }

  protected quantify(element: Variable, source: Expr, body: Expr, scope: S): Expr {
    const paths = new Map(scope.paths).set(element, [quantifiedBy(scope.steps).length]);
    const inner = after(scope, { kind: "forall", variable: element, value: source, isKnown: isKnown(source, scope) });
    return { kind: "forall", variable: element, source, body: this.split(body, { ...inner, paths }) };
  }

  /** Inlines a call of the user's own templates, so that splitting can go on inside them. */
  protected inline(callee: Expr, args: readonly Expr[], outer: S): Expr | undefined {
    if (this.inlined++ > (this.splitting.maxInlined ?? Infinity)) return undefined;
    const scope = labelledBy(callee, outer);
    if (callee.kind === "apply") return this.inline(callee.callee, [...callee.args, ...args], scope);
    if (callee.kind === "lambda") {
      if (callee.parameters.length !== args.length) return undefined;
      const { parameters, body } = cloned(callee);
      return this.bind(zip(parameters, args), body, scope);
    }
    const meaning = this.meaningOf(callee, scope);
    return meaning && (args.length === 0 ? this.split(cloned(meaning), scope) : this.inline(meaning, args, scope));
  }

  private meaningOf(name: Expr, { functions }: Scope): Expr | undefined {
    if (name.kind !== "global") return name.kind === "local" ? functions.get(name.variable) : undefined;
    const { recursive, place, body } = name.global;
    return !recursive && (place || ["label", ...this.opened].includes(name.global.name)) ? body : undefined;
  }

  private bind([first, ...rest]: readonly (readonly [Variable, Expr])[], body: Expr, scope: S): Expr {
    if (!first) return this.split(body, scope);
    const [name, value] = first;
    const [path, known] = [pathOf(value, scope), isKnown(value, scope)];
    const inner = {
      ...scope,
      functions: new Map(scope.functions).set(name, value),
      paths: path ? new Map(scope.paths).set(name, path) : scope.paths,
      varying: known ? scope.varying : [...scope.varying, name],
    };
    if (known || this.splitting.isSettled)
      return letIn(
        name,
        value,
        this.bind(rest, body, after(inner, { kind: "let", variable: name, value, isKnown: known })),
      );
    if (isSubsetUnknown(value)) return this.bind(rest, replaced(body, name, value), scope);
    return this.bind(rest, body, { ...inner, deferred: [...scope.deferred, first] });
  }
}

const labelledBy = <S extends Scope>({ label }: Expr, scope: S): S => (label ? { ...scope, label } : scope);

export function pieceOf(expr: Expr, { place, template, label, paths, deferred, steps, followsUnknown }: Scope): Piece {
  const range = lambda([variable("key")], constant(setOf([false, true])));
  const selector: Unknown = { name: "keep", place, arity: 1, choice: "proposition", range, permutation: false };
  return {
    selector,
    place,
    template,
    names: namesOf(paths, quantifiedBy(steps).length),
    value: cloned(deferred.reduceRight((body, [name, value]) => letIn(name, value, body), expr)),
    label: label && deferred.reduceRight((body, [name, value]) => letIfUsed(name, value, body), label),
    steps,
    followsUnknown,
  };
}

/** Reading a subset unknown cannot fail, so it needs no piece around it. */
export const isSubsetUnknown = (expr: Expr): boolean =>
  expr.kind === "global" && expr.global.body.kind === "read" && expr.global.body.unknown.choice === "subset";

function replaced(expr: Expr, name: Variable, value: Expr): Expr {
  const inside = (child: Expr): Expr => replaced(child, name, value);
  return withLabelOf(expr, expr.kind === "local" && expr.variable === name ? value : mapChildren(expr, inside), inside);
}

function pathOf(expr: Expr, scope: Scope): Path | undefined {
  if (expr.kind !== "field") return expr.kind === "local" ? scope.paths.get(expr.variable) : undefined;
  const whole = pathOf(expr.of, scope);
  return whole && [...whole, expr.index];
}

/** Names each quantified element, or each field of one, by the first name that the user bound it to. */
function namesOf(paths: Scope["paths"], count: number): [string, Path][] {
  const names = new Map<string, Path>();
  function add(suggestion: string, path: Path): void {
    if (
      [...names.values()].some(
        (earlier) => earlier.every((index, i) => index === path[i]) || path.every((index, i) => index === earlier[i]),
      )
    )
      return;
    if (names.has(suggestion)) add(`${suggestion}'`, path);
    else names.set(suggestion, path);
  }
  for (const [{ name, written }, path] of paths) if (written) add(name, path);
  for (let i = 0; i < count; i++) add("element", [i]);
  return [...names];
}
