import { equal, type Value } from "../../core/value.js";
import { remember, unique, zip } from "../../support/collections.js";
import { type Atom, atomsIn, definedBy, headTerms, type Predicate, premisesOf, type Rule } from "./rules.js";
import { type Term, variablesIn } from "./terms.js";

/** The predicates with an atom that perhaps no head matches. Gringo would remark on it, unless they are `#defined`. */
export function needingDeclaration(rules: readonly Rule[]): Predicate[] {
  const heads = new Map<Predicate | undefined, (readonly Term[])[]>();
  for (const rule of rules) remember(heads, definedBy(rule), () => []).push(headTerms(rule.head));

  function isMatched({ predicate, args }: Atom): boolean {
    if (isPattern(args)) return true;
    if (!predicate.facts) return heads.get(predicate)?.some(isPattern) ?? false;
    const fits = (arg: Term, value: Value): boolean =>
      arg.kind === "value" ? equal(arg.value, value) : isPattern([arg]);
    return predicate.facts.some((row) => zip(args, row).every(([arg, value]) => fits(arg, value)));
  }

  const unsure = new Set<Predicate>();
  for (const used of rules.flatMap((rule) => atomsIn(premisesOf(rule))))
    if (!unsure.has(used.predicate) && !isMatched(used)) unsure.add(used.predicate);
  return [...unsure];
}

/** Terms that match any others of their types. */
function isPattern(terms: readonly Term[]): boolean {
  const isOpen = (term: Term): boolean =>
    term.kind === "function" ? term.tag.siblings.length === 1 && term.args.every(isOpen) : term.kind !== "value";
  const variables = terms.flatMap((term) => (term.kind === "arithmetic" ? [] : variablesIn(term)));
  return terms.every(isOpen) && unique(variables).length === variables.length;
}
