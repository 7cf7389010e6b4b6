import { type Node, operands } from "../../graph/node.js";
import { orientationOf } from "../../graph/represent/order.js";
import { at, defined } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import type { NodeOrder } from "../emit/emitter.js";
import { between, comparison } from "../rules/rules.js";
import { arithmetic, fresh, scaled, shifted, valueTerm } from "../rules/terms.js";

// A `max` reaches each level that one of its members reaches. A `min` is the negation of a `max`.
//
//     f :: function from {1..3} to {0..20}. minimize max {f i + i || i <- {1..3}}.
//
//     reaches(1).
//     reaches(V+I) :- I = 1..3, f_ge(I,V), V+I > 1.
//     reaches(V-1) :- reaches(V), V > 1.

export function orderOfExtreme(extreme: Node, context: Context): NodeOrder {
  const { auxiliary, builder, draft, members, nodes } = context.emitter;
  draft.encodings.add("extreme by order");
  const levels = defined(nodes.levelsOf(extreme));
  const lowest = valueTerm(levels.low);
  const atoms = auxiliary(extreme, context, {
    role: extreme.op === "max" ? "reaches" : "negation_reaches",
    width: 1,
    define(scope, reaches) {
      const reached = members(at(extreme.args, 0), scope, "V", {
        node: (member, inner) => levelsReached(extreme, member, inner),
        term: (term) => scaled(orientationOf(extreme), term),
      });
      builder.define(reaches([lowest]), scope.body);
      // A member may lie below the lowest level, where the rules that enumerate the levels expect no atom.
      for (const { term, context: inner } of reached)
        builder.define(reaches([term]), [...inner.body, comparison(term, ">", lowest)]);
      const level = fresh("V");
      builder.define(reaches([shifted(level, -1)]), [...scope.body, reaches([level]), comparison(level, ">", lowest)]);
    },
  });
  return { ...levels, atLeast: (level, negated) => [atoms([level], negated)] };
}

/** The value is the highest level that is reached. */
export function extremeByOrder(extreme: Node, context: Context): Valued {
  const [{ atLeast, low }, level] = [orderOfExtreme(extreme, context), fresh("V")];
  return {
    term: scaled(orientationOf(extreme), level),
    context: context.and(
      ...atLeast(level),
      comparison(level, ">=", valueTerm(low)),
      ...atLeast(shifted(level, 1), true),
    ),
  };
}

/** Enumerates levels that a member reaches, among them the highest. */
function levelsReached(extreme: Node, member: Node, context: Context): Valued[] {
  const { assume, isRepeated, knownValue, lowerBounds, nodes, value, when } = context.emitter;
  const [plan, sign] = [nodes.memberOf(extreme, member), orientationOf(extreme)];
  if (plan.kind === "dominated") return [];
  if (context.decides(member) || plan.kind === "value" || (plan.kind === "branches" && isRepeated(member, "levels"))) {
    const found = value(member, context);
    return [{ ...found, term: scaled(sign, found.term) }];
  }
  if (plan.kind === "branches") {
    const [condition, ...branches] = operands(member);
    return branches.flatMap((branch, i) => levelsReached(extreme, branch, assume(condition, i === 0, branch, context)));
  }
  if (plan.kind === "shifted") {
    const offset = knownValue(plan.offset, context);
    const bound = lowerBounds(plan.part, plan.coefficient, offset.context);
    return [{ term: arithmetic("add", bound.term, offset.term), context: bound.context }];
  }
  const level = fresh("V");
  const reached = when(plan.reaches, true, context.and(between(level, plan.levels)).entering(plan.level, level));
  return reached.map((inner) => ({ term: scaled(sign, level), context: inner }));
}
