import { compare } from "../core/value.js";
import { zip } from "../support/collections.js";
import { comparison, type Part, type Rule, rewritten } from "./rules.js";
import { CONS, type Compound, fresh, keyOf, listOf, NIL, SET, subterms, symbol, type Term } from "./terms.js";

/**
 * Flattens a rule, so that atoms hold only patterns, and comparisons only patterns and arithmetic:
 *
 *     p(#head(L), X+1) :- …      becomes      p(A,B) :- …, #head(L,A), B = X+1.
 */
export function flattened(rule: Rule): Rule {
  return rewritten(rule, (part, add) => {
    function named(term: Term, premise: (name: Term) => Part): Term {
      const name = fresh(term.place);
      add(premise(name));
      return name;
    }
    const called = (term: Compound): Term =>
      named(term, (result) => ({ kind: "builtin", name: term.name, args: [...term.args, result], place: term.place }));

    function visit(term: Term, mayCompute: boolean): Term {
      if (!("args" in term)) return term;
      const { kind, place } = term;
      const flat = { ...term, args: term.args.map((arg) => visit(arg, kind === "operation")) };
      if (kind === "call") return called(flat);
      if (kind === "set") {
        const known = symbol(SET, [listOf(ascending(flat.args.filter(isValue)), place)], place);
        const inserted = (set: Term, item: Term): Term =>
          called({ kind: "call", name: "insert", args: [set, item], place });
        return flat.args.filter((item) => !isValue(item)).reduce(inserted, known);
      }
      return kind === "symbol" || mayCompute ? flat : named(flat, (name) => comparison(name, "=", flat));
    }
    const mayCompute = part.kind !== "atom" && part.kind !== "builtin";
    return { ...part, args: part.args.map((arg) => visit(arg, mayCompute)) };
  });
}

const isValue = (term: Term): boolean => subterms([term]).every(({ kind }) => kind !== "variable");

function ascending(items: readonly Term[]): Term[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()].sort(inClingoOrder);
}

function inClingoOrder(a: Term, b: Term): number {
  const rank = (term: Term): number =>
    term.kind === "number" ? 0 : term.kind === "string" ? 2 : "args" in term && term.args.length > 0 ? 3 : 1;
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (a.kind === "number" && b.kind === "number") return a.value - b.value;
  if (a.kind === "string" && b.kind === "string") return compare(JSON.parse(a.text), JSON.parse(b.text));
  const [left, right] = [a as Compound, b as Compound];
  const functor = ({ name }: Compound): string => ([NIL, CONS, SET].includes(name) ? "" : name);
  return zip(left.args, right.args).reduce(
    (order, [x, y]) => order || inClingoOrder(x, y),
    left.args.length - right.args.length || compare(functor(left), functor(right)),
  );
}
