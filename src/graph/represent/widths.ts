import type { Unknown } from "../../core/core.js";
import type { SetValue } from "../../core/value.js";
import { reachable } from "../../support/graph.js";
import { analyseRoughly } from "../analyse/analyse.js";
import { boundsFrom } from "../analyse/bounds.js";
import type { ScratchFor } from "../analyse/candidates.js";
import { declaredBounds } from "../analyse/declared.js";
import { unknownsIn } from "../analyse/dependencies.js";
import type { DefinitionFacts } from "../analyse/facts.js";
import { withoutUnknowns } from "../analyse/stages.js";
import type { Declaration, Node } from "../node.js";
import { type Part, partsOf } from "../parts.js";
import type { GraphProgram } from "../program.js";
import { boundsOf, elementOf, type Interval, spanOf } from "../summary.js";
import type { Widths } from "../widths.js";
import { isCrowded } from "./crowding.js";
import { type Usage, usageIn } from "./usage.js";

/** Up to here, order literals are as small as digits, and they propagate better. */
const MAX_NARROW_SPAN = 256;
/** The same, in a model that is crowded with differences. */
const MAX_NARROW_SPAN_IF_CROWDED = 32;
/** No representation lists more values than this. */
const MAX_LISTED_SPAN = 1_000_000;
/** An unknown that meets no other in arithmetic is listed up to here, since a table then answers everything. */
const MAX_LONE_SPAN = 10_000;
/** About as many ground rules as a difference of digits takes. */
const DIFFERENCE_COST = 100;
/** Order literals below a key's own range are facts, which cost this many times less than rules. */
const FACTS_PER_RULE = 20;

/** A product takes a literal for each pair of order literals, so small digits suit it. */
const BASE_FOR_PRODUCTS = 4;

/** Overrides the choices, so that tests can try each representation on ranges that they can search exhaustively. */
export interface Forcing extends Partial<Pick<Widths, "base" | "areCrowded" | "maxSumValues" | "maxCombinations">> {
  /** By name. An unknown that cannot have the representation keeps its own. */
  readonly unknowns?: Readonly<Record<string, "values" | "order" | "digits">>;
}

/** Picks the unknowns that get digits, from a graph in which none has. Absent if that graph can stay as it is. */
export function planWidths(program: GraphProgram, scratchFor: ScratchFor, forcing?: Forcing): Widths | undefined {
  const spanBefore = ({ range }: Declaration): number =>
    spanOf(boundsOf(elementOf(boundsFrom(program.graph).summaryOf(range))));
  const isLarge = (declaration: Declaration | undefined): boolean =>
    declaration !== undefined && mayHaveDigits(declaration) && spanBefore(declaration) > MAX_NARROW_SPAN_IF_CROWDED;
  if (!forcing && ![...program.forms.values()].some(({ declaration }) => isLarge(declaration))) return undefined;

  const { facts, forms } = analyseRoughly(program, scratchFor);
  const { bounds, cycles, declarations, plain } = facts;
  const parts = reachable<Part>(
    [...forms.values()].flatMap(({ node, effect }) => [node, effect]),
    partsOf,
  );
  const nodes = [...parts].filter((part): part is Node => "op" in part && !part.known);
  const spans = new Map(
    [...declarations.values()]
      .filter((each) => mayHaveDigits(each) && bounds.summaryOfUnknown(each).kind === "int")
      .map((each) => [each.unknown, spanOfUnknown(each, facts)]),
  );
  const candidates = new Set(
    [...spans].flatMap(([unknown, span]) => (span > MAX_NARROW_SPAN_IF_CROWDED ? unknown : [])),
  );
  const areCrowded = isCrowded(
    Array.from(forms.values(), ({ node }) => node),
    candidates,
    bounds,
    () => scratchFor(withoutUnknowns(facts)),
  );

  // A comparison of digits may come out either way as far as grounding knows, so it cannot stop a recursion.
  const steering = nodes.flatMap((node) =>
    node.op === "read" && cycles.feedsRecursion(node) ? node.declaration.unknown : [],
  );
  const [needValues, usageOf] = [new Set([...steering, ...unknownsIn(plain)]), usageIn(nodes, bounds)];
  const forced = new Map(facts.unknowns.map((unknown) => [unknown, forcing?.unknowns?.[unknown.name]]));

  function getsDigits(unknown: Unknown, span: number): boolean {
    if (span > MAX_LISTED_SPAN || needValues.has(unknown)) return span > MAX_LISTED_SPAN;
    if (forced.get(unknown)) return forced.get(unknown) === "digits";
    return (
      span > (areCrowded ? MAX_NARROW_SPAN_IF_CROWDED : MAX_NARROW_SPAN) && areDigitsSmaller(span, usageOf(unknown))
    );
  }

  const declared = declaredBounds(facts);
  const digits = [...spans].flatMap(([unknown, span]) =>
    getsDigits(unknown, span) ? [[unknown, { isBoundedByKey: declared(unknown) !== undefined }] as const] : [],
  );
  const narrowed = [...declarations.values()].flatMap((each): [Unknown, Interval][] =>
    bounds.isNarrowed(each.unknown) ? [[each.unknown, boundsOf(bounds.summaryOfUnknown(each))]] : [],
  );
  if (!forcing && digits.length === 0 && (narrowed.length === 0 || !nodes.some(({ isWide }) => isWide)))
    return undefined;
  const { unknowns, ...limits } = forcing ?? {};
  return {
    ...program.graph.widths,
    ...(nodes.some(isLongProduct) && { base: BASE_FOR_PRODUCTS }),
    ...(areCrowded && digits.length > 0 && { areCrowded, base: 2 }),
    ...limits,
    digits: new Map(digits),
    narrowed: new Map(narrowed),
    forced: new Map([...forced].flatMap(([unknown, way]) => (way && way !== "digits" ? [[unknown, way]] : []))),
  };
}

const isLongProduct = ({ op, args }: Node): boolean =>
  (op === "multiply" || op === "mulDiv") && args.slice(0, 2).every(({ valueCount }) => valueCount > MAX_NARROW_SPAN);

/** Digits take every integer between two ends. */
function mayHaveDigits({ unknown, range }: Declaration): boolean {
  const isRange = (set: Node): boolean =>
    set.op === "range" ||
    (set.op === "constant" && (set.value as SetValue).interval !== undefined) ||
    (set.op === "if" && set.args.slice(1).every(isRange));
  return unknown.choice === "element" && !unknown.permutation && isRange(range);
}

/** How many values a listing costs for one key. */
function spanOfUnknown(declaration: Declaration, { bounds }: DefinitionFacts): number {
  const all = spanOf(boundsOf(bounds.summaryOfUnknown(declaration)));
  const widest = bounds.ofKeys(declaration.unknown)?.reduce((most, each) => Math.max(most, spanOf(each)), 0) ?? all;
  return Math.max(widest, Math.min(all / FACTS_PER_RULE, MAX_LISTED_SPAN));
}

function areDigitsSmaller(span: number, { pairings, extraCost }: Usage): boolean {
  return (pairings > 0 ? DIFFERENCE_COST * pairings : MAX_LONE_SPAN) + extraCost < span * (1 + pairings);
}
