import type { Unknown } from "../../core/core.js";
import { remember, zip } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import type { Place } from "../../support/report/source.js";
import { Candidates } from "../candidates/candidates.js";
import { normaliseRule } from "../rules/normalise.js";
import {
  type Atom,
  atom,
  atomsIn,
  type Body,
  comparison,
  definedBy,
  type Head,
  headTerms,
  type Literal,
  mapTerms,
  type Output,
  outerVariables,
  type Predicate,
  positivePredicates,
  premisesOf,
  type Rule,
} from "../rules/rules.js";
import { safePart } from "../rules/safety.js";
import { renamer, variablesIn } from "../rules/terms.js";
import { UnknownAtoms } from "./unknowns.js";

/** The ASP program under construction. */
export class Builder {
  readonly rules: Rule[] = [];
  readonly outputs = new Map<Predicate, Output>();
  readonly candidates: Candidates;
  /** Predicates that may still get rules. Nothing can be said yet of their candidates. */
  readonly open = new Set<Predicate>();
  readonly recursiveSets: Predicate[] = [];
  /** The statement being translated. */
  origin: Place | undefined;
  ordersConstructors = false;
  projects = false;
  /** No later statement can extend a domain. */
  isSettled = false;
  private readonly definitions = new Map<Predicate | undefined, Rule[]>();
  private readonly unknowns = new Map<Unknown, UnknownAtoms>();
  private readonly closed = new Set<Predicate>();
  private readonly shadows = new Map<Predicate, Predicate>();

  constructor(patience = 0) {
    this.candidates = new Candidates(
      (predicate) => this.rulesFor(predicate),
      patience,
      () => this.origin,
    );
  }

  readonly atomsOf = (unknown: Unknown): UnknownAtoms =>
    remember(this.unknowns, unknown, () => new UnknownAtoms(unknown, this));

  add(head: Head, body: Body): void {
    const rule = normaliseRule({ head, body, origin: this.origin });
    if (!rule) return;
    this.rules.push(rule);
    remember(this.definitions, definedBy(rule), () => []).push(rule);
  }

  define(head: Atom, body: Body): void {
    this.add({ kind: "define", atom: head }, body);
  }

  forbid(body: Body): void {
    this.add({ kind: "forbid" }, body);
  }

  /** Credits the rules that `action` adds to a statement. */
  within<T>(origin: Place | undefined, action: () => T): T {
    const outer = this.origin;
    this.origin = origin ?? outer;
    const result = action();
    this.origin = outer;
    return result;
  }

  /** Whether the candidates of a body can be asked for. */
  isClosed(body: Body): boolean {
    const unsure = (literals: Body): Predicate[] =>
      positivePredicates(literals).filter((predicate) => !this.closed.has(predicate));
    const needed = [
      ...reachable(unsure(body), (predicate) => this.rulesFor(predicate).flatMap((rule) => unsure(premisesOf(rule)))),
    ];
    if (needed.some((predicate) => this.open.has(predicate))) return false;
    for (const predicate of needed) this.closed.add(predicate);
    return true;
  }

  /** Whether gringo decides the body, which makes it cheap. That says nothing of whether its candidates hold. */
  isStatic(body: Body): boolean {
    return atomsIn(body).every(({ predicate }) => this.isFixed(predicate));
  }

  settle(): void {
    this.open.clear();
    this.isSettled = true;
  }

  /** Whether the body may hold, as far as its known literals tell. */
  isPossible(body: Body): boolean {
    const known = body.filter(
      (literal) =>
        literal.kind !== "aggregate" && (literal.kind !== "atom" || literal.predicate.facts || literal.predicate.table),
    );
    return this.candidates.sample([], safePart(known), 1).length > 0;
  }

  /** A body that holds wherever this one may. As far as it can, it depends on no choice, so that gringo decides it. */
  relax(body: Body): Literal[] {
    return body.flatMap((literal) => {
      if (literal.kind === "aggregate") return [];
      if (literal.kind !== "atom" || this.isFixed(literal.predicate)) return [literal];
      if (literal.negated) return [];
      return this.isClosed([literal]) && !literal.predicate.resultsOf ? this.shadowOf(literal) : [literal];
    });
  }

  private rulesFor(predicate: Predicate): readonly Rule[] {
    return this.definitions.get(predicate) ?? [];
  }

  private isFixed(root: Predicate): boolean {
    const used = (predicate: Predicate): Predicate[] =>
      this.rulesFor(predicate).flatMap(({ body }) => atomsIn(body).map((used) => used.predicate));
    return [...reachable([root], used)].every(
      (predicate) => !this.open.has(predicate) && this.rulesFor(predicate).every(({ head }) => head.kind === "define"),
    );
  }

  private shadowOf({ predicate, args }: Atom): Body {
    const [only, ...others] = this.rulesFor(predicate);
    if (only?.head.kind === "choose" && others.length === 0) {
      const premises = premisesOf(only);
      const visible = headTerms(only.head).flatMap(variablesIn);
      const plain = headTerms(only.head).every((term) => term.kind !== "arithmetic");
      if (
        plain &&
        this.isStatic(premises) &&
        outerVariables(premises).every((variable) => visible.includes(variable))
      ) {
        const rename = renamer();
        return [
          ...premises.map((literal) => mapTerms(literal, rename)),
          ...zip(args, headTerms(only.head)).map(([arg, term]) => comparison(arg, "=", rename(term))),
        ];
      }
    }
    const known = this.shadows.get(predicate);
    if (known) return [atom(known, args)];
    const shadow = { name: `possible_${predicate.name}`, arity: predicate.arity };
    this.shadows.set(predicate, shadow);
    for (const rule of this.rulesFor(predicate)) {
      this.within(rule.origin, () => this.define(atom(shadow, headTerms(rule.head)), this.relax(premisesOf(rule))));
    }
    return [atom(shadow, args)];
  }
}
