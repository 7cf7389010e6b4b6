import { at } from "../../support/invariant.js";
import { affine, asAffine } from "./affine.js";
import { add, greatest, least, total } from "./arithmetic.js";
import { type Guarded, isConstant, operands, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/** How many sums are taken apart in the search for a common part. */
const MAX_EXPANSIONS = 8;

/** A constant, and a coefficient for each part. */
interface Linear {
  constant: number;
  readonly parts: Map<Term, number>;
}

function include(form: Linear, term: Term, factor: number): Linear {
  if (isConstant(term)) {
    form.constant += (term.value as number) * factor;
    return form;
  }
  const { base, by, offset } = asAffine(term);
  const coefficient = (form.parts.get(base) ?? 0) + by * factor;
  form.constant += offset * factor;
  if (coefficient === 0) form.parts.delete(base);
  else form.parts.set(base, coefficient);
  return form;
}

const linear = (term: Term): Linear => include({ constant: 0, parts: new Map() }, term, 1);

/** `if c then s + w else s` is `s + (if c then w else 0)`, which makes a counting fold one sum. */
export function withCommonPart(
  terms: Terms,
  options: readonly Guarded[],
  merge: (rest: readonly Guarded[]) => Term,
): Term | undefined {
  if (options.some(({ term }) => isConstant(term))) return undefined;
  const forms = options.map(({ term }) => linear(term));
  const termOf = (parts: readonly [Term, number][]): Term =>
    total(
      terms,
      parts.map(([part, by]) => affine(terms, part, by)),
    );
  for (let expansions = 0; expansions <= MAX_EXPANSIONS; expansions++) {
    const common = [...at(forms, 0).parts].filter(([part, by]) => forms.every(({ parts }) => parts.get(part) === by));
    if (common.length > 0) {
      const rests = forms.map(({ constant, parts }, i) => {
        const own = [...parts].filter(([part]) => common.every(([other]) => other !== part));
        return { guard: at(options, i).guard, term: affine(terms, termOf(own), 1, constant) };
      });
      return add(terms, termOf(common), merge(rests));
    }
    const [newest] = forms
      .flatMap(({ parts }) => [...parts.keys()].filter(({ op }) => op === "sum"))
      .sort((a, b) => b.id - a.id);
    if (!newest) return undefined;
    for (const form of forms) {
      const by = form.parts.get(newest);
      form.parts.delete(newest);
      if (by) for (const operand of newest.args) include(form, operand, by);
    }
  }
  return undefined;
}

/** `if a < b then b else a` is the greater of the two, whichever way it is written. */
export function asExtreme(terms: Terms, options: readonly Guarded[]): Term | undefined {
  const [first, second, ...others] = options;
  if (!first || !second || others.length > 0) return undefined;
  const holds = first.guard.op !== "not";
  const test = holds ? first.guard : operands(first.guard)[0];
  if (test.op !== "atLeast") return undefined;
  const [a, b] = (holds ? [first.term, second.term] : [second.term, first.term]).map((term) =>
    widened(terms, term),
  ) as [Term, Term];
  // The test says that `a - b` is at least 0 or 1, or that `b - a` is.
  for (const [larger, smaller, extreme] of [
    [a, b, greatest],
    [b, a, least],
  ] as const) {
    const { base, by, offset } = asAffine(add(terms, larger, affine(terms, smaller, -1)));
    if (base === operands(test)[0] && by === 1 && [0, 1].includes(test.level + offset)) return extreme(terms, [a, b]);
  }
  return undefined;
}

/** The term before the branch narrowed it. */
function widened(terms: Terms, term: Term): Term {
  const { base, by, offset } = asAffine(term);
  return base.op === "within" ? affine(terms, operands(base)[0], by, offset) : term;
}
