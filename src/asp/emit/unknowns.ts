import type { Unknown } from "../../core/core.js";
import { setOf, type Value } from "../../core/value.js";
import { times } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import {
  type Atom,
  type AtomWithEquations,
  atom,
  type Body,
  comparison,
  type Literal,
  type Predicate,
  spreadAtom,
} from "../rules/rules.js";
import { arithmetic, fresh, type Term, tupleTerm, valueTerm } from "../rules/terms.js";
import type { Builder } from "./builder.js";

export interface Binding {
  readonly term: Term;
  readonly body: Body;
}

/** The atoms of one unknown: `f(Args…, Value)`, `s(Args…, Element)` or `p(Args…)`. Both translations share them. */
export class UnknownAtoms {
  readonly chosen: Predicate;
  /** Its order literals, if a rule has asked for them. `f_ge(Args…, V)` holds from the `foot` up to the value. */
  ladder: { readonly predicate: Predicate; readonly foot: number } | undefined;
  readonly domain: Predicate;

  constructor(
    private readonly unknown: Unknown,
    private readonly builder: Builder,
  ) {
    this.chosen = { name: unknown.name, arity: unknown.arity + Number(unknown.choice !== "proposition") };
    this.domain = { name: `domain_${unknown.name}`, arity: 1 };
    builder.outputs.set(this.chosen, { kind: "unknown", unknown });
    if (!unknown.domain) builder.open.add(this.domain);
  }

  at(key: Term, value: Term | undefined, negated = false): AtomWithEquations {
    return this.keyed(this.chosen, key, value && this.unknown.choice !== "proposition" ? [value] : [], negated);
  }

  atLeast(key: Term, level: Term, negated = false): AtomWithEquations {
    return this.keyed(defined(this.ladder).predicate, key, [level], negated);
  }

  addLadder(foot: number): void {
    if (this.ladder) return;
    const { builder, unknown } = this;
    const predicate = { name: `${unknown.name}_ge`, arity: unknown.arity + 1 };
    this.ladder = { predicate, foot };
    const [keys, level] = [times(unknown.arity, () => fresh()), fresh("V")];
    const rung = (term: Term): Atom => atom(predicate, [...keys, term]);
    builder.within(unknown.place, () => {
      builder.define(rung(level), [atom(this.chosen, [...keys, level])]);
      builder.define(rung(arithmetic("subtract", level, valueTerm(1))), [
        rung(level),
        comparison(level, ">", valueTerm(foot)),
      ]);
    });
  }

  private keyed(predicate: Predicate, key: Term, rest: readonly Term[], negated: boolean): AtomWithEquations {
    const { arity } = this.unknown;
    return spreadAtom(predicate, [], arity === 1 ? tupleTerm([key]) : key, arity, rest, negated);
  }

  keys(): Value[] {
    return [...setOf(this.builder.candidates.atomsOf(this.domain).flat()).elements];
  }

  inDomain(key: Term): Atom {
    return atom(this.domain, [key]);
  }

  /** Chooses for each key among its options, which extend the body of the keys. */
  choose(keys: Binding, options: Binding): void {
    const { builder, unknown } = this;
    const literals = this.at(keys.term, options.term);
    const chosen = literals.at(-1) as Atom;
    const body = [...keys.body, ...literals.slice(0, -1)];
    const condition = unknown.choice === "proposition" ? [] : options.body.slice(keys.body.length);
    // Gringo cannot finish a bounded choice whose options are still being derived.
    const exactlyOne = unknown.choice === "element" && builder.isClosed(options.body);
    if (exactlyOne) builder.add({ kind: "choose", atom: chosen, condition, exactlyOne }, body);
    else builder.add({ kind: "choose", atom: chosen, condition: [], exactlyOne }, [...body, ...condition]);

    const value = fresh("V");
    if (unknown.choice === "element" && !exactlyOne)
      builder.forbid([...keys.body, notExactlyOne(value, this.at(keys.term, value))]);
  }

  /** A permutation takes each of these values once. */
  requireOnto(values: Binding): void {
    const position = fresh("I");
    this.builder.forbid([...values.body, notExactlyOne(position, this.at(position, values.term))]);
  }
}

function notExactlyOne(counted: Term, condition: Body): Literal {
  return {
    kind: "aggregate",
    operation: "count",
    elements: [{ terms: [counted], condition }],
    relation: "!=",
    bound: valueTerm(1),
  };
}
