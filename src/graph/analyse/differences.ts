import type { Fact } from "../../asp/candidates/certainty.js";
import type { Unknown } from "../../core/core.js";
import type { Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember } from "../../support/collections.js";
import { MAX_INT } from "../../support/limits.js";

/** An integer unknown at one key, and the bounds that it has in every solution. */
export class Cell {
  low = -MAX_INT;
  high = MAX_INT;
  /** The cells that exceed it by at least so much, and those that it exceeds. */
  readonly above: [Cell, number][] = [];
  readonly below: [Cell, number][] = [];
}

/** Propagation stops after this many visits to each edge. It has then found less, but nothing wrong. */
const VISITS_PER_EDGE = 50;

/** The constraints of the form `x >= y + k` that hold in every solution, and what follows from them. */
export class Differences {
  readonly cells = new Map<Unknown, ValueMap<Cell>>();
  private edges = 0;
  private readonly distances = new Map<Cell, Map<Cell, number>>();

  get isEmpty(): boolean {
    return this.edges === 0;
  }

  cell(unknown: Unknown, key: Value): Cell {
    return remember(
      remember(this.cells, unknown, () => new ValueMap()),
      key,
      () => new Cell(),
    );
  }

  /** `a(key) + offset >= 0` for the sign 1, and `-a(key) + offset >= 0` for -1. */
  requireBound(a: Unknown, sign: number, [offset, key]: Fact): void {
    const cell = this.cell(a, key as Value);
    if (sign > 0) cell.low = Math.max(cell.low, 0 - (offset as number));
    else cell.high = Math.min(cell.high, offset as number);
  }

  /** `a(first) - b(second) + offset >= 0` */
  requireDifference(a: Unknown, b: Unknown, [offset, first, second]: Fact): void {
    const [larger, smaller] = [this.cell(a, first as Value), this.cell(b, second as Value)];
    smaller.above.push([larger, -(offset as number)]);
    larger.below.push([smaller, -(offset as number)]);
    this.edges++;
  }

  /** Tightens each cell's bounds by those of its neighbours. */
  propagate(): void {
    const all = [...this.cells.values()].flatMap((cells) => Array.from(cells, ([, cell]) => cell));
    for (const [cell, low] of this.longestPaths(new Map(all.map((cell) => [cell, cell.low])), "above")) cell.low = low;
    for (const [cell, low] of this.longestPaths(new Map(all.toReversed().map((cell) => [cell, -cell.high])), "below"))
      cell.high = 0 - low;
  }

  /** The least that `larger - smaller` can be, if anything says. */
  leastGap(larger: Cell, smaller: Cell): number | undefined {
    return remember(this.distances, smaller, () => this.longestPaths(new Map([[smaller, 0]]), "above")).get(larger);
  }

  private longestPaths(lengths: Map<Cell, number>, direction: "above" | "below"): Map<Cell, number> {
    let budget = VISITS_PER_EDGE * this.edges;
    const pending = new Set(lengths.keys());
    for (const cell of pending) {
      pending.delete(cell);
      for (const [next, gap] of cell[direction]) {
        const length = (lengths.get(cell) ?? 0) + gap;
        if (budget-- < 0 || Math.abs(length) > MAX_INT || length <= (lengths.get(next) ?? Number.NEGATIVE_INFINITY))
          continue;
        lengths.set(next, length);
        pending.add(next);
      }
    }
    return lengths;
  }
}
