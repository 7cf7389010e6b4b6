import type { Unknown } from "../../core/core.js";
import type { Statement } from "../../core/statements.js";
import type { SetValue, Value } from "../../core/value.js";
import type { CandidatePoints } from "../analyse/candidates.js";
import type { DefinitionFacts, KeyBounds } from "../analyse/facts.js";
import type { Guard } from "../guards.js";
import type { Knowledge } from "../knowledge.js";
import type { LinearForm, Terms } from "../linear-form.js";
import type { Binder, Node, NodeOf, Recursion } from "../node.js";
import type { Interval } from "../summary.js";

/** How each unknown and node is spelled in ASP. It is a function of the facts alone, and never changes. */
export interface Plan extends DefinitionPlan {
  readonly statements: readonly StatementPlan[];
}

/** The part of a plan that the rules for unknowns and recursions need. */
export interface DefinitionPlan {
  readonly nodes: NodePlans;
  ofUnknown(unknown: Unknown): UnknownPlan;
}

/** What the planner of one node is given. The scratch program's own plan is made without candidates. */
export interface Planning extends DefinitionFacts {
  readonly nodes: NodePlans;
  readonly candidates: CandidatePoints | undefined;
}

export type UnknownPlan =
  | { readonly kind: "subset" | "proposition" }
  /** One chosen atom, for the second of two values. */
  | { readonly kind: "switch"; readonly values: readonly [Value, Value] }
  /** A chosen atom for each value. */
  | ({ readonly kind: "direct" } & DirectPlan)
  /** The same, and order literals that follow from the value. */
  | ({ readonly kind: "channelled"; readonly levels: Interval } & DirectPlan)
  /** Chosen order literals for each digit. `within` is absent if the range depends on other unknowns. */
  | {
      readonly kind: "digits";
      readonly layout: DigitLayout;
      readonly within?: readonly KeyBounds[];
      readonly isGuided: boolean;
    }
  /** Chosen order literals, from which the value follows. */
  | { readonly kind: "order"; readonly levels: Interval; readonly within: readonly KeyBounds[] };

/** The integers from `low` to `high`, each as `origin` plus `stride` times a number with so many places in the base. */
export interface DigitLayout extends Interval {
  readonly origin: number;
  readonly stride: number;
  readonly base: number;
  readonly places: number;
}

export interface DirectPlan {
  /** The bounds to enforce, if they are tighter than the declared range. */
  readonly within?: readonly KeyBounds[];
  /** The keys or the options depend on the choice itself. */
  readonly isRecursive: boolean;
}

export interface NodePlans {
  /** The levels of the node's order literals, if it has any. Those of a `min` are about its negation. */
  levelsOf(node: Node): Interval | undefined;
  /** The sum that is 0 or more just when a comparison has this truth value. Absent if adding it up could overflow. */
  inequalityOf(guard: Guard): LinearForm | undefined;
  /** For a comparison that is a `#sum`. */
  sumOf(comparison: Node): SumPlan | undefined;
  /** For a node with digits. */
  layoutOf(node: Node): DigitLayout | undefined;
  /** For such a node that is no unknown. */
  definitionOf(node: Node): DigitsDefinition;
  /** For `<` or `<=` on wide integers, unless that is a `#sum`. */
  differenceOf(guard: Guard): WideInequality | undefined;
  /** For any other condition on wide integers: the same condition, in terms of `<=`. */
  meaningOf(condition: Node): Node | undefined;
  /** A node with the same value, whose digits or order literals are the way to list that value. */
  listingOf(node: Node): Node | undefined;
  /** For a look-up with a wide key, which is compared with each key of the table. */
  keysOf(lookUp: Node): KeySearch | undefined;
  extremeOf(extreme: Node): "order" | "positions" | "pairwise";
  /** For a member of the set of an extreme that has order literals. */
  memberOf(extreme: Node, member: Node): MemberPlan;
  distinctOf(node: NodeOf<"distinct">): DistinctPlan;
  /** For a known disjunction that is a union of joins. */
  alternativesOf(guard: Guard): readonly Guard[] | undefined;
  setOf(set: Node): SetPlan;
  /** The unknown values that each call carries along. */
  steeringOf(recursion: Recursion): readonly Node[];
  /** Whether an aggregate may stand for the node. */
  mayAggregate(node: Node): boolean;
  /** Whether "not fails" may stand for "holds", and the other way round. */
  mayComplement(node: Node): boolean;
}

/** The comparison holds if the summands, in its relation, compare with the bound. */
export interface SumPlan {
  readonly summands: readonly Summand[];
  /** Its parts are known. */
  readonly bound: LinearForm;
  /** The most that one weight can be, sign aside. */
  readonly heaviest: number;
  /** The most that all weights can total, signs aside, where that is known without a look at the candidates. */
  readonly total?: number;
}

/** That some sum with wide parts is 0 or more. */
export type WideInequality =
  | DifferencePlan
  | { readonly kind: "branches"; readonly condition: Node; readonly branches: readonly WideInequality[] }
  /** Its summands are at least its bound. */
  | { readonly kind: "sum"; readonly sum: SumPlan };

/** `a * x + b * y + offset >= 0`, with at most two numbers that have digits. The offset has few values. */
export interface DifferencePlan {
  readonly kind: "difference";
  readonly numbers: Terms;
  /** What one step of either number's digits adds to the sum, sign aside. */
  readonly scale: number;
  readonly offset: LinearForm;
}

