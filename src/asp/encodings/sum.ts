import type { SumPlan } from "../../graph/represent/plan.js";
import type { Context } from "../emit/context.js";
import type { Relation } from "../rules/rules.js";
import { arithmetic, scaled, valueTerm } from "../rules/terms.js";
import { weightedTuples } from "./summands.js";

// A linear sum against a bound is one aggregate, collected from both sides. The sum's own value is never computed.
//
//     s :: subset of {1..9}. x :: element of {1..3}. sum s <= 20 + x.
//
//     :- #sum { X,1,X : s(X); -X2,2 : x(X2) } > 20.

export function whenSum(
  { summands, bound: { constant, parts }, heaviest, total }: SumPlan,
  relation: Relation,
  start: Context,
): Context {
  const { draft, knownValue } = start.emitter;
  draft.encodings.add("sum");
  let [context, bound] = [start, valueTerm(constant)];
  for (const [part, coefficient] of parts) {
    const known = knownValue(part, context);
    context = known.context;
    bound = arithmetic(coefficient > 0 ? "add" : "subtract", bound, scaled(Math.abs(coefficient), known.term));
  }
  const elements = weightedTuples(summands, context.insideAggregate()).map(({ terms, context: inner }) => ({
    terms,
    condition: inner.since(context),
  }));
  return context.and({ kind: "aggregate", operation: "sum", elements, relation, bound, heaviest, total });
}
