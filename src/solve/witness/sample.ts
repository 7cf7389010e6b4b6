import { readsUnknowns } from "../../core/analysis.js";
import type { Unknown } from "../../core/core.js";
import { outsideUnknownDomain } from "../../core/evaluate/assignment.js";
import type { Evaluator, World } from "../../core/evaluate/evaluator.js";
import { type Range, rangeAt } from "../../core/evaluate/ranges.js";
import { DeliberateFailure } from "../../core/primitives.js";
import { equal, hasUndecided, SetValue, UNDECIDED, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { memoised, remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_SET_SIZE } from "../../support/limits.js";
import type { Place } from "../../support/report/source.js";
import { swap } from "../portfolio/random.js";
import type { Members, Style } from "./members.js";

/** An unknown at one key. */
export interface Cell {
  readonly unknown: Unknown;
  readonly key: Value;
  /** As it was at the latest read. */
  range: Range;
  /** It stands for some other member while it is outside a range that depends on unknowns. */
  chosen: Value;
}

export interface Change {
  readonly cells: readonly Cell[];
  undo(): void;
}

/** So many integers are listed in the time of one step. */
const LISTED_PER_STEP = 16;
/** To find a cell's range takes as long as this many steps. */
const STEPS_PER_RANGE = 8;

/** Whether other unknowns decide its keys or its range. */
export const isDependent = memoised(
  ({ domain, range }: Unknown): boolean => readsUnknowns(range) || (domain !== undefined && readsUnknowns(domain)),
);

/** An assignment whose values are chosen as they are first read, and can then be changed. */
export class Sample implements World {
  /** What has been read, in that order, since this was last replaced. */
  reads = new Map<Cell, Value>();
  private readonly cells = new Map<Unknown, ValueMap<Cell>>();
  /** For each permutation, its order of each set that it has been a permutation of. */
  private readonly orders = new Map<Unknown, ValueMap<Value[]>>();
  private isDeclaring = false;

  constructor(
    private readonly evaluator: Evaluator,
    readonly members: Members,
    private readonly style: Style,
  ) {}

  read(unknown: Unknown, key: Value, place: Place | undefined): Value {
    if (hasUndecided(key)) return UNDECIDED;
    this.evaluator.calls.spend(1);
    const known = this.cells.get(unknown)?.get(key);
    const cell = known && !isDependent(unknown) ? known : this.declare(unknown, key, known, place);
    const value = this.valueOf(cell);
    this.reads.set(cell, value);
    this.evaluator.calls.site = place;
    return value;
  }

  /** A wide integer may be the end of a range. One that is too long to list at all costs nothing. */
  onRange({ size }: SetValue): void {
    if (this.reads.size > 0 && !this.isDeclaring && size <= MAX_SET_SIZE)
      this.evaluator.calls.spend(Math.floor(size / LISTED_PER_STEP));
  }

  /** Gives the cell a value close to its own. `gap` is by how much some comparison is missed. */
  change(cell: Cell, gap: number): Change | undefined {
    if (cell.unknown.permutation) return this.exchange(cell);
    const { chosen } = cell;
    const value = this.valueOf(cell);
    const other = this.near(cell, value, gap);
    if (equal(other, value)) return undefined;
    cell.chosen = other;
    return {
      cells: [cell],
      undo() {
        cell.chosen = chosen;
      },
    };
  }

  private near({ unknown, range }: Cell, value: Value, gap: number): Value {
    if (unknown.choice === "proposition") return !value;
    if (unknown.choice === "subset") return this.members.subsetNear(range.listed(), value as SetValue, gap);
    if (range.space) return this.members.memberNear(range.space, value, gap);
    return this.members.elementNear(range.listed(), value, gap);
  }

  private exchange(cell: Cell): Change | undefined {
    const order = this.orderOf(cell);
    const [i, j] = [(cell.key as number) - 1, this.members.below(order.length)];
    if (i === j || i >= order.length) return undefined;
    swap(order, i, j);
    const other = this.cells.get(cell.unknown)?.get(j + 1);
    return { cells: other ? [cell, other] : [cell], undo: () => swap(order, i, j) };
  }

  private declare(unknown: Unknown, key: Value, known: Cell | undefined, place: Place | undefined): Cell {
    this.evaluator.calls.spend(STEPS_PER_RANGE);
    const range = this.rangeOf(unknown, key, place);
    if (known) return Object.assign(known, { range });
    const cell = { unknown, key, range, chosen: this.pick(unknown, range, this.style) };
    remember(this.cells, unknown, () => new ValueMap()).set(key, cell);
    return cell;
  }

  private rangeOf(unknown: Unknown, key: Value, place: Place | undefined): Range {
    const wasDeclaring = this.isDeclaring;
    this.isDeclaring = !isDependent(unknown);
    try {
      const keys = unknown.domain && (this.evaluator.evaluate(unknown.domain, unknown.place) as SetValue);
      if (keys && !keys.has(key)) throw outsideUnknownDomain(unknown, key, keys, place);
      const range = rangeAt(this.evaluator, unknown, key);
      if (unknown.choice !== "subset" && (range.space ?? range.listed()).size === 0)
        throw new DeliberateFailure("there is nothing to choose from", unknown.place);
      return range;
    } finally {
      this.isDeclaring = wasDeclaring;
    }
  }

  private pick({ choice }: Unknown, range: Range, style: Style): Value {
    if (choice === "subset") return this.members.subset(range.listed(), style);
    return range.space ? this.members.member(range.space, style) : this.members.element(range.listed(), style);
  }

  private valueOf(cell: Cell): Value {
    const { unknown, key, range, chosen } = cell;
    if (unknown.permutation) return at(this.orderOf(cell), (key as number) - 1);
    if (!isDependent(unknown)) return chosen;
    if (unknown.choice !== "subset") return range.has(chosen) ? chosen : this.pick(unknown, range, "least");
    this.evaluator.calls.spend((chosen as SetValue).size);
    return new SetValue((chosen as SetValue).elements.filter((element) => range.has(element)));
  }

  private orderOf({ unknown, range }: Cell): Value[] {
    const set = range.listed();
    const orders = remember(this.orders, unknown, () => new ValueMap());
    return remember(orders, set, () => this.members.ordered(set.elements, this.style));
  }
}
