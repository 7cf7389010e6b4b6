import type { Lambda, Unknown } from "../../core/core.js";
import { Data, type Interval, SetValue, type Tag, type Value } from "../../core/value.js";

/**
 * A value that may depend on unknowns. Terms have no variables and no loops, and equal ones are shared. A term has its
 * value wherever evaluation reaches it. Elsewhere, as in a branch that is not taken, it may stand for anything.
 */
export type Term = Shape & Traits;

export type Shape =
  | { readonly op: "constant"; readonly value: Value }
  /** Stands for the value of an expression that fails. */
  | { readonly op: "nothing" }
  /** An element or a proposition, which has one of these values. */
  | { readonly op: "read"; readonly unknown: Unknown; readonly key: Value; readonly values: readonly Value[] }
  /** Whether a subset has the element. */
  | { readonly op: "holds"; readonly unknown: Unknown; readonly key: Value; readonly element: Value }
  /** A known function of its operands, with a row for each combination of their values. */
  | { readonly op: "table"; readonly outputs: Outputs }
  /** The operand whose guard holds. */
  | { readonly op: "choice" }
  /** The set of the operands whose guards hold. */
  | { readonly op: "set" }
  | { readonly op: "construct"; readonly tag: Tag }
  /** Its operands are the captured values, and then the arguments that it has been given so far. */
  | { readonly op: "closure"; readonly lambda: Lambda }
  /** `same` compares two operands that both have a literal for each value. */
  | { readonly op: "not" | "and" | "or" | "same" | "sum" | "max" }
  /** Its operands are not negative, and a divisor is not 0. */
  | { readonly op: "arithmetic"; readonly operator: "multiply" | "divide" | "remainder" }
  | { readonly op: "equals"; readonly value: Value }
  | { readonly op: "atLeast"; readonly level: number }
  | { readonly op: "affine"; readonly by: number; readonly offset: number }
  /** Its operand, at a place where that is known to lie in the window. */
  | { readonly op: "within"; readonly window: Interval }
  /** A part of the result of a call that lies on a cycle. Its target is set when that call returns. */
  | { readonly op: "pending"; readonly values?: readonly Value[]; target?: Term };

/** A row that evaluation cannot reach, or at which it fails, has no output. */
export type Outputs = readonly (Value | undefined)[];

/** An `atom` is a string, or a constructor of a type that has no fields. */
export type Sort = "bool" | "int" | "atom" | "data" | "set" | "function" | "nothing";

export interface Traits {
  readonly id: number;
  readonly sort: Sort;
  readonly args: readonly Term[];
  readonly guards: readonly Term[];
  /** For an integer. They are infinite while it depends on a cycle of calls that is still being evaluated. */
  bounds: Interval;
  /** What `perTerm` has worked out. */
  answers: unknown[] | undefined;
}

export type TermOf<Op extends Shape["op"]> = Term & { readonly op: Op };

/** An option of a choice, or a member of a set. */
export interface Guarded {
  readonly guard: Term;
  readonly term: Term;
}

export const operands = (term: Term): readonly [Term, Term] => term.args as [Term, Term];

export const guardedIn = ({ args, guards }: Term): Guarded[] =>
  args.map((term, i) => ({ guard: guards[i] as Term, term }));

export const isConstant = (term: Term): term is TermOf<"constant"> => term.op === "constant";

export const isScalar = ({ sort }: Term): boolean => sort === "bool" || sort === "int" || sort === "atom";

/** Whether it can have a literal for each of its values. Any other term is split into parts. */
export const isWhole = (term: Term): boolean => isScalar(term) || term.op === "read" || term.op === "table";

export const partsOf = (term: Term): readonly Term[] =>
  term.op === "pending" && term.target ? [term.target] : [...term.args, ...term.guards];

export function sortOf(value: Value): Sort {
  if (typeof value !== "object") return typeof value === "number" ? "int" : typeof value === "string" ? "atom" : "bool";
  if (value instanceof Data) return value.tag.siblings.every(({ arity }) => arity === 0) ? "atom" : "data";
  return value instanceof SetValue ? "set" : "function";
}

let questions = 0;

/** Caches a function of a term, on that term. A `WeakMap` with this many keys would slow the garbage collector. */
export function perTerm<T, Subject extends Term = Term>(compute: (term: Subject) => T): (term: Subject) => T {
  const question = questions++;
  return (term) => {
    const known = term.answers?.[question];
    if (known !== undefined) return (known === ABSENT ? undefined : known) as T;
    const answer = compute(term);
    term.answers ??= [];
    term.answers[question] = answer ?? ABSENT;
    return answer;
  };
}

/** A cache on each term, for a function that has a further argument. */
export const tablePerTerm = <Key, Result>(): ((term: Term) => Map<Key, Result>) => perTerm(() => new Map());

const ABSENT = Symbol("absent");
