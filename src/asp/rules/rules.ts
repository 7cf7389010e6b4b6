import type { Unknown } from "../../core/core.js";
import type { Tag, Value } from "../../core/value.js";
import { times } from "../../support/collections.js";
import type { Place } from "../../support/report/source.js";
import { fresh, structureOf, type Term, tupleTerm, type Variable, valueTerm, variablesIn } from "./terms.js";

export type Row = readonly Value[];

export interface Predicate {
  /** A suggestion; the printer makes it legal and unique. */
  readonly name: string;
  readonly arity: number;
  /** Its atoms, if they are facts. */
  readonly facts?: readonly Row[];
  /** Its other arguments decide the last. */
  readonly isFunction?: boolean;
  /** A known function of its first arguments. It becomes facts, for just the inputs that rules can give it. */
  readonly table?: { readonly inputs: number; readonly outputs: (inputs: Row) => readonly Row[] };
  /** For the results of a recursive function: the predicate of its calls. */
  readonly resultsOf?: Predicate;
  /** For a recursive set: hears the last argument of each candidate. */
  readonly watch?: (element: Value) => void;
}

export interface Atom {
  readonly kind: "atom";
  readonly predicate: Predicate;
  readonly args: readonly Term[];
  readonly negated: boolean;
}

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface Element {
  readonly terms: readonly Term[];
  readonly condition: Body;
}

export type Literal =
  | Atom
  | { readonly kind: "compare"; readonly left: Term; readonly relation: Relation; readonly right: Term }
  | {
      readonly kind: "range";
      readonly term: Term;
      readonly low: Term;
      readonly high: Term;
      /** `high` has variables, and may be the largest integer. */
      readonly unbounded?: boolean;
      /** The model only asks whether the term is in it, and never goes through it. */
      readonly isTest?: boolean;
    }
  /** The term is anything but an application of this marker. */
  | { readonly kind: "unmarked"; readonly term: Term; readonly marker: Tag }
  | {
      readonly kind: "aggregate";
      readonly operation: "count" | "sum" | "min" | "max";
      readonly elements: readonly Element[];
      readonly relation: Relation;
      readonly bound: Term;
      /** Its weights could pass 2^31 if they were counted many times over. */
      readonly isHeavy?: boolean;
    };

export type Body = readonly Literal[];

export type Head =
  | { readonly kind: "define"; readonly atom: Atom }
  | { readonly kind: "forbid" }
  | { readonly kind: "choose"; readonly atom: Atom; readonly condition: Body; readonly exactlyOne: boolean }
  /** The first term is the weight. */
  | { readonly kind: "minimize"; readonly terms: readonly Term[]; readonly priority: number }
  /** The edges of an answer set form no cycle. */
  | { readonly kind: "edge"; readonly terms: readonly Term[] };

export interface Rule {
  readonly head: Head;
  readonly body: Body;
  /** The statement that it stands for. */
  readonly origin: Place | undefined;
}

/** What a shown predicate reports: an unknown's choices or its domain, or a shown value, whole or element by element. */
export type Output =
  | { readonly kind: "unknown" | "keys"; readonly unknown: Unknown }
  | { readonly kind: "value" | "elements"; readonly name: string };

export interface UnknownPredicates {
  readonly chosen: Predicate;
  readonly domain: Predicate;
  /** Those that its domain may have. */
  keys(): Value[];
}

export interface AspProgram {
  /** If asked for; the rules then define each domain. */
  readonly unknowns?: ReadonlyMap<Unknown, UnknownPredicates>;
  readonly rules: readonly Rule[];
  readonly outputs: ReadonlyMap<Predicate, Output>;
  /** Whether a rule relies on clingo ordering constructors as the language does. */
  readonly ordersConstructors: boolean;
  /** The statements with a recursion whose results grow round a cycle, and whose grounding had to be cut off. */
  readonly cutOff?: readonly (Place | undefined)[];
  /** Several answer sets may stand for one solution, and differ only in atoms that are not shown. */
  readonly projects?: boolean;
  /** The model's statements, with rules or without. */
  readonly statements?: readonly Place[];
  /** The names of the shortcuts that were taken. */
  readonly encodings?: readonly string[];
  /** Fixed rules, as text. */
  readonly preamble?: string;
}

