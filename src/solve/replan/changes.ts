import type { Checked } from "../../compile.js";
import { readsUnknowns } from "../../core/analysis.js";
import type { Unknown, UnknownAtKey } from "../../core/core.js";
import { type Assignment, argumentsOf } from "../../core/evaluate/assignment.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { rangeAt } from "../../core/evaluate/ranges.js";
import { EMPTY_SET, equal, SetValue, setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { defined } from "../../support/invariant.js";

/** A cell that has another value now. */
export interface Change {
  readonly unknown: Unknown;
  /** The arguments, and then a subset's element. */
  readonly at: readonly Value[];
  readonly from: Value;
  readonly to: Value;
}

/** Only the keys that both have are compared. */
export function changesBetween(before: Assignment, now: Assignment): Change[] {
  return [...now].flatMap(([unknown, values]) =>
    setOf(values.keys()).elements.flatMap((key): Change[] => {
      const [from, to, at] = [before.get(unknown)?.get(key), defined(values.get(key)), argumentsOf(unknown, key)];
      if (from === undefined || equal(from, to)) return [];
      if (unknown.choice !== "subset") return [{ unknown, at, from, to }];
      const [had, has] = [from as SetValue, to as SetValue];
      return setOf([...had.elements, ...has.elements])
        .elements.filter((element) => had.has(element) !== has.has(element))
        .map((element) => ({ unknown, at: [...at, element], from: had.has(element), to: has.has(element) }));
    }),
  );
}

export const sharesCell = (before: Assignment, now: Assignment): boolean =>
  [...now].some(([unknown, values]) => values.keys().some((key) => before.get(unknown)?.has(key)));

/** The keys that were there before, and are not now. */
export const keysLost = (before: Assignment, now: Assignment): UnknownAtKey[] =>
  [...before].flatMap(([unknown, values]) =>
    values.keys().flatMap((key) => (now.get(unknown)?.has(key) ? [] : { unknown, key })),
  );

/** Leaves out the elements of subsets that are no longer there to choose. */
export function withoutLostElements({ evaluator }: Checked, plan: Assignment): Assignment {
  evaluator.enter();
  function remaining(unknown: Unknown, values: ValueMap<Value>): ValueMap<Value> {
    const kept = new ValueMap<Value>();
    for (const [key, set] of values) {
      const outcome = attempt(() => {
        const range = rangeAt(evaluator, unknown, key);
        return new SetValue((set as SetValue).elements.filter((element) => range.has(element)));
      });
      kept.set(key, "value" in outcome ? outcome.value : EMPTY_SET);
    }
    return kept;
  }
  return new Map(
    Array.from(plan, ([unknown, values]) => [
      unknown,
      unknown.choice === "subset" && !readsUnknowns(unknown.range) ? remaining(unknown, values) : values,
    ]),
  );
}
