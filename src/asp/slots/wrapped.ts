import { readsUnknowns } from "../../core/analysis.js";
import type { Unknown } from "../../core/core.js";
import type { Evaluator } from "../../core/evaluate/evaluator.js";
import { attempt } from "../../core/evaluate/outcome.js";
import { isSameForAllKeys, rangeAt } from "../../core/evaluate/ranges.js";
import type { Space } from "../../core/spaces/space.js";
import { Data, EMPTY_SET, isWrapper, SetValue, setOf, Table, UNIT, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { at } from "../../support/invariant.js";
import type { Layout } from "./layout.js";

// A `Date` or a `Time` is chosen as the integer inside it, so that the encodings of integers apply.

/** The spaces that an unknown is chosen from, each with its keys. With only one, the keys are left out. */
export type SpacesByKey = readonly { readonly space: Space; readonly keys: SetValue }[];

function unwrapped(value: Value): Value {
  return value instanceof Data && isWrapper(value.tag) ? unwrapped(at(value.fields, 0)) : value;
}

export const holdsWrappedIntegers = ({ least }: SetValue): boolean =>
  least instanceof Data && typeof unwrapped(least) === "number";

export function wrapsInteger(layout: Layout): boolean {
  if (layout.kind !== "split") return layout.kind === "whole" && typeof layout.slot.values.least === "number";
  return layout.constructors.every(({ tag, fields }) => isWrapper(tag) && wrapsInteger(at(fields, 0)));
}

/** Judges by the set at the first key, since to describe every set of every unknown would take long. */
export function mayBeWrappedIntegers(unknown: Unknown, evaluator: Evaluator): boolean {
  const { choice, permutation, domain, range, place } = unknown;
  if (choice !== "element" || permutation || readsUnknowns(range)) return false;
  const keys = isSameForAllKeys(unknown) ? undefined : domain;
  if (keys ? readsUnknowns(keys) : !isSameForAllKeys(unknown)) return false;
  const outcome = attempt(() => {
    const key = keys ? (evaluator.evaluate(keys, place) as SetValue).least : UNIT;
    return key === undefined ? EMPTY_SET : rangeAt(evaluator, unknown, key).listed();
  });
  return "value" in outcome && holdsWrappedIntegers(outcome.value as SetValue);
}

function integersIn(space: Space): SetValue | undefined {
  if (space.kind === "product") return isWrapper(space.tag) ? integersIn(at(space.fields, 0)) : undefined;
  if (space.kind !== "listed") return undefined;
  if (holdsWrappedIntegers(space.set)) return new SetValue(space.set.elements.map(unwrapped));
  return space.size === 0 || typeof space.set.least === "number" ? space.set : undefined;
}

/** The integers to choose from at each key, if keys differ in them and each has a known set of wrapped integers. */
export function integersByKey(name: string, spaces: SpacesByKey): Table | undefined {
  if (spaces.length < 2) return undefined;
  const sets = new ValueMap<Value>();
  for (const { space, keys } of spaces) {
    const integers = integersIn(space);
    if (!integers) return undefined;
    for (const key of keys.elements) sets.set(key, integers);
  }
  return new Table(name, sets, setOf(sets.keys()));
}
