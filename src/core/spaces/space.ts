import { remember, unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Place } from "../../support/report/source.js";
import type { Expr } from "../core.js";
import { requireSetSize } from "../primitives.js";
import { Data, EMPTY_SET, SetValue, setOf, type Tag, type Value } from "../value.js";
import { ValueMap } from "../value-map.js";

/** A set, by the way it is built. It may be far too large to list. */
export type Space = {
  readonly id: number /** Members that are built in two ways count twice. */;
  readonly size: number;
} & (
  | { readonly kind: "listed"; readonly set: SetValue }
  /** A set that depends on unknowns, and lies within a known one. */
  | { readonly kind: "unknown"; readonly set: SetValue; readonly expr: Expr }
  | { readonly kind: "union"; readonly parts: readonly Space[] }
  | { readonly kind: "product"; readonly tag: Tag; readonly fields: readonly Space[] }
  | ({ readonly kind: "subsets" } & Subsets)
);

/** The sets that have all of `required`, and from `fewest` to `most` of `optional`. */
export interface Subsets {
  readonly required: SetValue;
  readonly optional: SetValue;
  readonly fewest: number;
  readonly most: number;
}

export const alternativesOf = (space: Space): readonly Space[] => (space.kind === "union" ? space.parts : [space]);

/** Makes spaces, and shares the equal ones. */
export class Spaces {
  private readonly sets = new ValueMap<Space>();
  private readonly built = new Map<string, Space>();
  private readonly tags = new Map<Tag, number>();
  private ids = 0;

  listed(set: SetValue): Space {
    return remember(this.sets, set, () => ({ kind: "listed", set, size: set.size, id: this.ids++ }));
  }

  unknown(expr: Expr, superset: SetValue): Space {
    return { kind: "unknown", expr, set: superset, size: superset.size, id: this.ids++ };
  }

  union(spaces: readonly Space[]): Space {
    const all = this.withSubsetsJoined(unique(spaces.flatMap(alternativesOf)).filter(({ size }) => size > 0));
    const isSmall = (part: Space): part is Space & { kind: "listed" } =>
      part.kind === "listed" && !(part.set.interval && part.size > MAX_MERGED);
    const small = all.filter(isSmall);
    const merged = small.length > 1 ? [this.listed(setOf(small.flatMap(({ set }) => set.elements)))] : small;
    const parts = [...merged, ...all.filter((part) => !isSmall(part))];
    if (parts.length <= 1) return parts[0] ?? this.listed(EMPTY_SET);
    const size = parts.reduce((sum, part) => sum + part.size, 0);
    return this.shared(`union ${parts.map(({ id }) => id)}`, { kind: "union", parts, size });
  }

  product(tag: Tag, fields: readonly Space[]): Space {
    if (fields.some(({ size }) => size === 0)) return this.listed(EMPTY_SET);
    const size = fields.reduce((product, field) => product * field.size, 1);
    const key = `${remember(this.tags, tag, () => this.tags.size)} ${fields.map(({ id }) => id)}`;
    return this.shared(key, { kind: "product", tag, fields, size });
  }

  /** Each set of the space, with these elements added. Absent if that is no such family as `Subsets`. */
  withElements(space: Space, added: SetValue): Space | undefined {
    const families = alternativesOf(space).map(asSubsets);
    if (
      !families.every((family) => family !== undefined) ||
      families.some(({ optional }) => added.elements.some((x) => optional.has(x)))
    )
      return undefined;
    return this.union(
      families.map((family) =>
        this.subsets({ ...family, required: setOf([...family.required.elements, ...added.elements]) }),
      ),
    );
  }

  private subsets({ required, optional, fewest, most }: Subsets): Space {
    const key = `subsets ${this.listed(required).id} ${this.listed(optional).id} ${fewest} ${most}`;
    let [size, ways] = [0, 1];
    for (let taken = 0; taken <= most; ways = (ways * (optional.size - taken)) / ++taken)
      if (taken >= fewest) size += ways;
    return this.shared(key, { kind: "subsets", required, optional, fewest, most, size });
  }

  /** The sets with an element and those without it are one family, in which that element is optional. */
  private withSubsetsJoined(parts: readonly Space[]): Space[] {
    if (!parts.some(asSubsets)) return [...parts];
    const joined: Space[] = [];
    for (const part of parts.toSorted(
      (a, b) => (asSubsets(a)?.optional.size ?? 0) - (asSubsets(b)?.optional.size ?? 0),
    )) {
      const [last, next] = [joined.at(-1), asSubsets(part)];
      const earlier = last && asSubsets(last);
      const both = earlier && next && (withOptional(earlier, next) ?? withOptional(next, earlier));
      if (both) joined[joined.length - 1] = this.subsets(both);
      else joined.push(part);
    }
    return joined;
  }

