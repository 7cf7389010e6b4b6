import { remember } from "../../support/collections.js";

/**
 * Orders items breadth first from the seeds. Items are neighbours if they touch the same thing. Smaller ones go first.
 */
export function nearestFirst<T>(
  items: readonly T[],
  seeds: readonly T[],
  touched: (item: T) => ReadonlySet<object>,
): T[] {
  const users = new Map<object, T[]>();
  for (const item of items) for (const thing of touched(item)) remember(users, thing, () => []).push(item);
  const ordered = new Set(seeds);
  for (let level = seeds; level.length > 0; ) {
    const things = new Set(level.flatMap((item) => [...touched(item)]));
    const next = new Set([...things].flatMap((thing) => users.get(thing) ?? []));
    level = [...next].filter((item) => !ordered.has(item)).sort((a, b) => touched(a).size - touched(b).size);
    for (const item of level) ordered.add(item);
  }
  return [...new Set([...ordered, ...items])];
}
