import { zip } from "../support/collections.js";
import type { Place } from "../support/report/source.js";

/** A variable whose name starts with `_` was made by the compiler, or is anonymous. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly place: Place;
}

/** A constant is a symbol without arguments. Lowering leaves no set and no call. */
export interface Compound {
  readonly kind: "symbol" | "operation" | "set" | "call";
  readonly name: string;
  readonly args: readonly Term[];
  readonly place: Place;
  /** Marks a step in solving an equation. It needs no guard against overflow, because the equation tests the result. */
  readonly mayWrap?: boolean;
}

export type Term =
  | Variable
  | Compound
  | { readonly kind: "number"; readonly value: number; readonly place: Place }
  /** `text` includes the quotes and escapes. */
  | { readonly kind: "string"; readonly text: string; readonly place: Place };

// Symbols that no user can write. Clingo gets them as tuples.
export const NIL = "[]";
export const CONS = "[|]";
/** The functor of a set. Its argument is the ascending list of the elements. */
export const SET = "{}";

let serial = 0;

export const variable = (name: string, place: Place): Variable => ({ kind: "variable", name, place });
export const fresh = (place: Place): Variable => variable(`_${++serial}`, place);
export const isHidden = (name: string): boolean => name.startsWith("_");
export const number = (value: number, place: Place): Term => ({ kind: "number", value, place });

export function symbol(name: string, args: readonly Term[], place: Place): Compound {
  return { kind: "symbol", name, args, place };
}

export function operation(name: string, args: readonly Term[], place: Place): Compound {
  return { kind: "operation", name, args, place };
}

export function listOf(items: readonly Term[], place: Place, tail: Term = symbol(NIL, [], place)): Term {
  return items.reduceRight((rest, item) => symbol(CONS, [item, rest], place), tail);
}

export const isRange = (term: Term): term is Compound => term.kind === "operation" && term.name === "..";
export const argsOf = (term: Term): readonly Term[] => ("args" in term ? term.args : []);

/** The terms and all their subterms, in pre-order. */
export function subterms(terms: readonly Term[]): Term[] {
  const [found, pending] = [[] as Term[], terms.toReversed()];
  for (let term = pending.pop(); term; term = pending.pop()) {
    found.push(term);
    for (const arg of argsOf(term).toReversed()) pending.push(arg);
  }
  return found;
}

export const variablesIn = (terms: readonly Term[]): Variable[] =>
  subterms(terms).filter((term) => term.kind === "variable");
export const namesIn = (terms: readonly Term[]): string[] => variablesIn(terms).map(({ name }) => name);
export const isGround = (term: Term): boolean => variablesIn([term]).length === 0;

/** Rewrites a term bottom-up. */
export function mapTerm(term: Term, change: (term: Term) => Term): Term {
  return change("args" in term ? { ...term, args: term.args.map((arg) => mapTerm(arg, change)) } : term);
}

export type Substitution = ReadonlyMap<string, Term>;

export function substituted(root: Term, substitution: Substitution): Term {
  return mapTerm(root, (term) => {
    const value = term.kind === "variable" ? substitution.get(term.name) : undefined;
    return value ? substituted(value, substitution) : term;
  });
}

export function unified(left: Term, right: Term, substitution: Substitution): Substitution | undefined {
  const [a, b] = [substituted(left, substitution), substituted(right, substitution)];
  if (keyOf(a) === keyOf(b)) return substitution;
  if (a.kind === "variable") return namesIn([b]).includes(a.name) ? undefined : new Map(substitution).set(a.name, b);
  if (b.kind === "variable") return unified(b, a, substitution);
  if (a.kind !== "symbol" || b.kind !== "symbol" || a.name !== b.name || a.args.length !== b.args.length)
    return undefined;
  return zip(a.args, b.args).reduce<Substitution | undefined>(
    (sofar, [x, y]) => sofar && unified(x, y, sofar),
    substitution,
  );
}

/**
 * A key that two terms share only if they are equal. For the members of SPARC's sorts and for types, it is also their
 * printed form.
 */
export function keyOf(term: Term): string {
  if (term.kind === "number") return String(term.value);
  if (term.kind === "string") return term.text;
  return argsOf(term).length === 0 ? term.name : `${term.name}(${argsOf(term).map(keyOf)})`;
}

const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  mod: (a, b) => a % b,
  "**": (a, b) => a ** b,
  abs: (a) => Math.abs(a),
};

/** The value of ground arithmetic, if it has one. */
export function evaluated(term: Term): number | undefined {
  if (term.kind !== "operation") return term.kind === "number" ? term.value : undefined;
  const [a = Number.NaN, b = Number.NaN] = term.args.map(evaluated);
  const value = OPERATIONS[term.name]?.(a, b);
  return Number.isFinite(value) ? value : undefined;
}

/** Returns a builder of arithmetic terms at one place, which folds constants. */
export function arithmeticAt(place: Place): (name: string, ...args: (Term | number)[]) => Term {
  return (name, ...args) => {
    const operands = args.map((arg) => (typeof arg === "number" ? number(arg, place) : arg));
    const value = evaluated(operation(name, operands, place));
    return value === undefined ? operation(name, operands, place) : number(value, place);
  };
}
