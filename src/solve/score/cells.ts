import { readsUnknowns } from "../../core/analysis.js";
import type { Program, Unknown } from "../../core/core.js";
import { choosingAsClaimed, outsideItsDomain } from "../../core/evaluate/confirm.js";
import { attempt, failureIn } from "../../core/evaluate/outcome.js";
import { rangeAt } from "../../core/evaluate/ranges.js";
import type { Failure } from "../../core/primitives.js";
import { SetValue, setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import type { Plan } from "./plan.js";

/**
 * The cells that are missing, or that their declarations do not allow. An evaluation ends at the first, which is among
 * the `faults`, but a person wants to hear of all. The goals must have been evaluated under the plan.
 */
export function badCellsOf({ unknowns }: Program, plan: Plan, faults: readonly Failure[]): [Unknown, Failure][] {
  const found: [Unknown, Failure][] = [];
  for (const unknown of unknowns) {
    // A set that is computed from a bad cell, or from a missing one, says nothing.
    const isDoubtful = found.length > 0 && readsUnknowns(unknown.range);
    const own = [
      ...(isDoubtful ? [] : failuresOf(unknown, plan)),
      ...faults.filter(({ place }) => place === unknown.place),
    ];
    for (const failure of new Map(own.map((each) => [each.message, each])).values()) found.push([unknown, failure]);
  }
  return found;
}

function failuresOf(unknown: Unknown, plan: Plan): Failure[] {
  const given = plan.assignment.get(unknown)?.keys() ?? [];
  const domain = attempt(() => plan.keysOf(unknown) ?? setOf([...given, ...plan.keysRead(unknown)]));
  const keys = "value" in domain ? domain.value : undefined;
  if (!(keys instanceof SetValue)) return [failureIn(domain) ?? []].flat();
  const choose = choosingAsClaimed(plan.assignment);
  function failuresAt(key: Value): Failure[] {
    const value = plan.assignment.get(unknown)?.get(key);
    // Each element of a subset is a cell of its own.
    const choosers =
      unknown.choice === "subset" && value instanceof SetValue
        ? value.elements.map((element) => {
            const alone = new ValueMap<Value>();
            alone.set(key, new SetValue([element]));
            return choosingAsClaimed(new Map([[unknown, alone]]));
          })
        : [choose];
    return choosers.flatMap(
      (chooser) =>
        failureIn(attempt(() => chooser(unknown, key, rangeAt(plan.evaluator, unknown, key), new ValueMap()))) ?? [],
    );
  }
  return [
    ...keys.elements.flatMap(failuresAt),
    ...given.flatMap((key) => (keys.has(key) ? [] : outsideItsDomain(unknown, key))),
  ];
}
