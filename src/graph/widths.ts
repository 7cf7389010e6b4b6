import type { Unknown } from "../core/core.js";
import { spanOf } from "../core/intervals.js";
import { type Node, operands } from "./node.js";
import type { Grid } from "./progressions.js";
import { strideOf } from "./strides.js";
import { boundsOf, type Interval, type Summary, sizeOf, summarise } from "./summary.js";

// An integer is wide if it has too many values to list. No known function is tabulated over a wide node, so this has
// to be settled as the graph is built. `represent/widths.ts` settles it, from a first graph without digits.

/** Which integers are wide, and how digits are written. It decides how large the ASP is, never what it means. */
export interface Widths {
  /** The unknowns that have digits. */
  readonly digits: ReadonlyMap<Unknown, DigitRange>;
  /** Bounds that are tighter than the declared ones. They serve only for estimates. */
  readonly narrowed: ReadonlyMap<Unknown, Interval>;
  /** 2, 4, 5, 8 or 16. In others, the highest place of a difference of Ints may weigh more than rules can compute with. */
  readonly base: number;
  /** There are so many differences that each is one `#sum` over bits, and not a clause for each digit's value. */
  readonly areCrowded: boolean;
  /** A sum with more values than this is wide. */
  readonly maxSumValues: number;
  /** Arithmetic on more combinations of operands than this is wide. */
  readonly maxCombinations: number;
  /** A loop over a range with more values than this leaves out what it can. */
  readonly maxLoop: number;
  /** What tests ask for, however few the values are. */
  readonly forced?: ReadonlyMap<Unknown, ForcedRepresentation | undefined>;
}

/** What the digits of an unknown are chosen from. */
export interface DigitRange {
  readonly grid: Grid;
  /**
   * What else has to be tested of a point of the grid within its key's bounds: nothing; that it keeps to that key's own
   * steps; or that it is a member of the range.
   */
  readonly test: "none" | "steps" | "member";
}

export type ForcedRepresentation = "values" | "order" | "digits";

export const WITHOUT_DIGITS: Widths = {
  digits: new Map(),
  narrowed: new Map(),
  base: 8,
  areCrowded: false,
  maxSumValues: 4000,
  maxCombinations: 300_000,
  maxLoop: 1000,
};

const ARITHMETIC = new Set<Node["op"]>(["add", "subtract", "multiply", "negate", "divide", "remainder", "mulDiv"]);

export const isArithmetic = ({ op }: Node): boolean => ARITHMETIC.has(op);

/** The operands that go into the node's value as numbers, or as the members of a set of numbers. */
export function numericOperands(node: Node): readonly Node[] {
  if (node.op === "if" || node.op === "sum" || node.op === "gather") return node.args.slice(1);
  if (node.op === "set") return node.args.filter((item) => !item.isUnknownSet);
  return isArithmetic(node) || ["min", "max", "union", "digits"].includes(node.op) ? node.args : [];
}

export const isContainer = ({ op }: Node): boolean => ["construct", "if", "set", "union", "gather"].includes(op);

/** Whether it is a number that reads digits, or has such a field or member. */
export const holdsDigits = (node: Node): boolean =>
  node.readsDigits || (isContainer(node) && node.size < 1000 && node.args.some(holdsDigits));

export type Width = Pick<Node, "isWide" | "readsDigits" | "valueCount">;

export const KNOWN_WIDTH: Width = { isWide: false, readsDigits: false, valueCount: 1 };

/**
 * Nothing bounds the result of a fold or a recursion, and most are small counts. If that alone made arithmetic on them
 * wide, it would get digits for the whole of Int, which are far slower than a list of the values that occur.
 */
const SMALL_COUNT: Summary = { kind: "int", low: 0, high: 9 };

const isComputedInSteps = (node: Node): boolean =>
  node.op === "fold" || node.op === "recurse" || (node.op === "field" && node.args.some(isComputedInSteps));

/** Makes the function that measures each new node that is not known. */
export function widthMeter({ digits, narrowed, maxSumValues, maxCombinations }: Widths): (node: Node) => Width {
  const estimates = new Map<Node, Summary>();
  const estimateOf = (node: Node): Summary => estimates.get(node) ?? node.summary;

  function estimate(node: Node): Summary | undefined {
    const within = node.op === "read" ? narrowed.get(node.declaration.unknown) : undefined;
    if (within) return { kind: "int", ...within };
    return node.args.some((arg) => estimates.has(arg)) ? summarise(node, node.args, estimateOf) : undefined;
  }

  return (node) => {
    const summary = estimate(node) ?? node.summary;
    if (summary !== node.summary) estimates.set(node, summary);
    if (isComputedInSteps(node)) estimates.set(node, SMALL_COUNT);
    const span = summary.kind === "bool" ? 2 : summary.kind === "set" ? Infinity : spanOf(boundsOf(summary));
    const combinations = combinationsOf(node);
    const valueCount = Math.min(combinations, node.op === "sum" ? Math.ceil(span / strideOf(node)) : span);

    const numbers = numericOperands(node);
    const hasDigits = node.op === "read" && digits.has(node.declaration.unknown);
    const hasTooMany =
      node.op === "sum" ? valueCount > maxSumValues : isArithmetic(node) && combinations > maxCombinations;
    const isTable = node.soleDependency !== undefined && node.op !== "read";
    return {
      isWide: hasDigits || node.op === "digits" || numbers.some(({ isWide }) => isWide) || (hasTooMany && !isTable),
      readsDigits: hasDigits || numbers.some(({ readsDigits }) => readsDigits),
      valueCount,
    };
  };
}

/** In how many ways the operands can come together. For a set, how many members it may have in all. */
function combinationsOf(node: Node): number {
  const [first, second] = operands(node);
  const countOf = (part: Node): number =>
    part.known && part.summary.kind === "set" ? part.summary.size : part.valueCount;
  if (node.op === "read")
    return node.declaration.unknown.choice === "proposition" ? 2 : sizeOf(node.declaration.range.summary);
  if (node.soleDependency && node.summary.kind !== "set") return node.soleDependency.valueCount;
  switch (node.op) {
    case "set":
      return node.args.reduce((total, part) => total + countOf(part), 0);
    case "if":
    case "union":
    case "min":
    case "max":
      return numericOperands(node).reduce((total, part) => total + countOf(part), 0);
    case "gather":
      return sizeOf(first.summary) * countOf(second);
    case "sum":
      return (second.valueCount + Number(!first.known)) ** Math.min(sizeOf(first.summary), 32);
    case "count":
      return sizeOf(first.summary) + 1;
    default:
      return node.args.reduce((product, { valueCount }) => product * valueCount, 1);
  }
}
