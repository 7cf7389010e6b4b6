import { freeVariables, inputsOf } from "../../core/analysis.js";
import { asFunction, isConstant } from "../../core/build.js";
import type { Expr, ExprOf, Goal, Variable } from "../../core/core.js";
import type { Evaluator, World } from "../../core/evaluate/evaluator.js";
import { Failure } from "../../core/primitives.js";
import { Closure, SetValue, UNDECIDED, UNIT, type Value } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Budget } from "./budget.js";

/** A part of a goal, with the values of its variables. A change to one cell then needs only a few evaluated again. */
export interface Clause {
  readonly expr: Expr;
  readonly scope: ReadonlyMap<Variable, Value>;
  /** The truth value that it must have. A part of an objective needs only some value. */
  readonly wanted: boolean | undefined;
  /** The innermost call in the user's own files. */
  readonly site: Place;
  /** The variables of the loops around it, as the user wrote them. */
  readonly bindings: readonly (readonly [string, Value])[];
  /** The calls that have been entered on the way to it. */
  readonly depth: number;
}

/** Recursion can hide behind closures, and only the evaluator can tell whether it ends. */
const MAX_DEPTH = 24;
/** To take an expression apart takes as long as this many steps. */
const STEPS_PER_PART = 2;

const NO_UNKNOWNS: World = {
  read(unknown) {
    throw new Failure("this depends on an unknown", unknown.place);
  },
};

export function wholeOf({ kind, value, place }: Goal): Clause {
  const wanted = kind === "constraint" ? true : undefined;
  return { expr: value, scope: new Map(), wanted, site: place, bindings: [], depth: 0 };
}

export function valueIn({ scope, site }: Clause, expr: Expr, evaluator: Evaluator): Value {
  if (expr.kind === "constant") return expr.value;
  if (expr.kind === "local") return defined(scope.get(expr.variable));
  const held = freeVariables(expr).map((free) => defined(scope.get(free)));
  return evaluator.applyAt(
    new Closure(expr.kind === "lambda" ? expr : asFunction(expr), held),
    expr.kind === "lambda" ? [] : [UNIT],
    site,
  );
}

/** Takes a goal apart as far as known values allow, and no further than is asked for. */
export class Clauses {
  private readonly found: Clause[] = [];
  private readonly pending: Clause[];

  constructor(
    goal: Goal,
    private readonly budget: Budget,
  ) {
    this.pending = [wholeOf(goal)];
  }

  /** In the order of evaluation. */
  *[Symbol.iterator](): Generator<Clause> {
    for (let i = 0; i < this.found.length || this.findNext(); i++) yield defined(this.found[i]);
  }

  private findNext(): boolean {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const clause = next;
      if (clause.expr.kind === "constant" && clause.expr.value !== !clause.wanted) continue;
      const parts = this.budget.run(NO_UNKNOWNS, () => partsOf(clause, this.budget.evaluator));
      if (!Array.isArray(parts)) {
        this.found.push(clause);
        return true;
      }
      for (const part of parts.toReversed()) this.pending.push(part);
    }
    return false;
  }
}

export const isConjunction = (expr: Expr): boolean => expr.kind === "if" && isConstant(expr.alternative, false);

/** The clauses that together say what this one does, if it can be taken apart. */
export function partsOf(clause: Clause, evaluator: Evaluator): Clause[] | undefined {
  const { expr, scope, wanted } = clause;
  const valueFor = (inner: Expr): Value => valueIn(clause, inner, evaluator);
  evaluator.calls.spend(STEPS_PER_PART);
  switch (expr.kind) {
    case "global": {
      const { body, place = clause.site } = expr.global;
      return [{ ...clause, expr: body, site: place }];
    }
    case "let": {
      const value = valueFor(expr.value);
      const bindings = expr.value.kind === "field" ? named(clause, [[expr.variable, value]]) : clause.bindings;
      return [{ ...clause, expr: expr.body, scope: new Map(scope).set(expr.variable, value), bindings }];
    }
    case "if": {
      if (wanted && isConjunction(expr))
        return [expr.condition, expr.consequent].map((part) => ({ ...clause, expr: part }));
      const holds = valueFor(expr.condition);
      return holds === UNDECIDED ? undefined : [{ ...clause, expr: holds ? expr.consequent : expr.alternative }];
    }
    case "primitive":
      if (expr.operator === "not" && wanted !== undefined)
        return expr.args.map((operand) => ({ ...clause, expr: operand, wanted: !wanted }));
      return ["add", "subtract", "multiply"].includes(expr.operator)
        ? expr.args.map((operand) => ({ ...clause, expr: operand }))
        : undefined;
    case "forall":
    case "fold": {
      if (wanted !== (expr.kind === "forall" ? true : undefined)) return undefined;
      const source = valueFor(expr.source);
      if (!(source instanceof SetValue)) return undefined;
      evaluator.calls.spend(source.size);
      // What fails whatever the state is fails in the fold too.
      const outer = expr.kind === "fold" ? new Map(scope).set(expr.state, UNDECIDED) : scope;
      return source.elements.map((each) => ({
        ...clause,
        expr: expr.body,
        scope: new Map(outer).set(expr.variable, each),
      }));
    }
    case "apply":
      return entered(clause, expr, valueFor);
    default:
      return undefined;
  }
}

function entered(
  clause: Clause,
  { callee, args, place }: ExprOf<"apply">,
  valueFor: (expr: Expr) => Value,
): Clause[] | undefined {
  if (clause.depth >= MAX_DEPTH || (callee.kind === "global" && callee.global.recursive)) return undefined;
  const closure = valueFor(callee);
  if (!(closure instanceof Closure)) return undefined;
  const { lambda: code, held } = closure;
  const inputs = inputsOf(code);
  if (held.length + args.length !== inputs.length) return undefined;
  const values = zip(inputs, [...held, ...args.map(valueFor)]);
  return [
    {
      expr: code.body,
      scope: new Map(values),
      wanted: clause.wanted,
      site: place ?? clause.site,
      bindings: code.name ? clause.bindings : named(clause, values.slice(held.length)),
      depth: clause.depth + 1,
    },
  ];
}

function named({ bindings }: Clause, values: readonly (readonly [Variable, Value])[]): Clause["bindings"] {
  const written = values.filter(
    ([{ written }, value]) => written && value !== UNDECIDED && !(value instanceof Closure),
  );
  return [...bindings, ...written.map(([{ name }, value]) => [name, value] as const)];
}
