import type { Lambda, Operator, Unknown } from "../core/core.js";
import type { Tag, Value } from "../core/value.js";
import { reachable } from "../support/graph.js";
import type { Place } from "../support/report/source.js";
import type { Effect } from "./effects.js";
import type { Summary } from "./summary.js";

/**
 * What remains of a model after specialisation: first-order expressions without `let`, shared wherever they are
 * equal. A node counts as total. Whatever can go wrong in it is an `Effect`, kept beside it.
 */
export type Node = Shape & Traits;

export type Shape =
  | { readonly op: "constant"; readonly value: Value }
  | { readonly op: "variable"; readonly binder: Binder }
  /** Stands for the value of an expression that fails. */
  | { readonly op: "nothing" }
  | { readonly op: Exclude<Operator, "fail"> | "and" | "or" | "if" }
  | { readonly op: "construct" | "is"; readonly tag: Tag }
  | { readonly op: "field"; readonly tag: Tag; readonly index: number }
  /** Its operands are the captured values, and then the arguments that it has been given so far. */
  | { readonly op: "closure"; readonly lambda: Lambda }
  /** Its operand's value, with digits of its own. Only the plan makes such a node. */
  | { readonly op: "digits" }
  /** Its operands are a table and a key. */
  | { readonly op: "lookUp" | "hasKey" }
  /** Its operands are a function that reads no unknown, and the arguments. The evaluator makes the call. */
  | { readonly op: "call" | "returns" }
  /** Its operands are a set and a body. */
  | { readonly op: "forall" | "gather" | "sum"; readonly binder: Binder }
  /** Its operands are a set, a key and a test. No two elements that pass the test have the same key. */
  | { readonly op: "distinct"; readonly binder: Binder }
  /**
   * Its operands are a set, a start and a body. The binder ranges over `steps`: each element with the state before it.
   */
  | { readonly op: "fold" | "steps"; readonly binder: Binder }
  /** Its operand is a key. A `total` read has a value even where evaluation does not reach it. */
  | { readonly op: "read"; readonly declaration: Declaration; readonly total: boolean }
  | { readonly op: "recurse"; readonly recursion: Recursion }
  /** The set of the keys that evaluation asks for. */
  | { readonly op: "demanded"; readonly of: Unknown | Recursion }
  | { readonly op: "least"; readonly group: LeastSets; readonly index: number };

export interface Traits {
  readonly id: number;
  readonly args: readonly Node[];
  readonly free: readonly Binder[];
  /** It depends on no unknown, so its free variables decide it. */
  readonly known: boolean;
  /** The one unknown value that the node is a known function of, provided that the node always needs that value. */
  readonly soleDependency: Node | undefined;
  /** It is a set that depends on unknowns, and is handled element by element instead of as one value. */
  readonly isUnknownSet: boolean;
  /** It holds a function that reads unknowns. No term can stand for such a function. */
  readonly holdsUnknownFunction: boolean;
  /** It is an integer with too many values to list, or a set of such. See `widths.ts`. */
  readonly isWide: boolean;
  /** It is wide because an unknown with digits goes into its value. */
  readonly readsDigits: boolean;
  /** An estimate of how many values it can have, at given values of its variables. */
  readonly valueCount: number;
  /** The number of nodes, with shared ones counted each time. */
  readonly size: number;
  /** For folding while the graph is built. Later passes ask `Bounds`, which knows the constraints too. */
  readonly summary: Summary;
}

export type NodeOf<Op extends Shape["op"]> = Node & { readonly op: Op };

/** A variable that takes each element of its source in turn. It counts as known, even if its source is not. */
export interface Binder {
  readonly id: number;
  readonly summary: Summary;
  source: Node;
}

export interface Declaration {
  readonly unknown: Unknown;
  readonly key: Binder;
  readonly range: Node;
}

/** A recursive function that reads unknowns, specialised to the arguments that stay the same. */
export interface Recursion {
  readonly name: string;
  readonly place: Place | undefined;
  readonly free: readonly Binder[];
  readonly arity: number;
  /** The tuple of the other arguments. */
  parameter: Binder;
  body: Node;
  effect: Effect;
}

export interface LeastSets {
  readonly names: readonly string[];
  readonly free: readonly Binder[];
  bodies: readonly Node[];
}

export function operands(node: Node): readonly [Node, Node, Node] {
  return node.args as [Node, Node, Node];
}

export function isConstant(node: Node, value: Value): boolean {
  return node.op === "constant" && node.value === value;
}

export const isComparison = ({ op }: Node): boolean => op === "equal" || op === "less" || op === "atMost";

/** Whether the node has atoms of its own, and is no function of its operands. */
export function isSource({ op }: Node): boolean {
  return op === "read" || op === "recurse" || op === "least" || op === "demanded";
}

export function isRecursion(target: Unknown | Recursion): target is Recursion {
  return "parameter" in target;
}

/** The binders, and those that their sets depend on, outermost first. */
export function withOuterBinders(binders: readonly Binder[]): Binder[] {
  return [...reachable(binders, ({ source }) => source.free)].sort((a, b) => a.id - b.id);
}

export function shapeOf(node: Node): Shape {
  const { id, args, free, known, soleDependency, isUnknownSet, holdsUnknownFunction, size, summary, ...rest } = node;
  const { isWide, readsDigits, valueCount, ...shape } = rest;
  return shape;
}
