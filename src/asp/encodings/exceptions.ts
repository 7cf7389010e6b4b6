import type { NodeOf } from "../../graph/node.js";
import { isFlat } from "../../graph/represent/flat.js";
import { at } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import { noneOf } from "../rules/rules.js";

// Where each counterexample of a quantifier is one literal, a count of none is half the size of a predicate for them.
//
//     s :: subset of {1..5}. ? {2..4} (member s).
//
//     :- #count { X : X = 2..4, s(X) } = 0.

/** The quantifier holds. Absent if a counterexample takes more than one literal in this rule. */
export function withoutException(forall: NodeOf<"forall">, context: Context): Context | undefined {
  const { emitter } = context;
  const { builder, draft, each, hasAuxiliary, nodes, test } = emitter;
  if (context.nested || !nodes.mayAggregate(forall) || hasAuxiliary(forall, "fails", context)) return undefined;
  const [[inside], body] = [each(forall.binder, context.insideAggregate()), at(forall.args, 1)];
  if (!inside || !isFlat({ node: body, holds: false }, inside, emitter)) return undefined;
  const condition = test(body, false, inside).since(context);
  if (condition.filter((literal) => !builder.isStatic([literal])).length > 1) return undefined;
  draft.encodings.add("count of exceptions");
  return context.and(noneOf({ terms: inside.termsOf([forall.binder]), condition }));
}
