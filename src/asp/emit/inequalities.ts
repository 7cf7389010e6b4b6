import { fromLinearForm, linearForm } from "../../graph/linear-form.js";
import { type Node, operands } from "../../graph/node.js";
import { MAX_INT } from "../../support/limits.js";
import type { Context, Guard } from "./context.js";

/** A sum of unknown parts, each with its coefficient, and of what the context decides. */
export interface Affine {
  readonly parts: readonly (readonly [Node, number])[];
  readonly offset: Node;
}

/** Leaves room for the few steps that an encoding adds. */
const MAX_MAGNITUDE = MAX_INT - 8;

/** Absent unless bounds show that no way to add it up can overflow. */
export function affine(
  terms: readonly (readonly [Node, number])[],
  plus: number,
  context: Context,
): Affine | undefined {
  const { graph, translation } = context;
  if (!terms.every(([node]) => translation.summaries.of(node).kind === "int")) return undefined;
  const { constant, parts } = linearForm(terms, true);
  const magnitude = [...parts].reduce(
    (sum, [part, by]) => sum + Math.abs(by) * translation.summaries.magnitude(part),
    Math.abs(constant + plus),
  );
  if (magnitude > MAX_MAGNITUDE) return undefined;
  const decided = [...parts].filter(([part]) => context.decides(part));
  return {
    parts: [...parts].filter(([part]) => !context.decides(part)),
    offset: fromLinearForm(graph, decided, constant + plus),
  };
}

/** The sum that is 0 or more just when the comparison has this truth value. */
export function inequalityOf({ node, holds }: Guard, context: Context): Affine | undefined {
  if (node.op !== "less" && node.op !== "atMost") return undefined;
  const [left, right] = operands(node);
  const sign = holds ? 1 : -1;
  return affine(
    [
      [right, sign],
      [left, -sign],
    ],
    (node.op === "less") === holds ? -1 : 0,
    context,
  );
}

/** Whether at least one of the two holds, whatever the unknowns are. */
export function areExhaustive(a: Affine, b: Affine, { graph, translation }: Context): boolean {
  const total = translation.summaries.bounds(graph.primitive("add", a.offset, b.offset));
  return linearForm([...a.parts, ...b.parts]).parts.size === 0 && total.low >= -1;
}
