import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { atomsOn } from "../clingo/atoms.js";
import type { Assumption, Question, Questions } from "../session/question.js";

// Brave reasoning finds the values of an integer one answer at a time. Its ends take only a search among its digits.

export interface RangesInput {
  /** The names of `atLeast(Cell, Place, Level)`, and of the shown `digit(Cell, Place, Digit)`. Cells count from 0. */
  readonly atLeast: string;
  readonly digit: string;
  readonly cells: readonly Cell[];
}

/** An integer of the program, from 0 up. It has no order literal in an answer set in which it has no value. */
export interface Cell {
  readonly base: number;
  readonly places: number;
  /** Its values are listed if it has no more than this. */
  readonly maxListed: number;
}

export interface Extent {
  readonly low: number;
  readonly high: number;
  /** All of its values, ascending, unless they are too many. */
  readonly values?: readonly number[];
}

/** The numbers that have the digits of `prefix` above a place, and a digit from `from` to `to` there. */
interface Box {
  readonly prefix: number;
  readonly place: number;
  readonly from: number;
  readonly to: number;
}

/** The extent of each cell among the answers to the question, or null if it never has a value. */
export function* extentsOf(input: RangesInput, question: Question): Questions<(Extent | null)[]> {
  const search = new RangeSearch(input, question);
  const extents: (Extent | null)[] = [];
  for (const cell of input.cells.keys()) extents.push(yield* search.extentOf(cell));
  return extents;
}

class RangeSearch {
  /** For each cell, the values that answers have had so far. An answer about one cell tells of all. */
  private readonly seen: { low: number; high: number; readonly values: Set<number> }[];

  constructor(
    private readonly input: RangesInput,
    private readonly question: Question,
  ) {
    this.seen = input.cells.map(() => ({ low: Infinity, high: -Infinity, values: new Set() }));
  }

  *extentOf(cell: number): Questions<Extent | null> {
    const [{ base, places, maxListed }, seen] = [at(this.input.cells, cell), at(this.seen, cell)];
    const whole = { prefix: 0, place: places - 1, from: 0, to: base - 1 };
    if (seen.values.size === 0 && !(yield* this.finds(cell, whole))) return null;
    for (const end of ["low", "high"] as const)
      for (let place = places - 1; place >= 0; place--) yield* this.settleDigit(cell, end, place);
    yield* this.list(cell, whole);
    const { low, high, values } = seen;
    return { low, high, values: values.size <= maxListed ? [...values].sort((a, b) => a - b) : undefined };
  }

  /** Pushes one digit of an end as far as it goes. It asks in turn for any progress, and for half of the way. */
  private *settleDigit(cell: number, end: "low" | "high", place: number): Questions {
    const [{ base }, seen] = [at(this.input.cells, cell), at(this.seen, cell)];
    const step = end === "low" ? -1 : 1;
    let farthest = end === "low" ? 0 : base - 1;
    for (let halves = false; this.digitOf(cell, seen[end], place) !== farthest; halves = !halves) {
      const next = this.digitOf(cell, seen[end], place) + step;
      const nearest = halves ? farthest - Math.trunc((farthest - next) / 2) : next;
      const box = { prefix: seen[end], place, from: Math.min(nearest, farthest), to: Math.max(nearest, farthest) };
      if (!(yield* this.finds(cell, box))) farthest = nearest - step;
    }
  }

  /** Finds a value in each box, and goes on with the boxes around that value, until there are too many. */
  private *list(cell: number, whole: Box): Questions {
    const [{ base, maxListed }, seen] = [at(this.input.cells, cell), at(this.seen, cell)];
    const pending = [whole];
    for (let box = pending.pop(); box && seen.values.size <= maxListed; box = pending.pop()) {
      const { prefix, place, from, to } = box;
      const weight = base ** place;
      const start = prefix - (prefix % (weight * base));
      const [low, high] = [start + from * weight, start + (to + 1) * weight - 1];
      if (low > high || high < seen.low || low > seen.high) continue;
      const inside = (): number | undefined => [...seen.values].find((value) => low <= value && value <= high);
      if (inside() === undefined && !(yield* this.finds(cell, box))) continue;
      const found = inside() ?? low;
      const digit = this.digitOf(cell, found, place);
      pending.push({ ...box, to: digit - 1 }, { ...box, from: digit + 1 });
      if (place > 0) pending.push({ prefix: found, place: place - 1, from: 0, to: base - 1 });
    }
  }

  private *finds(cell: number, { prefix, place, from, to }: Box): Questions<boolean> {
    const { question, input } = this;
    const within = (where: number, low: number, high: number): Assumption[] => [
      { atom: `${input.atLeast}(${cell},${where},${low})`, holds: true },
      { atom: `${input.atLeast}(${cell},${where},${high + 1})`, holds: false },
    ];
    const above = times(at(input.cells, cell).places - place - 1, (i) => {
      const digit = this.digitOf(cell, prefix, place + i + 1);
      return within(place + i + 1, digit, digit);
    });
    const assumptions = [...(question.assumptions ?? []), ...above.flat(), ...within(place, from, to)];
    const { last } = yield { ...question, assumptions };
    if (last) this.note(last.atoms);
    return last !== undefined;
  }

  private note(atoms: string): void {
    const values = new Map<number, number>();
    for (const atom of atomsOn(atoms).filter((each) => each.startsWith(`${this.input.digit}(`))) {
      const [cell, place, digit] = atom
        .slice(this.input.digit.length + 1, -1)
        .split(",")
        .map(Number) as [number, number, number];
      values.set(cell, (values.get(cell) ?? 0) + digit * at(this.input.cells, cell).base ** place);
    }
    for (const [cell, value] of values) {
      const seen = at(this.seen, cell);
      [seen.low, seen.high] = [Math.min(seen.low, value), Math.max(seen.high, value)];
      if (seen.values.size <= at(this.input.cells, cell).maxListed) seen.values.add(value);
    }
  }

  private digitOf(cell: number, value: number, place: number): number {
    const { base } = at(this.input.cells, cell);
    return Math.floor(value / base ** place) % base;
  }
}
