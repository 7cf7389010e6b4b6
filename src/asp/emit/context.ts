import type { Tag } from "../../core/value.js";
import type { Graph } from "../../graph/graph.js";
import type { Guard } from "../../graph/guards.js";
import { type Knowledge, knowledgeOf } from "../../graph/knowledge.js";
import type { Binder, Node } from "../../graph/node.js";
import { remember, times, zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { Builder } from "../rules/builder.js";
import { atom, type Body, comparison, type Literal, type Predicate } from "../rules/rules.js";
import { fresh, functionTerm, structureOf, type Term, type Variable, valueTerm } from "../rules/terms.js";
import type { Digits, Emitter } from "./emitter.js";

export interface Valued {
  readonly term: Term;
  readonly context: Context;
}

interface State {
  readonly body: Body;
  /** For the variables in scope, and for the unknown values that the body has joined. */
  readonly terms: ReadonlyMap<Node, Term>;
  /** The known conditions in the body. */
  readonly guards: readonly Guard[];
  /** The literals to come stand inside an aggregate or a choice, where no further aggregate may. */
  readonly nested: boolean;
  /** The number whose digits these rules define. */
  readonly defining?: { readonly node: Node; readonly digits: Digits };
}

const knowledge = new WeakMap<State["terms"], Knowledge>();

/** A rule body under construction, and what it tells about nodes. It never changes: each method gives a new one. */
export class Context implements Knowledge {
  constructor(
    readonly emitter: Emitter,
    private readonly state: State = { body: [], terms: new Map(), guards: [], nested: false },
  ) {}

  get builder(): Builder {
    return this.emitter.builder;
  }

  get graph(): Graph {
    return this.emitter.graph;
  }

  get body(): Body {
    return this.state.body;
  }

  get guards(): readonly Guard[] {
    return this.state.guards;
  }

  get nested(): boolean {
    return this.state.nested;
  }

  and(...literals: Body): Context {
    return this.with({ body: [...this.body, ...literals] });
  }

  equating(left: Term, right: Term): Context {
    return this.and(comparison(left, "=", right));
  }

  impossible(): Context {
    return this.equating(valueTerm(0), valueTerm(1));
  }

  /** Takes a term apart. The context then holds only where the tag built it. */
  takingApart(term: Term, tag: Tag): { readonly terms: readonly Term[]; readonly context: Context } {
    const structure = structureOf(term);
    if (structure?.tag === tag) return { terms: structure.args, context: this };
    const terms = times(tag.arity, () => fresh());
    return { terms, context: this.equating(term, functionTerm(tag, terms)) };
  }

  knowing(node: Node, term: Term): Context {
    return this.with({ terms: new Map(this.state.terms).set(node, term) });
  }

  withDigits(node: Node, digits: Digits): Context {
    return this.with({ defining: { node, digits } });
  }

  digitsOf(node: Node): Digits | undefined {
    return this.state.defining?.node === node ? this.state.defining.digits : undefined;
  }

  guardedBy(guard: Guard): Context {
    return this.with({ guards: [...this.guards, guard] });
  }

  entering(binder: Binder, term: Term): Context {
    const terms = new Map([...this.state.terms].filter(([node]) => !node.free.includes(binder)));
    const guards = this.guards.filter(({ node }) => !node.free.includes(binder));
    return this.with({ terms: terms.set(this.graph.variable(binder), term), guards });
  }

  insideAggregate(): Context {
    return this.with({ nested: true });
  }

  /** Takes the body of `inner`, but forgets the terms and guards that it added. */
  leaving(inner: Context): Context {
    return this.with({ body: inner.body });
  }

  since(outer: Context): Literal[] {
    return this.body.slice(outer.body.length);
  }

  termOf(node: Node): Term | undefined {
    return this.state.terms.get(node);
  }

  termsOf(binders: readonly Binder[]): Term[] {
    return binders.map((binder) => defined(this.termOf(this.graph.variable(binder)), "a bound variable"));
  }

  binders(): Binder[] {
    return [...this.state.terms.keys()].flatMap((node) => (node.op === "variable" ? node.binder : []));
  }

  binds(binder: Binder): boolean {
    return this.state.terms.has(this.graph.variable(binder));
  }

  decides(node: Node): boolean {
    const { terms } = this.state;
    return (
      node.known || remember(knowledge, terms, () => knowledgeOf(terms, (binder) => this.binds(binder))).decides(node)
    );
  }

  /** A new variable, named as the model names the node. */
  variableFor(node: Node, fallback?: string): Variable {
    return fresh(this.graph.labels.get(node) ?? fallback);
  }

  /** A body that starts from one atom, in which the binders have new variables. */
  restartedFrom(predicate: Predicate, binders: readonly Binder[]): Context {
    const terms = binders.map((binder) => this.variableFor(this.graph.variable(binder)));
    return zip(binders, terms).reduce(
      (inner, [binder, term]) => inner.entering(binder, term),
      this.emitter.root.and(atom(predicate, terms)),
    );
  }

  private with(change: Partial<State>): Context {
    return new Context(this.emitter, { ...this.state, ...change });
  }
}
