import type { Unknown } from "../../core/core.js";
import type { Differences } from "../../graph/analyse/differences.js";
import { type Declaration, type Node, type NodeOf, operands } from "../../graph/node.js";
import { at } from "../../support/invariant.js";
import type { Clause } from "./clauses.js";
import { type Affine, affine, inequalityOf } from "./inequalities.js";
import { knownValues } from "./known.js";

/**
 * Records a clause that bounds an unknown, or the difference of two, in every solution.
 * Returns whether the bounds then say all that the clause does.
 */
export function noteBounds({ context, parts }: Clause, differences: Differences): boolean {
  const [only, ...others] = parts;
  if (!only || others.length > 0) return false;
  const [left, right] = operands(only.node);
  const forms =
    only.node.op === "equal" && !only.holds
      ? [1, -1].map((sign) =>
          affine(
            [
              [left, sign],
              [right, -sign],
            ],
            0,
            context,
          ),
        )
      : [inequalityOf({ node: only.node, holds: !only.holds }, context)];
  if (!forms.every((form): form is Affine => form !== undefined && isDifference(form))) return false;

  for (const form of forms) {
    const reads = form.parts.toSorted(([, a], [, b]) => b - a).map(([read]) => read as NodeOf<"read">);
    const { terms, context: inner } = knownValues([form.offset, ...reads.map((read) => at(read.args, 0))], context);
    const facts = context.builder.candidates.facts(terms, inner.body);
    if (!facts) return false;
    const [first, second] = reads.map(({ declaration }) => declaration.unknown) as [Unknown, Unknown?];
    for (const fact of facts) {
      if (second) differences.requireDifference(first, second, fact);
      else differences.requireBound(first, at(form.parts, 0)[1], fact);
    }
  }
  return forms.every(({ parts: reads }) => reads.length === 1);
}

/** An unknown with two values is smaller as a switch than as a choice within bounds. */
const isSwitch = ({ summary }: Node): boolean => summary.kind === "int" && summary.high - summary.low === 1;

function isDifference({ parts, offset }: Affine): boolean {
  const balance = parts.reduce((sum, [, by]) => sum + by, 0);
  return (
    offset.known &&
    parts.every(([part, by]) => Math.abs(by) === 1 && isCell(part) && !isSwitch(part)) &&
    (parts.length === 1 || (parts.length === 2 && balance === 0))
  );
}

export function isCell(node: Node): node is NodeOf<"read"> {
  return node.op === "read" && isFixed(node.declaration) && at(node.args, 0).known;
}

/** Its keys and its values are known. */
export function isFixed({ unknown, key, range }: Declaration): boolean {
  return unknown.choice === "element" && key.source.known && range.known;
}
