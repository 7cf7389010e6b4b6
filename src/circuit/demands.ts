import { constant, FALSE, ifThenElse, letIn, primitive, TRUE, variable } from "../core/build.js";
import type { Expr, UnknownAtKey } from "../core/core.js";
import { balanced } from "../support/collections.js";
import { Unsuitable } from "./budget.js";
import type { Demand } from "./evaluate/reads.js";
import type { Term } from "./terms/term.js";

// The keys of an unknown without a declared domain are those that evaluation reads. The Graph derives them, so each
// circuit hands it a small expression that makes the same reads.

export interface Asked extends UnknownAtKey {
  readonly condition: Expr;
}

export const askedBy = ({ unknown, key, condition }: Demand): Asked => ({
  unknown,
  key,
  condition: asExpression(condition),
});

const read = ({ unknown, key }: UnknownAtKey): Expr => ({ kind: "read", unknown, key: constant(key) });

/** Only a conjunction of members of subsets is taken, such as the loops over subsets give. */
function asExpression(condition: Term): Expr {
  if (condition.op === "constant") return condition.value ? TRUE : FALSE;
  if (condition.op === "and")
    return balanced(condition.args.map(asExpression), TRUE, (a, b) => ifThenElse(a, b, FALSE));
  if (condition.op === "holds" && condition.unknown.domain?.kind === "constant")
    return primitive("member", [read(condition), constant(condition.element)]);
  throw new Unsuitable("unknowns decide which keys of an unknown are read");
}

/** Makes the reads, and then gives the result. */
export function asking(asked: readonly Asked[], result: Expr): Expr {
  const after = (first: Expr, second: Expr): Expr => letIn(variable("_"), first, second);
  const reads = asked.map((each) => ifThenElse(each.condition, after(read(each), TRUE), TRUE));
  return after(balanced(reads, TRUE, after), result);
}
