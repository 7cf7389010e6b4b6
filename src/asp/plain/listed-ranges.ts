import { readsUnknowns } from "../../core/analysis.js";
import type { Unknown } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { isSameForAllKeys, mayBeUnlisted, rangeAt } from "../../core/evaluate/ranges.js";
import { Failure } from "../../core/primitives.js";
import { UNIT, type Value } from "../../core/value.js";

/**
 * The lists, trees or other structures that an unknown is chosen from, if they are known. A cursor would go through the
 * whole comprehension again for each of them.
 */
export function listedRangeOf(unknown: Unknown, evaluator: Evaluator): readonly Value[] | undefined {
  if (!mayBeUnlisted(unknown) || !isSameForAllKeys(unknown) || readsUnknowns(unknown.range)) return undefined;
  try {
    const { elements, least } = rangeAt(evaluator, unknown, UNIT).listed();
    return typeof least === "object" ? elements : undefined;
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}
