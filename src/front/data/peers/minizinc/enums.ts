import { once } from "../../../../support/collections.js";
import { ModelError } from "../../../../support/report/diagnostic.js";
import type { Datum } from "../datum.js";
import { isCapitalised, type Reading } from "../reading.js";
import type { Expr } from "./tree.js";

// Only the MiniZinc model says which assignments define enums. In the data, `Day = {Sat, Sun}` and `open = {Sun, Sat}`
// have the same form, so this file goes by size and by the custom that an enum's name starts with a capital.

/** An assignment that has the form of an enum's. */
export interface Listing {
  readonly name: string;
  readonly members: readonly Datum[];
}

export interface Position {
  /** All members of the enum. */
  readonly members: readonly Datum[];
  /** Counted from 0. */
  readonly index: number;
}

export class Enums {
  private found: Listing[] | undefined;
  private isSearching = false;

  /** `membersOf` evaluates an assignment to a set. */
  constructor(
    private readonly assignments: ReadonlyMap<string, Expr>,
    private readonly reading: Reading,
    private readonly membersOf: (value: Expr) => readonly Datum[],
  ) {}

  listings(): readonly Listing[] {
    if (this.found) return this.found;
    this.isSearching = true;
    this.found = [...this.assignments].flatMap(([name, value]) => {
      try {
        return this.listsMembers(value) ? { name, members: this.membersOf(value) } : [];
      } catch (thrown) {
        // The `given` may not need this assignment. If it does, it meets the error again.
        if (thrown instanceof ModelError) return [];
        throw thrown;
      }
    });
    this.isSearching = false;
    return this.found;
  }

  /** Where a member stands in its enum, if the file leaves no doubt. */
  positionOf(member: Datum): Position | undefined {
    return member.kind === "word" && !this.isSearching ? this.positions().get(this.reading.text(member)) : undefined;
  }

  /** Enums share no member, so a member's enum is the longest listing that has it. The others are subsets. */
  private readonly positions = once(() => {
    const positions = new Map<string, Position | undefined>();
    const longestFirst = this.listings()
      .filter(({ name }) => isCapitalised(name))
      .sort((a, b) => b.members.length - a.members.length);
    for (const { members } of longestFirst) {
      const keys = members.map((member) => this.reading.text(member));
      const earlier = keys.map((key) => positions.get(key));
      const isNew = !keys.some((key) => positions.has(key));
      const isRival = earlier.some((other, i) => other?.members.length === members.length && other.index !== i);
      if (isNew || isRival)
        for (const [index, key] of keys.entries()) positions.set(key, isNew ? { members, index } : undefined);
    }
    return positions;
  });

  /** `{a, b}`, `Job(1..n)`, or several of these joined by `++`. */
  private listsMembers(expr: Expr): boolean {
    if (expr.kind === "set")
      return expr.items.every((item) => item.kind === "name" && !this.assignments.has(item.name));
    if (expr.kind === "call") return isCapitalised(expr.name) && expr.items.length === 1;
    return (
      expr.kind === "chain" &&
      this.listsMembers(expr.first) &&
      expr.links.every(({ operator, operand }) => operator === "++" && this.listsMembers(operand))
    );
  }
}
