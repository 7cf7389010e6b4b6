import { readsUnknowns } from "../../core/analysis.js";
import type { Lambda } from "../../core/core.js";
import { Closure, Data, type Tag } from "../../core/value.js";
import { remember, times, unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { choice } from "./merge.js";
import { mapped, outputsOf } from "./tables.js";
import { guardedIn, isConstant, isWhole, perTerm, type Term, tablePerTerm } from "./term.js";
import type { Terms } from "./terms.js";

const tagTests = tablePerTerm<Tag, Term>();
const projections = tablePerTerm<number, Term>();

export function construct(terms: Terms, tag: Tag, fields: readonly Term[]): Term {
  if (fields.includes(terms.nothing)) return terms.nothing;
  if (fields.every(isConstant))
    return terms.constant(
      new Data(
        tag,
        fields.map(({ value }) => value),
      ),
    );
  return terms.shared({ op: "construct", tag }, terms.identity(tag), "data", fields);
}

/** A closure is a constant only if calling it reads no unknown, so the evaluator can be left with any constant. */
export function closure(terms: Terms, lambda: Lambda, held: readonly Term[]): Term {
  if (held.every(isConstant) && !readsUnknowns(lambda))
    return terms.constant(
      new Closure(
        lambda,
        held.map(({ value }) => value),
      ),
    );
  return terms.shared({ op: "closure", lambda }, lambda.id, "function", held);
}

/** The constructors that the term may have. */
export const tagsOf: (data: Term) => readonly Tag[] = perTerm((data: Term) => {
  if (data.op === "construct") return [data.tag];
  if (data.op === "choice") return unique(data.args.flatMap(tagsOf));
  const values = isConstant(data) ? [data.value] : outputsOf(data);
  return unique(values.flatMap((value) => (value instanceof Data ? value.tag : [])));
});

export function hasTag(terms: Terms, data: Term, tag: Tag): Term {
  if (data === terms.nothing) return data;
  const tags = tagsOf(data);
  if (tags.length === 1 || !tags.includes(tag)) return terms.constant(tags.includes(tag));
  if (isWhole(data)) return mapped(terms, data, (value) => (value as Data).tag === tag);
  return remember(tagTests(data), tag, () =>
    choice(
      terms,
      guardedIn(data).map(({ guard, term }) => ({ guard, term: hasTag(terms, term, tag) })),
    ),
  );
}

/** A field of a choice is worked out when it is first asked for, so the parts that nobody looks at are never merged. */
export function field(terms: Terms, data: Term, tag: Tag, index: number): Term {
  if (data === terms.nothing || !tagsOf(data).includes(tag)) return terms.nothing;
  if (data.op === "construct") return at(data.args, index);
  if (data.op === "constant") return terms.constant(at((data.value as Data).fields, index));
  return remember(projections(data), index * tag.siblings.length + tag.index, () =>
    isWhole(data)
      ? mapped(terms, data, (value) => ((value as Data).tag === tag ? (value as Data).fields[index] : undefined))
      : choice(
          terms,
          guardedIn(data).map(({ guard, term }) => ({ guard, term: field(terms, term, tag, index) })),
        ),
  );
}

export const fieldsOf = (terms: Terms, data: Term, tag: Tag): Term[] =>
  times(tag.arity, (i) => field(terms, data, tag, i));
