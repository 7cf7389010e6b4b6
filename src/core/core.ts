import type { Place } from "../support/report/source.js";
import type { Tag, Value } from "./value.js";

/** Variables are told apart by identity; the name is for readers. */
export interface Variable {
  readonly name: string;
  readonly mayBeSet: boolean;
  /** Whether the user wrote the name, and not the prelude or the compiler. */
  readonly written?: boolean;
}

export type Operator =
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "remainder"
  | "mulDiv"
  | "negate"
  | "equal"
  | "less"
  | "atMost"
  | "not"
  | "set"
  | "range"
  | "union"
  | "member"
  | "count"
  | "min"
  | "max"
  | "fail";

export interface Lambda {
  readonly kind: "lambda";
  readonly id: number;
  readonly name?: string;
  readonly parameters: readonly Variable[];
  readonly body: Expr;
  /** It is polymorphic, and the program uses it for results of several types. */
  readonly resultVaries?: boolean;
}

export type Expr = Form & {
  /** The text that `label` gives it. Only reports evaluate that, so it is none of the expression's children. */
  readonly label?: Expr;
};

/** Code from the prelude has no `place`. A failure in such code is blamed on the innermost call that has a place. */
type Form =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "local"; readonly variable: Variable }
  | { readonly kind: "global"; readonly global: Global }
  | Lambda
  | {
      readonly kind: "apply";
      readonly callee: Expr;
      readonly args: readonly Expr[];
      readonly mayBeSet: boolean;
      readonly place?: Place;
      /** The callee is a name, and has the same type in all calls of it that say so. */
      readonly isMonomorphic?: boolean;
    }
  | { readonly kind: "let"; readonly variable: Variable; readonly value: Expr; readonly body: Expr }
  | {
      readonly kind: "if";
      readonly condition: Expr;
      readonly consequent: Expr;
      readonly alternative: Expr;
      /** If this `if` is the desugaring of `a & b`, the places of `a` and `b`. */
      readonly conjuncts?: readonly [Place, Place];
    }
  | {
      readonly kind: "primitive";
      readonly operator: Operator;
      readonly args: readonly Expr[];
      readonly place?: Place;
      /** If the user wrote it between its operands, their places. */
      readonly operands?: readonly [Place, Place];
    }
  | { readonly kind: "construct"; readonly tag: Tag; readonly args: readonly Expr[] }
  | { readonly kind: "field"; readonly tag: Tag; readonly index: number; readonly of: Expr }
  | { readonly kind: "is"; readonly tag: Tag; readonly of: Expr }
  /** `gather` is the union of the sets that its body gives. */
  | { readonly kind: "forall" | "gather"; readonly variable: Variable; readonly source: Expr; readonly body: Expr }
  | {
      readonly kind: "fold";
      readonly variable: Variable;
      readonly state: Variable;
      readonly source: Expr;
      readonly start: Expr;
      readonly body: Expr;
    }
  /**
   * The least fixpoint of mutually recursive sets, as a tuple. Each variable stands for the set that its body gives.
   */
  | { readonly kind: "least"; readonly variables: readonly Variable[]; readonly bodies: readonly Expr[] }
  | { readonly kind: "read"; readonly unknown: Unknown; readonly key: Expr };

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };

/** A closed definition. Only globals are recursive; local recursive functions become globals. */
export interface Global {
  readonly name: string;
  readonly place?: Place;
  readonly isPrelude?: boolean;
  readonly recursive: boolean;
  readonly mayBeSet: boolean;
  /** It builds an unknown list or tree from its slots. */
  readonly isChosenData?: boolean;
  /** Computed on first use, so that a definition can refer to itself and an unused one costs nothing. */
  readonly body: Expr;
}

/** An unknown has one chosen value for each key. A key is `()`, the only argument, or the tuple of the arguments. */
export interface Unknown {
  readonly name: string;
  readonly place: Place;
  readonly arity: number;
  readonly choice: "element" | "subset" | "proposition";
  /** The set of keys. If absent, the keys are those that evaluation reads. */
  readonly domain?: Expr;
  /** A function from a key to the set that the key's value is chosen from. */
  readonly range: Expr;
  /** Each element of the range is chosen for exactly one key. */
  readonly permutation: boolean;
}

export interface UnknownAtKey {
  readonly unknown: Unknown;
  readonly key: Value;
}

export type Direction = "minimize" | "maximize";

export interface Goal {
  /** A solution refutes a `claim`: the claim is false there, fails, or needs its own value. */
  readonly kind: "constraint" | "claim" | Direction;
  readonly value: Expr;
  readonly place: Place;
}

export interface Shown {
  readonly name: string;
  readonly place: Place;
  readonly subject: Expr | Unknown;
}

/** A quantifier written in a constraint. It is kept to warn if its set is always empty or its guard never holds. */
export interface Quantifier {
  readonly place: Place;
  readonly set: Expr;
  readonly guard?: Expr;
}

export interface Program {
  readonly language: "fms" | "pcf";
  /** Each unknown comes after the unknowns that its domain and range depend on. */
  readonly unknowns: readonly Unknown[];
  readonly goals: readonly Goal[];
  readonly shown: readonly Shown[];
  readonly quantifiers: readonly Quantifier[];
}

export function isUnknown(subject: Expr | Unknown): subject is Unknown {
  return "choice" in subject;
}

export const isObjective = ({ kind }: Goal): boolean => kind === "minimize" || kind === "maximize";

export const hasClaim = ({ goals }: Program): boolean => goals.some(({ kind }) => kind === "claim");

/** The objectives, from the highest priority to the lowest. */
export function objectivesOf({ goals }: Program): Goal[] {
  return goals.filter(isObjective);
}

export const directionsOf = (program: Program): Direction[] =>
  objectivesOf(program).map(({ kind }) => (kind === "maximize" ? kind : "minimize"));
