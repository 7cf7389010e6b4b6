import { childrenOf, freeVariables, inputsOf, subexpressionsOf } from "../../core/analysis.js";
import type { Expr, Lambda } from "../../core/core.js";
import { Data } from "../../core/value.js";
import { memoised, zip } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import { fieldsOf, tagsOf } from "../terms/data.js";
import { outputsOf, rootOf } from "../terms/tables.js";
import { isConstant, isScalar, isWhole, perTerm, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";

const mayRecur = (expr: Expr): boolean =>
  expr.kind === "apply" && (expr.callee.kind !== "global" || expr.callee.global.recursive);

const hasCallThatMayRecur: (expr: Expr) => boolean = memoised(
  (expr: Expr) => mayRecur(expr) || childrenOf(expr).some(hasCallThatMayRecur),
);

/** The positions of the inputs that decide whether a function calls on, and so whether its recursion ends. */
export const steeringOf: (lambda: Lambda) => readonly number[] = memoised((lambda: Lambda) => {
  const parts = [...subexpressionsOf(lambda.body)];
  const values = new Map(parts.flatMap((part) => (part.kind === "let" ? [[part.variable, part.value] as const] : [])));
  const deciding = parts.flatMap((part): readonly Expr[] => {
    if (part.kind === "if")
      return [part.consequent, part.alternative].some(hasCallThatMayRecur) ? [part.condition] : [];
    // A loop or a function such as `andThen` decides whether the function that it is given runs.
    if (part.kind === "gather") return hasCallThatMayRecur(part.body) ? [part.source] : [];
    const isCallback = (arg: Expr): boolean => arg.kind === "lambda" && hasCallThatMayRecur(arg);
    return part.kind === "apply" && part.args.some(isCallback) ? part.args.filter((arg) => !isCallback(arg)) : [];
  });
  const steering = reachable(deciding.flatMap(freeVariables), (variable) => {
    const value = values.get(variable);
    return value ? freeVariables(value) : [];
  });
  return inputsOf(lambda).flatMap((input, position) => (steering.has(input) ? position : []));
});

/** How deep the value can be. For a set, how many members it has. */
const extentOf: (term: Term) => number = perTerm((term: Term): number => {
  const values = isConstant(term) ? [term.value] : term.sort === "data" && isWhole(term) ? outputsOf(term) : [];
  const depths = [
    ...values.map((value) => (value instanceof Data ? value.depth + 1 : 0)),
    ...(isWhole(term) ? [] : term.args.map(extentOf)),
  ];
  if (term.op === "set") return term.args.length;
  return depths.reduce((a, b) => Math.max(a, b), 0) + Number(term.op === "construct");
});

/** `sure` progress brings a recursion to an end while it is unrolled, if it ends at all. Any other change may go on for ever. */
export type Progress = "none" | "doubtful" | "sure";

const best = (all: readonly Progress[]): Progress =>
  all.includes("sure") ? "sure" : all.includes("doubtful") ? "doubtful" : "none";

/** How a call's steering arguments have changed since the call of the same function around it. */
export function progressOf(terms: Terms, lambda: Lambda, now: readonly Term[], before: readonly Term[]): Progress {
  return best(steeringOf(lambda).map((i) => changeOf(terms, at(now, i), at(before, i))));
}

function changeOf(terms: Terms, now: Term, before: Term): Progress {
  if (now === before) return "none";
  // With one root, this is a recursion on known values for each of its rows.
  if (isConstant(now) || (isWhole(now) && rootOf(now) === rootOf(before))) return "sure";
  if (isScalar(now)) return "none";
  const [tag] = now.sort === "data" ? tagsOf(now) : [];
  if (tag?.siblings.length === 1)
    return best(zip(fieldsOf(terms, now, tag), fieldsOf(terms, before, tag)).map(([a, b]) => changeOf(terms, a, b)));
  return extentOf(now) < extentOf(before) ? "sure" : isWhole(now) && isWhole(before) ? "none" : "doubtful";
}
