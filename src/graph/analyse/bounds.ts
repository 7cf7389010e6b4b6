import type { Unknown } from "../../core/core.js";
import { range as rangeSet } from "../../core/primitives.js";
import { SetValue, type Value } from "../../core/value.js";
import { memoised, remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Graph } from "../graph.js";
import type { Declaration, Node } from "../node.js";
import { boundsOf, elementOf, type Interval, isBounded, type Summary, summarise, unionOf } from "../summary.js";
import type { Bounds, KeyBounds } from "./facts.js";

/** What is known beyond the summaries that nodes were built with. */
export interface Evidence {
  /** For each call that the evaluator makes, a summary of its results. */
  readonly callResults?: ReadonlyMap<Node, Summary>;
  readonly declared?: (unknown: Unknown) => readonly KeyBounds[] | undefined;
  /** For the unknowns whose bounds the constraints tighten. */
  readonly narrowed?: ReadonlyMap<Unknown, readonly KeyBounds[]>;
  readonly ofDifference?: Bounds["ofDifference"];
}

/** Carries the evidence about calls and unknowns up to every node that is computed from them. */
export function boundsFrom(graph: Graph, evidence: Evidence = {}): Bounds {
  const { callResults = new Map<Node, Summary>(), declared, ofDifference } = evidence;
  const narrowed = new Map(Array.from(evidence.narrowed ?? [], ([unknown, keys]) => [unknown, hullOf(keys)]));
  const summaries = new Map<Node, Summary>();

  function summaryOf(node: Node): Summary {
    const isFinal =
      node.op === "constant" || (narrowed.size === 0 && (callResults.size === 0 || isBounded(node.summary)));
    return isFinal ? node.summary : remember(summaries, node, () => sharpened(node));
  }

  function sharpened(node: Node): Summary {
    if (node.op === "call") return callResults.get(node) ?? node.summary;
    if (node.op === "variable")
      return hasOwnSummary(node.binder.source) ? node.summary : elementOf(summaryOf(node.binder.source));
    return node.op === "read" ? summaryOfUnknown(node.declaration) : summarise(node, node.args, summaryOf);
  }

  function summaryOfUnknown(declaration: Declaration): Summary {
    return narrowed.get(declaration.unknown) ?? summarise({ op: "read", declaration, total: false }, [], summaryOf);
  }

  const rangeOf = memoised(({ unknown, range }: Declaration): Node => {
    const within = narrowed.get(unknown);
    if (!within || range.op !== "constant") return range;
    const { low, high } = boundsOf(within);
    const isWithin = (value: Value): boolean => low <= (value as number) && (value as number) <= high;
    const declared = range.value as SetValue;
    return graph.constant(declared.interval ? rangeSet(low, high) : new SetValue(declared.elements.filter(isWithin)));
  });

  const of = (node: Node) => boundsOf(summaryOf(node));
  return {
    summaryOf,
    summaryOfUnknown,
    rangeOf,
    of,
    magnitudeOf: (node) => Math.max(-of(node).low, of(node).high),
    ofKeys: (unknown) => evidence.narrowed?.get(unknown) ?? declared?.(unknown),
    isNarrowed: (unknown) => narrowed.has(unknown),
    ofDifference,
  };
}

/** The binder of a fold or of a recursion was given its summary before its source was complete. */
const hasOwnSummary = ({ op }: Node): boolean => op === "steps" || op === "demanded" || op === "nothing";

function hullOf(keys: readonly KeyBounds[]): Summary {
  return { kind: "int", ...keys.reduce<Interval>((all, bounds) => unionOf(all, bounds), at(keys, 0)) };
}
