import { operands, type Term } from "./term.js";
import type { Terms } from "./terms.js";

/** `base * by + offset`. */
export interface Affine {
  readonly base: Term;
  readonly by: number;
  readonly offset: number;
}

export function asAffine(term: Term): Affine {
  return term.op === "affine"
    ? { base: operands(term)[0], by: term.by, offset: term.offset }
    : { base: term, by: 1, offset: 0 };
}

/** `term * by + offset`. */
export function affine(terms: Terms, term: Term, by: number, offset = 0): Term {
  if (term.op === "nothing") return term;
  if (by === 0) return terms.constant(offset);
  if (term.op === "constant") return terms.constant((term.value as number) * by + offset);
  const inner = asAffine(term);
  const shape = { op: "affine", by: inner.by * by, offset: inner.offset * by + offset } as const;
  if (shape.by === 1 && shape.offset === 0) return inner.base;
  return terms.shared(shape, `${shape.by} ${shape.offset}`, "int", [inner.base]);
}

/** The integer that the term only scales, shifts or narrows. */
export const underlying = (term: Term): Term =>
  term.op === "affine" || term.op === "within" ? underlying(operands(term)[0]) : term;
