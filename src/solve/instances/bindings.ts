import { formatBriefly } from "../../core/format.js";
import { setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { groupsOf, times } from "../../support/collections.js";
import { at, defined } from "../../support/invariant.js";

/** Many rows of values for the same names, in few words. */
export interface Description {
  /** Each row is in exactly one of them. */
  readonly clauses: readonly string[];
  /** No list was cut short. */
  readonly isComplete: boolean;
}

/** For each name, the position of its value among those that the name has, which ascend. */
type Row = readonly number[];
/** For each name, ascending positions. It stands for all their combinations. */
type Product = readonly (readonly number[])[];

const MAX_PRODUCTS = 30;
/** A smaller product is no shorter than its tuples. */
const MIN_PRODUCT_SIZE = 4;
/** Up to this many small products still get a clause each. */
const FEW = 3;
const MAX_ITEMS = 200;
/** The fewest integers that are written as `1..3`, and as `2, 4, …, 12`. */
const MIN_RANGE = 3;
const MIN_PROGRESSION = 6;

/**
 * Writes rows as products where they form some, and as tuples where they do not:
 *
 *     n in {1, 4}, d in {1..28}
 *     a < b in {1..13}
 *     (a, b) in {(1, 5), (2, 9), (3, 4), (7, 8)}
 */
export function describeBindings(names: readonly string[], values: readonly (readonly Value[])[]): Description {
  if (names.length === 0) return { clauses: [], isComplete: true };
  const columns = names.map((_, i) => columnOf(values.map((row) => at(row, i))));
  const positioned = values.map((row) => columns.map(({ positions }, i) => defined(positions.get(at(row, i)))));
  const rows = [...new Map(positioned.map((row) => [row.join(), row])).values()];
  const valueAt = (column: number, position: number): Value => at(at(columns, column).values, position);
  let isComplete = true;

  function braced<T>(items: readonly T[], format: (item: T) => string, sizeOf: (item: T) => number): string {
    const more = items.slice(MAX_ITEMS).reduce((total, item) => total + sizeOf(item), 0);
    isComplete &&= more === 0;
    const rest = more > 0 ? [`and ${more.toLocaleString("en")} more`] : [];
    return `{${[...items.slice(0, MAX_ITEMS).map(format), ...rest].join(", ")}}`;
  }
  const set = (elements: readonly Value[]): string => braced(runsOf(elements), formatRun, ({ length }) => length);

  function factor(column: number, positions: readonly number[]): string {
    const elements = positions.map((position) => valueAt(column, position));
    return `${at(names, column)} ${elements.length === 1 ? `= ${formatBriefly(at(elements, 0))}` : `in ${set(elements)}`}`;
  }

  /** The names that have one value, and then what `rest` says of the others. */
  function clause(some: readonly Row[], rest: (varying: readonly number[]) => string | undefined): string | undefined {
    const first = at(some, 0);
    const varying = [...names.keys()].filter((i) => some.some((row) => row[i] !== first[i]));
    const fixed = [...names.keys()].flatMap((i) => (varying.includes(i) ? [] : factor(i, [at(first, i)])));
    const text = rest(varying);
    return text && [...fixed, text].join(", ");
  }

  function tuples(some: readonly Row[], varying: readonly number[]): string {
    const only = at(varying, 0);
    if (varying.length === 1)
      return factor(
        only,
        some.map((row) => at(row, only)),
      );
    const format = (row: Row): string => `(${varying.map((i) => formatBriefly(valueAt(i, at(row, i)))).join(", ")})`;
    return `(${varying.map((i) => names[i]).join(", ")}) in ${braced(some, format, () => 1)}`;
  }

  /** For all pairs of a set, as `noOverlap` has them. */
  function pairs([a, b, ...others]: readonly number[]): string | undefined {
    if (a === undefined || b === undefined || others.length > 0 || rows.length <= FEW) return undefined;
    // The two names may differ in type, so their values are told apart by equality, and not by order.
    const ranks = new ValueMap<number>();
    const all = [...at(columns, a).values, ...at(columns, b).values].filter((value) => {
      const isNew = !ranks.has(value);
      if (isNew) ranks.set(value, ranks.size);
      return isNew;
    });
    const orders = rows.map(
      (row) => defined(ranks.get(valueAt(a, at(row, a)))) - defined(ranks.get(valueAt(b, at(row, b)))),
    );
    const count = all.length * (all.length - 1);
    const isSorted = (): boolean => setOf(all).elements.every((value, i) => value === all[i]);
    if (2 * rows.length === count && orders.every((order) => order < 0) && isSorted())
      return `${names[a]} < ${names[b]} in ${set(all)}`;
    return rows.length === count && !orders.includes(0) ? `${names[a]} ~= ${names[b]} in ${set(all)}` : undefined;
  }

  const allPairs = clause(rows, pairs);
  if (allPairs) return { clauses: [allPairs], isComplete };
  const products = fewestProducts(rows, names.length);
  const large = new Set(
    products
      .filter((product) => sizeOf(product) >= MIN_PRODUCT_SIZE)
      .sort((a, b) => sizeOf(b) - sizeOf(a))
      .slice(0, MAX_PRODUCTS),
  );
  const pooled = products.length - large.size > FEW ? products.filter((product) => !large.has(product)) : [];
  const clauses = (pooled.length > 0 ? products.filter((product) => large.has(product)) : products).map((product) =>
    product.map((positions, i) => factor(i, positions)).join(", "),
  );
  const left = pooled.flatMap(rowsIn).sort(byPosition);
  if (left.length > 0) clauses.push(defined(clause(left, (varying) => tuples(left, varying))));
  return { clauses, isComplete };
}

function columnOf(all: readonly Value[]): { readonly values: readonly Value[]; readonly positions: ValueMap<number> } {
  const [values, positions] = [setOf(all).elements, new ValueMap<number>()];
  for (const [position, value] of values.entries()) positions.set(value, position);
  return { values, positions };
}

const sizeOf = (product: Product): number => product.reduce((size, { length }) => size * length, 1);
const byPosition = (a: Row, b: Row): number => a.reduce((order, position, i) => order || position - at(b, i), 0);
const rowsIn = (product: Product): Row[] =>
  product.reduce<Row[]>((rows, positions) => rows.flatMap((row) => positions.map((next) => [...row, next])), [[]]);

/** The fewest are hard to find, so this merges along the names from the last, and from the first, and takes the better. */
function fewestProducts(rows: readonly Row[], width: number): Product[] {
  const single: Product[] = rows.map((row) => row.map((position) => [position]));
  const order = times(width, (i) => i);
  const fromLast = order.reduceRight(mergedAlong, single);
  const fromFirst = fromLast.length > 1 ? order.reduce(mergedAlong, single) : fromLast;
  const firstRow = (product: Product): Row => product.map((positions) => at(positions, 0));
  return (fromFirst.length < fromLast.length ? fromFirst : fromLast).sort((a, b) =>
    byPosition(firstRow(a), firstRow(b)),
  );
}

/** Merges the products that differ in this column only. */
function mergedAlong(products: readonly Product[], column: number): Product[] {
  return groupsOf(products, (product) => product.toSpliced(column, 1).join(";")).map((group) =>
    at(group, 0).with(
      column,
      group.flatMap((product) => at(product, column)).sort((a, b) => a - b),
    ),
  );
}

/** Splits ascending values into runs of evenly spaced integers, and single values. */
function runsOf(values: readonly Value[]): (readonly Value[])[] {
  const runs: (readonly Value[])[] = [];
  const gapAt = (i: number): number | undefined => {
    const [here, next] = [values[i], values[i + 1]];
    return typeof here === "number" && typeof next === "number" ? next - here : undefined;
  };
  for (let start = 0; start < values.length; ) {
    const gap = gapAt(start);
    let length = 1;
    while (gap !== undefined && gapAt(start + length - 1) === gap) length++;
    if (length < (gap === 1 ? MIN_RANGE : MIN_PROGRESSION)) length = 1;
    runs.push(values.slice(start, start + length));
    start += length;
  }
  return runs;
}

function formatRun(run: readonly Value[]): string {
  if (run.length === 1) return formatBriefly(at(run, 0));
  const [first, second, last] = [run[0], run[1], run.at(-1)] as [number, number, number];
  return second - first === 1 ? `${first}..${last}` : `${first}, ${second}, …, ${last}`;
}
