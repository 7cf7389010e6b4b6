import type { Node } from "../../graph/node.js";
import { orientationOf } from "../../graph/represent/order.js";
import { at, defined } from "../../support/invariant.js";
import { orderOfExtreme } from "../encodings/extreme-by-order.js";
import { between } from "../rules/rules.js";
import { fresh, scaled, shifted } from "../rules/terms.js";
import type { Context, Valued } from "./context.js";
import type { NodeOrder } from "./emitter.js";
import { knownValue } from "./known.js";

// "Is it at least V?" An unknown has its order literals from its representation, and an extreme from an encoding.

export function orderLiterals(node: Node, start: Context): NodeOrder {
  if (node.op !== "read") return orderOfExtreme(node, start);
  const { levels, atLeast } = defined(start.emitter.draft.representationOf(node.declaration.unknown).order);
  const { term, context } = knownValue(at(node.args, 0), start);
  return { ...levels, atLeast: (level, negated) => [...context.since(start), ...atLeast(term, level, negated)] };
}

export function lowerBounds(node: Node, coefficient: number, context: Context): Valued {
  const order = orderLiterals(node, context);
  const [level, by] = [fresh("V"), coefficient * orientationOf(node)];
  const literals = by > 0 ? order.atLeast(level) : [between(level, order), ...order.atLeast(shifted(level, 1), true)];
  return { term: scaled(by, level), context: context.and(...literals) };
}
