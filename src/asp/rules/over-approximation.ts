import { zip } from "../../support/collections.js";
import type { Builder } from "./builder.js";
import {
  type Atom,
  atom,
  type Body,
  comparison,
  headTerms,
  isDatalog,
  type Literal,
  mapTerms,
  outerVariables,
  type Predicate,
  premisesOf,
} from "./rules.js";
import { renamer, variablesIn } from "./terms.js";

/** Makes bodies that hold wherever a given one may hold. */
export class OverApproximation {
  private readonly possible = new Map<Predicate, Predicate>();

  constructor(private readonly builder: Builder) {}

  /** For a body on a cycle, whose predicates may still lack rules. It keeps the positive literals. */
  ofRecursive(body: Body): Literal[] {
    return body.filter(isDatalog);
  }

  /** For a body whose predicates have all of their rules. As far as it can, the result depends on no choice. */
  of(body: Body): Literal[] {
    return body.flatMap((literal) => {
      if (literal.kind === "aggregate") return [];
      if (literal.kind !== "atom" || this.builder.isStatic([literal])) return [literal];
      if (literal.negated) return [];
      // The possible results of a recursion may grow without end.
      return literal.predicate.resultsOf ? [literal] : (this.unfolded(literal) ?? this.possibly(literal));
    });
  }

  /** The premises of the atom's only rule, if that is a choice and they need no variables of their own. */
  private unfolded({ predicate, args }: Atom): Body | undefined {
    const [only, ...others] = this.builder.rulesFor(predicate);
    if (only?.head.kind !== "choose" || others.length > 0) return undefined;
    const [terms, premises] = [headTerms(only.head), premisesOf(only)];
    const visible = terms.flatMap(variablesIn);
    const isNarrow =
      terms.every((term) => term.kind !== "arithmetic") &&
      this.builder.isStatic(premises) &&
      outerVariables(premises).every((variable) => visible.includes(variable));
    if (!isNarrow) return undefined;
    const rename = renamer();
    return [
      ...premises.map((literal) => mapTerms(literal, rename)),
      ...zip(args, terms).map(([arg, term]) => comparison(arg, "=", rename(term))),
    ];
  }

  private possibly({ predicate, args }: Atom): Atom {
    const known = this.possible.get(predicate);
    if (known) return atom(known, args);
    const possible = { name: `possible_${predicate.name}`, arity: predicate.arity };
    this.possible.set(predicate, possible);
    const { builder } = this;
    for (const rule of builder.rulesFor(predicate))
      builder.within(rule.origin, () =>
        builder.define(atom(possible, headTerms(rule.head)), this.of(premisesOf(rule))),
      );
    return atom(possible, args);
  }
}
