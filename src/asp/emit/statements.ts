import type { Node } from "../../graph/node.js";
import type { Clause, StatementPlan } from "../../graph/represent/plan.js";
import { forbidDisjunction } from "../encodings/disjunction.js";
import { insideCall } from "../encodings/recursion.js";
import { weightedTuples } from "../encodings/summands.js";
import { forbidUnsupported } from "../encodings/supports.js";
import { atom } from "../rules/rules.js";
import { conjunction, test } from "./conditions.js";
import type { Context } from "./context.js";
import { each, members } from "./members.js";
import { cases } from "./values.js";

/** The rules of a constraint, an objective or a shown value, and those that rule out its failures. */
export function emitStatement(
  { statement, node, failures, clauses, costs, shownDigits }: StatementPlan,
  root: Context,
): void {
  for (const failure of failures)
    if (failure.clauses.length > 0)
      forbid(failure.clauses, failure.inside ? insideCall(failure.inside, root.emitter) : root);
  forbid(clauses, root);
  if (statement.kind === "show" && shownDigits) {
    const { digits, context } = root.emitter.digits(shownDigits, root);
    root.emitter.draft.shownDigits.set(statement.name, { ...digits, body: context.body });
  } else if (statement.kind === "show") show(statement.name, node, root);
  if (statement.kind !== "goal") return;
  for (const { terms, context } of weightedTuples(costs, root.insideAggregate()))
    root.builder.add({ kind: "minimize", terms, priority: statement.priority }, context.body);
}

/** A constraint builds no truth value: each way to break it is an integrity constraint. */
function forbid(clauses: readonly Clause[], context: Context): void {
  for (const clause of clauses) {
    switch (clause.kind) {
      case "each":
        for (const inside of each(clause.binder, context)) forbid(clause.inner, inside);
        break;
      case "when":
        forbid(
          clause.inner,
          clause.guards.reduce((inner, { node, holds }) => test(node, holds, inner), context),
        );
        break;
      case "join":
        for (const { body } of conjunction(clause.parts, context)) context.builder.forbid(body);
        break;
      case "supports":
        forbidUnsupported(clause, context);
        break;
      case "disjunction":
        forbidDisjunction(clause, context);
        break;
      default:
        clause satisfies never;
    }
  }
}

function show(name: string, node: Node, root: Context): void {
  const shown = root.emitter.draft.show(name, node.isUnknownSet ? "elements" : "value");
  for (const { term, context } of (node.isUnknownSet ? members : cases)(node, root))
    root.builder.define(atom(shown, [term]), context.body);
}
