import { globalsIn, mapChildren, subexpressionsOf } from "../../../core/analysis.js";
import { apply, global, lambda, letIn, local, reference, variable } from "../../../core/build.js";
import type { Expr, Global } from "../../../core/core.js";
import { memoised, unique } from "../../../support/collections.js";

// To the grounder, two reads of an unknown are unrelated. A loop that read a single unknown in each round would mix
// its values, and might never end. Such a read cannot fail, so it moves ahead of the loop.

/** The body of a recursive function may be what is being lowered, so it is not looked at. */
const isScalar = (each: Global): boolean =>
  !each.recursive && each.body.kind === "read" && each.body.unknown.choice === "element";

export const scalarsIn = (expr: Expr): Global[] => globalsIn(expr).filter(isScalar);

export function scalarsInConditions(expr: Expr): Global[] {
  return unique([...subexpressionsOf(expr)].flatMap((part) => (part.kind === "if" ? scalarsIn(part.condition) : [])));
}

export function readingFirst(scalars: readonly Global[], expr: Expr): Expr {
  const values = new Map(scalars.map((scalar) => [scalar, variable(scalar.name, scalar.mayBeSet)]));
  const inner = replacing(new Map([...values].map(([scalar, value]) => [scalar, local(value)])), expr);
  return [...values].reduce((body, [scalar, value]) => letIn(value, reference(scalar), body), inner);
}

/** A recursive function takes the single unknowns that steer it as further parameters. */
export const withScalarParameters = memoised((original: Global): Global => {
  const { name, body, ...traits } = original;
  const scalars = traits.recursive ? scalarsInConditions(body) : [];
  if (body.kind !== "lambda" || scalars.length === 0) return original;
  const values = new Map(scalars.map((scalar) => [scalar, variable(scalar.name, scalar.mayBeSet)]));
  const steered: Global = global(
    name,
    () => {
      const again = apply(reference(steered), [...values.values()].map(local));
      const replacements = new Map([
        ...[...values].map(([scalar, value]) => [scalar, local(value)] as const),
        [original, again],
      ]);
      return lambda([...values.values(), ...body.parameters], replacing(replacements, body.body), name);
    },
    traits,
  );
  const entry = lambda(
    body.parameters,
    apply(reference(steered), [...scalars.map(reference), ...body.parameters.map(local)]),
    name,
  );
  return global(name, () => entry, { ...traits, recursive: false });
});

function replacing(replacements: ReadonlyMap<Global, Expr>, expr: Expr): Expr {
  if (replacements.size === 0) return expr;
  if (expr.kind === "global") return replacements.get(expr.global) ?? expr;
  const changed = mapChildren(expr, (child) => replacing(replacements, child));
  if (changed.kind !== "apply" || expr.kind !== "apply" || expr.callee.kind !== "global") return changed;
  return apply(changed.callee, changed.args, changed.place, changed.mayBeSet);
}
