import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { construct, field, tagsOf } from "./data.js";
import { and, not, or } from "./logic.js";
import { grouped, membersOf, setOfMembers } from "./members.js";
import { asExtreme, withCommonPart } from "./merge-integers.js";
import { commonRoot, rowByRow } from "./tables.js";
import { type Guarded, guardedIn, isConstant, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/**
 * Merges the values of some branches, by their type. Wherever the result is reached, exactly one guard holds.
 *
 *     Booleans     a formula, or else a choice
 *     integers     a `min` or `max`, or what they have in common plus a choice of the rest, or else a choice
 *     tuples       a tuple of merged fields, and the same for records
 *     sets         a guard for each member
 *     the rest     a choice, whose constructor and fields are merged when they are asked for
 */
export function choice(terms: Terms, branches: readonly Guarded[]): Term {
  const options = grouped(terms, withRowsFlattened(terms, branches));
  const [first, second] = options;
  if (!first || !second) return first?.term ?? terms.nothing;
  const certain = options.find(({ guard }) => guard === terms.true);
  if (certain) return certain.term;

  const [guards, values] = [options.map(({ guard }) => guard), options.map(({ term }) => term)];
  const { sort } = first.term;
  const root = sort === "function" ? undefined : commonRoot([...guards, ...values]);
  if (root)
    return rowByRow(terms, root, [...guards, ...values], (row) => {
      const taken = guards.findIndex((_, i) => row[i] === true);
      return taken < 0 ? undefined : row[guards.length + taken];
    });

  const chosen = (): Term => terms.shared({ op: "choice" }, "", sort, values, guards);
  switch (sort) {
    case "bool":
      return asFormula(terms, options) ?? chosen();
    case "int":
      return asExtreme(terms, options) ?? withCommonPart(terms, options, (rest) => choice(terms, rest)) ?? chosen();
    case "set":
      return mergedSet(terms, options);
    case "data": {
      const tag = at(tagsOf(first.term), 0);
      if (tag.siblings.length > 1) return chosen();
      const merged = (index: number): Term =>
        choice(
          terms,
          options.map(({ guard, term }) => ({ guard, term: field(terms, term, tag, index) })),
        );
      return construct(terms, tag, times(tag.arity, merged));
    }
    default:
      return chosen();
  }
}

export const ifThenElse = (terms: Terms, condition: Term, consequent: Term, alternative: Term): Term =>
  choice(terms, [
    { guard: condition, term: consequent },
    { guard: not(terms, condition), term: alternative },
  ]);

/** The options of a choice that stands under the guard, or else the term itself. */
export function unfolded(terms: Terms, { guard, term }: Guarded): Guarded[] {
  if (term.op !== "choice") return [{ guard, term }];
  return guardedIn(term).map((inner) => ({ guard: and(terms, [guard, inner.guard]), term: inner.term }));
}

/** Nested choices on one root are a single choice among its rows. */
function withRowsFlattened(terms: Terms, branches: readonly Guarded[]): readonly Guarded[] {
  const isNested = ({ guard, term }: Guarded): boolean =>
    term.op === "choice" && commonRoot([guard, ...term.guards]) !== undefined;
  return branches.some(isNested)
    ? branches.flatMap((branch) => (isNested(branch) ? unfolded(terms, branch) : branch))
    : branches;
}

/** With at most one option that is not constant, a choice of Booleans is a plain `and` or `or`. */
function asFormula(terms: Terms, options: readonly Guarded[]): Term | undefined {
  const [open, other] = options.filter(({ term }) => !isConstant(term));
  if (other) return undefined;
  const sure = options.find(({ term }) => term === terms.true)?.guard ?? terms.false;
  if (!open) return sure;
  return or(terms, [
    sure,
    options.length === 2 && sure !== terms.false ? open.term : and(terms, [open.guard, open.term]),
  ]);
}

function mergedSet(terms: Terms, options: readonly Guarded[]): Term {
  const sets = options.map(({ term }) => new Map(membersOf(terms, term).map((member) => [member.term, member.guard])));
  const items = new Set(sets.flatMap((set) => [...set.keys()]));
  const guardOf = (item: Term): Term => {
    const each = sets.map((set) => set.get(item) ?? terms.false);
    if (each.every((guard) => guard === each[0])) return at(each, 0);
    return choice(
      terms,
      options.map(({ guard }, i) => ({ guard, term: at(each, i) })),
    );
  };
  return setOfMembers(
    terms,
    Array.from(items, (term) => ({ guard: guardOf(term), term })),
  );
}
