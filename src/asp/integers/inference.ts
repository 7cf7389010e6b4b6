import { MAX_INT } from "../../support/limits.js";
import { type Body, comparison, type Literal, mapTerms, outerTerms } from "../rules/rules.js";
import {
  fresh,
  mapArithmetic,
  outermostArithmetic,
  type Term,
  tupleTerm,
  type Variable,
  variablesIn,
} from "../rules/terms.js";
import { combined, isMatched, type Linear, linearOf, numberOf, opaque } from "./linear.js";

// From 5.6 on, gringo propagates bounds through the linear comparisons of a rule, and adds an interval for each
// variable that gets two. It would rather walk ten million integers than scan a predicate, never gets past the
// largest one, and in 5.7.2 and 5.8.0 propagates round a contradiction one integer at a time:
//
//     :- s(A), s(B), A >= 200, A < B, B <= 9000000.      becomes      :- s(A), s(B), (A,) >= (200,), (A,) < (B,), …

/** Walking this many integers costs about what a scan does. */
export const MAX_WALKED = 200;

type Comparison = Extract<Literal, { kind: "compare" }>;

/** Hides the arithmetic from which gringo could infer a long interval. `outer` is the body around an element. */
export function withoutInferredIntervals(scope: Body, outer: Body): Body {
  const all = [...outer, ...scope];
  const nearsEnd = mayInferMaxInt(all);
  if (!nearsEnd && isHarmless(all)) return scope;
  // An equation that gringo can solve both ways is worth keeping, since it lets a join go in either order.
  const keepsLinks = !nearsEnd && !hasCycle(all.filter(isLink).flatMap(formsOf).map(variablesOf));
  return scope.map((literal) => {
    if (literal.kind === "range") return { ...literal, low: nonLinear(literal.low), high: nonLinear(literal.high) };
    if (literal.kind === "compare" && formsOf(literal).length > 0 && !(keepsLinks && isLink(literal)))
      return hidden(literal);
    return nearsEnd && isMatched(literal) ? mapTerms(literal, (term) => mapArithmetic(term, nonLinear)) : literal;
  });
}

/** Gringo gives a matched term a variable of its own, which inherits the bounds of the rule's intervals. */
function mayInferMaxInt(body: Body): boolean {
  const ends = body.flatMap((literal) => (literal.kind === "range" ? [literal.low, literal.high] : []));
  if (ends.length === 0) return false;
  const terms = [...body.filter(isMatched).flatMap(outerTerms), ...ends].flatMap(outermostArithmetic);
  const forms = terms.filter((term) => numberOf(term) === undefined).flatMap((term) => difference(fresh(), term));
  return reach(forms, Math.max(...ends.map((end) => Math.abs(numberOf(end) ?? 0)))) >= MAX_INT;
}

function isHarmless(body: Body): boolean {
  const forms = body.flatMap(formsOf);
  // Gringo can only infer a bound from a comparison that has a constant.
  if (forms.length < 2 || forms.every(({ coefficients }) => coefficients.size > 1)) return true;
  // A variable that has an interval of its own can only have it narrowed.
  const listed = new Set(body.flatMap((literal) => (isConstantRange(literal) ? variablesIn(literal.term) : [])));
  const open = forms.map((form) => variablesOf(form).filter((variable) => !listed.has(variable)));
  return open.flat().length === 0 || (reach(forms, forms.length) <= MAX_WALKED && !hasCycle(open));
}

const variablesOf = ({ coefficients }: Linear): Variable[] => [...coefficients.keys()];

const isConstantRange = (literal: Literal): literal is Literal & { kind: "range" } =>
  literal.kind === "range" && numberOf(literal.low) !== undefined && numberOf(literal.high) !== undefined;

/** The differences that the literal compares with 0, as far as gringo sees them. */
function formsOf(literal: Literal): Linear[] {
  if (literal.kind === "range")
    return [...difference(literal.term, literal.low), ...difference(literal.term, literal.high)];
  return literal.kind === "compare" && literal.relation !== "!=" ? difference(literal.left, literal.right) : [];
}

function difference(left: Term, right: Term): Linear[] {
  const [a, b] = [linearOf(left), linearOf(right)];
  return a && b && a.coefficients.size + b.coefficients.size > 0 ? [combined(a, -1, b)] : [];
}

const isLink = (literal: Literal): boolean =>
  literal.kind === "compare" &&
  literal.relation === "=" &&
  [literal.left, literal.right].every((side) => variablesIn(side).length <= 1);

/** How far from 0 a bound can lie that follows from the forms without going round a cycle. */
function reach(forms: readonly Linear[], start: number): number {
  const gain = ({ coefficients }: Linear): number => {
    const sizes = [...coefficients.values()].map(Math.abs);
    return Math.max(1, sizes.reduce((sum, size) => sum + size, 0) - Math.min(...sizes));
  };
  const constants = forms.reduce((sum, { constant }) => sum + Math.abs(constant), start);
  return forms.reduce((product, form) => product * gain(form), constants);
}

/** Whether the groups connect two variables in more than one way. */
function hasCycle(groups: readonly (readonly Variable[])[]): boolean {
  const parents = new Map<Variable, Variable>();
  const rootOf = (variable: Variable): Variable => {
    const parent = parents.get(variable);
    return parent ? rootOf(parent) : variable;
  };
  return groups.some((group) => {
    const [first, ...others] = new Set(group.map(rootOf));
    for (const other of others) parents.set(other, first as Variable);
    return others.length + 1 < group.length;
  });
}

const nonLinear = (term: Term): Term => (linearOf(term)?.coefficients.size ? opaque(term) : term);

/** A variable may hold something other than a number, so where there is no arithmetic, the sides go into tuples. */
function hidden(literal: Comparison): Literal {
  const { left, relation, right } = literal;
  return [left, right].some(({ kind }) => kind === "arithmetic")
    ? mapTerms(literal, (side) => (side.kind === "arithmetic" ? opaque(side) : side))
    : comparison(tupleTerm([left]), relation, tupleTerm([right]));
}
