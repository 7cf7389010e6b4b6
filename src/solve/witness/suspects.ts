import { freeVariables, inputsOf, readsUnknowns } from "../../core/analysis.js";
import type { Expr, ExprOf, Global, Goal, Lambda, Variable } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { isDeliberate } from "../../core/primitives.js";
import { remember, times, zip } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";

// Whatever fails with known operands, and under known guards, has been reported as an error. So a statement can fail
// only where an unknown reaches a partial operation, or decides whether it is evaluated.

/** What is known of a value: whether unknowns may influence it, and for a function its code. */
interface Shape {
  readonly id: number;
  readonly varies: boolean;
  readonly closure?: { readonly lambda: Lambda; readonly held: readonly Shape[] };
}

type Scope = ReadonlyMap<Variable, Shape>;

const KNOWN: Shape = { id: 0, varies: false };
const VARYING: Shape = { id: 1, varies: true };
/** Functions that build functions can have any number of shapes. */
const MAX_CALLS = 300;
const SUSPECT = Symbol("suspect");

const combined = (shapes: readonly Shape[]): Shape => (shapes.some(({ varies }) => varies) ? VARYING : KNOWN);

/**
 * The goals that some values of the unknowns may make fail by accident. Most models look up a known key under some
 * guard, and the translation checks those look-ups, so they count only `withKnownKeys`.
 */
export function suspectsAmong(goals: readonly Goal[], evaluator: Evaluator, withKnownKeys: boolean): Goal[] {
  const influence = new Influence(evaluator, withKnownKeys);
  return goals.filter(({ value }) => readsUnknowns(value) && influence.mayFail(value));
}

class Influence {
  private readonly closures = new Map<string, Shape>();
  private readonly calls = new Map<string, Shape>();
  private callsLeft = MAX_CALLS;
  /** Without a guard, and under one. */
  private readonly globals = times(2, () => new Map<Global, Shape | typeof SUSPECT>());

  constructor(
    private readonly evaluator: Evaluator,
    private readonly withKnownKeys: boolean,
  ) {}

  mayFail(closed: Expr): boolean {
    this.callsLeft = MAX_CALLS;
    try {
      this.visit(closed, new Map(), false);
      return false;
    } catch (thrown) {
      if (thrown !== SUSPECT) throw thrown;
      // Some were unfinished.
      this.calls.clear();
      return true;
    }
  }

  /** `isGuarded` says that unknowns decide whether the expression is evaluated. */
  private visit(expr: Expr, scope: Scope, isGuarded: boolean): Shape {
    const visit = (inner: Expr): Shape => this.visit(inner, scope, isGuarded);
    switch (expr.kind) {
      case "constant":
        return KNOWN;
      case "local":
        return defined(scope.get(expr.variable));
      case "global":
        return this.global(expr.global, isGuarded);
      case "lambda":
        return this.closure(
          expr,
          freeVariables(expr).map((free) => defined(scope.get(free))),
        );
      case "apply":
        return this.apply(visit(expr.callee), expr.args.map(visit), isGuarded);
      case "let":
        return this.visit(expr.body, new Map(scope).set(expr.variable, visit(expr.value)), isGuarded);
      case "if": {
        const condition = visit(expr.condition);
        const branch = (inner: Expr): Shape => this.visit(inner, scope, isGuarded || condition.varies);
        return combined([condition, branch(expr.consequent), branch(expr.alternative)]);
      }
      case "primitive": {
        const operands = expr.args.map(visit);
        if (isPartial(expr) && (isGuarded || at(operands, -1).varies)) throw SUSPECT;
        return combined(operands);
      }
      case "construct":
        return combined(expr.args.map(visit));
      case "field":
      case "is":
        return combined([visit(expr.of)]);
      case "forall":
      case "gather":
      case "fold": {
        const source = visit(expr.source);
        const inner = new Map(scope).set(expr.variable, combined([source]));
        const start = expr.kind === "fold" ? visit(expr.start) : KNOWN;
        if (expr.kind === "fold") inner.set(expr.state, VARYING);
        return combined([source, start, this.visit(expr.body, inner, isGuarded || source.varies)]);
      }
      case "least": {
        const inner = new Map([...scope, ...expr.variables.map((set) => [set, VARYING] as const)]);
        for (const body of expr.bodies) this.visit(body, inner, isGuarded);
        return VARYING;
      }
      case "read": {
        const { arity, domain } = expr.unknown;
        const key = visit(expr.key);
        if (arity > 0 && domain && (this.mayMiss(key, isGuarded) || readsUnknowns(domain))) throw SUSPECT;
        return VARYING;
      }
    }
  }

  private mayMiss(key: Shape, isGuarded: boolean): boolean {
    return key.varies || (isGuarded && this.withKnownKeys);
  }

  private global(global: Global, isGuarded: boolean): Shape {
    const { body } = global;
    if (body.kind === "lambda") return this.closure(body, []);
    if (!readsUnknowns(body) && this.evaluator.computedValue(global) !== undefined) return KNOWN;
    const shapes = at(this.globals, Number(isGuarded));
    if (!shapes.has(global)) {
      // This stays if the visit throws.
      shapes.set(global, SUSPECT);
      shapes.set(global, this.visit(body, new Map(), isGuarded));
    }
    const shape = defined(shapes.get(global));
    if (shape === SUSPECT) throw SUSPECT;
    return shape;
  }

  private closure(lambda: Lambda, held: readonly Shape[]): Shape {
    return remember(this.closures, `${lambda.id} ${held.map(({ id }) => id)}`, () => ({
      id: this.closures.size + 2,
      varies: readsUnknowns(lambda) || combined(held).varies,
      closure: { lambda, held },
    }));
  }

  private apply(callee: Shape, args: readonly Shape[], isGuarded: boolean): Shape {
    if (args.length === 0) return callee;
    const operands = combined([callee, ...args]);
    if (!callee.closure) {
      // It is a table, or any function at all.
      if (this.mayMiss(operands, isGuarded)) throw SUSPECT;
      return KNOWN;
    }
    const { lambda, held } = callee.closure;
    const inputs = inputsOf(lambda);
    const supplied = [...held, ...args];
    const call = this.closure(lambda, supplied.slice(0, inputs.length));
    if (supplied.length < inputs.length) return call;
    if (!isGuarded && !operands.varies) return KNOWN;
    const key = `${call.id} ${isGuarded}`;
    if (!this.calls.has(key)) {
      if (--this.callsLeft < 0) throw SUSPECT;
      // A recursive call finds this.
      this.calls.set(key, VARYING);
      this.calls.set(key, this.visit(lambda.body, new Map(zip(inputs, supplied)), isGuarded));
    }
    return this.apply(defined(this.calls.get(key)), supplied.slice(inputs.length), isGuarded);
  }
}

/** Whether the primitive fails for some last operand. */
function isPartial(expr: ExprOf<"primitive">): boolean {
  const { operator, args } = expr;
  if (operator === "fail") return !isDeliberate(expr);
  if (operator === "min" || operator === "max") return true;
  if (operator !== "divide" && operator !== "remainder" && operator !== "mulDiv") return false;
  const divisor = at(args, -1);
  return divisor.kind !== "constant" || divisor.value === 0;
}
