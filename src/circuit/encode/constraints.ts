import type { Interval } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import { guardedIn, operands, type Term } from "../terms/term.js";
import { FALSE, TRUE, type Wire } from "./gates.js";
import type { Literals } from "./literals.js";
import { sumAtLeast } from "./sums.js";

/** Wires that must not all hold. */
export type Nogood = readonly Wire[];

/** A term with fewer literals than this gains nothing from being told that it has one value. */
const MIN_FOR_AT_MOST_ONE = 3;

/** A required condition builds no gate of its own: each way to break it is a nogood. `seen` has what is required already. */
export function nogoodsOf(literals: Literals, root: Term, seen: Set<Term>): Nogood[] {
  const { gates, usage, ranges } = literals;
  const nogoods: Nogood[] = [];
  const pending = [{ term: root, holds: true, context: TRUE }];
  const splits = (term: Term, holds: boolean): boolean =>
    term.op === "not"
      ? !usage.isShared(term) && splits(operands(term)[0], !holds)
      : !usage.isShared(term) &&
        (term.op === (holds ? "and" : "or") || ["choice", "same", "atLeast"].includes(term.op));

  for (let next = pending.pop(); next; next = pending.pop()) {
    const { term, holds, context } = next;
    const [a, b] = operands(term);
    const broken = (part: Term): Wire => (holds ? -literals.holds(part) : literals.holds(part));
    if (context === FALSE || (context === TRUE && holds && seen.has(term))) continue;
    if (context === TRUE && holds) seen.add(term);
    if (context !== TRUE && usage.isShared(term)) nogoods.push([context, broken(term)]);
    else if (term.op === "not") pending.push({ term: a, holds: !holds, context });
    else if (term.op === (holds ? "and" : "or"))
      for (const arg of term.args) pending.push({ term: arg, holds, context });
    else if (term.op === (holds ? "or" : "and")) {
      const last = term.args.findLast((arg) => splits(arg, holds));
      const others = [context, ...term.args.filter((arg) => arg !== last).map(broken)];
      if (last) pending.push({ term: last, holds, context: gates.and(others) });
      else nogoods.push(others);
    } else if (term.op === "choice") {
      for (const option of guardedIn(term))
        pending.push({ term: option.term, holds, context: gates.and([context, literals.holds(option.guard)]) });
    } else if (term.op === "same") {
      for (const [one, other] of holds
        ? ([
            [a, b],
            [b, a],
          ] as const)
        : ([[a, b]] as const))
        for (const value of ranges.valuesOf(one))
          nogoods.push([context, literals.equals(one, value), (holds ? -1 : 1) * literals.equals(other, value)]);
    } else if (term.op === "atLeast" && holds && context !== TRUE)
      nogoods.push([context, -strongly(literals, a, term.level)]);
    else nogoods.push([context, broken(term)]);
  }
  return nogoods;
}

function strongly(literals: Literals, term: Term, level: number): Wire {
  const { low, high } = literals.ranges.structural(term);
  return term.op === "sum" && low < level && level <= high
    ? sumAtLeast(literals, term, level, -1)
    : literals.structuralAtLeast(term, level);
}

/** Keeps an integer within the bounds that its literals take for granted. */
export function nogoodsOfBounds(literals: Literals, term: Term, { low, high }: Interval): Nogood[] {
  return [[-strongly(literals, term, low)], [literals.structuralAtLeast(term, high + 1)]];
}

/**
 * What every solution meets anyway: a term that is reached has at most one value, and its order literals form a chain.
 * Without that, clingo cannot reason back from a state to the one before.
 */
export function redundantNogoods(literals: Literals, term: Term, reached: () => Wire): Nogood[] {
  if (term.op === "read" || term.op === "max" || term.op === "table") return [];
  const values = [...(literals.ofValues.get(term)?.values() ?? [])];
  const levels = [...(literals.ofLevels.get(term) ?? [])].sort(([a], [b]) => a - b).map(([, wire]) => wire);
  if (levels.length > 0 && !literals.hasValueLiterals(term))
    return levels.slice(1).map((wire, i) => [reached(), wire, -at(levels, i)]);
  return values.length < MIN_FOR_AT_MOST_ONE
    ? []
    : [
        [
          reached(),
          literals.gates.atLeast(
            values.map((wire) => [wire, 1]),
            2,
          ),
        ],
      ];
}
