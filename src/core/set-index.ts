import { remember } from "../support/collections.js";
import { compare, type Data, type SetValue, type Value } from "./value.js";

// A loop such as `{b || (a, b) <- arcs, a = v}` runs for each `v`, and should not scan the set each time.

/** The field indexes that lead to a part of an element. Every element of the set must have that part. */
export type Path = readonly number[];

/** An equation between a part of a loop's element and a value that is the same throughout the loop. */
export interface IndexKey {
  readonly path: Path;
  readonly value: Value;
}

const MIN_INDEXED_SIZE = 64;
/** Sorting costs several scans, so only a set that is scanned repeatedly gets an index. */
const SCANS_BEFORE_INDEXING = 3;

const usages = new WeakMap<SetValue, { scans: number; readonly indexes: Map<string, Uint32Array> }>();

/**
 * The elements that a loop has to visit, in order. `findIndexKeys` gives equations such that the loop does nothing for
 * an element that satisfies none. One such element is visited anyway, so that the check for vacuous quantifiers still
 * sees how those elements evaluate.
 */
export function elementsToVisit(
  set: SetValue,
  findIndexKeys: () => readonly IndexKey[] | undefined,
  minSize = MIN_INDEXED_SIZE,
): readonly Value[] {
  const { elements } = set;
  if (elements.length < minSize) return elements;
  const usage = remember(usages, set, () => ({ scans: 0, indexes: new Map() }));
  const indexKeys = ++usage.scans > SCANS_BEFORE_INDEXING ? findIndexKeys() : undefined;
  if (!indexKeys) return elements;

  const positions = new Set<number>();
  for (const { path, value } of indexKeys) {
    const partAt = (position: number): Value =>
      path.reduce((whole, field) => (whole as Data).fields[field] as Value, elements[position] as Value);
    const index = remember(usage.indexes, path.join(), () =>
      Uint32Array.from(elements.keys()).sort((a, b) => compare(partAt(a), partAt(b))),
    );
    const start = firstWhere(index, (position) => compare(partAt(position), value) >= 0);
    const end = firstWhere(index, (position) => compare(partAt(position), value) > 0);
    if (end - start > elements.length / 4) return elements;
    for (const position of index.subarray(start, end)) positions.add(position);
  }
  const unmatched = elements.findIndex((_, position) => !positions.has(position));
  if (unmatched >= 0) positions.add(unmatched);
  return [...positions].sort((a, b) => a - b).map((position) => elements[position] as Value);
}

/** The first index at which `holds` is true, by binary search. It must be false before that index, and true after. */
function firstWhere(items: Uint32Array, holds: (item: number) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as number)) high = middle;
    else low = middle + 1;
  }
  return low;
}
