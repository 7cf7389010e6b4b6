import { zip } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Node } from "../node.js";
import type { OpenClosure } from "./patterns.js";

/** A call, with how many branches before it known values have decided, and how many they have not. */
export interface Step extends OpenClosure {
  readonly decisions: number;
  readonly openBranches: number;
}

const MAX_DEPTH = 3000;
/** Calls whose closures grow are never alike, so this is what ends their walk down an unknown value. */
const MAX_DEPTH_IN_UNKNOWN = 64;
/** Past this depth, a call is no longer unrolled if the evaluator can tabulate it, or if nothing shows where it ends. */
const MAX_KNOWN_DEPTH = 16;
/** A recursion that only adds to a list, and asks an unknown at each step, most likely waits for that unknown to end it. */
const MAX_BUILDING_DEPTH = 128;

/** Whether inlining must stop at a call that stands inside this many others, whatever they are. */
export const isTooDeep = ({ held }: Step, depth: number): boolean =>
  depth > MAX_DEPTH || held.some((arg) => depthInUnknown(arg) > MAX_DEPTH_IN_UNKNOWN);

/** How often a recursion that takes this step is unrolled. `whole` is the current call as a node. */
export function repeatsAllowed(whole: Node, current: Step, previous: Step): number {
  const pairs = zip(current.held, previous.held);
  const changed = pairs.flatMap(([now, before]) =>
    now !== before && (now.op === "constant" || now.op === "construct") ? now : [],
  );
  const isSteered =
    changed.some(({ holdsUnknownFunction }) => holdsUnknownFunction) ||
    (changed.length > 0 && current.decisions > previous.decisions);
  if (!isSteered) return 0;
  const isTabulable = whole.known || whole.soleDependency?.op === "read";
  if (isTabulable || pairs.some(([now, before]) => isFieldWithin(now, before))) return MAX_KNOWN_DEPTH;
  const buildsUp = current.openBranches > previous.openBranches && changed.every((now) => wraps(now, previous.held));
  return buildsUp ? MAX_BUILDING_DEPTH : MAX_DEPTH;
}

/** A value whose constructors the Graph does not see seems to have fields at any depth. */
function isFieldWithin(part: Node, whole: Node): boolean {
  return part.op === "field" && part.args.some((outer) => outer === whole || isFieldWithin(outer, whole));
}

const depthInUnknown = (node: Node): number =>
  node.op === "field" && !node.known ? 1 + depthInUnknown(at(node.args, 0)) : 0;

const wraps = (node: Node, parts: readonly Node[]): boolean =>
  node.op === "construct" && node.args.some((arg) => parts.includes(arg));
