import type { SYMBOLS } from "../../core/primitives.js";
import { Data, itemsOf, listOf, SET, SetValue, type Tag, tupleTag, type Value } from "../../core/value.js";
import { memoised, remember } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";

/** Variables are told apart by identity; the printer makes their names unique within a rule. */
export interface Variable {
  readonly kind: "variable";
  readonly name?: string;
}

export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: keyof typeof SYMBOLS;
  readonly args: readonly Term[];
  /** Present where nothing else has ruled out an overflow. */
  readonly unchecked?: { readonly place: Place | undefined };
}

export type Term =
  | { readonly kind: "value"; readonly value: Value }
  | Variable
  | { readonly kind: "function"; readonly tag: Tag; readonly args: readonly Term[] }
  | Arithmetic;

export const valueTerm = (value: Value): Term => ({ kind: "value", value });
export const fresh = (name?: string): Variable => ({ kind: "variable", name });

/** Written `_`. */
export const ANY: Variable = fresh("_");

export function functionTerm(tag: Tag, args: readonly Term[]): Term {
  const values = args.flatMap((arg) => (arg.kind === "value" ? [arg.value] : []));
  return values.length === args.length ? valueTerm(compose(tag, values)) : { kind: "function", tag, args };
}

export const tupleTerm = (args: readonly Term[]): Term => functionTerm(tupleTag(args.length), args);

export function arithmetic(operator: Arithmetic["operator"], left: Term, right: Term): Term {
  const is = (term: Term, value: number): boolean => term.kind === "value" && term.value === value;
  if (operator === "multiply" ? is(right, 1) : (operator === "add" || operator === "subtract") && is(right, 0))
    return left;
  if (operator === "multiply" ? is(left, 1) : operator === "add" && is(left, 0)) return right;
  return { kind: "arithmetic", operator, args: [left, right] };
}

export function compose(tag: Tag, fields: readonly Value[]): Value {
  return tag === SET ? new SetValue(itemsOf(fields[0] as Data)) : new Data(tag, fields);
}

const setAsData = memoised((set: SetValue) => new Data(SET, [listOf(set.elements)]));

/** A value as the function term that spells it, if it is one. */
export function decompose(value: Value): Data | undefined {
  return value instanceof Data ? value : value instanceof SetValue ? setAsData(value) : undefined;
}

/** The tag and arguments of a function term, ground or not. */
export function structureOf(term: Term): { readonly tag: Tag; readonly args: readonly Term[] } | undefined {
  if (term.kind === "function") return term;
  const data = term.kind === "value" ? decompose(term.value) : undefined;
  return data && { tag: data.tag, args: data.fields.map(valueTerm) };
}

export function variablesIn(term: Term): Variable[] {
  return term.kind === "variable" ? [term] : term.kind === "value" ? [] : term.args.flatMap(variablesIn);
}

export function arithmeticIn(term: Term): Arithmetic[] {
  const inner = "args" in term ? term.args.flatMap(arithmeticIn) : [];
  return term.kind === "arithmetic" ? [term, ...inner] : inner;
}

/** The arithmetic that stands in no other, inside function terms too. */
export function outermostArithmetic(term: Term): Arithmetic[] {
  return term.kind === "arithmetic" ? [term] : term.kind === "function" ? term.args.flatMap(outermostArithmetic) : [];
}

/** Changes the outermost arithmetic. */
export function mapArithmetic(term: Term, change: (term: Arithmetic) => Term): Term {
  if (term.kind === "function") return { ...term, args: term.args.map((arg) => mapArithmetic(arg, change)) };
  return term.kind === "arithmetic" ? change(term) : term;
}

export function substitute(term: Term, replace: (variable: Variable) => Term): Term {
  if (term.kind === "variable") return replace(term);
  if (term.kind === "value") return term;
  const args = term.args.map((arg) => substitute(arg, replace));
  return term.kind === "function" ? functionTerm(term.tag, args) : { ...term, args };
}

export function scaled(by: number, term: Term): Term {
  if (term.kind === "value") return valueTerm(by * (term.value as number) + 0);
  return by === -1 ? arithmetic("subtract", valueTerm(0), term) : arithmetic("multiply", valueTerm(by), term);
}

export function shifted(term: Term, by: number): Term {
  if (term.kind === "value") return valueTerm((term.value as number) + by);
  return arithmetic(by < 0 ? "subtract" : "add", term, valueTerm(Math.abs(by)));
}

/** Gives each variable a new one, the same each time. */
export function renamer(): (term: Term) => Term {
  const renamed = new Map<Variable, Variable>();
  return (term) => substitute(term, (variable) => remember(renamed, variable, () => fresh(variable.name)));
}
