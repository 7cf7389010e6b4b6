import { remember, times } from "../../support/collections.js";
import { reject, type Warn, warning } from "../../support/report/diagnostic.js";
import { Problems } from "../../support/report/problems.js";
import { textOf } from "../../support/report/source.js";
import { SORT_PREFIX } from "../atoms.js";
import type { Constants } from "../constants.js";
import { between } from "../integers.js";
import type { Untyped } from "../lower.js";
import {
  atom,
  definedBy,
  derivation,
  elementsOf,
  isAtom,
  isPositiveAtom,
  type Literal,
  literalsOf,
  mapElements,
  mapTerms,
  type Part,
  partsOf,
  type Rule,
  rewritten,
  type Shown,
  termsOf,
} from "../rules.js";
import { type Statement, statementsOf } from "../statements.js";
import { fresh, isGround, keyOf, mapTerm, number, operation, subterms, type Term, variable } from "../terms.js";
import { natural, requireListable } from "./definitions.js";
import { hasNoInstance } from "./instances.js";
import { isSortName, Signature } from "./signature.js";
import { decomposed, membersOf, type Sort, sizeBound } from "./sorts.js";
import { requireRestricted, withNaturals } from "./variables.js";

export const SPARC_MAXINT = 2000;

export function fromSparc(statements: readonly Statement[], constants: Constants, warn: Warn): Untyped {
  const start = statements[0]?.place;
  const untyped = {
    rules: [],
    shown: [],
    unsafeHint: "a variable must occur in an atom, whose sort it then ranges over",
    isSorted: true,
  };
  if (!start) return untyped;
  const signature = new Signature(statements, constants, start);
  const written = statementsOf(statements, "rule")
    .map(({ rule }) => mapTerms(rule, constants.resolve))
    .map(withoutAnonymous);
  const problems = new Problems();
  for (const rule of written) problems.attempt(() => check(rule, signature, constants));
  problems.settle();
  for (const rule of written) warnIfEmpty(rule, signature, constants, warn);

  const sorts = new SortAtoms(signature);
  const rules = written.map((rule) => withNaturals(sorts.restricting(rule)));
  const displays = statementsOf(statements, "display");
  const displayed =
    displays.length > 0
      ? displays.flatMap(({ atoms }) => atoms)
      : [...signature.predicates.keys()].flatMap((name) => [name, `-${name}`].map((signed) => atom(signed, [], start)));
  const shown = displayed.map((pattern): Shown => {
    const { args, place } = pattern;
    const whole =
      args.length > 0
        ? args.map((arg) => mapTerm(arg, constants.resolve))
        : times(signature.sortsOf(pattern).length, () => fresh(place));
    signature.check({ ...pattern, args: whole });
    return { atom: sorts.renamed({ ...pattern, args: whole }) };
  });
  return { ...untyped, rules: [...rules, ...sorts.facts()], shown };
}

/** `_` ranges over its sort like any variable, under `not` too. */
function withoutAnonymous(rule: Rule): Rule {
  let count = 0;
  return mapTerms(rule, (term) =>
    term.kind === "variable" && textOf(term.place) === "_" ? variable(`Any'${++count}`, term.place) : term,
  );
}

function check(rule: Rule, signature: Signature, constants: Constants): void {
  const sort = definedBy(rule).find(({ name }) => isSortName(name));
  if (sort) reject("a rule cannot add to a sort", sort.place);
  for (const term of subterms(termsOf(literalsOf(rule))))
    if (term.kind === "number") natural(term.value, term.place, constants);
  for (const part of partsOf(literalsOf(rule)).filter(isAtom)) signature.check(part);
  requireRestricted(rule);
}

/** `not #s(X)` says nothing of the sort of `X`. */
const impliesSorts = (part: Literal): part is Part => isAtom(part) && !(part.negated && isSortName(part.name));

function warnIfEmpty(rule: Rule, signature: Signature, { maxint = SPARC_MAXINT }: Constants, warn: Warn): void {
  const isEmpty = (literals: readonly Literal[]): boolean =>
    hasNoInstance(
      literals
        .filter(impliesSorts)
        .flatMap((part) => signature.argumentSorts(part))
        .filter(([term]) => !isGround(term)),
      maxint,
    );
  const hint = "no values of its variables put every argument in its sort";
  if (isEmpty(literalsOf(rule))) {
    warn(warning("this rule has no instance", rule.place, { hint }));
    return;
  }
  for (const { head, condition } of elementsOf(rule))
    if (isEmpty([...literalsOf(rule), head, ...condition]))
      warn(warning("this element has no instance", head.place, { hint }));
}

/** Makes a predicate for each sort that some rule needs. */
class SortAtoms {
  private readonly names = new Map<Sort, string>();

  constructor(private readonly signature: Signature) {}

  renamed(part: Part): Part {
    const [sort] = isAtom(part) && isSortName(part.name) ? this.signature.sortsOf(part) : [];
    return sort ? { ...part, name: this.nameOf(sort) } : part;
  }

  /**
   * Adds sort atoms for the arguments of heads and negated atoms. Those of a positive premise are in their sorts
   * already.
   */
  restricting(rule: Rule): Rule {
    const membershipsOf = (literals: readonly Literal[]): [Term, Sort][] =>
      literals
        .filter(impliesSorts)
        .flatMap((part) => this.signature.argumentSorts(part).filter(([term]) => !isGround(term)));
    const missing = (heads: readonly Literal[], premises: readonly Literal[], known: readonly Literal[]): Part[] => {
      const given = membershipsOf([...premises, ...known].filter(isPositiveAtom)).flatMap((whole) => [
        whole,
        ...decomposed(...whole),
      ]);
      const isNew = ([term, sort]: [Term, Sort]): boolean =>
        !given.some(([other, its]) => its === sort && keyOf(other) === keyOf(term));
      return membershipsOf([...heads, ...premises.filter(({ negated }) => negated)])
        .filter(isNew)
        .flatMap((whole) => decomposed(...whole))
        .filter(isNew)
        .flatMap(([term, sort]) => this.test(term, sort));
    };
    const inner = mapElements(rule, ({ head, condition }) => ({
      head,
      condition: [...condition, ...missing([head], condition, rule.body)],
    }));
    return rewritten({ ...inner, body: [...inner.body, ...missing(rule.head, rule.body, [])] }, (part) =>
      this.renamed(part),
    );
  }

  facts(): Rule[] {
    return [...this.names].flatMap(([sort, name]) => {
      const { place } = sort;
      requireListable(sizeBound(sort), place);
      const members =
        sort.kind === "range"
          ? [operation("..", [number(sort.low, place), number(sort.high, place)], place)]
          : membersOf(sort);
      return Array.from(members, (term) => derivation(atom(name, [term], place)));
    });
  }

  /** Tests arithmetic against a range by comparisons. With a sort atom, the grounder would first enumerate the sort. */
  private test(term: Term, sort: Sort): Part[] {
    const isComputed = term.kind === "operation" && term.name !== "..";
    return isComputed && sort.kind === "range"
      ? between(term, sort.low, sort.high)
      : [atom(this.nameOf(sort), [term], term.place)];
  }

  private nameOf(sort: Sort): string {
    return remember(this.names, sort, () => `${SORT_PREFIX}${sort.name?.slice(1) ?? `'${this.names.size}`}`);
  }
}
