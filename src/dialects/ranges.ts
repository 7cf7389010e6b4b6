import { MAX_SET_SIZE } from "../support/limits.js";
import { exceed } from "../support/report/diagnostic.js";
import { plural } from "../support/report/wording.js";
import type { Extents } from "./extents.js";
import { elementsOf, type Literal, outerParts, type Rule, termsOf } from "./rules.js";
import { evaluated, isRange, subterms, type Term } from "./terms.js";

/** Refuses a range that is too long to ground. An end with variables counts as 0, unless its extent is nearer. */
export function requireShortRanges(rule: Rule, extents: Extents): void {
  function check(literals: readonly Literal[], premises: readonly Literal[]): void {
    for (const { args, place } of subterms(termsOf(outerParts(literals))).filter(isRange)) {
      const [from, to] = args as [Term, Term];
      const low = evaluated(from) ?? Math.max(0, extents.of(from, premises)?.[0] ?? 0);
      const high = evaluated(to) ?? Math.min(0, extents.of(to, premises)?.[1] ?? 0);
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
