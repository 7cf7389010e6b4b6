import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { freeVariables } from "../analysis.js";
import type { Expr, ExprOf, Lambda, Variable } from "../core.js";
import { ExternalTable } from "../table.js";
import { Table } from "../value.js";
import { comparisonsIn, preludeCall, spine } from "./guards.js";

// How a value relates to the elements of a recursive set. A set's growth is that of its elements.
/** It takes finitely many values, whatever the set holds. */
const FINITE = 0;
/** It is made of parts that the set holds already. */
const HELD = 1;
const GROWING = 2;

interface Closure {
  readonly lambda: Lambda;
  readonly scope: Scope;
  readonly supplied: readonly Abstract[];
}

type Abstract = number | Closure;
type Scope = ReadonlyMap<Variable, Abstract>;

/** These give a part of their first argument. */
const SELECTORS = new Set("head tail last nth filter reverse toList toSet".split(" "));
const TESTS = new Set(["equal", "less", "atMost", "not", "member", "fail"]);
const MAX_INLINED = 50;

export function staysFinite({ variables, bodies }: ExprOf<"least">): boolean {
  const scope = new Map(variables.map((variable) => [variable, HELD]));
  return bodies.every((body) => level(growthOf(body, scope, 0)) < GROWING);
}

export function closureStaysFinite(step: Expr): boolean {
  return level(applied(step, [HELD], new Map(), 0)) < GROWING;
}

/** A function may hide anything that it has captured. */
const level = (value: Abstract): number =>
  typeof value === "number"
    ? value
    : Math.max(
        FINITE,
        ...freeVariables(value.lambda).map((free) => level(value.scope.get(free) ?? FINITE)),
        ...value.supplied.map(level),
      );
const most = (values: readonly Abstract[]): number => Math.max(FINITE, ...values.map(level));
const built = (values: readonly Abstract[]): number => (most(values) > FINITE ? GROWING : FINITE);

function growthOf(expr: Expr, scope: Scope, depth: number): Abstract {
  const of = (inner: Expr, more = scope): Abstract => growthOf(inner, more, depth);
  switch (expr.kind) {
    case "local":
      return scope.get(expr.variable) ?? FINITE;
    case "lambda":
      return { lambda: expr, scope, supplied: [] };
    case "global":
      return expr.global.body.kind === "lambda" && !expr.global.recursive ? of(expr.global.body, new Map()) : FINITE;
    case "apply": {
      const [callee, args] = spine(expr);
      return applied(
        callee,
        args.map((arg) => of(arg)),
        scope,
        depth,
      );
    }
    case "let":
      return of(expr.body, new Map(scope).set(expr.variable, of(expr.value)));
    case "if":
      return most([
        of(expr.consequent, guarded(expr.condition, true, scope, depth)),
        of(expr.alternative, guarded(expr.condition, false, scope, depth)),
      ]);
    case "gather":
      return of(expr.body, new Map(scope).set(expr.variable, level(of(expr.source))));
    case "field":
      return level(of(expr.of));
    case "construct":
      // Only a type with several constructors can nest without end.
      return (expr.tag.siblings.length === 1 ? most : built)(expr.args.map((arg) => of(arg)));
    case "primitive": {
      const args = expr.args.map((arg) => of(arg));
      if (TESTS.has(expr.operator) || (expr.operator === "remainder" && at(args, 1) === FINITE)) return FINITE;
      return (["set", "union", "min", "max", "negate", "divide"].includes(expr.operator) ? most : built)(args);
    }
    case "fold":
    case "least":
      return built(freeVariables(expr).map((free) => scope.get(free) ?? FINITE));
    default:
      return FINITE;
  }
}

function applied(callee: Expr, args: readonly Abstract[], scope: Scope, depth: number): Abstract {
  const body = callee.kind === "global" ? callee.global.body : undefined;
  if (body?.kind === "constant" && body.value instanceof Table && !(body.value instanceof ExternalTable)) return FINITE;
  if (SELECTORS.has(preludeCall(callee)?.name ?? "")) return level(at(args, 0));
  const [head, earlier] = spine(callee);
  if (earlier.length > 0)
    return applied(head, [...earlier.map((arg) => growthOf(arg, scope, depth)), ...args], scope, depth);
  return called(growthOf(callee, scope, depth), args, depth);
}

function called(callee: Abstract, args: readonly Abstract[], depth: number): Abstract {
  if (args.length === 0) return callee;
  if (typeof callee === "number" || depth > MAX_INLINED) return built([callee, ...args]);
  const { lambda, scope } = callee;
  const supplied = [...callee.supplied, ...args];
  if (supplied.length < lambda.parameters.length) return { lambda, scope, supplied };
  return called(
    growthOf(lambda.body, new Map([...scope, ...zip(lambda.parameters, supplied)]), depth + 1),
    supplied.slice(lambda.parameters.length),
    depth,
  );
}

/** What a guard compares with a finite bound, or finds in a finite set, counts as finite. */
function guarded(condition: Expr, holds: boolean, scope: Scope, depth: number): Scope {
  const isBounded = (expr: Expr): boolean => level(growthOf(expr, scope, depth)) === FINITE;
  const bounded = comparisonsIn(condition, holds).flatMap(({ small, large, isOrder }) =>
    !isOrder ? [] : isBounded(large) ? [small] : isBounded(small) ? [large] : [],
  );
  const [set, element] =
    holds && condition.kind === "primitive" && condition.operator === "member" ? condition.args : [];
  const found = set && element && isBounded(set) ? [element] : [];
  return new Map([
    ...scope,
    ...[...bounded, ...found]
      .flatMap(freeVariables)
      .flatMap((free) => (typeof scope.get(free) === "number" ? [[free, FINITE] as const] : [])),
  ]);
}
