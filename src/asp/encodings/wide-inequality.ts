import { type Guard, negated } from "../../graph/guards.js";
import type { WideInequality } from "../../graph/represent/plan.js";
import { defined } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import { requireDifference } from "./digit-difference.js";
import { whenSum } from "./sum.js";

// Digits can only be made to meet an inequality. Where its truth value is needed, that is chosen, and then they are made
// to meet either it or its opposite.
//
//     x :: element of {0..2000000}. s :: subset of {1}. count s = toInt (x < 7). x % 1000000 = 5.
//
//     { is_true }.
//     needs((),20,Q,R) :- is_true, gap(Q,R).
//     needs_2((),20,Q,R) :- not is_true, gap_2(Q,R).

/** The inequality must hold wherever the context does. */
export function requireInequality(plan: WideInequality, context: Context): void {
  if (plan.kind === "difference") requireDifference(plan, context);
  else if (plan.kind === "sum") context.builder.forbid(whenSum(plan.sum, "<", context).body);
  else
    for (const [i, branch] of plan.branches.entries())
      requireInequality(branch, context.emitter.test(plan.condition, i === 0, context));
}

/** For a comparison that the plan has as a difference. */
export function whenDifference({ node, holds }: Guard, context: Context): Context {
  const { auxiliary, builder, draft, nodes } = context.emitter;
  draft.encodings.add("reified digits");
  const atoms = auxiliary(node, context, {
    role: "is_true",
    width: 0,
    define(scope, own) {
      builder.choose(own([]), scope.body);
      for (const guard of [{ node, holds }, negated({ node, holds })])
        requireInequality(defined(nodes.differenceOf(guard)), scope.and(own([], !guard.holds)));
    },
  });
  return context.and(atoms([], !holds));
}
