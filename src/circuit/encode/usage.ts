import { reachable } from "../../support/graph.js";
import { underlying } from "../terms/affine.js";
import { isConstant, operands, partsOf, perTerm, type Term, type TermOf } from "../terms/term.js";
import type { Ranges } from "./ranges.js";

/** A table with more runs of equal outputs than this asks its root for values, and not for order literals. */
const MAX_RUNS = 3;
/** A sum of two terms with at most this many pairs of values can have literals of its own. */
const MAX_PAIRS = 4000;
const MAX_CHAINED_VALUES = 6;

/** The terms that these depend on, each after its operands. */
export const liveTerms = (roots: readonly Term[]): Term[] => [...reachable(roots, partsOf)].sort((a, b) => a.id - b.id);

/** The direction in which the outputs of a table on one integer go, if they keep to one. */
export const slopeOf = perTerm(({ args, outputs, sort }: TermOf<"table">): number | undefined => {
  if (args.length > 1 || args[0]?.sort !== "int" || sort !== "int") return undefined;
  const values = outputs.filter((output) => output !== undefined) as number[];
  return [1, -1].find((slope) =>
    values.every((value, i) => i === 0 || slope * (value - (values[i - 1] as number)) >= 0),
  );
});

function hasManyRuns({ outputs }: TermOf<"table">): boolean {
  const values = outputs.filter((output) => output !== undefined);
  return values.filter((value, i) => value !== values[i - 1]).length > MAX_RUNS;
}

/** Which literals each integer gets, from how it is used. */
export class Usage {
  /** How many terms have it as an operand. All comparisons of an integer with constants count as one. */
  private readonly users = new Map<Term, Set<Term | "comparisons">>();
  private readonly byValues = new Set<Term>();
  private readonly binary = new Set<Term>();
  private readonly opened = new Set<Term>();

  constructor(
    roots: readonly Term[],
    live: readonly Term[],
    private readonly ranges: Ranges,
    /** An integer with more values is written in binary. */
    private readonly maxValues: number,
  ) {
    for (const root of roots) this.addUser(root, root);
    for (const term of live)
      if (term.op !== "affine" && term.op !== "within")
        for (const part of partsOf(term))
          this.addUser(part, term.op === "atLeast" || term.op === "equals" ? "comparisons" : term);
    for (const term of live) {
      if (this.shouldOpen(term)) this.opened.add(term);
      else if (this.isTooWide(term)) this.binary.add(term);
    }
    for (const term of live.toReversed())
      for (const part of this.askedForValuesBy(term)) this.byValues.add(underlying(part));
  }

  isShared(term: Term): boolean {
    return (this.users.get(term)?.size ?? 0) > 1;
  }

  /** Its literals for values come first, and its order literals follow from those. */
  isByValues(term: Term): boolean {
    if (term.op === "table" && (this.ranges.sizeOf(term) <= 2 || slopeOf(term) === undefined)) return true;
    return term.op === "read" || this.byValues.has(term);
  }

  /** A sum that it is part of takes in its operands, so it needs no literals. */
  isOpened(term: Term): boolean {
    return this.opened.has(underlying(term));
  }

  isBinary(term: Term): boolean {
    return this.binary.has(underlying(term));
  }

  /** A sum whose operands both have literals of their own, and few enough values to pair them all. */
  isPaired(term: Term): boolean {
    if (term.op !== "sum" || term.args.some((arg) => this.isOpened(arg) || this.isBinary(arg))) return false;
    const [a, b] = operands(term);
    return this.ranges.sizeOf(a) * this.ranges.sizeOf(b) <= MAX_PAIRS;
  }

  private addUser(part: Term, user: Term | "comparisons"): void {
    const base = underlying(part);
    this.users.set(base, (this.users.get(base) ?? new Set<Term | "comparisons">()).add(user));
  }

  /** A running total that is looked at on the way keeps its literals, which is far better for the search. */
  private shouldOpen(term: Term): boolean {
    if (term.op === "sum") return !this.isShared(term) || !this.isPaired(term);
    if (term.op !== "choice" || term.sort !== "int") return false;
    // The length of a list is a chain of choices, and literals for each would be quadratic.
    const isChain = (option: Term): boolean =>
      option.op === "choice" && !this.isShared(option) && this.ranges.sizeOf(option) > MAX_CHAINED_VALUES;
    return !this.isShared(term) && term.args.some((option) => this.isOpened(option) || isChain(underlying(option)));
  }

  private isTooWide(term: Term): boolean {
    if (term.op === "arithmetic") return true;
    if ((term.op !== "choice" && term.op !== "max") || term.sort !== "int") return false;
    return term.args.some((arg) => this.isBinary(arg)) || this.ranges.sizeOf(term) > this.maxValues;
  }

  private askedForValuesBy(term: Term): readonly Term[] {
    const isAsked = this.byValues.has(term) && !this.binary.has(term);
    switch (term.op) {
      case "same":
        return term.args;
      case "table":
        return term.args.length > 1 || (slopeOf(term) === undefined ? hasManyRuns(term) : isAsked) ? term.args : [];
      case "choice":
        return isAsked ? term.args.filter((option) => !isConstant(option)) : [];
      case "sum":
        return isAsked && this.isPaired(term) ? term.args : [];
      default:
        return [];
    }
  }
}
