import { spanOf } from "../../core/intervals.js";
import type { Interval, Value } from "../../core/value.js";
import { remember } from "../../support/collections.js";
import { reachable } from "../../support/graph.js";
import { at } from "../../support/invariant.js";
import { Unsuitable } from "../budget.js";
import { boundsFrom, isEmpty, meet, UNBOUNDED } from "../terms/bounds.js";
import { candidatesOf, inside, integersIn } from "../terms/candidates.js";
import { operands, type Term } from "../terms/term.js";

const ROUNDS_ON_CYCLES = 3;

/** What a comparison with a constant says of the bounds of its operand. */
function windowOf(test: Term, holds: boolean): Interval | undefined {
  if (test.op === "atLeast")
    return holds ? { low: test.level, high: Infinity } : { low: -Infinity, high: test.level - 1 };
  const isOwn = test.op === "equals" && holds && operands(test)[0].op === "pending";
  return isOwn ? { low: test.value as number, high: test.value as number } : undefined;
}

/** The values that terms have in solutions. They leave out what the constraints and the failures rule out. */
export class Ranges {
  /** The bounds that are required of integers. The encoder has to enforce them, since it takes them for granted. */
  readonly required = new Map<Term, Interval>();
  /** Some integer cannot be within the bounds that are required of it. */
  isContradictory = false;
  private readonly bounds = new Map<Term, Interval>();
  private readonly values = new Map<Term, readonly Value[] | undefined>();

  /** `live` has each term after its operands. */
  constructor(facts: readonly Term[], live: readonly Term[]) {
    const conjuncts = reachable(facts, (fact) => (fact.op === "and" ? fact.args : []));
    for (const fact of conjuncts) {
      const test = fact.op === "not" ? operands(fact)[0] : fact;
      const window = windowOf(test, test === fact);
      if (!window) continue;
      const [term] = operands(test);
      const { low, high } = this.required.get(term) ?? UNBOUNDED;
      this.required.set(term, { low: Math.max(low, window.low), high: Math.min(high, window.high) });
    }
    const integers = live.filter(({ sort }) => sort === "int");
    // A pending term stands before its target, so it takes further rounds to learn from that.
    for (let round = integers.some(({ op }) => op === "pending") ? ROUNDS_ON_CYCLES : 1; round > 0; round--) {
      for (const term of integers) {
        const own = this.structural(term);
        const narrowed = meet(own, this.required.get(term) ?? UNBOUNDED);
        this.isContradictory ||= isEmpty(narrowed);
        this.bounds.set(term, isEmpty(narrowed) ? { low: own.low, high: own.low } : narrowed);
      }
    }
  }

  of(term: Term): Interval {
    return this.bounds.get(term) ?? term.bounds;
  }

  /** The bounds that follow from the operands alone. A term without any is never reached, and may be anything. */
  structural(term: Term): Interval {
    const target = term.op === "pending" && term.target && this.bounds.get(term.target);
    const bounds = target ? meet(term.bounds, target) : boundsFrom(term, (operand) => this.of(operand));
    return isEmpty(bounds) ? { low: 0, high: 0 } : bounds;
  }

  /** How many values it has, or a bound on that. */
  sizeOf(term: Term): number {
    return this.listed(term)?.length ?? spanOf(this.of(term));
  }

  valuesOf(term: Term): readonly Value[] {
    const values = this.listed(term);
    if (!values) throw new Unsuitable("an integer has too many values to list");
    return values;
  }

  integersOf(term: Term): readonly number[] {
    return this.valuesOf(term) as readonly number[];
  }

  /** Its values, up to the first that lies so far above the least. */
  lowestOf(term: Term, distance: number): readonly number[] {
    const { low, high } = this.of(term);
    const near = this.listed(term) ?? integersIn({ low, high: Math.min(high, low + Math.max(0, Math.ceil(distance))) });
    const values = (near as readonly number[] | undefined) ?? this.integersOf(term);
    const last = values.findIndex((value) => value - at(values, 0) >= distance);
    return last < 0 ? values : values.slice(0, last + 1);
  }

  listed(term: Term): readonly Value[] | undefined {
    if (term.sort !== "int") return candidatesOf(term);
    return remember(this.values, term, () => {
      const [all, bounds] = [candidatesOf(term), this.of(term)];
      const values = all ? inside(all as readonly number[], bounds) : integersIn(bounds);
      return values?.length === 0 ? [bounds.low] : values;
    });
  }
}
