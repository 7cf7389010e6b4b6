import type { Tag, Value } from "../../core/value.js";
import { times, unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import type { Place } from "../../support/report/source.js";
import { fresh, structureOf, type Term, tupleTerm, type Variable, valueTerm, variablesIn } from "./terms.js";

export type Row = readonly Value[];

export interface Predicate {
  /** A suggestion; the printer makes it legal and unique. */
  readonly name: string;
  readonly arity: number;
  /** Its atoms, if they are facts. */
  readonly facts?: readonly Row[];
  /** Its last argument is a function of the others. */
  readonly isFunction?: boolean;
  /** A known function of its first arguments. It becomes facts, for just the inputs that rules can give it. */
  readonly table?: {
    readonly inputs: number;
    readonly outputs: (inputs: Row, source: CandidateSource) => readonly Row[];
  };
  /** The atoms that may be true, where those are known without running its rules. */
  readonly candidates?: () => readonly Row[];
  /** It has too many atoms to ground, and this tells the user so if a rule needs them. */
  readonly refusal?: string;
  /** For the results of a recursive function: the predicate of its calls. */
  readonly resultsOf?: Predicate;
  /** For a recursive set: is called with the last argument of each candidate. */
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
      readonly operation: "count" | "sum";
      readonly elements: readonly Element[];
      readonly relation: Relation;
      readonly bound: Term;
      /** For a sum: the most that one weight can be, sign aside. */
      readonly heaviest?: number;
      /** The same for all weights together, if it is known. */
      readonly total?: number;
    };

export type Range = Extract<Literal, { kind: "range" }>;
export type Aggregate = Extract<Literal, { kind: "aggregate" }>;

export type Body = readonly Literal[];

export type Head =
  | { readonly kind: "define"; readonly atom: Atom }
  | { readonly kind: "forbid" }
  | { readonly kind: "choose"; readonly atom: Atom; readonly condition: Body; readonly exactlyOne: boolean }
  /** The first term is the weight. */
  | { readonly kind: "minimize"; readonly terms: readonly Term[]; readonly priority: number }
  /** The search decides atoms with a higher score first, and all such atoms before others. The first term is the score, and the rest are arguments. */
  | { readonly kind: "prefer"; readonly predicate: Predicate; readonly terms: readonly Term[] }
  /** The edges of an answer set form no cycle. */
  | { readonly kind: "edge"; readonly terms: readonly Term[] };

export interface Rule {
  readonly head: Head;
  readonly body: Body;
  /** The statement that it stands for. */
  readonly origin: Place | undefined;
}

/** A term, and a body under which it has its values. */
export interface Binding {
  readonly term: Term;
  readonly body: Body;
}

/** Lists the values for which a body may hold. */
export interface CandidateSource {
  /** Calls back for each way that the body may hold, so perhaps more than once with a row. */
  forEach(terms: readonly Term[], body: Body, found: (row: Row) => void, origin: Place | undefined): void;
}

const RELATIONS = { equal: "=", less: "<", atMost: "<=" } as const;

export const NEGATIONS: Readonly<Record<Relation, Relation>> = {
  "=": "!=",
  "!=": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** The relation that a comparison states, or denies. */
export const relationOf = (operator: keyof typeof RELATIONS, holds = true): Relation =>
  holds ? RELATIONS[operator] : NEGATIONS[RELATIONS[operator]];

export const atom = (predicate: Predicate, args: readonly Term[], negated = false): Atom => ({
  kind: "atom",
  predicate,
  args,
  negated,
});
/** An atom of a new predicate that holds for just these rows. */
export const factAtom = (name: string, facts: readonly Row[], args: readonly Term[]): Atom =>
  atom({ name, arity: args.length, facts }, args);

export const comparison = (left: Term, relation: Relation, right: Term): Literal => ({
  kind: "compare",
  left,
  relation,
  right,
});

export function between(term: Term, { low, high }: { readonly low: number; readonly high: number }): Range {
  return { kind: "range", term, low: valueTerm(low), high: valueTerm(high) };
}

/** A variable that takes each of the values. */
export function oneOf(name: string, values: readonly Value[], term = fresh("V")): Binding {
  return {
    term,
    body: [
      factAtom(
        name,
        values.map((value) => [value]),
        [term],
      ),
    ],
  };
}

export function notExactlyOne(counted: Term, condition: Body): Literal {
  const elements = [{ terms: [counted], condition }];
  return { kind: "aggregate", operation: "count", elements, relation: "!=", bound: valueTerm(1) };
}

export function noneOf(element: Element): Literal {
  return { kind: "aggregate", operation: "count", elements: [element], relation: "=", bound: valueTerm(0) };
}

export const defining = (head: Atom, body: Body, origin?: Place): Rule => ({
  head: { kind: "define", atom: head },
  body,
  origin,
});

export const forbidding = (body: Body, origin?: Place): Rule => ({ head: { kind: "forbid" }, body, origin });

/** Clingo forgets an objective if grounding leaves nothing of it, so each gets this rule too. */
export const zeroCost = (priority: number, origin?: Place): Rule => ({
  head: { kind: "minimize", terms: [valueTerm(0)], priority },
  body: [],
  origin,
});

export type AtomWithEquations = [...Literal[], Atom];

/**
 * An atom with an argument for each field of a tuple, after the equation that takes the tuple apart, if it needs one.
 */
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

/** The terms outside an aggregate's braces. */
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

export const variablesInside = ({ elements }: Aggregate): Variable[] =>
  elements.flatMap(({ terms, condition }) => [...terms.flatMap(variablesIn), ...outerVariables(condition)]);

/** The variables that an aggregate has in common with the body around it. */
export const sharedVariables = (aggregate: Aggregate, body: Body): Variable[] =>
  unique(outerVariables(body)).filter((variable) => variablesInside(aggregate).includes(variable));

/** The literals that share variables with these, however indirectly. In a join, the others only multiply the work. */
export function linkedTo(variables: readonly Variable[], body: Body): Body {
  const groups = body.map((literal) => outerVariables([literal]));
  const linked = reachable(variables, (variable) => groups.filter((group) => group.includes(variable)).flat());
  return body.filter((_, i) => groups[i]?.some((variable) => linked.has(variable)));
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

/** The atoms of a body, those inside aggregates too. */
export function atomsIn(body: Body): Atom[] {
  return body.flatMap((literal) =>
    literal.kind === "aggregate"
      ? literal.elements.flatMap(({ condition }) => atomsIn(condition))
      : literal.kind === "atom"
        ? literal
        : [],
  );
}

/** Whether Datalog decides the literal. It does not decide an aggregate, or a negation of anything but facts. */
export const isDatalog = (literal: Literal): boolean =>
  literal.kind === "atom" ? !literal.negated || literal.predicate.facts !== undefined : literal.kind !== "aggregate";

/** The predicates whose candidates decide those of the body. */
export function positivePredicates(body: Body): Predicate[] {
  return body.flatMap((literal) => (literal.kind === "atom" && !literal.negated ? literal.predicate : []));
}
