import type { Lambda, Operator, Unknown } from "../core/core.js";
import type { Tag, Value } from "../core/value.js";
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
  /** The value of what has failed. */
  | { readonly op: "nothing" }
  | { readonly op: Exclude<Operator, "fail"> | "and" | "or" | "if" }
  | { readonly op: "construct" | "is"; readonly tag: Tag }
  | { readonly op: "field"; readonly tag: Tag; readonly index: number }
  /** Over what it holds. */
  | { readonly op: "closure"; readonly lambda: Lambda }
  /** Over a table and a key. */
  | { readonly op: "lookUp" | "hasKey" }
  /** Over a function that reads no unknown, and its arguments. The evaluator makes the call. */
  | { readonly op: "call" | "returns" }
  /** Over a set and a body. */
  | { readonly op: "forall" | "gather" | "sum"; readonly binder: Binder }
  /** Over a set, a key and a test: no two elements that pass the test have the same key. */
  | { readonly op: "distinct"; readonly binder: Binder }
  /** Over a set, a start and a body. The binder ranges over `steps`: the pairs of an element and the state before it. */
  | { readonly op: "fold" | "steps"; readonly binder: Binder }
  /** Over a key. If it is `total`, it has a value even where no evaluation reaches it. */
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
  /** An unknown value that it always needs, and of which it is a known function. */
  readonly pivot: Node | undefined;
  /** It is a set that is best handled element by element. */
  readonly lazy: boolean;
  /** It holds a function that reads unknowns, which no term can stand for. */
  readonly opaque: boolean;
  /** As a tree. */
  readonly size: number;
  readonly summary: Summary;
}

export type NodeOf<Op extends Shape["op"]> = Node & { readonly op: Op };

/** A variable that takes each element of its source in turn. For each, it counts as known. */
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

/** The optimiser has no shortcut, and leaves the statement to the paper's translation. */
export class Decline {
  constructor(readonly reason: string) {}
}

export function unlessDeclined<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Decline) return undefined;
    throw thrown;
  }
}

export function operands(node: Node): readonly [Node, Node, Node] {
  return node.args as [Node, Node, Node];
}

export function isConstant(node: Node, value: Value): boolean {
  return node.op === "constant" && node.value === value;
}

export function isRecursion(target: Unknown | Recursion): target is Recursion {
  return "parameter" in target;
}

export function shapeOf(node: Node): Shape {
  const { id, args, free, known, pivot, lazy, opaque, size, summary, ...shape } = node;
  return shape;
}
