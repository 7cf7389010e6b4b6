import { unknownsReadBy } from "../../core/analysis.js";
import { constant, construct, field, global, ifThenElse, reference } from "../../core/build.js";
import type { Expr, Unknown } from "../../core/core.js";
import { CONS, EMPTY_LIST, UNIT } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import type { Layout } from "./layout.js";
import { replacingReads } from "./reads.js";
import type { Slotted } from "./slotted.js";

// A proof has to go through every length of a list anyway. With the length known, `take`, `merge` and their kin are
// far smaller circuits, so a claim about a short list is stated once for each length.
//
//     if xs = [] then claim [] else if tail xs = [] then claim [head xs] else …

/** The most copies of a claim. */
const MAX_CASES = 16;

/** The same claim, by cases on the lengths of the unknown lists that it reads. */
export function byLengths(claim: Expr, slotted: Iterable<Slotted>): Expr {
  const lists = [...slotted]
    .filter(({ unknown }) => unknown.arity === 0 && reads(claim, unknown))
    .map(({ unknown, layout }) => ({ unknown, lengths: lengthsIn(layout) }))
    .filter(({ lengths }) => lengths.length > 1);
  // Cases on only some of the lists would copy the large circuits for the others.
  if (lists.reduce((cases, { lengths }) => cases * lengths.length, 1) > MAX_CASES) return claim;
  return lists.reduce((restated, { unknown, lengths }) => byLength(restated, unknown, lengths), claim);
}

/** The lengths at which the slots let a list end. From the last one on, it may go on in some other form. */
function lengthsIn(layout: Layout, length = 0): number[] {
  const constructors = layout.kind === "split" ? layout.constructors : [];
  const cons = constructors.find(({ tag }) => tag === CONS);
  if (!cons) return [length];
  return [...(constructors.length > 1 ? [length] : []), ...lengthsIn(at(cons.fields, 1), length + 1)];
}

function byLength(claim: Expr, unknown: Unknown, lengths: readonly number[]): Expr {
  const after = (count: number): Expr =>
    count === 0 ? { kind: "read", unknown, key: constant(UNIT) } : field(after(count - 1), CONS, 1);
  const items = (from: number, to: number, rest: Expr): Expr =>
    from === to ? rest : construct(CONS, [field(after(from), CONS, 0), items(from + 1, to, rest)]);
  const claimFor = (length: number, rest: Expr): Expr =>
    replacing(claim, unknown, reference(global(unknown.name, () => items(0, length, rest), { mayBeSet: false })));
  const longest = at(lengths, -1);
  return lengths
    .slice(0, -1)
    .reduceRight(
      (longer, length) =>
        ifThenElse({ kind: "is", tag: CONS, of: after(length) }, longer, claimFor(length, constant(EMPTY_LIST))),
      claimFor(longest, after(longest)),
    );
}

const reads = (root: Expr, unknown: Unknown): boolean => unknownsReadBy([root]).includes(unknown);

/** Only the definitions that lead to a read of the unknown are copied. */
function replacing(root: Expr, unknown: Unknown, value: Expr): Expr {
  return replacingReads(
    (read) => (read.unknown === unknown ? value : read),
    ({ body }) => reads(body, unknown),
  )(root);
}
