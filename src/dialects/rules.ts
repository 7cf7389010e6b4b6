import type { Place } from "../support/report/source.js";
import { mapTerm, namesIn, type Term } from "./terms.js";

/**
 * A literal other than an aggregate, or a tuple or bound of an aggregate. A strongly negated atom's name starts with
 * `-`.
 */
export interface Part {
  /** A tuple is what an aggregate counts, or a weak constraint pays for. A bound has an aggregate as its left side. */
  readonly kind: "atom" | "builtin" | "comparison" | "template" | "tuple" | "bound";
  readonly name: string;
  readonly args: readonly Term[];
  readonly negated?: boolean;
  /** For a template atom, the predicates that are passed to the template. */
  readonly actuals?: readonly Actual[];
  readonly place: Place;
}

/** An actual parameter of a template: a predicate or a comparison. */
export interface Actual {
  readonly name: string;
  readonly slots: readonly (Term | "*" | "$")[];
  readonly place: Place;
}

export const isComparison = ({ name }: Actual): boolean => !/[a-z]/.test(name);

export interface Element {
  readonly head: Part;
  readonly condition: readonly Part[];
}

export interface Aggregate {
  readonly kind: "aggregate";
  /** Such as `#count`. It is empty for a choice. */
  readonly name: string;
  readonly elements: readonly Element[];
  readonly bounds: readonly Part[];
  readonly negated?: boolean;
  readonly place: Place;
}

export type Literal = Part | Aggregate;

export interface Rule {
  /** A disjunction of atoms, a choice, or the tuple of a weak constraint: weight, level and further terms. */
  readonly head: readonly Literal[];
  readonly body: readonly Literal[];
  /** Whether this is a consistency-restoring rule, which applies only if there would otherwise be no answer set. */
  readonly restores?: boolean;
  readonly place: Place;
}

/** The name of a tuple that stands for each instance of its weak constraint. */
export const EACH_INSTANCE = "instance";

/** Answers show the atoms that match `atom`, under the name `as` if there is one. */
export interface Shown {
  readonly atom: Part;
  readonly as?: string;
}

export const atom = (name: string, args: readonly Term[], place: Place): Part => ({ kind: "atom", name, args, place });
export const derivation = (head: Part, body: readonly Literal[] = []): Rule => ({
  head: [head],
  body,
  place: head.place,
});

export function comparison(left: Term, name: string, right: Term, place = left.place): Part {
  return { kind: "comparison", name, args: [left, right], place };
}

/** `#int(X)` */
export const integer = (term: Term): Part => ({ kind: "builtin", name: "int", args: [term], place: term.place });

export const signatureOf = ({ name, args }: Part): string => `${name}/${args.length}`;
export const withoutStrongNegation = (name: string): string => name.replace(/^-/, "");
/** Changes a predicate's name, and keeps its strong negation. */
export const renamed = (name: string, change: (name: string) => string): string => name.replace(/[^-].*/, change);
export const isAtom = (literal: Literal): literal is Part & { kind: "atom" } => literal.kind === "atom";
export const isPositiveAtom = (literal: Literal): literal is Part & { kind: "atom" } =>
  isAtom(literal) && !literal.negated;

export function partsOf(literals: readonly Literal[]): Part[] {
  return literals.flatMap((literal) =>
    literal.kind === "aggregate"
      ? [...literal.bounds, ...literal.elements.flatMap(({ head, condition }) => [head, ...condition])]
      : literal,
  );
}

export const literalsOf = ({ head, body }: Rule): Literal[] => [...head, ...body];
export const termsOf = (literals: readonly Literal[]): Term[] => partsOf(literals).flatMap(({ args }) => args);

/** Like `partsOf`, but leaves out the elements of aggregates. */
export const outerParts = (literals: readonly Literal[]): Part[] =>
  literals.flatMap((literal) => (literal.kind === "aggregate" ? literal.bounds : literal));
export const globalVariablesOf = (rule: Rule): Set<string> => new Set(namesIn(termsOf(outerParts(literalsOf(rule)))));

/** The atoms that a rule may derive. */
export function definedBy({ head }: Rule): Part[] {
  return head
    .flatMap((literal) => (literal.kind === "aggregate" ? literal.elements.map((element) => element.head) : literal))
    .filter(isAtom);
}

/** Rewrites one part. `add` puts further premises in the part's scope: its element's condition, or else the body. */
export type Rewrite = (part: Part, add: (...premises: Part[]) => void) => Part;

export function rewritten(rule: Rule, change: Rewrite): Rule {
  function within<Item extends Literal>(
    head: readonly Item[],
    body: readonly Item[],
  ): { head: Item[]; body: (Item | Part)[] } {
    const added: Part[] = [];
    const changed = (part: Part): Part => change(part, (...premises) => added.push(...premises));
    const visit = (item: Literal): Literal =>
      item.kind !== "aggregate"
        ? changed(item)
        : { ...item, bounds: item.bounds.map(changed), elements: item.elements.map(inElement) };
    // Premises that are added for a premise go before it. Those added for the head go at the end.
    const premises = body.flatMap((item) => [visit(item) as Item].flatMap((own) => [...added.splice(0), own]));
    return { head: head.map((item) => visit(item) as Item), body: [...premises, ...added] };
  }
  function inElement(element: Element): Element {
    const { head, body } = within([element.head], element.condition);
    return { head: head[0] as Part, condition: body };
  }
  return { ...rule, ...within(rule.head, rule.body) };
}

export function mapTerms(rule: Rule, change: (term: Term, add: (...premises: Part[]) => void) => Term): Rule {
  return rewritten(rule, (part, add) => ({
    ...part,
    args: part.args.map((arg) => mapTerm(arg, (term) => change(term, add))),
  }));
}

export function mapElements(rule: Rule, change: (element: Element) => Element): Rule {
  const visit = (literal: Literal): Literal =>
    literal.kind === "aggregate" ? { ...literal, elements: literal.elements.map(change) } : literal;
  return { ...rule, head: rule.head.map(visit), body: rule.body.map(visit) };
}

export const elementsOf = (rule: Rule): Element[] =>
  literalsOf(rule).flatMap((literal) => (literal.kind === "aggregate" ? literal.elements : []));

/** `3 < x` is `x > 3`. */
export const mirrored = (relation: string): string => relation.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"));
