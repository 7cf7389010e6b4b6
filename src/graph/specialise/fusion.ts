import { rebound } from "../distinct.js";
import { each } from "../effects.js";
import { type Binder, type Node, operands } from "../node.js";
import { holdsDigits } from "../widths.js";
import type { Result } from "./calls.js";
import { Decline, unlessDeclined } from "./decline.js";
import type { Specialiser } from "./specialise.js";

// A loop lists the members of its set, and wide integers have too many values for that. So it runs over what the
// members are made from: `! {start t || t <- tasks} p` becomes `! tasks \t -> p (start t)`. A member may then come
// twice, which matters to a sum, but not to a quantifier or a comprehension.

export interface Loop {
  readonly kind: "forall" | "gather";
  /** The values from outside that the body mentions. */
  readonly captured: readonly Node[];
  body(element: Node): Node;
}

type Renaming = readonly (readonly [from: Binder, to: Binder])[];

/** Absent if the set is better listed, or its members cannot be told apart from the loops that make them. */
export function fused(specialiser: Specialiser, whole: Node, { kind, captured, body }: Loop): Result | undefined {
  const { binders, graph } = specialiser;
  if (!["gather", "union", "if"].includes(whole.op) || !holdsDigits(whole)) return undefined;
  const joined = (results: readonly Node[]): Node => (kind === "forall" ? graph.all(results) : graph.union(results));

  function renamed(node: Node, renaming: Renaming): Node {
    return renaming.reduce((partly, [from, to]) => {
      const next = rebound(graph, partly, from, to);
      if (!next) throw new Decline("a member has a loop of its own");
      return next;
    }, node);
  }

  function over(source: Node, inside: (binder: Binder) => Node): Node {
    // The set counts as captured, so no binder is renamed to another of its own.
    return binders.over(source, [...captured, whole], (binder) => {
      const { node, effect } = specialiser.collectEffects(() => inside(binder));
      return specialiser.perform({ node: graph[kind](binder, node), effect: each(binder, effect) });
    });
  }

  function through(set: Node, renaming: Renaming): Node {
    const [first, second, third] = operands(set);
    if (set === graph.empty) return joined([]);
    switch (set.op) {
      case "set":
        return joined(set.args.map((member) => body(renamed(member, renaming))));
      case "union":
        return joined(set.args.map((part) => through(part, renaming)));
      case "if":
        return specialiser.branch(renamed(first, renaming), (holds) => through(holds ? second : third, renaming));
      case "gather":
        return over(renamed(first, renaming), (binder) => through(second, [...renaming, [set.binder, binder]]));
      default:
        return over(renamed(set, renaming), (binder) => body(graph.variable(binder)));
    }
  }

  const result = unlessDeclined(() => specialiser.collectEffects(() => through(whole, [])));
  if (result) graph.rewrites.add("fused comprehension");
  return result;
}

export function fusedMembership(specialiser: Specialiser, set: Node, element: Node): Node | undefined {
  const { graph } = specialiser;
  const differs = (member: Node): Node => graph.not(graph.primitive("equal", element, member));
  const isAbsent = fused(specialiser, set, { kind: "forall", captured: [element], body: differs });
  return isAbsent && graph.not(isAbsent.node);
}
