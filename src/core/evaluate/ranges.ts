import { memoised, remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { freeVariables, globalsIn, readsUnknowns, subexpressionsOf } from "../analysis.js";
import type { Unknown } from "../core.js";
import { Describer } from "../spaces/describe.js";
import { has, type Space } from "../spaces/space.js";
import { type SetValue, UNIT, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";
import type { Evaluator } from "./evaluator.js";
import { attempt } from "./outcome.js";

/** The set that an unknown is chosen from, at one key. It is listed only for whoever has to go through it. */
export interface Range {
  has(value: Value): boolean;
  listed(): SetValue;
  /** How it is built, if it has not been listed. */
  readonly space?: Space;
}

/** Only a comprehension can make a range of tuples, lists, trees or sets that is too large to list. */
export const mayBeUnlisted = memoised(({ choice, permutation, range }: Unknown): boolean => {
  if (choice !== "element" || permutation) return false;
  const bodies = [
    range,
    ...Array.from(
      reachable(globalsIn(range), ({ body }) => globalsIn(body)),
      ({ body }) => body,
    ),
  ];
  return bodies.some((body) => [...subexpressionsOf(body)].some(({ kind }) => kind === "gather"));
});

export const isSameForAllKeys = ({ range }: Unknown): boolean =>
  range.kind === "lambda" && freeVariables(range.body).length === 0;

/** Whether just to read it at a new key may rule out a solution, because its range may be empty or fail. */
export function mayLackValues(evaluator: Evaluator, { domain, range, place }: Unknown): boolean {
  if (domain) return false;
  if (readsUnknowns(range)) return true;
  // Without a domain, all keys have the same range.
  const outcome = attempt(() => evaluator.applyAt(evaluator.evaluate(range), [UNIT], place));
  return !("value" in outcome) || (outcome.value as SetValue).size === 0;
}

const knownSpaces = memoised((evaluator: Evaluator) => ({
  describer: new Describer(evaluator),
  byUnknown: new Map<Unknown, ValueMap<Space | undefined>>(),
}));

function spaceAt(evaluator: Evaluator, unknown: Unknown, key: Value): Space | undefined {
  const { range, place } = unknown;
  if (readsUnknowns(range)) return new Describer(evaluator).describe(range, key, place);
  const { describer, byUnknown } = knownSpaces(evaluator);
  const spaces = remember(byUnknown, unknown, () => new ValueMap());
  return remember(spaces, isSameForAllKeys(unknown) ? UNIT : key, () => describer.describe(range, key, place));
}

export function rangeAt(evaluator: Evaluator, unknown: Unknown, key: Value): Range {
  const listed = (): SetValue => evaluator.applyAt(evaluator.evaluate(unknown.range), [key], unknown.place) as SetValue;
  const space = mayBeUnlisted(unknown) ? spaceAt(evaluator, unknown, key) : undefined;
  if (space && space.kind !== "listed") return { has: (value) => has(space, value), listed, space };
  const set = space?.set ?? listed();
  return { has: (value) => set.has(value), listed: () => set };
}
