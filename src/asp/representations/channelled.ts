import type { Unknown } from "../../core/core.js";
import type { DirectPlan } from "../../graph/represent/plan.js";
import type { Interval } from "../../graph/summary.js";
import { comparison } from "../rules/rules.js";
import { fresh, shifted, valueTerm } from "../rules/terms.js";
import { direct } from "./direct.js";
import { anyKey } from "./keys.js";
import { orderAtoms } from "./order-literals.js";
import type { Representation } from "./representation.js";

/**
 * The direct encoding, with order literals that follow from the value. It serves a range with holes, or one that
 * depends on other unknowns. If no rule uses the order literals, their rules are dropped.
 *
 *     x :: element of {2 * n || n <- {0..9}}. s :: subset of {1}. member s 1 | x >= 7.
 *
 *     1 { x(V) : x_range(V) } 1.
 *     x_ge(V) :- x(V).
 *     x_ge(V-1) :- x_ge(V), V > 0.
 */
export function channelled(unknown: Unknown, plan: DirectPlan & { readonly levels: Interval }): Representation {
  const [values, order] = [direct(unknown, plan), orderAtoms(unknown, plan.levels)];
  return {
    ...values,
    order,
    declare(builder, keys, options) {
      values.declare(builder, keys, options);
      const [key, level] = [anyKey(unknown), fresh("V")];
      builder.define(order.atom(key, level), values.equals(key, level));
      builder.define(order.atom(key, shifted(level, -1)), [
        order.atom(key, level),
        comparison(level, ">", valueTerm(plan.levels.low)),
      ]);
    },
  };
}
