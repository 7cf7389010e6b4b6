import type { Unknown } from "../../core/core.js";
import type { Encoding } from "../../graph/encodings.js";
import type { UnknownPlan } from "../../graph/represent/plan.js";
import { remember } from "../../support/collections.js";
import { Builder } from "../rules/builder.js";
import { type Binding, type Body, notExactlyOne, type Predicate } from "../rules/rules.js";
import { fresh, type Term } from "../rules/terms.js";
import { channelled } from "./channelled.js";
import type { DigitLiterals } from "./digit-literals.js";
import { digits } from "./digits.js";
import { direct } from "./direct.js";
import { order } from "./order.js";
import { proposition } from "./proposition.js";
import type { Representation } from "./representation.js";
import { subset } from "./subset.js";
import { twoWaySwitch } from "./switch.js";

/** What a shown predicate reports. */
export type Output =
  /** One of the predicates that the representation decodes. */
  | { readonly kind: "unknown"; readonly representation: Representation; readonly predicate: Predicate }
  /** A shown value, whole or element by element. */
  | { readonly kind: "value" | "elements"; readonly name: string }
  /** The keys of an unknown, or the pairs of a key and a value, whatever its representation is. */
  | { readonly kind: "keys" | "pairs"; readonly unknown: Unknown }
  /** Digits that a strategy reads for itself. */
  | { readonly kind: "digits" };

/** The digits at the key for which the body holds. */
export interface ShownDigits {
  readonly literals: DigitLiterals;
  readonly key: Term;
  readonly body: Body;
}

/** An ASP program under construction. Both translations write to it, and so share the atoms of the unknowns. */
export class Draft {
  readonly builder = new Builder();
  readonly outputs = new Map<Predicate, Output>();
  /** By name, the shown integers that have digits in place of an output. */
  readonly shownDigits = new Map<string, ShownDigits>();
  readonly encodings = new Set<Encoding>();
  readonly recursiveSets: Predicate[] = [];
  readonly orderings: Predicate[] = [];
  ordersConstructors = false;
  projects = false;
  private readonly representations = new Map<Unknown, Representation>();

  constructor(
    unknowns: readonly Unknown[],
    private readonly planOf: (unknown: Unknown) => UnknownPlan,
  ) {
    for (const representation of unknowns.map(this.representationOf))
      for (const predicate of representation.shown)
        this.outputs.set(predicate, { kind: "unknown", representation, predicate });
  }

  readonly representationOf = (unknown: Unknown): Representation =>
    remember(this.representations, unknown, () => representationFor(unknown, this.planOf(unknown)));

  declare(unknown: Unknown, keys: Binding, options: () => Binding): void {
    const plan = this.planOf(unknown);
    if (plan.kind === "switch" || plan.kind === "order" || plan.kind === "digits")
      this.encodings.add(plan.kind === "order" ? "order encoding" : plan.kind);
    else if ("within" in plan && plan.within) this.encodings.add("narrowed choice");
    if (plan.kind === "digits" && plan.layout.stride > 1) this.encodings.add("digits on a grid");
    this.representationOf(unknown).declare(this.builder, keys, options);
  }

  /** The predicate that reports a shown value. */
  show(name: string, kind: "value" | "elements"): Predicate {
    const predicate = { name: `shown_${name}`, arity: 1 };
    this.outputs.set(predicate, { kind, name });
    return predicate;
  }

  /** A permutation takes each of these values once. */
  requireOnto(unknown: Unknown, { term, body }: Binding): void {
    const position = fresh("I");
    this.builder.forbid([...body, notExactlyOne(position, this.representationOf(unknown).equals(position, term))]);
  }
}

function representationFor(unknown: Unknown, plan: UnknownPlan): Representation {
  switch (plan.kind) {
    case "subset":
      return subset(unknown);
    case "proposition":
      return proposition(unknown);
    case "switch":
      return twoWaySwitch(unknown, plan);
    case "direct":
      return direct(unknown, plan);
    case "channelled":
      return channelled(unknown, plan);
    case "order":
      return order(unknown, plan);
    case "digits":
      return digits(unknown, plan);
  }
}
