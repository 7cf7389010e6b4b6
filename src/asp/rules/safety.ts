import { type Body, type Literal, outerVariables } from "./rules.js";
import { type Term, type Variable, variablesIn } from "./terms.js";

/** The literals that can be evaluated with what they bind for each other. */
export function safePart(body: Body): Body {
  const bound = new Set<Variable>();
  const isBound = (term: Term): boolean => variablesIn(term).every((variable) => bound.has(variable));
  const isPattern = (term: Term): boolean =>
    term.kind === "function" ? term.args.every(isPattern) : term.kind === "variable" || isBound(term);

  function isReady(literal: Literal): boolean {
    if (literal.kind === "atom" && !literal.negated)
      return literal.args.every((arg, i) =>
        i < (literal.predicate.table?.inputs ?? 0) ? isBound(arg) : isPattern(arg),
      );
    if (literal.kind === "range") return isBound(literal.low) && isBound(literal.high) && isPattern(literal.term);
    if (literal.kind === "compare" && literal.relation === "=")
      return [literal.left, literal.right].every(isPattern) && [literal.left, literal.right].some(isBound);
    return outerVariables([literal]).every((variable) => bound.has(variable));
  }

  const safe = new Set<Literal>();
  for (let next = body.find(isReady); next; next = body.find((literal) => !safe.has(literal) && isReady(literal))) {
    safe.add(next);
    for (const variable of outerVariables([next])) bound.add(variable);
  }
  return [...safe];
}
