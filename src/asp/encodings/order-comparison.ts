import { fromLinearForm } from "../../graph/linear-form.js";
import type { Node } from "../../graph/node.js";
import { type Affine, orientationOf } from "../../graph/represent/order.js";
import { arithmeticBounds, hull } from "../../graph/summary.js";
import type { Context } from "../emit/context.js";
import { comparison } from "../rules/rules.js";
import { arithmetic, valueTerm } from "../rules/terms.js";

// A comparison with a bound is one order literal. A difference takes one ground rule for each level, not each pair.
//
//     x :: element of {0..99}. y :: element of {0..99}. x + 3 <= y.
//
//     :- x_ge(V), not y_ge(V+3).

type Part = readonly [node: Node, coefficient: number];

/** When the form is 0 or more. It is solved for a part whose coefficient is 1 or -1. */
export function whenOrdered({ parts, offset }: Affine, start: Context): Context[] {
  const { draft, facts, graph, knownValue, lowerBounds, orderLiterals } = start.emitter;
  const rises = ([node, by]: Part): boolean => by * orientationOf(node) > 0;
  // The other part is enumerated, and that is cheapest for one that rises.
  const preference = (part: Part): number => (Math.abs(part[1]) > 1 ? 0 : rises(part) ? 1 : 2);
  const [solved, other] = parts.toSorted((a, b) => preference(b) - preference(a)) as [Part, Part?];
  const [[node], reaches] = [solved, rises(solved)];
  const level = fromLinearForm(graph, [[offset, reaches ? -1 : 1]], reaches ? 0 : 1);
  draft.encodings.add(other ? "difference" : "order literal");
  if (!other) return [againstBound(node, level, reaches, start)];

  const shift = knownValue(level, start);
  const { term: bound, context } = lowerBounds(...other, shift.context);
  const term = reaches ? arithmetic("subtract", shift.term, bound) : arithmetic("add", bound, shift.term);
  const { low, atLeast } = orderLiterals(node, context);
  const others = arithmeticBounds("multiply", facts.bounds.of(other[0]), hull(other[1]));
  const least = facts.bounds.of(level).low + (reaches ? -others.high : others.low);
  // Below the lowest level there are no atoms, so a comparison of terms covers those levels.
  if (!reaches)
    return [context.and(...(least >= low ? [] : [comparison(term, ">", valueTerm(low))]), ...atLeast(term, true))];
  return [context.and(...atLeast(term)), ...(least >= low ? [] : [context.and(comparison(term, "<", valueTerm(low)))])];
}

/** The node reaches the level, or does not. A level below the lowest counts as the lowest. */
function againstBound(node: Node, level: Node, reaches: boolean, start: Context): Context {
  const { facts, graph, knownTest, knownValue, orderLiterals } = start.emitter;
  const [{ low }, least] = [orderLiterals(node, start), facts.bounds.of(level).low];
  const isAbove = graph.raw({ op: "less" }, [graph.constant(low), level]);
  const { term, context } = knownValue(
    reaches && least < low ? graph.strict({ op: "if" }, [isAbove, level, graph.constant(low)]) : level,
    !reaches && least <= low ? knownTest(isAbove, true, start) : start,
  );
  return context.and(...orderLiterals(node, context).atLeast(term, !reaches));
}
