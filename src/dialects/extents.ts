import { once, remember } from "../support/collections.js";
import { at } from "../support/invariant.js";
import { type Interval, intervalOf } from "./overflow.js";
import { type Entry, entriesOf, type Position, positionsIn, relationsIn } from "./positions.js";
import { type Literal, type Rule, termsOf } from "./rules.js";
import { argsOf, keyOf, namesIn, type Term } from "./terms.js";

/**
 * Estimates where numbers lie before any recursion has moved them, to tell a near bound from a far one, and a light
 * sum from a heavy one. An estimate is absent where the program does not say.
 */
export class Extents {
  /** Most programs never ask for an extent. */
  private readonly entries = once(() => {
    const byPosition = new Map<Position, Entry[]>();
    for (const entry of this.rules.flatMap(entriesOf)) remember(byPosition, entry.position, () => []).push(entry);
    return byPosition;
  });
  private readonly known = new Map<Position, Interval | undefined>();

  constructor(private readonly rules: readonly Rule[]) {}

  of(term: Term, premises: readonly Literal[], visited: readonly string[] = []): Interval | undefined {
    if (term.kind === "number") return [term.value, term.value];
    if (term.kind !== "variable") {
      const args = argsOf(term).map((arg) => this.of(arg, premises, visited));
      const [a, b = a] = args;
      // The extent of a structure is that of the numbers in it.
      return term.kind === "operation" ? a && b && intervalOf(term.name, a, b) : hullOf(args);
    }
    if (visited.includes(term.name)) return undefined;
    const isIt = (other: Term): boolean => keyOf(other) === term.name;
    const [position] = positionsIn(premises).find(([, arg]) => namesIn([arg]).includes(term.name)) ?? [];
    if (position) return this.at(position);
    const inner = [...visited, term.name];
    const [, , value] = relationsIn(premises).find(([left, name]) => name === "=" && isIt(left)) ?? [];
    if (value) return this.of(value, premises, inner);
    const elements = premises.flatMap((premise) =>
      premise.kind === "aggregate" && premise.name !== "#count" && termsOf(premise.bounds).some(isIt)
        ? premise.elements
        : [],
    );
    return hullOf(elements.map(({ head, condition }) => this.of(at(head.args, 0), [...condition, ...premises], inner)));
  }

  private at(position: Position): Interval | undefined {
    return remember(this.known, position, () => {
      // A recursion finds nothing here.
      this.known.set(position, undefined);
      return hullOf((this.entries().get(position) ?? []).map(({ term, premises }) => this.of(term, premises)));
    });
  }
}

function hullOf(extents: readonly (Interval | undefined)[]): Interval | undefined {
  return extents.reduce(
    (all, one) => (all && one ? [Math.min(all[0], one[0]), Math.max(all[1], one[1])] : (all ?? one)),
    undefined,
  );
}
