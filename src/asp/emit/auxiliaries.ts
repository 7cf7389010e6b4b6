import type { Binder, Node } from "../../graph/node.js";
import { remember, zip } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { normalise } from "../rules/normalise.js";
import { type Atom, atom, outerVariables, type Predicate } from "../rules/rules.js";
import { type Term, variablesIn } from "../rules/terms.js";
import type { Context, Guard, Translation } from "./context.js";
import { knownTest } from "./known.js";
import { element } from "./members.js";

/** The atoms of a predicate, at the present values of some variables. */
export type Atoms = (terms: readonly Term[], negated?: boolean) => Atom;

export interface Auxiliary {
  /** What it says about the node. One node and one role share a predicate. */
  readonly role: string;
  readonly name?: string;
  /** How many arguments follow the node's variables. */
  readonly width: number;
  /** Its rules mention it, so one predicate must serve under all guards. */
  readonly recursive?: boolean;
  define(scope: Context, atoms: Atoms): void;
}

/** Gives a node a predicate of its own, over its free variables. */
export function auxiliary(node: Node, context: Context, { role, name, width, recursive, define }: Auxiliary): Atoms {
  const { builder, graph, translation } = context;
  const guards = recursive ? [] : guardsOn(node.free, context);
  const key = `${role} ${node.id} ${signatureOf(guards)}`;
  const atomsIn = (predicate: Predicate, place: Context): Atoms => {
    const args = place.termsOf(node.free);
    return (terms, negated) => atom(predicate, [...args, ...terms], negated);
  };
  const existing = translation.predicates.get(key);
  if (existing) return atomsIn(existing, context);

  const label = graph.labels.get(node);
  const predicate = { name: name ?? (label ? `${label}_${role}` : role), arity: node.free.length + width };
  translation.predicates.set(key, predicate);
  builder.open.add(predicate);
  const scope = scopeOf(node.free, guards, translation);
  define(scope, atomsIn(predicate, scope));
  builder.open.delete(predicate);
  return atomsIn(predicate, context);
}

export function hasAuxiliary(node: Node, role: string, context: Context): boolean {
  return context.translation.predicates.has(`${role} ${node.id} ${signatureOf(guardsOn(node.free, context))}`);
}

/** Whether gringo can list the values of the node's variables by itself. */
export function hasStaticScope({ free }: Node, context: Context): boolean {
  return context.builder.isStatic(scopeOf(free, guardsOn(free, context), context.translation).body);
}

export const signatureOf = (guards: readonly Guard[]): string =>
  guards.map(({ node, holds }) => (holds ? node.id : -node.id)).join();

/** The binders, and those that their sets depend on, outermost first. */
const withOuter = (binders: readonly Binder[]): Binder[] =>
  [...reachable(binders, ({ source }) => source.free)].sort((a, b) => a.id - b.id);

function guardsOn(binders: readonly Binder[], { guards }: Context): Guard[] {
  const all = withOuter(binders);
  return guards.filter(({ node }) => node.free.every((binder) => all.includes(binder)));
}

/** A body that gives the binders at least the values that they can have. */
export function scopeOf(binders: readonly Binder[], guards: readonly Guard[], translation: Translation): Context {
  const { builder, graph, root } = translation;
  return remember(translation.scopes, `${binders.map(({ id }) => id)} ${signatureOf(guards)}`, () => {
    let scope = root;
    let waiting = guards;
    for (const binder of withOuter(binders)) {
      const { term, context } = element(binder.source, scope, graph.labels.get(graph.variable(binder)));
      const entered = scope.and(...builder.relax(context.since(scope))).entering(binder, term);
      const due = waiting.filter(({ node }) => node.free.every((free) => entered.binds(free)));
      waiting = waiting.filter((guard) => !due.includes(guard));
      scope = due.reduce((inner, { node, holds }) => knownTest(node, holds, inner), entered);
    }
    return projected(binders, scope);
  });
}

/** Any other variable in the body would repeat each rule. */
function projected(binders: readonly Binder[], scope: Context): Context {
  const { builder, graph, translation } = scope;
  const normal = normalise({ terms: scope.termsOf(binders), condition: scope.body });
  const needed = new Set(normal?.terms.flatMap(variablesIn));
  if (outerVariables(normal?.condition ?? []).every((variable) => needed.has(variable))) return scope;

  const predicate = { name: "scope", arity: binders.length };
  builder.define(atom(predicate, scope.termsOf(binders)), scope.body);
  const terms = binders.map((binder) => scope.variableFor(graph.variable(binder)));
  const entered = zip(binders, terms).reduce(
    (inner, [binder, term]) => inner.entering(binder, term),
    translation.root.and(atom(predicate, terms)),
  );
  return scope.guards
    .filter(({ node }) => node.free.every((free) => binders.includes(free)))
    .reduce((inner, guard) => inner.guardedBy(guard), entered);
}

const MAX_REPEATED_SIZE = 30;

/** Nodes are shared, so writing each out wherever it is used could take exponential space. */
export function isRepeated(node: Node, question: string, { translation }: Context): boolean {
  if (node.size <= MAX_REPEATED_SIZE) return false;
  const key = `${question} ${node.id}`;
  return translation.inlined.has(key) || !translation.inlined.add(key);
}
