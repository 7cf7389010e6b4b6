import type { Node } from "../../graph/node.js";
import { unique, zip } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";
import { atom, type Body } from "../rules/rules.js";
import type { Clause } from "./clauses.js";
import { conjunction, test, when } from "./conditions.js";
import type { Context, Guard } from "./context.js";
import { areExhaustive } from "./inequalities.js";
import { rungCount } from "./ladders.js";
import { orderFormOf } from "./order.js";
import { unsupported } from "./supports.js";

// "It must hold." No truth value is built: each way to break it is an integrity constraint.

/** On ladders this short, the converse of a chosen comparison costs little, and saves the need to project. */
const MAX_RUNGS_FOR_CONVERSE = 16;

export function forbid({ context, parts }: Clause): void {
  const differences = parts.filter((part) => orderFormOf(part, context)?.parts.length === 2);
  if (differences.length === 0) {
    const supports = unsupported({ context, parts });
    forbidAll(supports ? [supports] : conjunction(parts, context));
    return;
  }
  const guarded = parts
    .filter((part) => !differences.includes(part))
    .reduce((inner, { node, holds }) => test(node, holds, inner), context);
  const last = at(differences, -1);
  const unchosen = differences
    .slice(0, -1)
    .reduce((inner, part, i) => withoutChoosing(part, i === differences.length - 2 ? last : undefined, inner), guarded);
  const isLong = unchosen.body.filter((literal) => !context.builder.isStatic([literal])).length > 1;
  forbidAll(when(last.node, last.holds, isLong ? named(last.node, unchosen, "define").inside : unchosen));
}

function forbidAll(contexts: readonly Context[]): void {
  for (const { builder, body } of contexts) builder.forbid(body);
}

/**
 * In `a | b`, the comparison `a` gets a chosen atom that implies it, and `b` must hold where that is not chosen.
 * If the two exclude each other, the unknowns decide the atom. Otherwise it takes the converse, or projection.
 */
function withoutChoosing(broken: Guard, next: Guard | undefined, context: Context): Context {
  const { builder, translation } = context;
  const { inside, absent } = named(broken.node, context, "choose");
  forbidAll(when(broken.node, broken.holds, inside));
  const form = defined(orderFormOf(broken, context));
  const unchosen = context.and(...absent);
  const isExclusive = next && areExhaustive(form, defined(orderFormOf(next, context)), context);
  const isShort =
    !translation.optimises && form.parts.every(([part]) => rungCount(part, context) <= MAX_RUNGS_FOR_CONVERSE);
  context.graph.encodings.add(isExclusive ? "exclusive comparisons" : isShort ? "converse" : "chosen comparison");
  if (isExclusive) return unchosen;
  if (isShort) forbidAll(when(broken.node, !broken.holds, unchosen));
  else builder.projects = true;
  return unchosen;
}

/** A new atom that the context defines or lets the solver choose, with a context that starts from it. */
function named(
  comparison: Node,
  context: Context,
  how: "define" | "choose",
): { readonly inside: Context; readonly absent: Body } {
  const { builder, graph, translation } = context;
  const binders = unique([...comparison.free, ...(how === "choose" ? context.binders() : [])]);
  const predicate = {
    name: graph.labels.get(comparison) ?? (how === "choose" ? "ordered" : "due"),
    arity: binders.length,
  };
  const head = atom(predicate, context.termsOf(binders));
  if (how === "define") builder.define(head, context.body);
  else builder.add({ kind: "choose", atom: head, condition: [], exactlyOne: false }, context.body);
  const terms = binders.map((binder) => context.variableFor(graph.variable(binder)));
  const inside = zip(binders, terms).reduce(
    (inner, [binder, term]) => inner.entering(binder, term),
    translation.root.and(atom(predicate, terms)),
  );
  return { inside, absent: [{ ...head, negated: true }] };
}
