import type { Unknown } from "../../core/core.js";
import { SetValue, type Value } from "../../core/value.js";
import { memoised } from "../../support/collections.js";
import { interpreter } from "../interpret.js";
import type { Declaration, Node } from "../node.js";
import { gridOf } from "../progressions.js";
import { elementOf, sizeOf } from "../summary.js";
import type { DefinitionFacts, KeyBounds } from "./facts.js";

/** The two values of an unknown that has no others. */
export function twoValuesOf({ unknown, range }: Declaration): readonly [Value, Value] | undefined {
  const values = unknown.choice === "element" && range.op === "constant" ? (range.value as SetValue) : undefined;
  return values?.size === 2 ? (values.elements as readonly [Value, Value]) : undefined;
}

/** Whether the key can take each value from one of its bounds to the other, in steps of this size. */
export const takesEvery = (step: number, { stride, hasGaps }: KeyBounds): boolean =>
  stride === 0 || (stride === step && !hasGaps);

/** The ends of each key's range, for an integer unknown whose keys and ranges are known and not empty. */
export function declaredBounds(facts: DefinitionFacts): (unknown: Unknown) => readonly KeyBounds[] | undefined {
  const { graph, calls, declarations } = facts;
  return memoised((unknown: Unknown) => {
    const declaration = declarations.get(unknown);
    if (unknown.choice !== "element" || !declaration?.range.known) return undefined;
    const { key, range } = declaration;
    const keys = key.source.op === "constant" ? (key.source.value as SetValue).elements : [];
    const atKey = (node: Node) => interpreter(node, [graph.variable(key)], calls);
    const parts = (range.op === "range" ? range.args : [range]).map(atKey);

    const all = keys.map((each): KeyBounds | undefined => {
      const [first, second] = parts.map((part) => part([each]));
      const [low, high] = first instanceof SetValue ? [first.least, first.greatest] : [first, second];
      if (typeof low !== "number" || typeof high !== "number" || low > high) return undefined;
      if (!(first instanceof SetValue)) return { key: each, low, high, stride: Number(low < high), hasGaps: false };
      const { stride } = gridOf(first);
      return { key: each, low, high, stride, hasGaps: low + stride * (first.size - 1) < high };
    });
    return all.length > 0 && all.every((bounds) => bounds !== undefined) ? all : undefined;
  });
}

/** How many values an integer unknown is declared with at a key. Where that is not known, it is a bound. */
export function declaredCounts(unknown: Unknown, facts: DefinitionFacts): (key: Value) => number {
  const declaration = facts.declarations.get(unknown);
  const options = declaration && facts.bounds.summaryOf(declaration.range);
  if (!declaration || !options || unknown.choice !== "element" || elementOf(options).kind !== "int") return () => 0;
  const { key, range } = declaration;
  const rangeAt = range.known ? interpreter(range, [facts.graph.variable(key)], facts.calls) : undefined;
  return (each) => (rangeAt?.([each]) as SetValue | undefined)?.size ?? sizeOf(options);
}
