import { spanOf } from "../../core/intervals.js";
import { type Interval, setOf, type Value } from "../../core/value.js";
import { times } from "../../support/collections.js";
import { operands, perTerm, type Term } from "./term.js";

/** No term gets a literal for each of more values than this. */
export const MAX_VALUES = 20_000;
/** A sum of more pairs than this is taken to reach all that lies between its bounds. */
const MAX_PAIRS = 100_000;
const BOOLS: readonly Value[] = [false, true];

type Values = readonly Value[];
type Integers = readonly number[];

/** The values that a whole term may have, ascending. Absent if they are too many. */
export function candidatesOf(term: Term): Values | undefined {
  if (term.sort === "bool") return term.op === "constant" ? [term.value] : BOOLS;
  return term.sort === "int" && spanOf(term.bounds) === Infinity ? undefined : settled(term);
}

const integersOf = (term: Term): Integers | undefined => candidatesOf(term) as Integers | undefined;

export function integersIn(bounds: Interval): Integers | undefined {
  return spanOf(bounds) <= MAX_VALUES ? times(Math.max(0, spanOf(bounds)), (i) => bounds.low + i) : undefined;
}

export const inside = (values: Integers, { low, high }: Interval): Integers =>
  values.filter((value) => low <= value && value <= high);

const settled = perTerm((term: Term): Values | undefined => {
  const values = byShape(term);
  if (values && (values.length <= MAX_VALUES || term.op === "table")) return values;
  return term.sort === "int" ? integersIn(term.bounds) : undefined;
});

function byShape(term: Term): Values | undefined {
  const [first, second] = operands(term);
  switch (term.op) {
    case "constant":
      return [term.value];
    case "nothing":
      return [];
    case "read":
    case "pending":
      return term.values;
    case "table":
      return ascending(term.outputs.filter((output) => output !== undefined));
    case "choice":
      return unionOf(term.args);
    case "max":
    case "within": {
      const values = unionOf(term.args);
      return values && inside(values as Integers, term.bounds);
    }
    case "affine": {
      const values = integersOf(first)?.map((value) => value * term.by + term.offset);
      return term.by > 0 ? values : values?.reverse();
    }
    case "sum":
      return sumsOf(integersOf(first), integersOf(second));
    default:
      return undefined;
  }
}

function unionOf(terms: readonly Term[]): Values | undefined {
  const each = terms.map(candidatesOf);
  return each.every((values) => values !== undefined) ? ascending(each.flat()) : undefined;
}

function sumsOf(xs: Integers | undefined, ys: Integers | undefined): Values | undefined {
  if (!xs || !ys || xs.length * ys.length > MAX_PAIRS) return undefined;
  const sums = new Set<number>();
  for (const x of xs) for (const y of ys) sums.add(x + y);
  return ascending([...sums]);
}

function ascending(values: Values): Values {
  return typeof values[0] === "number"
    ? ([...new Set(values)] as number[]).sort((a, b) => a - b)
    : setOf([...new Set(values)]).elements;
}
