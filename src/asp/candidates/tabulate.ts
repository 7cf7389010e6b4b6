import { remember } from "../../support/collections.js";
import {
  type Atom,
  atom,
  atomsIn,
  type Body,
  definedBy,
  headTerms,
  type Literal,
  linkedTo,
  outerVariables,
  type Predicate,
  premisesOf,
  type Rule,
} from "../rules/rules.js";
import { arithmeticIn } from "../rules/terms.js";
import { type Candidates, requireGroundable } from "./candidates.js";

/** Reports an overflow in the arithmetic that nothing else has checked. */
export function checkArithmetic(rules: readonly Rule[], candidates: Candidates): void {
  for (const rule of rules) {
    const predicate = definedBy(rule);
    if (
      predicate &&
      headTerms(rule.head)
        .flatMap(arithmeticIn)
        .some(({ unchecked }) => unchecked)
    )
      candidates.relation(predicate);
  }
}

/** Turns each known function into facts, for the inputs that these rules can give it. */
export function tabulate(rules: readonly Rule[], candidates: Candidates): Rule[] {
  function ask(body: Body, around: Body, origin: Rule["origin"]): void {
    for (const [i, literal] of body.entries()) {
      if (literal.kind === "aggregate")
        for (const { condition } of literal.elements) ask(condition, [...around, ...body], origin);
      if (literal.kind !== "atom" || !literal.predicate.table) continue;
      const before = linkedTo(outerVariables([literal]), [...around, ...body.slice(0, i), literal]);
      candidates.forEach([], before.includes(literal) ? before : [literal], () => {}, origin);
    }
  }
  for (const rule of rules)
    requireGroundable(
      atomsIn(premisesOf(rule)).map(({ predicate }) => predicate),
      rule.origin,
    );
  for (const rule of rules) {
    ask(premisesOf(rule), [], rule.origin);
    const defined = definedBy(rule);
    if (defined?.resultsOf) candidates.relation(defined);
  }

  const asFacts = new Map<Predicate, Predicate>();
  const fill = (literal: Literal): Literal => {
    if (literal.kind === "aggregate") {
      return {
        ...literal,
        elements: literal.elements.map(({ terms, condition }) => ({ terms, condition: condition.map(fill) })),
      };
    }
    if (literal.kind !== "atom" || !literal.predicate.table) return literal;
    const { name, arity, isFunction } = literal.predicate;
    return {
      ...literal,
      predicate: remember(asFacts, literal.predicate, () => ({
        name,
        arity,
        isFunction,
        facts: candidates.tabulated(literal.predicate),
      })),
    };
  };
  /** Where the candidates were cut off, gringo has to stop too. */
  const cutOff = ({ predicate, args }: Atom): Literal[] => {
    if (!candidates.truncated.has(predicate)) return [];
    const { name, arity } = predicate;
    return [
      atom(
        remember(asFacts, predicate, () => ({
          name: `${name}_limit`,
          arity,
          facts: candidates.atomsOf(predicate),
        })),
        args,
      ),
    ];
  };
  return rules.map(({ head, body, origin }) => ({
    head: head.kind === "choose" ? { ...head, condition: head.condition.map(fill) } : head,
    body: [...body.map(fill), ...(head.kind === "define" ? cutOff(head.atom) : [])],
    origin,
  }));
}
