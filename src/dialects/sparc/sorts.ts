import { zip } from "../../support/collections.js";
import { defined } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Test } from "../statements.js";
import { argsOf, keyOf, number, symbol, type Term } from "../terms.js";

/** A set of ground terms. It is enumerated only when a rule needs that, since a record sort may have billions. */
export type Sort = { readonly place: Place; readonly name?: string } & (
  | { readonly kind: "listed"; readonly terms: ReadonlyMap<string, Term> }
  | { readonly kind: "range"; readonly low: number; readonly high: number }
  | RecordSort
  | { readonly kind: "+" | "-" | "*"; readonly left: Sort; readonly right: Sort }
);

interface RecordSort {
  readonly kind: "record";
  readonly functor: string;
  readonly fields: readonly Sort[];
  /** For each field, the variable by which `test` refers to it. */
  readonly variables: readonly (string | undefined)[];
  readonly test?: Test;
}

export function listedSort(terms: Iterable<Term>, place: Place): Sort {
  return { kind: "listed", terms: new Map(Array.from(terms, (term) => [keyOf(term), term])), place };
}

export function has(sort: Sort, term: Term): boolean {
  switch (sort.kind) {
    case "listed":
      return sort.terms.has(keyOf(term));
    case "range":
      return term.kind === "number" && sort.low <= term.value && term.value <= sort.high;
    case "record":
      return (
        fits(sort, term) &&
        zip(sort.fields, argsOf(term)).every(([field, arg]) => has(field, arg)) &&
        passes(sort, argsOf(term))
      );
    case "+":
      return has(sort.left, term) || has(sort.right, term);
    default:
      return has(sort.left, term) && has(sort.right, term) === (sort.kind === "*");
  }
}

const fits = ({ functor, fields }: RecordSort, term: Term): boolean =>
  term.kind === "symbol" && term.name === functor && term.args.length === fields.length;

export function* membersOf(sort: Sort): Generator<Term> {
  if (sort.kind === "listed") yield* sort.terms.values();
  else if (sort.kind === "range")
    for (let value = sort.low; value <= sort.high; value++) yield number(value, sort.place);
  else if (sort.kind === "record") {
    for (const args of combinations(sort.fields)) if (passes(sort, args)) yield symbol(sort.functor, args, sort.place);
  } else if (sort.kind === "+") {
    yield* membersOf(sort.left);
    for (const term of membersOf(sort.right)) if (!has(sort.left, term)) yield term;
  } else {
    const isSwapped = sort.kind === "*" && sizeBound(sort.right) < sizeBound(sort.left);
    for (const term of membersOf(isSwapped ? sort.right : sort.left)) if (has(sort, term)) yield term;
  }
}

export function* combinations([first, ...rest]: readonly Sort[]): Generator<Term[]> {
  if (!first) yield [];
  else for (const term of membersOf(first)) for (const others of combinations(rest)) yield [term, ...others];
}

export function sizeBound(sort: Sort): number {
  if (sort.kind === "listed") return sort.terms.size;
  if (sort.kind === "range") return sort.high - sort.low + 1;
  if (sort.kind === "record") return sort.fields.reduce((size, field) => size * sizeBound(field), 1);
  const [left, right] = [sizeBound(sort.left), sizeBound(sort.right)];
  return sort.kind === "+" ? left + right : sort.kind === "*" ? Math.min(left, right) : left;
}

/** The lists, ranges and records that the members come from. */
function sourcesOf(sort: Sort): Sort[] {
  return "left" in sort ? [...sourcesOf(sort.left), ...(sort.kind === "+" ? sourcesOf(sort.right) : [])] : [sort];
}

export function someMember(sort: Sort, kind: "number" | "record"): boolean {
  const isWanted = (term: Term): boolean => (kind === "number" ? term.kind === "number" : argsOf(term).length > 0);
  return sourcesOf(sort).some((source) => {
    if (source.kind === (kind === "number" ? "record" : "range")) return false;
    for (const term of membersOf(source)) if (isWanted(term) && has(sort, term)) return true;
    return false;
  });
}

/**
 * Simplifies the condition that a term is in a sort. If only one record can match, that gives a condition for each
 * field.
 */
export function decomposed(term: Term, sort: Sort): [Term, Sort][] {
  const mayMatch = (source: Sort): boolean =>
    source.kind === "record"
      ? fits(source, term)
      : source.kind === "listed" &&
        [...source.terms.values()].some((member) => keyOf(member).startsWith(`${(term as { name: string }).name}(`));
  const isUnion = (part: Sort): boolean =>
    !("left" in part) || (part.kind === "+" && isUnion(part.left) && isUnion(part.right));
  const [only, other] =
    term.kind === "symbol" && term.args.length > 0 && isUnion(sort) ? sourcesOf(sort).filter(mayMatch) : [];
  if (only?.kind !== "record" || only.test || other) return [[term, only && !other ? only : sort]];
  return zip(argsOf(term), only.fields).flatMap(([arg, field]) => decomposed(arg, field));
}

function passes({ test, variables }: RecordSort, args: readonly Term[]): boolean {
  function holds(part: Test): boolean {
    if ("tests" in part)
      return part.kind === "and" ? part.tests.every(holds) : part.tests.some(holds) === (part.kind === "or");
    const [left, right] = part.args.map((variable) => defined(args[variables.indexOf(keyOf(variable))])) as [
      Term,
      Term,
    ];
    if (part.name === "=" || part.name === "!=") return (keyOf(left) === keyOf(right)) === (part.name === "=");
    // A number and a name are incomparable.
    if (left.kind !== right.kind) return false;
    const [a, b] = [left, right].map((term) => (term.kind === "number" ? term.value : keyOf(term))) as [number, number];
    return a === b ? part.name.endsWith("=") : a < b === part.name.startsWith("<");
  }
  return !test || holds(test);
}
