import { compare, equal } from "../../core/value.js";
import { zip } from "../../support/collections.js";
import { components } from "../../support/graph.js";
import {
  type Body,
  comparison,
  type Element,
  forbidding,
  headTerms,
  holds,
  type Literal,
  mapTerms,
  outerTerms,
  outerVariables,
  type Rule,
  withHeadTerms,
} from "./rules.js";
import { arithmeticIn, structureOf, substitute, type Term, type Variable, variablesIn } from "./terms.js";

/**
 * Solves the equations of a body by unification, so that `p(X), q(Y), X = Y` becomes the join `p(X), q(X)`.
 * Variables in `outer` are bound elsewhere, and stay. The result is absent if the body cannot hold.
 */
export function normalise(
  { terms, condition }: Element,
  outer: ReadonlySet<Variable> = new Set(),
): Element | undefined {
  const solved = new Map<Variable, Term>();
  const resolve = (term: Term): Term =>
    substitute(term, (variable) => (solved.has(variable) ? resolve(solved.get(variable) as Term) : variable));
  const isFree = (term: Term): term is Variable => term.kind === "variable" && !outer.has(term);

  /** What remains of an equation. */
  function unify(left: Term, right: Term): Body | undefined {
    const [a, b] = [resolve(left), resolve(right)];
    if (a === b) return [];
    if (a.kind === "value" && b.kind === "value") return equal(a.value, b.value) ? [] : undefined;
    const [variable, other] = isFree(b) && !(isFree(a) && b.name && !a.name) ? [b, a] : [a, b];
    if (isFree(variable) && arithmeticIn(other).length === 0) {
      if (variablesIn(other).includes(variable)) return undefined;
      solved.set(variable, other);
      return [];
    }
    if ([a, b].some(({ kind }) => kind === "variable" || kind === "arithmetic")) return [comparison(a, "=", b)];
    const [partsA, partsB] = [structureOf(a), structureOf(b)];
    if (!partsA || partsA.tag !== partsB?.tag) return undefined;
    return allOf(zip(partsA.args, partsB.args), ([x, y]) => unify(x, y));
  }

  const rest = allOf(condition, (literal) =>
    literal.kind === "compare" && literal.relation === "=" ? unify(literal.left, literal.right) : [literal],
  );
  const body = rest && allOf(rest, (literal) => decide(mapTerms(literal, resolve)));
  if (!body || ordersInCycle(body)) return undefined;
  const bound = new Set([...outer, ...outerVariables(body)]);
  const inside = (literal: Literal): Literal =>
    literal.kind === "aggregate"
      ? { ...literal, elements: literal.elements.flatMap((element) => normalise(element, bound) ?? []) }
      : literal;
  return { terms: terms.map(resolve), condition: withoutRepeats(body).map(inside) };
}

export function normaliseRule({ head, body, origin }: Rule): Rule | undefined {
  if (head.kind !== "choose") {
    const normal = normalise({ terms: headTerms(head), condition: body });
    return normal && { head: withHeadTerms(head, normal.terms), body: normal.condition, origin };
  }
  // A choice scopes its variables as an aggregate does.
  const elements = [{ terms: head.atom.args, condition: head.condition }];
  const asAggregate: Literal = {
    kind: "aggregate",
    operation: "count",
    elements,
    relation: "=",
    bound: { kind: "value", value: 1 },
  };
  const normal = normalise({ terms: [], condition: [...body, asAggregate] })?.condition;
  const last = normal?.at(-1);
  if (!normal || last?.kind !== "aggregate") return undefined;
  const [element] = last.elements;
  if (!element) return head.exactlyOne ? forbidding(normal.slice(0, -1), origin) : undefined;
  return {
    head: { ...head, atom: { ...head.atom, args: element.terms }, condition: element.condition },
    body: normal.slice(0, -1),
    origin,
  };
}

export function allOf<T>(items: readonly T[], literalsOf: (item: T) => Body | undefined): Literal[] | undefined {
  const all: Literal[] = [];
  for (const item of items) {
    const literals = literalsOf(item);
    if (!literals) return undefined;
    all.push(...literals);
  }
  return all;
}

function decide(literal: Literal): Body | undefined {
  if (literal.kind !== "compare") return [literal];
  const { left, relation, right } = literal;
  if (sameTerm(left, right)) return holds(0, relation) ? [] : undefined;
  if (left.kind !== "value" || right.kind !== "value") return [literal];
  return holds(relation === "=" || relation === "!=" ? 1 : compare(left.value, right.value), relation) ? [] : undefined;
}

/** Contradictions such as `A <= B, B < A` have hung some versions of gringo. */
function ordersInCycle(body: Body): boolean {
  const edges = body.flatMap((literal) => {
    if (literal.kind !== "compare" || literal.relation === "=" || literal.relation === "!=") return [];
    const [from, to] = literal.relation.startsWith("<") ? [literal.left, literal.right] : [literal.right, literal.left];
    return { from, to, strict: !literal.relation.endsWith("=") };
  });
  const cycles = components(edges, ({ to }) => edges.filter(({ from }) => sameTerm(from, to)));
  return cycles.some(({ members, cyclic }) => cyclic && members.some(({ strict }) => strict));
}

export function sameTerm(a: Term, b: Term): boolean {
  if (a.kind === "value" && b.kind === "value") return equal(a.value, b.value);
  const sameHead =
    a.kind === "function"
      ? b.kind === "function" && a.tag === b.tag
      : a.kind === "arithmetic" && b.kind === "arithmetic" && a.operator === b.operator;
  return a === b || (sameHead && "args" in a && "args" in b && sameTerms(a.args, b.args));
}

const sameTerms = (as: readonly Term[], bs: readonly Term[]): boolean => zip(as, bs).every(([a, b]) => sameTerm(a, b));

function withoutRepeats(body: Body): Body {
  const sameForm = (a: Literal, b: Literal): boolean =>
    a.kind === "atom"
      ? b.kind === "atom" && a.predicate === b.predicate && a.negated === b.negated
      : a.kind === "range" && b.kind === "range";
  return body.filter(
    (literal, i) =>
      !body
        .slice(0, i)
        .some((earlier) => sameForm(earlier, literal) && sameTerms(outerTerms(earlier), outerTerms(literal))),
  );
}
