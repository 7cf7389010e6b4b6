import type { Node } from "../../graph/node.js";
import type { DigitsDefinition } from "../../graph/represent/plan.js";
import { at, defined } from "../../support/invariant.js";
import type { Context } from "../emit/context.js";
import type { Digits } from "../emit/emitter.js";
import { DigitLiterals } from "../representations/digit-literals.js";
import { atom } from "../rules/rules.js";
import { tupleTerm } from "../rules/terms.js";
import { requireInequality } from "./wide-inequality.js";

// An extreme, a quotient or any other computed number has chosen digits, which two inequalities tie to its operands. It
// may stay at an end of its bounds instead, so it has a value even where evaluation does not reach it.
//
//     x :: element of {0..2000000}. y :: element of {0..2000000}. minimize max {x, y}.
//
//     { attains }.
//     :- not attained, not max_low(-1).

export function computedDigits(node: Node, context: Context): Digits {
  const { builder, draft, graph, nodes, onceInScope } = context.emitter;
  const keyIn = (place: Context) =>
    node.free.length === 1 ? at(place.termsOf(node.free), 0) : tupleTerm(place.termsOf(node.free));
  const literals = onceInScope(node, "digits", context, (scope) => {
    const label = graph.labels.get(node.op === "digits" ? at(node.args, 0) : node);
    const subject = { name: label ?? (node.op === "digits" ? "number" : node.op), arity: node.free.length };
    const own = new DigitLiterals(
      subject,
      defined(nodes.layoutOf(node)),
      label ? `\`${label}\`` : "a number that it computes",
    );
    const digits = { literals: own, key: keyIn(scope) };
    draft.encodings.add(
      ["divide", "remainder", "mulDiv"].includes(node.op) ? "quotient by digits" : "extreme by digits",
    );
    own.choose(builder, { term: digits.key, body: scope.body });
    define(node, nodes.definitionOf(node), digits, scope.withDigits(node, digits));
    return own;
  });
  return { literals, key: keyIn(context) };
}

function define(node: Node, { rises, cases }: DigitsDefinition, { literals, key }: Digits, scope: Context): void {
  const { builder, draft, each, test } = scope.emitter;
  draft.projects = true;
  const attained = atom({ name: "attained", arity: node.free.length }, scope.termsOf(node.free));
  for (const { path, always, once } of cases) {
    const contexts = path.reduce(
      (outer, step) =>
        outer.flatMap((inner) => ("source" in step ? each(step, inner) : test(step.node, step.holds, inner))),
      [scope],
    );
    for (const context of contexts) {
      requireInequality(always, context.and(...literals.isAt(rises ? "high" : "low", key, true)));
      const binders = context.binders();
      const attains = atom({ name: "attains", arity: binders.length }, context.termsOf(binders));
      builder.choose(attains, context.body);
      builder.define(attained, [attains]);
      requireInequality(once, context.and(attains));
    }
  }
  builder.forbid([...scope.body, { ...attained, negated: true }, ...literals.isAt(rises ? "low" : "high", key, true)]);
}
