import { once, remember } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { type Interval, intervalOf } from "./overflow.js";
import { comparisonsIn, type HeadArgument, headArgumentsOf, type Position, positionsIn } from "./positions.js";
import { type Literal, type Rule, termsOf } from "./rules.js";
import { argsOf, keyOf, namesIn, type Term } from "./terms.js";

/**
 * Estimates the interval that a term's numbers lie in, leaving out what recursion adds. That is enough to tell a near
 * bound from a far one, and a light sum from a heavy one. There is no estimate if the program gives no numbers for the
 * term.
 */
export class IntervalEstimator {
  /** Built on first use, since most programs need no estimate. */
  private readonly headArguments = once(() => {
    const byPosition = new Map<Position, HeadArgument[]>();
    for (const argument of this.rules.flatMap(headArgumentsOf))
      remember(byPosition, argument.position, () => []).push(argument);
    return byPosition;
  });
  private readonly known = new Map<Position, Interval | undefined>();

  constructor(private readonly rules: readonly Rule[]) {}

  of(term: Term, premises: readonly Literal[], visited: readonly string[] = []): Interval | undefined {
    if (term.kind === "number") return [term.value, term.value];
    if (term.kind !== "variable") {
      const args = argsOf(term).map((arg) => this.of(arg, premises, visited));
      const [a, b = a] = args;
      // The estimate for a function term covers the numbers inside it.
      return term.kind === "operation" ? a && b && intervalOf(term.name, a, b) : hullOf(args);
    }
    if (visited.includes(term.name)) return undefined;
    const isThisVariable = (other: Term): boolean => keyOf(other) === term.name;
    const [position] = positionsIn(premises).find(([, arg]) => namesIn([arg]).includes(term.name)) ?? [];
    if (position) return this.at(position);
    const inner = [...visited, term.name];
    const [, , value] = comparisonsIn(premises).find(([left, name]) => name === "=" && isThisVariable(left)) ?? [];
    if (value) return this.of(value, premises, inner);
    const elements = premises.flatMap((premise) =>
      premise.kind === "aggregate" && premise.name !== "#count" && termsOf(premise.bounds).some(isThisVariable)
        ? premise.elements
        : [],
    );
    return hullOf(elements.map(({ head, condition }) => this.of(at(head.args, 0), [...condition, ...premises], inner)));
  }

  private at(position: Position): Interval | undefined {
    return remember(this.known, position, () => {
      // Set first, so that a recursive look-up of this position ends, and adds nothing.
      this.known.set(position, undefined);
      return hullOf((this.headArguments().get(position) ?? []).map(({ term, premises }) => this.of(term, premises)));
    });
  }
}

function hullOf(intervals: readonly (Interval | undefined)[]): Interval | undefined {
  return intervals.reduce(
    (all, one) => (all && one ? [Math.min(all[0], one[0]), Math.max(all[1], one[1])] : (all ?? one)),
    undefined,
  );
}
