import { type Guard, signatureOf } from "../../graph/guards.js";
import { type Node, withOuterBinders } from "../../graph/node.js";
import { remember } from "../../support/collections.js";
import { atom, type Predicate } from "../rules/rules.js";
import type { Context } from "./context.js";
import type { Atoms, Auxiliary } from "./emitter.js";

export function auxiliary(node: Node, context: Context, { role, name, width, isRecursive, define }: Auxiliary): Atoms {
  const { graph, predicates, scopeOf } = context.emitter;
  const guards = isRecursive ? [] : guardsOn(node, context);
  const atomsIn = (predicate: Predicate, place: Context): Atoms => {
    const args = place.termsOf(node.free);
    return (terms, negated) => atom(predicate, [...args, ...terms], negated);
  };
  const existing = predicates.get(keyOf(node, role, guards));
  if (existing) return atomsIn(existing, context);

  const label = graph.labels.get(node);
  const predicate = { name: name ?? (label ? `${label}_${role}` : role), arity: node.free.length + width };
  predicates.set(keyOf(node, role, guards), predicate);
  const scope = scopeOf(node.free, guards);
  define(scope, atomsIn(predicate, scope));
  return atomsIn(predicate, context);
}

export function onceInScope<T>(node: Node, role: string, context: Context, define: (scope: Context) => T): T {
  const [{ made, scopeOf }, guards] = [context.emitter, guardsOn(node, context)];
  return remember(made, keyOf(node, role, guards), () => define(scopeOf(node.free, guards))) as T;
}

export function hasAuxiliary(node: Node, role: string, context: Context): boolean {
  return context.emitter.predicates.has(keyOf(node, role, guardsOn(node, context)));
}

const keyOf = ({ id }: Node, role: string, guards: readonly Guard[]): string => `${role} ${id} ${signatureOf(guards)}`;

/** The known guards that narrow the node's variables. Its predicate is ground only under these. */
function guardsOn({ free }: Node, { guards }: Context): Guard[] {
  const all = withOuterBinders(free);
  return guards.filter(({ node }) => node.free.every((binder) => all.includes(binder)));
}
