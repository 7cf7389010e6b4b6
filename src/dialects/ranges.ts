import { MAX_SET_SIZE } from "../support/limits.js";
import { exceed } from "../support/report/diagnostic.js";
import { plural } from "../support/report/wording.js";
import type { IntervalEstimator } from "./estimates.js";
import { elementsOf, type Literal, outerParts, type Rule, termsOf } from "./rules.js";
import { evaluated, isRange, subterms, type Term } from "./terms.js";

/**
 * Refuses a range that is too long to ground. An end with variables counts as 0, unless its estimate makes the range
 * shorter.
 */
export function requireShortRanges(rule: Rule, estimator: IntervalEstimator): void {
  function check(literals: readonly Literal[], premises: readonly Literal[]): void {
    for (const { args, place } of subterms(termsOf(outerParts(literals))).filter(isRange)) {
      const [from, to] = args as [Term, Term];
      const low = evaluated(from) ?? Math.max(0, estimator.of(from, premises)?.[0] ?? 0);
      const high = evaluated(to) ?? Math.min(0, estimator.of(to, premises)?.[1] ?? 0);
      if (high - low >= MAX_SET_SIZE) {
        exceed(`this would run through more than ${plural(MAX_SET_SIZE, "integer")}`, place, {
          hint: "use a smaller range or `#maxint`",
        });
      }
    }
  }
  check([...rule.head, ...rule.body], rule.body);
  for (const { head, condition } of elementsOf(rule)) check([head, ...condition], [...condition, ...rule.body]);
}
