import { type Effect, innerEffects } from "./effects.js";
import { isRecursion, type Node } from "./node.js";

export type Part = Node | Effect;

/** What stands directly inside a node or an effect. A recursion counts as inside each of its calls. */
export function partsOf(part: Part): readonly Part[] {
  if ("op" in part) {
    if (part.op === "recurse") return [...part.args, part.recursion.body, part.recursion.effect];
    return part.op === "least" ? part.group.bodies : part.args;
  }
  switch (part.kind) {
    case "hazard":
      return part.operation.args;
    case "demand":
      return isRecursion(part.target) ? [part.key, part.target.body, part.target.effect] : [part.key];
    case "when":
      return [part.condition, part.inner];
    case "each":
      return [part.binder.source, part.inner];
    default:
      return innerEffects(part);
  }
}
