import { subexpressionsOf } from "../../core/analysis.js";
import { apply, constant, field, ifThenElse, isConstant, letIn, local, TRUE, variable } from "../../core/build.js";
import type { Expr, ExprOf, Goal } from "../../core/core.js";
import { EMPTY_SET } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import type { Piece } from "./instance.js";
import { isKnown, movedTo, pieceOf, type Scope, Splitter, scopeOf } from "./splitter.js";

/** A piece of an objective, which counts so many times as the product of its factors. */
export interface Summand extends Piece {
  readonly factors: readonly Expr[];
}

interface Sum extends Scope {
  readonly factors: readonly Expr[];
  /** Set inside a piece, where only its label and its names are still looked for. It gives the piece's value. */
  readonly whole?: (inner: Expr) => Expr;
}

const MAX_INLINED = 50_000;
const [ONE, MINUS_ONE] = [constant(1), constant(-1)];

const hasLabel = (expr: Expr): boolean => [...subexpressionsOf(expr)].some(({ label }) => label);
const isPrelude = (expr: Expr, ...names: string[]): boolean =>
  expr.kind === "global" && expr.global.isPrelude === true && names.includes(expr.global.name);

/** The pieces of an objective: it is split at `+`, `-`, known factors, known guards, `sumBy` and `count`. */
export function summandsOf({ value, place }: Goal): Summand[] {
  const splitter = new SumSplitter();
  splitter.split(value, { ...scopeOf(place), factors: [] });
  return splitter.summands;
}

class SumSplitter extends Splitter<Sum> {
  readonly summands: Summand[] = [];

  constructor() {
    super({ isSettled: true, maxInlined: MAX_INLINED }, ["sum", "countBy", "toInt", "penalty"]);
  }

  protected leaf(expr: Expr, scope: Sum): Expr {
    this.summands.push({ ...pieceOf(scope.whole?.(expr) ?? expr, scope), factors: scope.factors });
    return TRUE;
  }

  protected byForm(expr: Expr, scope: Sum): Expr | undefined {
    if (expr.kind === "if") return this.conditional(expr, scope);
    if (scope.whole) return undefined;
    if (expr.kind === "primitive") return this.arithmetic(expr, scope);
    // A definition without parameters is a statement of its own.
    const place = expr.kind === "global" && expr.global.place;
    if (place) return this.inline(expr, [], { ...scope, statement: place, place, template: undefined });
    return expr.kind === "apply" && expr.place && isPrelude(expr.callee, "sum", "sumBy", "countBy")
      ? this.inline(expr, [], movedTo(expr.place, scope))
      : undefined;
  }

  protected override inline(callee: Expr, args: readonly Expr[], scope: Sum): Expr | undefined {
    const [source, summand] = args;
    if (scope.whole || !source || !summand || !isPrelude(callee, "sumBy")) return super.inline(callee, args, scope);
    const element = variable("element");
    return this.quantify(element, source, apply(summand, [local(element)]), scope);
  }

  /** What an unknown decides between is one piece. Its label may stand on a branch, or on the condition. */
  private conditional(expr: ExprOf<"if">, scope: Sum): Expr | undefined {
    const { condition, consequent, alternative } = expr;
    const { whole = (inner: Expr): Expr => inner } = scope;
    if (isKnown(condition, scope) && !scope.whole) return this.guard(expr, scope);
    if (hasLabel(consequent) || hasLabel(alternative)) return this.guard(expr, { ...scope, whole });
    if (scope.whole || !isKnown(consequent, scope) || !isKnown(alternative, scope)) return undefined;
    return this.split(condition, { ...scope, whole: (inner) => ifThenElse(inner, consequent, alternative) });
  }

  private arithmetic({ operator, args, operands, place }: ExprOf<"primitive">, scope: Sum): Expr | undefined {
    const operand = (position: number, ...factors: Expr[]): Expr => {
      const own = operands && operator !== "multiply" ? movedTo(at(operands, position), scope) : scope;
      return this.split(at(args, position), { ...own, factors: [...scope.factors, ...factors] });
    };
    switch (operator) {
      case "add":
      case "subtract":
        operand(0);
        return operator === "add" ? operand(1) : operand(1, MINUS_ONE);
      case "negate":
        return operand(0, MINUS_ONE);
      case "multiply": {
        const known = args.findIndex((arg) => isKnown(arg, scope));
        return known < 0 ? undefined : operand(1 - known, at(args, known));
      }
      case "count": {
        const [source, element] = [at(args, 0), variable("element")];
        return this.quantify(
          element,
          source,
          naming(elementOf(source), local(element), ONE),
          place ? movedTo(place, scope) : scope,
        );
      }
      default:
        return undefined;
    }
  }
}

/** How a comprehension, or the function of a `select`, writes an element of the set. */
function elementOf(set: Expr): Expr | undefined {
  if (set.kind === "gather" || set.kind === "let") return elementOf(set.body);
  if (set.kind === "if") return isConstant(set.alternative, EMPTY_SET) ? elementOf(set.consequent) : undefined;
  if (set.kind === "global") return elementOf(set.global.body);
  if (set.kind === "primitive") return set.operator === "set" && set.args.length === 1 ? set.args[0] : undefined;
  const test = set.kind === "apply" && isPrelude(set.callee, "select") ? set.args[1] : undefined;
  return test?.kind === "lambda" ? local(at(test.parameters, 0)) : undefined;
}

/** Binds the names in `written` to the parts of the element, so that the bindings have them. */
function naming(written: Expr | undefined, element: Expr, body: Expr): Expr {
  if (written?.kind === "local") return letIn({ ...written.variable }, element, body);
  if (written?.kind !== "construct" || written.tag.kind !== "tuple") return body;
  return written.args.reduceRight((inner, item, i) => naming(item, field(element, written.tag, i), inner), body);
}
