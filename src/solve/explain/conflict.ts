import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";

/** Whether the items can hold together. */
export type Consistent<T> = (items: readonly T[]) => Promise<boolean>;

/**
 * A minimal inconsistent subset that keeps to the front of `items`, by progression (Marques-Silva, Janota and Belov):
 * find the shortest inconsistent prefix, keep its last item, and go on with those before it.
 * The empty set must be consistent. `narrowed` hears each smaller inconsistent set on the way.
 */
export async function minimalConflict<T>(
  items: readonly T[],
  isConsistent: Consistent<T>,
  narrowed: (conflict: readonly T[]) => void,
): Promise<T[]> {
  const needed: T[] = [];
  let rest = items;
  while (rest.length > 0) {
    // The prefix of length `high` is inconsistent with what is needed, and that of length `low`, if any, is not.
    let [low, high] = [needed.length === 0 ? 0 : -1, rest.length];
    for (let step = 1; high - low > 1; step *= 2) {
      // Short prefixes are the easy ones, so the first search starts there. Later items tend to lie just before the last.
      const middle = (low + high) >> 1;
      const length = needed.length === 0 ? Math.min(low + step, middle) : Math.max(high - step, middle);
      if (await isConsistent([...needed, ...rest.slice(0, length)])) low = length;
      else {
        high = length;
        narrowed([...needed, ...rest.slice(0, high)]);
      }
    }
    if (high === 0) break;
    needed.push(at(rest, low));
    rest = rest.slice(0, low);
  }
  return needed;
}

/** Orders items by their distance from the seeds, through what they touch; among equals, the smaller come first. */
export function nearestFirst<T>(
  items: readonly T[],
  seeds: readonly T[],
  touched: (item: T) => ReadonlySet<object>,
): T[] {
  const users = new Map<object, T[]>();
  for (const item of items) for (const cell of touched(item)) remember(users, cell, () => []).push(item);
  const ordered = new Set(seeds);
  for (let level = seeds; level.length > 0; ) {
    const cells = new Set(level.flatMap((item) => [...touched(item)]));
    const next = new Set([...cells].flatMap((cell) => users.get(cell) ?? []));
    level = [...next].filter((item) => !ordered.has(item)).sort((a, b) => touched(a).size - touched(b).size);
    for (const item of level) ordered.add(item);
  }
  return [...new Set([...ordered, ...items])];
}
