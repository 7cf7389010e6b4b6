import { error, ModelError } from "../../support/report/diagnostic.js";
import { textOf } from "../../support/report/source.js";
import { type BoundVariables, matchedBy } from "../binding.js";
import {
  elementsOf,
  globalVariablesOf,
  integer,
  isAtom,
  isPositiveAtom,
  type Literal,
  literalsOf,
  mapElements,
  outerParts,
  type Part,
  type Rule,
  termsOf,
} from "../rules.js";
import { namesIn, subterms, type Variable, variablesIn } from "../terms.js";
import { isSortName } from "./signature.js";

const inArithmetic = (parts: readonly Part[]): Variable[] =>
  variablesIn(subterms(termsOf(parts)).filter(({ kind }) => kind === "operation"));

const restrictedBy = (parts: readonly Part[]): string[] =>
  namesIn([
    ...termsOf(parts.filter((part) => isAtom(part) && !(part.negated && isSortName(part.name)))),
    ...inArithmetic(parts),
  ]);

/** Requires each variable to be restricted: by the sort of an argument that holds it or, in arithmetic, by `#nat`. */
export function requireRestricted(rule: Rule): void {
  const outer = outerParts(literalsOf(rule));
  const unrestricted = (parts: readonly Part[], restricted: readonly string[]): Variable[] =>
    variablesIn(termsOf(parts)).filter(({ name }) => !restricted.includes(name));
  // A variable that occurs only in an aggregate's bound is not thereby restricted inside the aggregate's elements.
  const inElements = restrictedBy(outer.filter(({ kind }) => kind !== "bound"));
  const all = [
    ...unrestricted(outer, restrictedBy(outer)),
    ...elementsOf(rule).flatMap(({ head, condition }) =>
      unrestricted([head, ...condition], [...inElements, ...restrictedBy([head, ...condition])]),
    ),
  ];
  const errors = all
    .filter(({ name }, i) => all.findIndex((other) => other.name === name) === i)
    .map(({ place }) =>
      error(`no sort restricts \`${textOf(place)}\``, place, {
        hint: `add a sort atom, such as \`#nat(${textOf(place)})\``,
      }),
    );
  if (errors.length > 0) throw new ModelError(errors);
}

/**
 * Restricts to `#nat` each variable in arithmetic that no positive atom binds. The rule must have its sort atoms
 * already.
 */
export function withNaturals(rule: Rule): Rule {
  function tests(head: readonly Literal[], body: readonly Literal[], given: BoundVariables): Part[] {
    const sorted = new Set([...given, ...termsOf(body.filter(isPositiveAtom)).flatMap(matchedBy)]);
    const unsorted = inArithmetic(outerParts([...head, ...body])).filter(({ name }) => !sorted.has(name));
    return [...new Map(unsorted.map((variable) => [variable.name, variable])).values()].map(integer);
  }
  const globals = globalVariablesOf(rule);
  const inner = mapElements(rule, ({ head, condition }) => ({
    head,
    condition: [...condition, ...tests([head], condition, globals)],
  }));
  return { ...inner, body: [...inner.body, ...tests(rule.head, rule.body, new Set())] };
}