  private shared(key: string, space: DistributedOmit<Space, "id">): Space {
    return remember(this.built, key, () => ({ ...space, id: this.ids++ }));
  }
}

type DistributedOmit<T, Key extends keyof T> = T extends unknown ? Omit<T, Key> : never;

/** A longer range stays a part of its own in a union, so that it is not listed. */
const MAX_MERGED = 1000;

function asSubsets(space: Space): Subsets | undefined {
  if (space.kind === "subsets") return space;
  const only = space.kind === "listed" && space.size === 1 ? space.set.least : undefined;
  return only instanceof SetValue ? { required: only, optional: EMPTY_SET, fewest: 0, most: 0 } : undefined;
}

/** Pascal's rule: `k` of `n + 1` are `k` of `n`, or the new one and `k - 1` of `n`. */
function withOptional(without: Subsets, having: Subsets): Subsets | undefined {
  const all = ({ required, optional }: Subsets): readonly Value[] => [...required.elements, ...optional.elements];
  const [added, ...others] = having.required.elements.filter(
    (x) => !without.required.has(x) && !without.optional.has(x),
  );
  if (added === undefined || others.length > 0) return undefined;
  const required = setOf(without.required.elements.filter((x) => having.required.has(x)));
  const rest = setOf([...all(without), ...all(having)].filter((x) => x !== added && !required.has(x)));
  const [lacking, holding] = [
    sizesAmong(without, required, rest),
    sizesAmong(having, setOf([...required.elements, added]), rest),
  ];
  if (!lacking || !holding) return undefined;
  const [fewest, most] = [Math.min(lacking[0], holding[0] + 1), Math.max(lacking[1], holding[1] + 1)];
  const isExact =
    lacking[0] === fewest &&
    lacking[1] === Math.min(most, rest.size) &&
    holding[0] === Math.max(0, fewest - 1) &&
    holding[1] === most - 1;
  return isExact ? { required, optional: setOf([...rest.elements, added]), fewest, most } : undefined;
}

/** The family as `required` and so many of `optional`, if it can be put that way. */
function sizesAmong(family: Subsets, required: SetValue, optional: SetValue): [number, number] | undefined {
  const extra = family.required.size - required.size;
  if (extra === 0 && (family.optional.size === optional.size || family.most === 0)) return [family.fewest, family.most];
  return extra + family.fewest === optional.size ? [optional.size, optional.size] : undefined;
}

export function has(root: Space, whole: Value): boolean {
  const verdicts = new Map<Value, Map<Space, boolean>>();
  function test(space: Space, value: Value): boolean {
    switch (space.kind) {
      case "listed":
      case "unknown":
        return space.set.has(value);
      case "union":
        return remember(
          remember(verdicts, value, () => new Map()),
          space,
          () => space.parts.some((part) => test(part, value)),
        );
      case "product":
        return (
          (value as Data).tag === space.tag &&
          space.fields.every((field, i) => test(field, at((value as Data).fields, i)))
        );
      case "subsets": {
        const others = (value as SetValue).elements.filter((element) => !space.required.has(element));
        const isComplete = others.length + space.required.size === (value as SetValue).size;
        return (
          isComplete &&
          others.length >= space.fewest &&
          others.length <= space.most &&
          others.every((x) => space.optional.has(x))
        );
      }
    }
  }
  return test(root, whole);
}

/** For a space that depends on no unknown. */
export function listingOf(space: Space, place: Place | undefined): SetValue {
  if (space.kind === "listed" || space.kind === "unknown") return space.set;
  requireSetSize(space.size, place);
  if (space.kind === "union") return setOf(space.parts.flatMap((part) => listingOf(part, place).elements));
  if (space.kind === "subsets")
    return setOf(
      choices(space.optional.elements, space.fewest, space.most).map((some) =>
        setOf([...space.required.elements, ...some]),
      ),
    );
  const rows = space.fields.reduce<Value[][]>(
    (sofar, field) => {
      const { elements } = listingOf(field, place);
      return sofar.flatMap((row) => elements.map((element) => [...row, element]));
    },
    [[]],
  );
  return new SetValue(rows.map((row) => new Data(space.tag, row)));
}

function choices(items: readonly Value[], fewest: number, most: number): Value[][] {
  const longer = most > 0 ? items.slice(0, items.length - Math.max(0, fewest - 1)) : [];
  return [
    ...(fewest <= 0 ? [[]] : []),
    ...longer.flatMap((first, i) => choices(items.slice(i + 1), fewest - 1, most - 1).map((rest) => [first, ...rest])),
  ];
}
