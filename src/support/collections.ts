interface Cache<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function remember<K, V>(cache: Cache<K, V>, key: K, compute: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = compute();
  cache.set(key, value);
  return value;
}

/** Caches a pure function of one immutable object for as long as that object lives. */
export function memoised<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => remember(cache, key, () => compute(key));
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function zip<A, B>(left: readonly A[], right: readonly B[]): [A, B][] {
  return left.slice(0, right.length).map((item, i) => [item, right[i] as B]);
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < count; index++) items.push(make(index));
  return items;
}

/** Combines items as a balanced tree, so that a long list makes no deep one. */
export function balanced<T>(items: readonly T[], none: T, combine: (left: T, right: T) => T): T {
  if (items.length <= 1) return items[0] ?? none;
  const middle = items.length >> 1;
  return combine(balanced(items.slice(0, middle), none, combine), balanced(items.slice(middle), none, combine));
}

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** In the order of their first items. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}
