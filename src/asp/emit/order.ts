import { fromLinearForm } from "../../graph/linear-form.js";
import type { Node } from "../../graph/node.js";
import { arithmeticBounds } from "../../graph/summary.js";
import { comparison } from "../rules/rules.js";
import { arithmetic, valueTerm } from "../rules/terms.js";
import type { Context, Guard } from "./context.js";
import { type Affine, inequalityOf } from "./inequalities.js";
import { knownTest, knownValue } from "./known.js";
import { floorsOfLadder, ladderOf, orientationOf, rungCount } from "./ladders.js";

/** A comparison that order literals decide: with a bound, if it has one part, or a difference, if two. */
export function orderFormOf(guard: Guard, context: Context): Affine | undefined {
  const form = inequalityOf(guard, context);
  const parts = form?.parts ?? [];
  const suits =
    parts.length <= 2 &&
    parts.some(([, by]) => Math.abs(by) === 1) &&
    parts.every(([part]) => rungCount(part, context) > 0);
  return suits ? form : undefined;
}

/** Whether order literals serve some comparison in a condition. */
export function hasOrderForm(node: Node, context: Context): boolean {
  if (context.decides(node) || node.size > 200) return false;
  if (node.op === "and" || node.op === "or" || node.op === "not")
    return node.args.some((arg) => hasOrderForm(arg, context));
  return orderFormOf({ node, holds: true }, context) !== undefined;
}

/** When the form is 0 or more. `x + 3 > y` holds if `x >= V` and not `y >= V + 3`, for some V. */
export function whenOrdered({ parts, offset }: Affine, start: Context): Context[] {
  const preference = ([node, by]: readonly [Node, number]): number =>
    Math.abs(by) > 1 ? 0 : by * orientationOf(node) > 0 ? 1 : 2;
  const [[node, by], other] = parts.toSorted((a, b) => preference(b) - preference(a)) as [
    readonly [Node, number],
    (readonly [Node, number])?,
  ];
  const rises = by * orientationOf(node) > 0;
  const level = fromLinearForm(start.graph, [[offset, rises ? -1 : 1]], rises ? 0 : 1);
  start.graph.encodings.add(other ? "difference" : "order literal");
  if (!other) return [bounded(node, level, rises, start)];

  const shift = knownValue(level, start);
  const floor = floorsOfLadder(other[0], other[1], shift.context);
  const term = rises ? arithmetic("subtract", shift.term, floor.term) : arithmetic("add", floor.term, shift.term);
  const { context } = floor;
  const { low, rung } = ladderOf(node, context);
  const { summaries } = start.translation;
  const ends = arithmeticBounds("multiply", summaries.bounds(other[0]), { low: other[1], high: other[1] });
  const least = summaries.bounds(level).low + (rises ? -ends.high : ends.low);
  if (!rises)
    return [context.and(...(least > low ? [] : [comparison(term, ">", valueTerm(low))]), ...rung(term, true))];
  return [context.and(...rung(term)), ...(least >= low ? [] : [context.and(comparison(term, "<", valueTerm(low)))])];
}

/** The node's ladder reaches the level, or does not. Below its foot, it has no rungs to say so. */
function bounded(node: Node, level: Node, reaches: boolean, start: Context): Context {
  const { graph } = start;
  const { low } = ladderOf(node, start);
  const mayBeBelow = start.translation.summaries.bounds(level).low < low;
  const isAbove = graph.raw({ op: "less" }, [graph.constant(low), level]);
  const guarded =
    !reaches && start.translation.summaries.bounds(level).low <= low ? knownTest(isAbove, true, start) : start;
  const { term, context } = knownValue(
    reaches && mayBeBelow ? graph.strict({ op: "if" }, [isAbove, level, graph.constant(low)]) : level,
    guarded,
  );
  return context.and(...ladderOf(node, context).rung(term, !reaches));
}
