import type { DefinitionFacts } from "../../graph/analyse/facts.js";
import type { Graph } from "../../graph/graph.js";
import type { Guard } from "../../graph/guards.js";
import type { Binder, Node } from "../../graph/node.js";
import type { NodePlans } from "../../graph/represent/plan.js";
import type { Interval } from "../../graph/summary.js";
import type { DigitLiterals } from "../representations/digit-literals.js";
import type { Draft } from "../representations/draft.js";
import type { Builder } from "../rules/builder.js";
import type { Atom, Body, Literal, Predicate } from "../rules/rules.js";
import type { Term } from "../rules/terms.js";
import type { Context, Valued } from "./context.js";

/**
 * The core emitter, as an encoding gets it from its context. Each question takes a rule body under construction, and
 * answers with longer ones. Where evaluation reaches a node, the answer is exact. Elsewhere it may say anything.
 */
export interface Emitter extends Questions {
  readonly graph: Graph;
  readonly facts: DefinitionFacts;
  readonly nodes: NodePlans;
  readonly draft: Draft;
  readonly builder: Builder;
  /** The empty body. */
  readonly root: Context;
  /** The predicates that have been made, each under a key of its maker's choice. */
  readonly predicates: Map<unknown, Predicate>;
  /** The same for what has several predicates. */
  readonly made: Map<unknown, unknown>;
  /** A number that no other call gives, to keep the tuples of an aggregate apart. */
  uniqueTerm(): Term;
  /** A body that gives the binders at least the values that they can have under the known guards. */
  scopeOf(binders: readonly Binder[], guards?: readonly Guard[]): Context;
  /** Literals that hold wherever these may, which come from the node's rules. Gringo can mostly decide them. */
  overApproximation(body: Body, node: Node): Literal[];
  /** Whether a large node has been written out for this question before. Doing so each time could be exponential. */
  isRepeated(node: Node, question: string): boolean;
}

export interface Questions {
  // What is its value?
  value(node: Node, context: Context): Valued;
  /** A value that is to be joined with others. Unless it is simple, it gets a predicate, so that joins stay narrow. */
  operand(node: Node, context: Context): Valued;
  /** The value as alternatives, of which one holds. */
  cases(node: Node, context: Context): Valued[];
  /** A context that decides the nodes. */
  joining(nodes: readonly Node[], context: Context): Context;
  /** The node has this value. As far as it can, the term goes into an atom, which makes the equation a join. */
  match(node: Node, term: Term, context: Context): Context;

  // When does it hold, or not?
  /** The node has this truth value just if one of the contexts holds. */
  when(node: Node, holds: boolean, context: Context): Context[];
  /** A condition that more will be joined with: one context, with no further variable to enumerate. */
  test(node: Node, holds: boolean, context: Context): Context;
  /** A condition on the way to `rest`. A read that both need is joined once, so that the condition narrows it. */
  assume(node: Node, holds: boolean, rest: Node, context: Context, maxShared?: number): Context;

  // What are its members?
  members(set: Node, context: Context, name?: string, use?: MemberUse): Valued[];
  /** A context in which the binder takes each element of its set. There is none if that is empty. */
  each(binder: Binder, context: Context): Context[];
  /** The term is, or is not, a member of a set that the context does not decide. */
  including(set: Node, term: Term, holds: boolean, context: Context): Context;

  // Is it at least V? These are for a node that has levels in the plan.
  orderLiterals(node: Node, context: Context): NodeOrder;
  /** Enumerates lower bounds of a multiple of the node. The greatest of them is its value. */
  lowerBounds(node: Node, coefficient: number, context: Context): Valued;

  // What are its digits? This is for a node that has a layout in the plan.
  digits(node: Node, context: Context): { readonly digits: Digits; readonly context: Context };

  // The same questions, for a node that the context decides.
  knownValue(node: Node, context: Context): Valued;
  knownValues(nodes: readonly Node[], context: Context): { readonly terms: Term[]; readonly context: Context };
  knownTest(node: Node, holds: boolean, context: Context): Context;
  knownMembers(set: Node, context: Context, name?: string): Valued;

  /** Gives a node a predicate of its own, over its free variables. */
  auxiliary(node: Node, context: Context, auxiliary: Auxiliary): Atoms;
  /** The same for rules with several predicates. `define` is called once for each role, and its result is kept. */
  onceInScope<T>(node: Node, role: string, context: Context, define: (scope: Context) => T): T;
  hasAuxiliary(node: Node, role: string, context: Context): boolean;
  /** Tells the printer that a rule compares such values with `<`. */
  noteOrdering(compared: readonly Node[], context: Context): void;
}

/** What to make of a member that the set spells out as a node, and of one that comes as a term. */
export interface MemberUse {
  node(member: Node, context: Context): Valued[];
  term(member: Term): Term;
}

/** The order literals of one node. They have no atom below the `low` level, although the node is at least that. */
export interface NodeOrder extends Interval {
  atLeast(level: Term, negated?: boolean): Body;
}

/** The digits of one node, at the present values of its variables. */
export interface Digits {
  readonly literals: DigitLiterals;
  readonly key: Term;
}

/** The atoms of a node's predicate, at the present values of the node's variables. */
export type Atoms = (terms: readonly Term[], negated?: boolean) => Atom;

export interface Auxiliary {
  /** What the predicate says about the node. One node and one role share a predicate. */
  readonly role: string;
  readonly name?: string;
  /** How many arguments follow the node's variables. */
  readonly width: number;
  /** Its own rules mention it, so one predicate must serve under all guards. */
  readonly isRecursive?: boolean;
  define(scope: Context, atoms: Atoms): void;
}
