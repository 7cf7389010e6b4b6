import type { Operator } from "../../core/core.js";
import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Extreme } from "../extremes.js";
import type { Graph } from "../graph.js";
import type { Node } from "../node.js";
import { joinsLongRanges } from "../ranges.js";
import { elementOf } from "../summary.js";
import type { Result } from "./calls.js";
import { isBuiltOfDigits, type Loop, type Position, throughMembers, unlessListed } from "./fusion.js";
import { unlisted } from "./long-ranges.js";
import type { Specialiser } from "./specialise.js";

// What the primitives ask of a set of wide integers, put as comparisons of its members. No value is then listed.

/** Absent if the primitive is about no such set, or has to list it. */
export function onWideSet(
  specialiser: Specialiser,
  operator: Operator,
  args: readonly Node[],
  place: Place | undefined,
): Result | undefined {
  const { graph } = specialiser;
  const [first, second] = args as [Node, Node];
  const isWideSet = (node: Node): boolean =>
    (node.isUnknownSet && isBuiltOfDigits(node)) ||
    ((operator === "member" || operator === "equal") && joinsLongRanges(graph, node));
  if (!args.slice(0, operator === "equal" ? 2 : 1).some(isWideSet)) return undefined;
  switch (operator) {
    case "member":
      return unlessListed(specialiser, () => has(specialiser, first, second));
    case "equal":
      return unlessListed(specialiser, () =>
        graph.and(isSubset(specialiser, first, second), isSubset(specialiser, second, first)),
      );
    case "count":
      return wideSum(specialiser, first, [], () => graph.constant(1), place);
    case "min":
    case "max":
      return elementOf(first.summary).kind === "product"
        ? unlessListed(specialiser, () => byFields(specialiser, operator, first))
        : undefined;
    default:
      return undefined;
  }
}

function has(specialiser: Specialiser, set: Node, element: Node): Node {
  const { graph } = specialiser;
  if (!isBuiltOfDigits(set) && !joinsLongRanges(graph, set)) return graph.primitive("member", set, element);
  const overRange = (range: Node): Node => graph.not(graph.primitive("member", range, element));
  const differs = (member: Node): Node => graph.not(graph.primitive("equal", element, member));
  return graph.not(throughMembers(specialiser, set, { kind: "forall", captured: [element], body: differs, overRange }));
}

function isSubset(specialiser: Specialiser, inner: Node, outer: Node): Node {
  const loop: Loop = { kind: "forall", captured: [outer], body: (member) => has(specialiser, outer, member) };
  const result = unlisted(specialiser, inner, loop);
  return result ? specialiser.perform(result) : throughMembers(specialiser, inner, loop);
}

/** Each member counts at the first way to it. */
export function wideSum(
  specialiser: Specialiser,
  set: Node,
  captured: readonly Node[],
  termOf: (member: Node) => Node,
  place: Place | undefined,
): Result | undefined {
  const { graph } = specialiser;
  function body(member: Node, position: Position): Node {
    const isNoRepeat = (other: Node, its: Position): Node =>
      graph.not(graph.and(precedes(graph, its, position), graph.primitive("equal", other, member)));
    const isFirst = throughMembers(specialiser, set, { kind: "forall", captured: [member], body: isNoRepeat });
    // A repeat fails just where the first does, so the term's effects need no guard.
    return graph.if(isFirst, termOf(member), graph.constant(0));
  }
  const result = unlessListed(specialiser, () =>
    throughMembers(specialiser, set, { kind: "sum", captured, body, place }),
  );
  if (result) graph.rewrites.add("sum without repeats");
  return result;
}

function precedes(graph: Graph, [mine, ...myRest]: Position, [theirs, ...theirRest]: Position): Node {
  if (!mine || !theirs) return graph.false;
  const [isLess, isTie] = [graph.primitive("less", mine, theirs), graph.primitive("equal", mine, theirs)];
  return isTie === graph.false ? isLess : graph.or(isLess, graph.and(isTie, precedes(graph, myRest, theirRest)));
}

/** The extreme of tuples has the extreme first field, and then the extreme second among those with that first. */
function byFields(specialiser: Specialiser, op: Extreme, set: Node): Node {
  const { graph } = specialiser;
  const element = elementOf(set.summary);
  if (element.kind !== "product" || !isBuiltOfDigits(set)) return graph.primitive(op, set);
  graph.rewrites.add("extreme by fields");
  const { tag } = element;
  const best: Node[] = [];
  function contender(member: Node): Node {
    const fields = times(tag.arity, (i) => graph.field(member, tag, i));
    const ties = best.map((value, i) => graph.primitive("equal", at(fields, i), value));
    return graph.if(graph.all(ties), graph.primitive("set", at(fields, best.length)), graph.empty);
  }
  while (best.length < tag.arity)
    best.push(
      byFields(specialiser, op, throughMembers(specialiser, set, { kind: "gather", captured: best, body: contender })),
    );
  return graph.strict({ op: "construct", tag }, best);
}
