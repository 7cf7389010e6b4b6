import type { Place } from "../../support/report/source.js";
import { rebound } from "../distinct.js";
import { each } from "../effects.js";
import { type Binder, type Node, operands } from "../node.js";
import { endsOf } from "../ranges.js";
import { holdsDigits, isContainer } from "../widths.js";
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

/** Tells the ways to a member apart: the number of each part that is taken, and the variable of each loop. */
export type Position = readonly Node[];

export interface Visit extends Pick<Loop, "captured"> {
  readonly kind: Loop["kind"] | "sum";
  /** Where an overflow of a sum is reported. */
  readonly place?: Place;
  body(member: Node, position: Position): Node;
  /** Stands for the loop over a part that is a range, unless it gives nothing. */
  overRange?(range: Node): Node | undefined;
}

type Renaming = readonly (readonly [from: Binder, to: Binder])[];

export const isBuiltOfDigits = (set: Node): boolean => isContainer(set) && holdsDigits(set);

/** Absent if the members of some set cannot be told apart from the loops that make them. */
export function unlessListed(specialiser: Specialiser, build: () => Node): Result | undefined {
  const result = unlessDeclined(() => specialiser.collectEffects(build));
  if (result) specialiser.graph.rewrites.add("fused comprehension");
  return result;
}

/** Runs the body once for each way to a member, or declines. */
export function throughMembers(
  specialiser: Specialiser,
  whole: Node,
  { kind, captured, body, place, overRange }: Visit,
): Node {
  const { binders, graph } = specialiser;

  function joined(results: readonly Node[]): Node {
    if (kind === "sum") return results.reduce((a, b) => specialiser.primitive("add", [a, b], place), graph.constant(0));
    return kind === "forall" ? graph.all(results) : graph.union(results);
  }

  function renamed(node: Node, renaming: Renaming): Node {
    return renaming.reduce((partly, [from, to]) => {
      const next = rebound(graph, partly, from, to);
      if (!next) throw new Decline("a member has a loop that cannot be renamed");
      return next;
    }, node);
  }

  function over(source: Node, inside: (binder: Binder) => Node): Node {
    // The set counts as captured, so no binder is renamed to another of its own.
    return binders.over(source, [...captured, whole], (binder) => {
      const { node, effect } = specialiser.collectEffects(() => inside(binder));
      specialiser.perform({ node, effect: each(binder, effect) });
      return kind === "sum" ? specialiser.sum(binder, node, place) : graph[kind](binder, node);
    });
  }

  function through(set: Node, renaming: Renaming, position: Position): Node {
    const [first, second, third] = operands(set);
    const part = (index: number): Position => [...position, graph.constant(index)];
    const element = (binder: Binder): Position => [...position, graph.variable(binder)];
    if (set === graph.empty) return joined([]);
    const atOnce = endsOf(graph, set) && overRange?.(renamed(set, renaming));
    if (atOnce) return atOnce;
    switch (set.op) {
      case "set":
        return joined(set.args.map((member, i) => body(renamed(member, renaming), part(i))));
      case "union":
        return joined(set.args.map((side, i) => through(side, renaming, part(i))));
      case "if":
        return specialiser.branch(renamed(first, renaming), (holds) =>
          through(holds ? second : third, renaming, part(Number(holds))),
        );
      case "gather":
        return over(renamed(first, renaming), (binder) =>
          through(second, [...renaming, [set.binder, binder]], element(binder)),
        );
      default:
        return over(renamed(set, renaming), (binder) => body(graph.variable(binder), element(binder)));
    }
  }

  return through(whole, [], []);
}
