import { affine } from "./affine.js";
import { atLeast, negate, within } from "./arithmetic.js";
import { ifThenElse } from "./merge.js";
import type { Term, TermOf } from "./term.js";
import type { Terms } from "./terms.js";

type Operator = TermOf<"arithmetic">["operator"];

/** A product, a quotient or a remainder that is computed in binary, from the sizes of its operands and their signs. */
export function inBinary(terms: Terms, operator: Operator, a: Term, b: Term): Term {
  const [aIsPlus, bIsPlus] = [atLeast(terms, a, 0), atLeast(terms, b, 0)];
  const sizeOf = (term: Term, isPlus: Term, low: number): Term =>
    within(terms, ifThenElse(terms, isPlus, term, negate(terms, term)), { low, high: Infinity });
  const sizes = [sizeOf(a, aIsPlus, 0), sizeOf(b, bIsPlus, operator === "multiply" ? 0 : 1)];
  if (sizes.includes(terms.nothing)) return terms.nothing;
  const signed = (term: Term, isPlus: Term): Term => ifThenElse(terms, isPlus, term, affine(terms, term, -1));
  const result = signed(terms.shared({ op: "arithmetic", operator }, operator, "int", sizes), aIsPlus);
  return operator === "remainder" ? result : signed(result, bIsPlus);
}
