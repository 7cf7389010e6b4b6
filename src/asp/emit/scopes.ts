import type { Guard } from "../../graph/guards.js";
import { type Binder, withOuterBinders } from "../../graph/node.js";
import { normalise } from "../rules/normalise.js";
import { atom, outerVariables } from "../rules/rules.js";
import { variablesIn } from "../rules/terms.js";
import type { Context } from "./context.js";
import { knownTest } from "./known.js";
import { element } from "./members.js";

/**
 * The body that the rules of an auxiliary predicate start from. Each guard comes as soon as its variables are bound.
 */
export function scopeFor(binders: readonly Binder[], guards: readonly Guard[], root: Context): Context {
  const { graph, overApproximation } = root.emitter;
  let scope = root;
  let waiting = guards;
  for (const binder of withOuterBinders(binders)) {
    const variable = graph.variable(binder);
    const { term, context } = element(binder.source, scope, graph.labels.get(variable));
    const entered = scope.and(...overApproximation(context.since(scope), variable)).entering(binder, term);
    const due = waiting.filter(({ node }) => node.free.every((free) => entered.binds(free)));
    waiting = waiting.filter((guard) => !due.includes(guard));
    scope = due.reduce((inner, { node, holds }) => knownTest(node, holds, inner), entered);
  }
  return projected(binders, scope);
}

/** Hides all variables but those of the binders, since any other would repeat each rule. */
function projected(binders: readonly Binder[], scope: Context): Context {
  const normal = normalise({ terms: scope.termsOf(binders), condition: scope.body });
  const needed = new Set(normal?.terms.flatMap(variablesIn));
  if (outerVariables(normal?.condition ?? []).every((variable) => needed.has(variable))) return scope;

  const predicate = { name: "scope", arity: binders.length };
  scope.builder.define(atom(predicate, scope.termsOf(binders)), scope.body);
  return scope.guards
    .filter(({ node }) => node.free.every((free) => binders.includes(free)))
    .reduce((inner, guard) => inner.guardedBy(guard), scope.restartedFrom(predicate, binders));
}