export const NEGATIONS: Readonly<Record<Relation, Relation>> = {
  "=": "!=",
  "!=": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export const atom = (predicate: Predicate, args: readonly Term[], negated = false): Atom => ({
  kind: "atom",
  predicate,
  args,
  negated,
});
export const comparison = (left: Term, relation: Relation, right: Term): Literal => ({
  kind: "compare",
  left,
  relation,
  right,
});

export function noneOf(element: Element): Literal {
  return { kind: "aggregate", operation: "count", elements: [element], relation: "=", bound: valueTerm(0) };
}

export type AtomWithEquations = [...Literal[], Atom];

/** An atom with an argument for each field of a tuple, after the equation that takes the tuple apart, if it needs one. */
export function spreadAtom(
  predicate: Predicate,
  before: readonly Term[],
  tuple: Term,
  arity: number,
  after: readonly Term[],
  negated = false,
): AtomWithEquations {
  const parts = arity === 0 ? [] : structureOf(tuple)?.args;
  const fields = parts ?? times(arity, () => fresh());
  const literal = atom(predicate, [...before, ...fields, ...after], negated);
  return parts ? [literal] : [comparison(tuple, "=", tupleTerm(fields)), literal];
}

export function holds(order: number, relation: Relation): boolean {
  return order === 0
    ? relation !== "!=" && relation.includes("=")
    : relation === "!=" || relation.includes(order < 0 ? "<" : ">");
}

/** Those outside an aggregate's braces. */
export function outerTerms(literal: Literal): readonly Term[] {
  switch (literal.kind) {
    case "atom":
      return literal.args;
    case "compare":
      return [literal.left, literal.right];
    case "range":
      return [literal.term, literal.low, literal.high];
    case "unmarked":
      return [literal.term];
    case "aggregate":
      return [literal.bound];
  }
}

export function outerVariables(body: Body): Variable[] {
  return body.flatMap(outerTerms).flatMap(variablesIn);
}

export function mapTerms(literal: Literal, change: (term: Term) => Term): Literal {
  switch (literal.kind) {
    case "atom":
      return { ...literal, args: literal.args.map(change) };
    case "compare":
      return { ...literal, left: change(literal.left), right: change(literal.right) };
    case "range":
      return { ...literal, term: change(literal.term), low: change(literal.low), high: change(literal.high) };
    case "unmarked":
      return { ...literal, term: change(literal.term) };
    case "aggregate": {
      const elements = literal.elements.map(({ terms, condition }) => ({
        terms: terms.map(change),
        condition: condition.map((inner) => mapTerms(inner, change)),
      }));
      return { ...literal, elements, bound: change(literal.bound) };
    }
  }
}

export function headTerms(head: Head): readonly Term[] {
  return head.kind === "forbid" ? [] : "atom" in head ? head.atom.args : head.terms;
}

export function withHeadTerms(head: Head, terms: readonly Term[]): Head {
  return head.kind === "forbid"
    ? head
    : "atom" in head
      ? { ...head, atom: { ...head.atom, args: terms } }
      : { ...head, terms };
}

export function definedBy({ head }: Rule): Predicate | undefined {
  return "atom" in head ? head.atom.predicate : undefined;
}

/** The body, with the condition of a choice. */
export function premisesOf({ head, body }: Rule): Body {
  return head.kind === "choose" ? [...body, ...head.condition] : body;
}

/** Inside aggregates too. */
export function atomsIn(body: Body): Atom[] {
  return body.flatMap((literal) =>
    literal.kind === "aggregate"
      ? literal.elements.flatMap(({ condition }) => atomsIn(condition))
      : literal.kind === "atom"
        ? literal
        : [],
  );
}

/** Anything but an aggregate, or the negation of something other than facts. */
export const isDatalog = (literal: Literal): boolean =>
  literal.kind === "atom" ? !literal.negated || literal.predicate.facts !== undefined : literal.kind !== "aggregate";

/** The predicates whose candidates decide those of the body. */
export function positivePredicates(body: Body): Predicate[] {
  return body.flatMap((literal) => (literal.kind === "atom" && !literal.negated ? literal.predicate : []));
}