/**
 * Ties chosen digits to what they stand for. If the number `rises`, it is the least that meets `always` in each case
 * that applies, and so meets `once` in one of them. Otherwise it is the greatest.
 */
export interface DigitsDefinition {
  readonly rises: boolean;
  readonly cases: readonly {
    readonly path: readonly (Binder | Guard)[];
    readonly always: WideInequality;
    readonly once: WideInequality;
  }[];
}

export interface KeySearch {
  readonly binder: Binder;
  readonly matches: Node;
}

/** A `knowledge` tells which values the conditions around that place have joined. */
export type Summand =
  | LeafSummand
  | { readonly kind: "each"; readonly binder: Binder; readonly inner: readonly Summand[] }
  /** `branch` is the node that the inner summands add up to. */
  | {
      readonly kind: "when";
      readonly guard: Guard;
      readonly branch: Node;
      readonly knowledge: Knowledge;
      readonly inner: readonly Summand[];
    }
  | { readonly kind: "times"; readonly factor: Node; readonly inner: readonly Summand[] }
  /** The inner summands once for each order literal of a digit, times the weight of its place. */
  | { readonly kind: "digits"; readonly node: Node; readonly layout: DigitLayout; readonly inner: readonly Summand[] };

/** Its weights are the coefficient, times the factors around it, times what its kind says. */
export type LeafSummand = { readonly coefficient: number } & (
  | { readonly kind: "constant" }
  /** 1 for each member. */
  | { readonly kind: "count"; readonly set: Node }
  /** 1 for each order literal above the lowest. */
  | { readonly kind: "order"; readonly node: Node }
  /** The node's value less the origin. A shared node gets a predicate. */
  | {
      readonly kind: "value";
      readonly node: Node;
      readonly origin: number;
      readonly knowledge: Knowledge;
      readonly isShared?: boolean;
    }
  /** The same, but paid step by step. There is a staircase for each value of the binders around it. */
  | {
      readonly kind: "steps";
      readonly node: Node;
      readonly origin: number;
      readonly staircases: readonly Staircase[];
      /** The node is a known function of this sum, which has these order literals. */
      readonly over?: { readonly sum: Node; readonly ordered: Node };
    }
);

export interface Staircase {
  readonly key: readonly Value[];
  /** Ascending. */
  readonly weights: readonly number[];
  /** For a function of a sum: the longest runs of the sum's values on which some weight is the least. */
  readonly runs: readonly (Interval & { readonly weight: number })[];
}

/** How a member of an extreme's set raises the extreme's order literals. */
export type MemberPlan =
  /** It is `coefficient * part + offset`, and the part has order literals. */
  | { readonly kind: "shifted"; readonly part: Node; readonly coefficient: number; readonly offset: Node }
  /** It is an `if`, and each branch is a member under its condition. */
  | { readonly kind: "branches" }
  /** It is a sum, and `reaches` compares it with each level in turn. */
  | { readonly kind: "compared"; readonly level: Binder; readonly levels: Interval; readonly reaches: Node }
  | { readonly kind: "value" }
  /** It never gets above the lowest level. */
  | { readonly kind: "dominated" };

export interface DistinctPlan {
  readonly keys:
    | { readonly kind: "bijection"; readonly set: SetValue }
    | ({ readonly kind: "interval" } & Interval)
    | { readonly kind: "derived" };
  /** For a key that is a difference of two reads, if other constraints bound such differences. */
  readonly gap?: readonly [NodeOf<"read">, NodeOf<"read">];
}

export interface SetPlan {
  /** Its value is a table over its operands, and is not built by a walk through its candidates. */
  readonly isTable: boolean;
  /** A known set to walk through in place of its candidates. */
  readonly superset?: Node;
}

export interface StatementPlan {
  readonly statement: Statement;
  readonly node: Node;
  readonly failures: readonly { readonly inside?: Recursion; readonly clauses: readonly Clause[] }[];
  /** For a constraint. */
  readonly clauses: readonly Clause[];
  /** For an objective, as something to minimise. */
  readonly costs: readonly Summand[];
  /** For a shown integer whose range is wanted, and not each value: the same integer with digits. */
  readonly shownDigits?: Node;
}

/**
 * A tree of the ways to break a constraint. Each leaf says what must not all hold, under the loops and guards above it.
 */
export type Clause =
  | { readonly kind: "each"; readonly binder: Binder; readonly inner: readonly Clause[] }
  | { readonly kind: "when"; readonly guards: readonly Guard[]; readonly inner: readonly Clause[] }
  | { readonly kind: "join"; readonly parts: readonly Guard[]; readonly knowledge: Knowledge }
  | SupportsPlan
  | DisjunctionPlan;

export interface SupportsPlan {
  readonly kind: "supports";
  /** A known function of the two reads. */
  readonly broken: Node;
  readonly reads: readonly [NodeOf<"read">, NodeOf<"read">];
}

/** A clause with differences. All but the last of them are reified. */
export interface DisjunctionPlan {
  readonly kind: "disjunction";
  readonly knowledge: Knowledge;
  readonly guards: readonly Guard[];
  readonly reified: readonly Reification[];
  readonly last: Guard;
}

export interface Reification {
  readonly broken: Guard;
  /**
   * Why a solution has only one value for the chosen atom: the last comparison excludes this one, a rule states the
   * converse, or clingo projects the atom away.
   */
  readonly uniqueness: "exclusion" | "converse" | "projection";
}
