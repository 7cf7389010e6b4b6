import { freeVariables, mapChildren, readsUnknowns } from "../../core/analysis.js";
import { apply, constant, FALSE, ifThenElse, lambda, letIn, local, TRUE, tuple, variable } from "../../core/build.js";
import { cloned } from "../../core/clone.js";
import type { Expr, ExprOf, Goal, Lambda, Program, Unknown, Variable } from "../../core/core.js";
import { type Data, setOf, type Value } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { contains, type Place } from "../../support/report/source.js";

/** A part of a constraint that can be given up by itself, for each value of the quantifiers around it. */
export interface Piece {
  /** A predicate on the tuple of those values: whether the piece has to hold there. */
  readonly selector: Unknown;
  /** The part of the statement that it stands for. */
  readonly place: Place;
  /** The conjunct, if that is in a template. */
  readonly template: Place | undefined;
  /** For each name that the quantifiers bind, the field indices that lead from that tuple to its value. */
  readonly names: readonly (readonly [string, Path])[];
  /** What has to hold, in terms of the variables that `steps` bind. */
  readonly condition: Expr;
  /** The way from the statement to the piece. */
  readonly steps: readonly Step[];
  /** In the model itself, it is evaluated only if a conjunct that reads unknowns holds. */
  readonly followsUnknown: boolean;
}

/** A quantifier, a known value or a known guard. */
export type Step =
  | { readonly kind: "forall" | "let"; readonly variable: Variable; readonly value: Expr }
  | { readonly kind: "guard"; readonly value: Expr; readonly holds: boolean };

export interface Instance {
  readonly piece: Piece;
  readonly key: Value;
}

/** The functions of the prelude that are looked into. */
const SPLIT_PRELUDE = ["!", "forall", "noOverlap", "cumulative"];

type Path = readonly number[];

export function bindingsOf({ piece, key }: Instance): [string, Value][] {
  return piece.names.map(([name, path]) => [
    name,
    path.reduce((value, index) => at((value as Data).fields, index), key),
  ]);
}

interface Scope {
  readonly statement: Place;
  readonly place: Place;
  readonly template?: Place;
  readonly quantified: readonly Variable[];
  readonly maxDepth: number;
  /** The variables that stand for a quantifier's element, or a part of one. */
  readonly paths: ReadonlyMap<Variable, Path>;
  /** The variables that are bound to an expression which can be inlined where they are applied. */
  readonly functions: ReadonlyMap<Variable, Expr>;
  /** Values that depend on unknowns. They may fail, so each piece evaluates them for itself. */
  readonly deferred: readonly (readonly [Variable, Expr])[];
  readonly steps: readonly Step[];
  readonly followsUnknown: boolean;
}

const after = (scope: Scope, step: Step): Scope => ({ ...scope, steps: [...scope.steps, step] });

/**
 * Makes each instance of each goal optional:
 *
 *     ! days \d -> a d & b d      becomes      ! days \d -> (keep1 d => a d) and (keep2 d => b d)
 *
 * where "and" evaluates both sides. Unless `splits`, each statement is one piece. `maxDepths` says for some
 * statements how many quantifiers deep they are split, and `maxInlined` how many calls are looked into in each.
 */
