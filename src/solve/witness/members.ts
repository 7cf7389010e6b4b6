import type { Calls } from "../../core/evaluate/calls.js";
import { has, type Space, type Subsets } from "../../core/spaces/space.js";
import { Data, EMPTY_SET, SetValue, setOf, type Value } from "../../core/value.js";
import { at } from "../../support/invariant.js";
import { type Dice, draw, roll, shuffled } from "../portfolio/random.js";

/** In a set of lists, trees or sets, the least member is a small one and the greatest a large one. */
export type Style = "least" | "greatest" | "random";

/** So many elements are copied in the time of one step. */
const COPIES_PER_STEP = 8;
/** In a range of no more integers, chance soon finds any one. */
const MAX_NARROW = 12;

/** Lists of each length get about the same chance by this weight, and so does each position in one. */
const weightOf = ({ size }: Space): number => Math.log2(1 + (size < Number.MAX_VALUE ? size : Number.MAX_VALUE));

/** Picks members of sets, and charges the work to the evaluator's steps. No set may be empty. */
export class Members {
  private readonly dice: Dice = { seed: 1 };

  /** `landmarks` are integers at which something is likely to happen. */
  constructor(
    private readonly calls: Calls,
    private readonly landmarks: () => readonly number[],
  ) {}

  below(bound: number): number {
    return Math.floor(roll(this.dice) * bound);
  }

  oneOf<T>(items: readonly T[]): T {
    return at(items, this.below(items.length));
  }

  ordered(items: readonly Value[], style: Style): Value[] {
    this.calls.spend(Math.ceil(items.length / COPIES_PER_STEP));
    if (style !== "random") return style === "least" ? [...items] : items.toReversed();
    return shuffled(this.dice, items);
  }

  element(set: SetValue, style: Style): Value {
    if (style !== "random") return set[style] as Value;
    if (!set.interval) return this.oneOf(set.elements);
    const { low, high } = set.interval;
    const any = low + this.below(set.size);
    if (set.size <= MAX_NARROW) return any;
    const landmark = this.oneOf(this.landmarks());
    const likely = this.oneOf([
      any,
      any,
      low + this.below(3),
      high,
      landmark,
      landmark,
      landmark + this.oneOf([-1, 1]),
    ]);
    return set.has(likely) ? likely : any;
  }

  /** `gap` is by how much some comparison is missed. */
  elementNear(set: SetValue, value: Value, gap: number): Value {
    if (set.interval && this.below(3) > 0) {
      const stride = this.oneOf([1, gap, gap, Math.ceil(gap / (2 + this.below(9)))]);
      const moved = (value as number) + this.oneOf([-stride, stride]);
      if (set.has(moved)) return moved;
    }
    return this.element(set, "random");
  }

  subset(set: SetValue, style: Style): SetValue {
    if (style !== "random") return style === "least" ? EMPTY_SET : set;
    const size = this.below(this.below(2) === 0 ? set.size + 1 : 4);
    return setOf(this.some(set, size));
  }

  subsetNear(set: SetValue, value: SetValue, gap: number): SetValue {
    if (set.size === 0 || this.below(8) === 0) return this.subset(set, "random");
    this.calls.spend(Math.ceil(value.size / COPIES_PER_STEP));
    const count = this.oneOf([1, 1, gap]);
    const [adds, drops] = this.oneOf([
      [count, 0],
      [0, count],
      [1, 1],
    ] as const);
    const dropped = setOf(this.some(value, drops));
    const absent = adds > 1 ? new SetValue(this.some(set, set.size).filter((element) => !value.has(element))) : set;
    return setOf([...value.elements.filter((element) => !dropped.has(element)), ...this.some(absent, adds)]);
  }

  member(space: Space, style: Style): Value {
    this.calls.spend(1);
    switch (space.kind) {
      case "listed":
      case "unknown":
        return this.element(space.set, style);
      case "union":
        return this.member(this.partOf(space.parts, style), style);
      case "product":
        return new Data(
          space.tag,
          space.fields.map((field) => this.member(field, style)),
        );
      case "subsets":
        return this.subsetIn(space, style);
    }
  }

  /** A member that differs from `value` in one place. */
  memberNear(space: Space, value: Value, gap: number): Value {
    if (space.kind === "listed") return this.elementNear(space.set, value, gap);
    if (space.kind === "subsets" || !(value instanceof Data)) return this.member(space, "random");
    if (space.kind === "product" && space.fields.length > 0) {
      const changed = draw(this.dice, space.fields.map(weightOf));
      const field = this.memberNear(at(space.fields, changed), at(value.fields, changed), gap);
      return new Data(space.tag, value.fields.with(changed, field));
    }
    this.calls.spend(1 + value.depth);
    const staysInPart = space.kind === "union" && this.below(value.depth + 2) > 0;
    const part = staysInPart ? space.parts.find((each) => has(each, value)) : undefined;
    return part && part.size > 1 ? this.memberNear(part, value, gap) : this.member(space, "random");
  }

  private partOf(parts: readonly Space[], style: Style): Space {
    this.calls.spend(Math.floor(parts.length / COPIES_PER_STEP));
    if (style === "random") return at(parts, draw(this.dice, parts.map(weightOf)));
    // Plain values come before those that are built of parts, however many there are.
    const rank = (part: Space): number => (part.kind === "listed" ? 0 : weightOf(part));
    const sign = style === "least" ? 1 : -1;
    return parts.reduce((best, part) => (sign * rank(part) < sign * rank(best) ? part : best));
  }

  private subsetIn({ required, optional, fewest, most }: Subsets, style: Style): SetValue {
    const size = style === "least" ? fewest : style === "greatest" ? most : fewest + this.below(most - fewest + 1);
    return setOf([...required.elements, ...this.ordered(optional.elements, style).slice(0, size)]);
  }

  /** Up to `count` elements. */
  private some(set: SetValue, count: number): readonly Value[] {
    if (count === 0) return [];
    if (count === 1 && set.size > 0) return [this.element(set, "random")];
    this.calls.spend(Math.ceil(set.size / COPIES_PER_STEP));
    return count >= set.size ? set.elements : this.ordered(set.elements, "random").slice(0, count);
  }
}
