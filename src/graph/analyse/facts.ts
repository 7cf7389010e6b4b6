import type { Unknown, UnknownAtKey } from "../../core/core.js";
import type { Statement } from "../../core/statements.js";
import type { Value } from "../../core/value.js";
import type { Place } from "../../support/report/source.js";
import type { Graph } from "../graph.js";
import type { CallResults } from "../known-calls.js";
import type { Declaration, Node, Recursion } from "../node.js";
import type { Interval, Summary } from "../summary.js";
import type { CandidatePoints, RecursionCandidates } from "./candidates.js";

/** What analysis has found out about a program. Later passes only read it. */
export interface Facts extends DefinitionFacts {
  /** The statements that are not in `plain`, in their order. */
  readonly optimised: readonly AnalysedStatement[];
  readonly candidates: CandidatePoints;
  /** The statement at which the bounds turned out to leave no solution. */
  readonly contradiction: Place | undefined;
}

/** The facts that the rules for unknowns and recursions are written from. */
export interface DefinitionFacts extends Structure {
  readonly bounds: Bounds;
  readonly calls: CallResults;
  /** What is already known of the calls and results of recursions, so that nothing derives them twice. */
  readonly recursions: ReadonlyMap<Recursion, RecursionCandidates>;
}

/** The facts that follow from the shape of the graph alone. */
export interface Structure {
  readonly graph: Graph;
  readonly unknowns: readonly Unknown[];
  /** Those of the unknowns that the optimised translation declares. */
  readonly declarations: ReadonlyMap<Unknown, Declaration>;
  /** The statements that take the plain translation. */
  readonly plain: readonly Statement[];
  /** Each comes after those that it depends on, unless they lie on a cycle with it. */
  readonly definitions: readonly Definition[];
  readonly cycles: Cycles;
}

/** Rules that give atoms their meaning, as opposed to constraints and objectives. */
export type Definition = { readonly place: Place } & (
  | { readonly kind: "choice"; readonly declaration: Declaration }
  /** `keys` is a set of keys that evaluation asks of an unknown without a declared domain. */
  | { readonly kind: "keys"; readonly unknown: Unknown; readonly keys: Node; readonly caller?: Recursion }
  /** `keys` is a set of tuples: the callee's free variables, and then its arguments. */
  | { readonly kind: "calls"; readonly callee: Recursion; readonly keys: Node; readonly caller?: Recursion }
  /** `succeeds` is false only for calls that fail, though perhaps not for all of them. */
  | { readonly kind: "results"; readonly recursion: Recursion; readonly succeeds: Node }
);

/** A program has cycles through recursions, recursive sets, the states of folds, and domains that follow from reads. */
export interface Cycles {
  /** Whether the rules for the subject depend on themselves, if only through the sets that its variables range over. */
  isOnCycle(subject: Node | Unknown): boolean;
  /** Whether an unknown value that the node mentions is defined through the node. No aggregate may stand for it. */
  readsOwnCycle(node: Node): boolean;
  /** Whether a recursion depends on the node. A spurious candidate of it could start an endless call. */
  feedsRecursion(node: Node): boolean;
  /** A known superset, for a set whose candidates cannot be listed because they depend on that list. */
  supersetOf(set: Node): Node | undefined;
}

export interface AnalysedStatement {
  readonly statement: Statement;
  /** For a constraint, the part of it that the bounds do not already say. */
  readonly node: Node;
  /** The conditions under which its evaluation fails, and those of the recursions that it is the first to call. */
  readonly failures: readonly FailureCondition[];
}

export interface FailureCondition {
  readonly node: Node;
  readonly inside?: Recursion;
}

/** The values that nodes have in every solution. */
export interface Bounds {
  summaryOf(node: Node): Summary;
  /** The summary of each read of the unknown. */
  summaryOfUnknown(declaration: Declaration): Summary;
  /** The unknown's range. If that is one constant set, it is without the values that the bounds rule out. */
  rangeOf(declaration: Declaration): Node;
  of(node: Node): Interval;
  /** The most that the node can be, sign aside. */
  magnitudeOf(node: Node): number;
  /** For an integer unknown whose keys and ranges are known. */
  ofKeys(unknown: Unknown): readonly KeyBounds[] | undefined;
  /** Whether constraints have tightened the unknown's declared bounds. Its choice must then enforce them. */
  isNarrowed(unknown: Unknown): boolean;
  /** The bounds of a difference of two such unknowns. Absent if no constraint is about a difference. */
  readonly ofDifference?: (minuend: UnknownAtKey, subtrahend: UnknownAtKey) => Interval;
}

export interface KeyBounds extends Interval {
  readonly key: Value;
  /** The declared values lie multiples of this apart, and so do the bounds. It is 0 for a single value. */
  readonly stride: number;
  /** The declared range leaves out some such multiple between its ends. */
  readonly hasGaps: boolean;
}