export function relaxed(
  program: Program,
  splits: boolean,
  maxDepths: ReadonlyMap<Goal, number>,
  maxInlined = Infinity,
): { readonly program: Program; readonly pieces: readonly Piece[] } {
  const pieces: Piece[] = [];
  let inlined = 0;

  function optional(expr: Expr, { place, template, quantified, paths, deferred, steps, followsUnknown }: Scope): Expr {
    const range = lambda([variable("key")], constant(setOf([false, true])));
    const selector: Unknown = { name: "keep", place, arity: 1, choice: "proposition", range, permutation: false };
    const condition = cloned(deferred.reduceRight((body, [name, value]) => letIn(name, value, body), expr));
    const names = namesOf(paths, quantified.length);
    pieces.push({ selector, place, template, names, condition, steps, followsUnknown });
    return ifThenElse({ kind: "read", unknown: selector, key: tuple(quantified.map(local)) }, condition, TRUE);
  }

  function split(expr: Expr, scope: Scope): Expr {
    if (expr.kind === "constant" && expr.value === true) return expr;
    if (expr.kind === "if" && expr.conjuncts) {
      const [left, right] = zip([expr.condition, expr.consequent], expr.conjuncts).map(([part, place], i) =>
        split(part, {
          ...scope,
          ...(contains(scope.statement, place) ? { place, template: undefined } : { template: place }),
          followsUnknown: scope.followsUnknown || (i > 0 && !isKnown(expr.condition, scope)),
        }),
      );
      const second = variable("second", false);
      return letIn(second, right as Expr, ifThenElse(left as Expr, local(second), FALSE));
    }
    if (expr.kind === "if" && isKnown(expr.condition, scope)) {
      const branch = (part: Expr, holds: boolean): Expr =>
        split(part, after(scope, { kind: "guard", value: expr.condition, holds }));
      return ifThenElse(expr.condition, branch(expr.consequent, true), branch(expr.alternative, false));
    }
    if (expr.kind === "let") return bind([[expr.variable, expr.value]], expr.body, scope);
    if (expr.kind === "forall") return quantify(expr, scope) ?? optional(expr, scope);
    return (
      (expr.kind === "apply" ? inline(expr.callee, expr.args, scope) : inline(expr, [], scope)) ?? optional(expr, scope)
    );
  }

  function quantify(expr: ExprOf<"forall" | "gather">, scope: Scope): Expr | undefined {
    const { source, variable: element } = expr;
    const isListed = isKnown(source, scope) || isSubsetUnknown(source);
    if (!isListed || scope.quantified.length >= scope.maxDepth) return undefined;
    const paths = new Map(scope.paths).set(element, [scope.quantified.length]);
    const inner = after(scope, { kind: "forall", variable: element, value: source });
    return { ...expr, body: split(expr.body, { ...inner, quantified: [...scope.quantified, element], paths }) };
  }

  function bind([first, ...rest]: readonly (readonly [Variable, Expr])[], body: Expr, scope: Scope): Expr {
    if (!first) return split(body, scope);
    const [name, value] = first;
    const path = pathOf(value, scope);
    const inner = {
      ...scope,
      functions: new Map(scope.functions).set(name, value),
      paths: path ? new Map(scope.paths).set(name, path) : scope.paths,
    };
    if (isKnown(value, scope))
      return letIn(name, value, bind(rest, body, after(inner, { kind: "let", variable: name, value })));
    if (isSubsetUnknown(value)) return bind(rest, replaced(body, name, value), scope);
    return bind(rest, body, { ...inner, deferred: [...scope.deferred, first] });
  }

  /** Inlines `!` and the user's own templates, so that splitting can go on inside them. */
  function inline(callee: Expr, args: readonly Expr[], scope: Scope): Expr | undefined {
    if (inlined++ > maxInlined) return undefined;
    if (callee.kind === "apply") return inline(callee.callee, [...callee.args, ...args], scope);
    if (callee.kind === "lambda")
      return callee.parameters.length === args.length ? enter(cloned(callee), args, scope) : undefined;
    const isOpen =
      callee.kind === "global" &&
      !callee.global.recursive &&
      (callee.global.place || SPLIT_PRELUDE.includes(callee.global.name));
    const meaning = isOpen
      ? callee.global.body
      : callee.kind === "local"
        ? scope.functions.get(callee.variable)
        : undefined;
    return meaning && (args.length === 0 ? split(cloned(meaning), scope) : inline(meaning, args, scope));
  }

  const enter = ({ parameters, body }: Lambda, args: readonly Expr[], scope: Scope): Expr =>
    bind(zip(parameters, args), body, scope);

  const goals = program.goals.map((goal): Goal => {
    const { kind, value, place } = goal;
    const maxDepth = maxDepths.get(goal) ?? Infinity;
    const scope = {
      statement: place,
      place,
      quantified: [],
      maxDepth,
      paths: new Map(),
      functions: new Map(),
      deferred: [],
      steps: [],
      followsUnknown: false,
    };
    inlined = 0;
    // Of an objective, it is only required that it does not fail.
    const relaxedValue =
      kind !== "constraint"
        ? optional(apply(lambda([variable("_")], TRUE), [value]), scope)
        : (splits ? split : optional)(value, scope);
    return { kind: "constraint", value: relaxedValue, place };
  });
  return {
    program: {
      ...program,
      unknowns: [...program.unknowns, ...pieces.map(({ selector }) => selector)],
      goals,
      shown: [],
      quantifiers: [],
    },
    pieces,
  };
}

function isKnown(expr: Expr, { deferred }: Scope): boolean {
  return !readsUnknowns(expr) && !freeVariables(expr).some((free) => deferred.some(([name]) => name === free));
}

/** Reading a subset unknown cannot fail, so it needs no piece around it. */
const isSubsetUnknown = (expr: Expr): boolean =>
  expr.kind === "global" && expr.global.body.kind === "read" && expr.global.body.unknown.choice === "subset";

function replaced(expr: Expr, name: Variable, value: Expr): Expr {
  return expr.kind === "local" && expr.variable === name
    ? value
    : mapChildren(expr, (child) => replaced(child, name, value));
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
