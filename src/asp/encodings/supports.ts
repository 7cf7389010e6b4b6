import type { SupportsPlan } from "../../graph/represent/plan.js";
import type { Context } from "../emit/context.js";
import { noneOf } from "../rules/rules.js";
import { fresh } from "../rules/terms.js";

// A constraint on two unknown values that allows few pairs lists those, and not the many that it forbids.
//
//     x :: element of {1..9}. y :: element of {1..9}. mod (x * y) 10 < 2.
//
//     :- x(X), #count { V : V = 1..9, X*V\10 < 2, y(V) } = 0.

export function forbidUnsupported({ broken, reads: [first, second] }: SupportsPlan, context: Context): void {
  const { builder, draft, facts, joining, knownMembers, knownTest, match } = context.emitter;
  draft.encodings.add("supports");
  const outer = joining([first], context);
  const inside = outer.insideAggregate();
  const range = facts.bounds.rangeOf(second.declaration);
  // With the options listed first, a table depends on the values alone, and is asked for each pair just once.
  const option = range.op === "constant" ? knownMembers(range, inside, "V") : undefined;
  const term = option?.term ?? fresh("V");
  const allowed = knownTest(broken, false, option ? option.context.knowing(second, term) : match(second, term, inside));
  const chosen = option ? match(second, term, outer).since(outer) : [];
  builder.forbid(outer.and(noneOf({ terms: [term], condition: [...allowed.since(outer), ...chosen] })).body);
}
