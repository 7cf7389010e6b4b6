import type { Node } from "../../graph/node.js";
import { at, defined } from "../../support/invariant.js";
import { computedDigits } from "../encodings/computed-digits.js";
import type { Context, Valued } from "./context.js";
import type { Digits } from "./emitter.js";

// "What are its digits?" An unknown has them from its representation, and any other number from an encoding.

export function digits(node: Node, start: Context): { readonly digits: Digits; readonly context: Context } {
  if (node.op !== "read") return { digits: start.digitsOf(node) ?? computedDigits(node, start), context: start };
  const { term: key, context } = start.emitter.operand(at(node.args, 0), start);
  const literals = defined(start.emitter.draft.representationOf(node.declaration.unknown).digits);
  return { digits: { literals, key }, context };
}

/** Lists the values of a number with digits, which is for what digits cannot answer. */
export function valueOfDigits(node: Node, start: Context): Valued {
  start.emitter.draft.encodings.add("values of digits");
  const [found, term] = [digits(node, start), start.variableFor(node, "V")];
  return { term, context: found.context.and(...found.digits.literals.equals(found.digits.key, term)) };
}
