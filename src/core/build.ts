import { memoised } from "../support/collections.js";
import type { Place } from "../support/report/source.js";
import type { Expr, Global, Lambda, Operator, Variable } from "./core.js";
import { Data, EMPTY_SET, type Tag, tupleTag, type Value } from "./value.js";

export const variable = (name: string, mayBeSet = true): Variable => ({ name, mayBeSet });
export const constant = (value: Value): Expr => ({ kind: "constant", value });
export const local = (variable: Variable): Expr => ({ kind: "local", variable });
export const reference = (global: Global): Expr => ({ kind: "global", global });
export const letIn = (variable: Variable, value: Expr, body: Expr): Expr => ({ kind: "let", variable, value, body });
export const field = (of: Expr, tag: Tag, index: number): Expr => ({ kind: "field", tag, index, of });
export const primitive = (operator: Operator, args: readonly Expr[], place?: Place): Expr => ({
  kind: "primitive",
  operator,
  args,
  place,
});

/** The innermost label counts. */
export const labelled = (label: Expr, expr: Expr): Expr => (expr.label ? expr : { ...expr, label });

export const isConstant = (expr: Expr, value: Value): boolean => expr.kind === "constant" && expr.value === value;

export const TRUE = constant(true);
export const FALSE = constant(false);
export const NO_ELEMENTS = constant(EMPTY_SET);

export function ifThenElse(condition: Expr, consequent: Expr, alternative: Expr): Expr {
  return condition === TRUE ? consequent : { kind: "if", condition, consequent, alternative };
}

export function construct(tag: Tag, args: readonly Expr[]): Expr {
  const values = args.flatMap((arg) => (arg.kind === "constant" ? [arg.value] : []));
  return values.length === args.length ? constant(new Data(tag, values)) : { kind: "construct", tag, args };
}

export const tuple = (items: readonly Expr[]): Expr => construct(tupleTag(items.length), items);

export function apply(callee: Expr, args: readonly Expr[], place?: Place, mayBeSet = true): Expr {
  if (args.length === 0) return callee;
  if (callee.kind === "apply")
    return { kind: "apply", callee: callee.callee, args: [...callee.args, ...args], place, mayBeSet };
  return { kind: "apply", callee, args, place, mayBeSet };
}

let lambdas = 0;

export function lambda(parameters: readonly Variable[], body: Expr, name?: string): Lambda {
  return { kind: "lambda", id: lambdas++, name, parameters, body };
}

/** A function that evaluates the expression when it is applied to anything. */
export const delayed = (expr: Expr): Lambda => lambda([variable("_")], expr);

/** The same function each time, so that calls of it can be shared. */
export const asFunction = memoised(delayed);

export function global(
  name: string,
  makeBody: () => Expr,
  traits: Partial<Pick<Global, "place" | "isPrelude" | "recursive" | "mayBeSet" | "isChosenData">> = {},
): Global {
  let body: Expr | undefined;
  return {
    name,
    recursive: false,
    mayBeSet: true,
    ...traits,
    get body(): Expr {
      body ??= makeBody();
      return body;
    },
  };
}
