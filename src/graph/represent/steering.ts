import { unique } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { type Effect, innerEffects, targetsOf } from "../effects.js";
import { isRecursion, type Node, type Recursion } from "../node.js";
import { readsIn } from "../reads.js";

/**
 * The single unknowns that decide whether a counting recursion goes on, as `x` does in
 * `up n := if n = x then 0 else up (n + 1)`. Each call carries their values. Without them, grounding would never stop.
 */
export function steeringReads(recursion: Recursion): Node[] {
  const recurs = (effect: Effect): boolean => targetsOf(effect).some(isRecursion);
  const effects = [...reachable([recursion.effect], innerEffects)].filter(recurs);
  const keys = reachable(
    effects.flatMap((effect) => (effect.kind === "demand" ? effect.key : [])),
    (node) => (node.op === "read" ? [] : node.args),
  );
  if (![...keys].some(({ op }) => op === "add" || op === "subtract" || op === "multiply")) return [];
  const reads = unique(effects.flatMap((effect) => (effect.kind === "when" ? readsIn(effect.condition) : [])));
  return reads.filter((read) => read.op === "read" && read.declaration.unknown.arity === 0);
}
