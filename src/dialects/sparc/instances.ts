import { components } from "../../support/graph.js";
import {
  isGround,
  namesIn,
  number,
  type Substitution,
  substituted,
  subterms,
  type Term,
  unified,
  variablesIn,
} from "../terms.js";
import { valuesOf } from "./signature.js";
import { decomposed, has, membersOf, type Sort, sizeBound } from "./sorts.js";

type Membership = readonly [Term, Sort];

/** After this many tries, a rule is assumed to have an instance. */
const MAX_TRIES = 20_000;

/** Whether no values of the variables put every term in its sort. */
export function hasNoInstance(memberships: readonly Membership[], maxint: number): boolean {
  let tries = 0;

  function isSatisfiable(open: readonly Membership[], substitution: Substitution): boolean {
    if (++tries > MAX_TRIES) return true;
    const current = open.map(([term, sort]): Membership => [substituted(term, substitution), sort]);
    if (current.some(([term, sort]) => isGround(term) && !valuesOf(term).some((value) => has(sort, value))))
      return false;
    const rest = current.filter(([term]) => !isGround(term));
    const [term, sort] =
      rest.filter(([term]) => !hasArithmetic(term)).toSorted(([, a], [, b]) => sizeBound(a) - sizeBound(b))[0] ?? [];
    if (term && sort) {
      for (const member of membersOf(sort)) {
        const matched = unified(term, member, new Map());
        if (matched ? isSatisfiable(rest, matched) : ++tries > MAX_TRIES) return true;
      }
      return false;
    }
    const [inArithmetic] = variablesIn(subterms(rest.map(([term]) => term)).filter(({ kind }) => kind === "operation"));
    for (let value = 0; inArithmetic && value <= maxint; value++)
      if (isSatisfiable(rest, new Map([[inArithmetic.name, number(value, inArithmetic.place)]]))) return true;
    return !inArithmetic;
  }

  const all = memberships.flatMap(([term, sort]) => decomposed(term, sort));
  const names = new Map<Membership, string[]>(all.map((membership) => [membership, namesIn([membership[0]])]));
  const linked = (one: Membership): Membership[] =>
    all.filter((other) => names.get(other)?.some((name) => names.get(one)?.includes(name)));
  return components<Membership>(all, linked).some(({ members }) => !isSatisfiable(members, new Map()));
}

const hasArithmetic = (term: Term): boolean => subterms([term]).some(({ kind }) => kind === "operation");
