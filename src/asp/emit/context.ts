import type { Unknown } from "../../core/core.js";
import { Differences } from "../../graph/analyse/differences.js";
import type { Graph } from "../../graph/graph.js";
import type { Binder, Node } from "../../graph/node.js";
import { remember } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { Diagnostic } from "../../support/report/diagnostic.js";
import type { Place } from "../../support/report/source.js";
import { type Body, comparison, type Literal, type Predicate } from "../rules/rules.js";
import { fresh, type Term, type Variable, valueTerm } from "../rules/terms.js";
import type { Builder } from "./builder.js";
import { Summaries } from "./summaries.js";
import type { UnknownAtoms } from "./unknowns.js";

/** What the rules of one program share. */
export class Translation {
  readonly predicates = new Map<unknown, Predicate>();
  readonly scopes = new Map<string, Context>();
  /** The questions that have been answered in line once. */
  readonly inlined = new Set<string>();
  /** The conditions that have been forbidden, each with its context. */
  readonly forbidden = new Set<string>();
  /** At most one for each place. */
  readonly warnings = new Map<Place | undefined, Diagnostic>();
  readonly summaries = new Summaries();
  readonly differences = new Differences();
  readonly root = new Context(this, { body: [], terms: new Map(), guards: [], nested: false });
  private serial = 0;

  constructor(
    readonly builder: Builder,
    readonly graph: Graph,
    readonly optimises: boolean,
  ) {}

  readonly atomsOf = (unknown: Unknown): UnknownAtoms => this.builder.atomsOf(unknown);

  /** Keeps the tuples of an aggregate apart. */
  uniqueTerm(): Term {
    return valueTerm(++this.serial);
  }
}

export interface Guard {
  readonly node: Node;
  readonly holds: boolean;
}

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
  /** The literals to come stand between braces, where no aggregate may. */
  readonly nested: boolean;
}

const decisions = new WeakMap<State["terms"], Map<Node, boolean>>();

/** A rule body under construction, and what it tells about nodes. */
export class Context {
  constructor(
    readonly translation: Translation,
    private readonly state: State,
  ) {}

  get builder(): Builder {
    return this.translation.builder;
  }

  get graph(): Graph {
    return this.translation.graph;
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

  knowing(node: Node, term: Term): Context {
    return this.with({ terms: new Map(this.state.terms).set(node, term) });
  }

  guardedBy(guard: Guard): Context {
    return this.with({ guards: [...this.guards, guard] });
  }

  entering(binder: Binder, term: Term): Context {
    const terms = new Map([...this.state.terms].filter(([node]) => !node.free.includes(binder)));
    const guards = this.guards.filter(({ node }) => !node.free.includes(binder));
    return this.with({ terms: terms.set(this.graph.variable(binder), term), guards });
  }

  betweenBraces(): Context {
    return this.with({ nested: true });
  }

  /** The body of `inner`, without what was learnt on the way there. */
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

  /** Whether the terms at hand are all that the node depends on. */
  decides(node: Node): boolean {
    const { terms } = this.state;
    if (node.known || terms.has(node)) return true;
    if (isSource(node) || ("binder" in node && this.binds(node.binder))) return false;
    const verdicts = remember(decisions, terms, () => new Map<Node, boolean>());
    return remember(verdicts, node, () => node.args.every((arg) => this.decides(arg)));
  }

  /** A new variable, named as the model names the node. */
  variableFor(node: Node, fallback?: string): Variable {
    return fresh(this.graph.labels.get(node) ?? fallback);
  }

  private with(change: Partial<State>): Context {
    return new Context(this.translation, { ...this.state, ...change });
  }
}

/** A node that has atoms of its own, and is no function of its operands. */
function isSource({ op }: Node): boolean {
  return op === "read" || op === "recurse" || op === "least" || op === "demanded";
}
