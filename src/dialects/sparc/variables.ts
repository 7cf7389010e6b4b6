import { error, ModelError } from "../../support/report/diagnostic.js";
import { textOf } from "../../support/report/source.js";
import { type Bound, matchedBy } from "../binding.js";
import {
  elementsOf,
  globalsOf,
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

/** A variable ranges over the sort of an argument or, in arithmetic, over `#nat`. */
export function requireRestricted(rule: Rule): void {
  const outer = outerParts(literalsOf(rule));
  const loose = (parts: readonly Part[], restricted: readonly string[]): Variable[] =>
    variablesIn(termsOf(parts)).filter(({ name }) => !restricted.includes(name));
  // What only bounds an aggregate says nothing of what the aggregate counts.
  const inElements = restrictedBy(outer.filter(({ kind }) => kind !== "bound"));
  const all = [
    ...loose(outer, restrictedBy(outer)),
    ...elementsOf(rule).flatMap(({ head, condition }) =>
      loose([head, ...condition], [...inElements, ...restrictedBy([head, ...condition])]),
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

/** For a rule that has its sort atoms. A variable that is no argument by itself is a natural number. */
export function withNaturals(rule: Rule): Rule {
  function tests(head: readonly Literal[], body: readonly Literal[], given: Bound): Part[] {
    const sorted = new Set([...given, ...termsOf(body.filter(isPositiveAtom)).flatMap(matchedBy)]);
    const counters = inArithmetic(outerParts([...head, ...body])).filter(({ name }) => !sorted.has(name));
    return [...new Map(counters.map((counter) => [counter.name, counter])).values()].map(integer);
  }
  const globals = globalsOf(rule);
  const inner = mapElements(rule, ({ head, condition }) => ({
    head,
    condition: [...condition, ...tests([head], condition, globals)],
  }));
  return { ...inner, body: [...inner.body, ...tests(rule.head, rule.body, new Set())] };
}
