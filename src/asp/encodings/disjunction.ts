import type { Guard } from "../../graph/guards.js";
import type { Binder } from "../../graph/node.js";
import type { DisjunctionPlan, Reification } from "../../graph/represent/plan.js";
import { unique } from "../../support/collections.js";
import type { Context } from "../emit/context.js";
import { atom, type Predicate } from "../rules/rules.js";
import { requireInequality } from "./wide-inequality.js";

// In `a | b` with two differences, `a` is reified: it gets a chosen atom that implies it, and `b` must hold without
// that.
//
//     x :: element of {0..99}. y :: element of {0..99}. x + 3 <= y | y + 4 <= x.
//
//     { ordered }.
//     :- ordered, x_ge(V), not y_ge(V+3).
//     :- not ordered, y_ge(V), not x_ge(V+4).

const NAMES = { exclusion: "exclusive comparisons", converse: "converse", projection: "projected comparison" } as const;

export function forbidDisjunction({ guards, reified, last }: DisjunctionPlan, context: Context): void {
  const { builder, test } = context.emitter;
  const guarded = guards.reduce((inner, { node, holds }) => test(node, holds, inner), context);
  const rest = reified.reduce((inner, reification) => reifyComparison(reification, inner), guarded);
  // The body is repeated for each level, so a long one becomes one atom.
  const isLong =
    !context.emitter.nodes.differenceOf(last) && rest.body.filter((literal) => !builder.isStatic([literal])).length > 1;
  forbid(last, isLong ? asOneAtom(last, rest) : rest);
}

function asOneAtom(comparison: Guard, context: Context): Context {
  const { free } = comparison.node;
  const due = predicateFor(comparison, "due", free, context);
  context.builder.define(atom(due, context.termsOf(free)), context.body);
  return context.restartedFrom(due, free);
}

/** Returns the context in which the comparison's atom is not chosen. */
function reifyComparison({ broken, uniqueness }: Reification, context: Context): Context {
  const { builder, draft } = context.emitter;
  draft.encodings.add(NAMES[uniqueness]);
  const binders = unique([...broken.node.free, ...context.binders()]);
  const ordered = predicateFor(broken, "ordered", binders, context);
  builder.choose(atom(ordered, context.termsOf(binders)), context.body);
  draft.orderings.push(ordered);
  forbid(broken, context.restartedFrom(ordered, binders));

  const unchosen = context.and(atom(ordered, context.termsOf(binders), true));
  if (uniqueness === "converse") forbid({ node: broken.node, holds: !broken.holds }, unchosen);
  if (uniqueness === "projection") draft.projects = true;
  return unchosen;
}

function predicateFor({ node }: Guard, fallback: string, binders: readonly Binder[], { graph }: Context): Predicate {
  return { name: graph.labels.get(node) ?? fallback, arity: binders.length };
}

function forbid({ node, holds }: Guard, context: Context): void {
  const opposite = context.emitter.nodes.differenceOf({ node, holds: !holds });
  if (opposite) requireInequality(opposite, context);
  else for (const { body } of context.emitter.when(node, holds, context)) context.builder.forbid(body);
}
