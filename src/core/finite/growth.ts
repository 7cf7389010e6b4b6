import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { freeVariables } from "../analysis.js";
import type { Expr, ExprOf, Lambda, Variable } from "../core.js";
import { ExternalTable } from "../table.js";
import { Table } from "../value.js";
import { comparisonsIn, preludeCall, spine } from "./guards.js";

// An abstract interpretation of a recursive set's body. Each value gets one of three levels, by how it relates to the
// set's elements. The level of a set is that of its elements.
/** The value has finitely many possibilities, whatever the recursive set holds. */
const FINITE = 0;
/** The value is made of parts that the recursive set holds already. */
const FROM_SET = 1;
/** The value may be larger than anything that the recursive set holds. */
const GROWING = 2;

interface AbstractClosure {
  readonly lambda: Lambda;
  readonly scope: Scope;
  readonly supplied: readonly AbstractValue[];
}

type AbstractValue = number | AbstractClosure;
type Scope = ReadonlyMap<Variable, AbstractValue>;

/** Prelude functions whose result is made of parts of their first argument. */
const SELECTORS = new Set("head tail last nth filter reverse toList toSet".split(" "));
const TESTS = new Set(["equal", "less", "atMost", "not", "member", "fail"]);
const MAX_INLINED = 50;

export function staysFinite({ variables, bodies }: ExprOf<"least">): boolean {
  const scope = new Map(variables.map((variable) => [variable, FROM_SET]));
  return bodies.every((body) => level(growthOf(body, scope, 0)) < GROWING);
}

export function closureStaysFinite(step: Expr): boolean {
  return level(applied(step, [FROM_SET], new Map(), 0)) < GROWING;
}

/** A closure has the highest level of the values that it has captured or been given. */
const level = (value: AbstractValue): number =>
  typeof value === "number"
    ? value
    : Math.max(
        FINITE,
        ...freeVariables(value.lambda).map((free) => level(value.scope.get(free) ?? FINITE)),
        ...value.supplied.map(level),
      );
const maxLevel = (values: readonly AbstractValue[]): number => Math.max(FINITE, ...values.map(level));
const levelWhenBuiltFrom = (values: readonly AbstractValue[]): number => (maxLevel(values) > FINITE ? GROWING : FINITE);

function growthOf(expr: Expr, scope: Scope, depth: number): AbstractValue {
  const of = (inner: Expr, more = scope): AbstractValue => growthOf(inner, more, depth);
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
      return maxLevel([
        of(expr.consequent, refinedByGuard(expr.condition, true, scope, depth)),
        of(expr.alternative, refinedByGuard(expr.condition, false, scope, depth)),
      ]);
    case "gather":
      return of(expr.body, new Map(scope).set(expr.variable, level(of(expr.source))));
    case "field":
      return level(of(expr.of));
    case "construct":
      // Only a type with several constructors can nest without end.
      return (expr.tag.siblings.length === 1 ? maxLevel : levelWhenBuiltFrom)(expr.args.map((arg) => of(arg)));
    case "primitive": {
      const args = expr.args.map((arg) => of(arg));
      if (TESTS.has(expr.operator) || (expr.operator === "remainder" && at(args, 1) === FINITE)) return FINITE;
      return (
        ["set", "union", "min", "max", "negate", "divide"].includes(expr.operator) ? maxLevel : levelWhenBuiltFrom
      )(args);
    }
    case "fold":
    case "least":
      return levelWhenBuiltFrom(freeVariables(expr).map((free) => scope.get(free) ?? FINITE));
    default:
      return FINITE;
  }
}

function applied(callee: Expr, args: readonly AbstractValue[], scope: Scope, depth: number): AbstractValue {
  const body = callee.kind === "global" ? callee.global.body : undefined;
  if (body?.kind === "constant" && body.value instanceof Table && !(body.value instanceof ExternalTable)) return FINITE;
  if (SELECTORS.has(preludeCall(callee)?.name ?? "")) return level(at(args, 0));
  const [head, earlier] = spine(callee);
  if (earlier.length > 0)
    return applied(head, [...earlier.map((arg) => growthOf(arg, scope, depth)), ...args], scope, depth);
  return called(growthOf(callee, scope, depth), args, depth);
}

function called(callee: AbstractValue, args: readonly AbstractValue[], depth: number): AbstractValue {
  if (args.length === 0) return callee;
  if (typeof callee === "number" || depth > MAX_INLINED) return levelWhenBuiltFrom([callee, ...args]);
  const { lambda, scope } = callee;
  const supplied = [...callee.supplied, ...args];
  if (supplied.length < lambda.parameters.length) return { lambda, scope, supplied };
  return called(
    growthOf(lambda.body, new Map([...scope, ...zip(lambda.parameters, supplied)]), depth + 1),
    supplied.slice(lambda.parameters.length),
    depth,
  );
}

/**
 * Under a guard, a variable counts as finite if the guard compares it with a finite bound or finds it in a finite set.
 */
function refinedByGuard(condition: Expr, holds: boolean, scope: Scope, depth: number): Scope {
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
