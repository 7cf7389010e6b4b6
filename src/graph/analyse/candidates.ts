import type { Value } from "../../core/value.js";
import type { Place } from "../../support/report/source.js";
import type { Guard } from "../guards.js";
import type { Knowledge } from "../knowledge.js";
import type { Binder, Node, Recursion } from "../node.js";
import type { DefinitionFacts } from "./facts.js";

// Exact candidates come from running Datalog on rules. This is all that analysis sees of that: `asp/scratch.ts` writes
// the rules, in a scratch program that is never printed.

declare const certainty: unique symbol;

/** Values that some nodes may have. There may be more of these rows than any solution has, but never fewer. */
export type Candidate = readonly Value[] & { readonly [certainty]: "may hold" };

/** Values that some variables take in every solution. Neither kind of row can be passed for the other. */
export type Instance = readonly Value[] & { readonly [certainty]: "holds" };

/** The loops over known sets, and the known conditions, that lead to a part of a constraint. */
export type KnownPath = readonly (Binder | Guard)[];

/** A point in the evaluation of a statement: the loops around it, and the conditions that hold there. */
export interface Point extends Knowledge {
  /** No loop or condition leads here. */
  readonly isUnconditional: boolean;
  /** Absent if the binder's set is empty. */
  inside(binder: Binder): Point | undefined;
  passing(guard: Guard): Point;
  /** The same, but it joins the reads that the guard shares with `rest`, so that the guard narrows their candidates. */
  assuming(guard: Guard, rest: Node, maxShared?: number): Point;
  joining(nodes: readonly Node[]): Point;
  /** Whether the known conditions on the way here can hold. */
  isReachable(): boolean;
  /** A row may come more than once. */
  forEach(nodes: readonly Node[], found: (row: Candidate) => void): void;
  /** The first rows that `forEach` would give. */
  sample(nodes: readonly Node[], count: number): readonly Candidate[];
}

export interface CandidatePoints {
  /** The start of a statement, or of each call of a recursion. The place is blamed if there are too many candidates. */
  start(place: Place | undefined, inside?: Recursion): Point;
  /** A point at which the node's variables take at least all of their values. */
  around(node: Node): Point;
}

export interface RecursionCandidates {
  readonly calls?: readonly Candidate[];
  readonly results?: readonly Candidate[];
}

export interface Scratch {
  start(place: Place | undefined, inside?: Recursion): Point;
  scope(place: Place | undefined, binders: readonly Binder[]): Point;
  /** Exactly the values that the path gives its binders. Absent if finding them takes more steps than this. */
  instancesOf(path: KnownPath, maxSteps: number): readonly Instance[] | undefined;
  /** Reports an overflow in the statements that take the plain translation. */
  checkPlainArithmetic(): void;
  /** What the questions so far have derived in full. */
  derivedRecursions(): ReadonlyMap<Recursion, RecursionCandidates>;
}

export type ScratchFor = (facts: DefinitionFacts) => Scratch;
