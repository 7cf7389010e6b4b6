import type { Unknown } from "../../core/core.js";
import { spanOf } from "../../core/intervals.js";
import { reachable } from "../../support/graph.js";
import { analyseRoughly } from "../analyse/analyse.js";
import { boundsFrom } from "../analyse/bounds.js";
import type { ScratchFor } from "../analyse/candidates.js";
import { unknownsIn } from "../analyse/dependencies.js";
import type { Bounds, DefinitionFacts } from "../analyse/facts.js";
import { withoutUnknowns } from "../analyse/stages.js";
import type { Declaration, Node } from "../node.js";
import { type Part, partsOf } from "../parts.js";
import type { GraphProgram } from "../program.js";
import { boundsOf, sizeOf } from "../summary.js";
import type { DigitRange, ForcedRepresentation, Widths } from "../widths.js";
import { baseFor } from "./bases.js";
import { isCrowded } from "./crowding.js";
import { digitRangeOf } from "./digit-ranges.js";
import { levelsOfUnknown, levelsPerKey } from "./order.js";
import { costOfRuns, usageIn } from "./usage.js";

/** Up to this many values, order literals are about as small as digits, and they propagate better. */
const MAX_ORDERED = 256;
/** The same for values that are too sparse for order literals, and in a model that is crowded with differences. */
const MIN_FOR_DIGITS = 32;
/** No representation lists more values than this. */
const MAX_LISTED = 1_000_000;
/** An unknown that meets no other in arithmetic is listed up to here, since a table then answers everything. */
const MAX_LONE = 10_000;
/** About as many ground rules as a difference of digits takes. */
const DIFFERENCE_COST = 100;

/** Overrides the choices, so that tests can try each representation on ranges that they can search exhaustively. */
export interface Forcing
  extends Partial<Pick<Widths, "base" | "areCrowded" | "maxSumValues" | "maxCombinations" | "maxLoop">> {
  /** By name. An unknown that cannot have the representation keeps its own. */
  readonly unknowns?: Readonly<Record<string, ForcedRepresentation>>;
}

/** Picks the unknowns that get digits, from a graph in which none has. Absent if that graph can stay as it is. */
export function planWidths(
  program: GraphProgram,
  scratchFor: ScratchFor,
  forcing?: Forcing,
  readByCircuits: readonly Unknown[] = [],
): Widths | undefined {
  const roots = Array.from(program.forms.values(), ({ node }) => node);
  const parts = reachable<Part>([...roots, ...Array.from(program.forms.values(), ({ effect }) => effect)], partsOf);
  const nodes = [...parts].filter((part): part is Node => "op" in part && !part.known);
  const hasWideNodes = nodes.some(({ isWide }) => isWide);
  if (!forcing && !hasWideNodes && !mayNeedDigits(program, roots)) return undefined;

  const facts = analyseRoughly(program, scratchFor);
  const { bounds, declarations, unknowns } = facts;
  const counts = countsOf([...declarations.values()], bounds);
  const areCrowded = isCrowded(roots, manyValued(counts), bounds, () => scratchFor(withoutUnknowns(facts)));
  const needValues = new Set([...readByCircuits, ...needingValues(nodes, facts)]);
  const usageOf = usageIn(nodes, bounds);
  const { unknowns: byName = {}, ...limits } = forcing ?? {};

  function getsDigits(declaration: Declaration, { grid }: DigitRange, count: number): boolean {
    const { unknown } = declaration;
    if (count > MAX_LISTED || needValues.has(unknown)) return count > MAX_LISTED;
    if (Object.hasOwn(byName, unknown.name)) return byName[unknown.name] === "digits";
    const isSparse = !levelsOfUnknown(declaration, facts);
    const { pairings, extraCost } = usageOf(unknown);
    const listed = count * (1 + pairings * (isSparse ? count : 1));
    const inDigits =
      (pairings > 0 ? DIFFERENCE_COST * pairings : MAX_LONE) + extraCost + costOfRuns(declaration.range, grid);
    return count > (areCrowded || isSparse ? MIN_FOR_DIGITS : MAX_ORDERED) && inDigits < listed;
  }

  const digits = new Map(
    [...counts].flatMap(([declaration, count]) => {
      const range = digitRangeOf(declaration, bounds);
      return range && getsDigits(declaration, range, count) ? [[declaration.unknown, range] as const] : [];
    }),
  );
  const narrowed = [...declarations.values()].filter(({ unknown }) => bounds.isNarrowed(unknown));
  if (!forcing && digits.size === 0 && (narrowed.length === 0 || !hasWideNodes)) return undefined;
  return {
    ...program.graph.widths,
    base: baseFor(nodes, (leaf) => leaf.op === "read" && digits.has(leaf.declaration.unknown), bounds),
    ...(areCrowded && digits.size > 0 && { areCrowded, base: 2 }),
    ...limits,
    digits,
    narrowed: new Map(narrowed.map((each) => [each.unknown, boundsOf(bounds.summaryOfUnknown(each))])),
    forced: new Map(
      unknowns.flatMap((unknown) => (Object.hasOwn(byName, unknown.name) ? [[unknown, byName[unknown.name]]] : [])),
    ),
  };
}

/** A first look, which goes by the declared ranges and saves most models the propagation of bounds. */
function mayNeedDigits({ forms, graph }: GraphProgram, roots: readonly Node[]): boolean {
  const bounds = boundsFrom(graph);
  const counts = countsOf(
    [...forms.values()].flatMap(({ declaration }) => declaration ?? []),
    bounds,
  );
  const isLarge = ([declaration, count]: [Declaration, number]): boolean =>
    count > MIN_FOR_DIGITS && spanOf(boundsOf(bounds.summaryOfUnknown(declaration))) > MAX_ORDERED;
  return [...counts].some(isLarge) || isCrowded(roots, manyValued(counts), bounds);
}

/** For each integer unknown, how many values a listing costs at one key. */
function countsOf(declarations: readonly Declaration[], bounds: Bounds): Map<Declaration, number> {
  return new Map(
    declarations.flatMap((declaration) => {
      const { unknown, range } = declaration;
      const summary = bounds.summaryOfUnknown(declaration);
      if (unknown.choice !== "element" || unknown.permutation || summary.kind !== "int") return [];
      return [[declaration, Math.min(levelsPerKey(unknown, summary, bounds), sizeOf(bounds.summaryOf(range)))]];
    }),
  );
}

const manyValued = (counts: ReadonlyMap<Declaration, number>): Set<Unknown> =>
  new Set([...counts].flatMap(([{ unknown }, count]) => (count > MIN_FOR_DIGITS ? unknown : [])));

/**
 * The plain translation reads values. And a comparison of digits may come out either way as far as grounding knows, so
 * it cannot stop a recursion, nor keep the sets that are put in order from being any subsets of their candidates.
 */
function needingValues(nodes: readonly Node[], { bounds, cycles, plain }: DefinitionFacts): Unknown[] {
  const steering = nodes.flatMap((node) =>
    node.op === "read" && cycles.feedsRecursion(node) ? node.declaration.unknown : [],
  );
  const orderedSets = nodes.flatMap(({ op, args }) =>
    op === "less" || op === "atMost" ? args.filter((arg) => bounds.summaryOf(arg).kind === "set") : [],
  );
  const members = [...reachable(orderedSets, ({ args }) => args)].flatMap((node) =>
    node.op === "read" ? node.declaration.unknown : [],
  );
  return [...steering, ...members, ...unknownsIn(plain)];
}
