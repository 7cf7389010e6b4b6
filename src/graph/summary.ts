import { ALL_INTS, spanOf } from "../core/intervals.js";
import { ExternalTable } from "../core/table.js";
import { Data, type Interval, SetValue, Table, type Value } from "../core/value.js";
import { memoised, zip } from "../support/collections.js";
import { defined } from "../support/invariant.js";
import { MAX_INT } from "../support/limits.js";
import type { Node, Shape } from "./node.js";

export type { Interval };

/** A cheap bound on the values of a node, whatever its variables and the unknowns are. */
export type Summary =
  | { readonly kind: "any" | "none" | "bool" | "string" }
  | ({ readonly kind: "int" } & Interval)
  | { readonly kind: "product"; readonly tag: Data["tag"]; readonly fields: readonly Summary[] }
  | { readonly kind: "set"; readonly element: Summary; readonly size: number }
  /** The table is sure to have each of the `keys`. */
  | { readonly kind: "table"; readonly keys: Interval; readonly result: Summary };

export const ANY: Summary = { kind: "any" };
const NONE: Summary = { kind: "none" };
const BOOL: Summary = { kind: "bool" };
const NO_INTS: Interval = { low: 1, high: 0 };

export const boundsOf = (summary: Summary): Interval => (summary.kind === "int" ? summary : ALL_INTS);
export const elementOf = (summary: Summary): Summary => (summary.kind === "set" ? summary.element : ANY);
export const includes = (outer: Interval, inner: Interval): boolean =>
  outer.low <= inner.low && inner.high <= outer.high;
export const fitsInt = (interval: Interval): boolean => includes(ALL_INTS, interval);

/** Whether it is an Int whose bounds were not clipped to the ends of Int. */
export const isBounded = (summary: Summary): boolean =>
  summary.kind === "int" && summary.low > -MAX_INT && summary.high < MAX_INT;

export const sizeOf = (summary: Summary): number => (summary.kind === "set" ? summary.size : MAX_INT);
const int = ({ low, high }: Interval): Summary => ({
  kind: "int",
  low: Math.max(low, -MAX_INT),
  high: Math.min(high, MAX_INT),
});
const set = (element: Summary, size: number): Summary => ({ kind: "set", element, size: Math.min(size, MAX_INT) });
export const hull = (...values: number[]): Interval => ({ low: Math.min(...values), high: Math.max(...values) });

export const unionOf = (a: Interval, b: Interval = a): Interval => hull(a.low, a.high, b.low, b.high);

/** For the summary of a constant set: whether it holds every integer, or tuple of them, within its bounds. */
export function isFull(summary: Summary): boolean {
  const volume = (part: Summary): number =>
    part.kind === "int"
      ? spanOf(part)
      : part.kind === "product"
        ? part.fields.reduce((product, field) => product * volume(field), 1)
        : Number.NaN;
  return summary.kind === "set" && volume(summary.element) === summary.size && summary.size < MAX_INT;
}

export function isWithin(inner: Summary, outer: Summary): boolean {
  if (inner.kind === "product" && outer.kind === "product")
    return zip(inner.fields, outer.fields).every(([a, b]) => isWithin(a, b));
  return inner.kind === "int" && outer.kind === "int" && includes(outer, inner);
}

export function join(a: Summary, b: Summary): Summary {
  if (a === b || b.kind === "none") return a;
  if (a.kind === "none") return b;
  if (a.kind === "int" && b.kind === "int") return includes(a, b) ? a : int(hull(a.low, a.high, b.low, b.high));
  if (a.kind === "product" && b.kind === "product")
    return { ...a, fields: zip(a.fields, b.fields).map(([x, y]) => join(x, y)) };
  if (a.kind === "set" && b.kind === "set") return set(join(a.element, b.element), Math.max(a.size, b.size));
  if (a.kind === "table" && b.kind === "table") {
    return {
      kind: "table",
      keys: { low: Math.max(a.keys.low, b.keys.low), high: Math.min(a.keys.high, b.keys.high) },
      result: join(a.result, b.result),
    };
  }
  return a.kind === b.kind ? a : ANY;
}

const joinValues = (values: readonly Value[]): Summary =>
  values.reduce<Summary>((all, value) => join(all, summariseValue(value)), NONE);

const summariseCollection = memoised((value: SetValue | Table): Summary => {
  if (value instanceof SetValue)
    return set(value.interval ? int(value.interval) : joinValues(value.elements), value.size);
  return {
    kind: "table",
    keys: value.keys.interval ?? NO_INTS,
    result: joinValues(value.pairs.map(([, result]) => result)),
  };
});

export function summariseValue(value: Value): Summary {
  if (typeof value === "number") return { kind: "int", low: value, high: value };
  if (typeof value !== "object") return typeof value === "boolean" ? BOOL : { kind: "string" };
  if (value instanceof ExternalTable) return ANY;
  if (value instanceof SetValue || value instanceof Table) return summariseCollection(value);
  return value instanceof Data && value.tag.siblings.length === 1
    ? { kind: "product", tag: value.tag, fields: value.fields.map(summariseValue) }
    : ANY;
}

/** Where the result lies if nothing stops it at the ends of Int. */
export function arithmeticBounds(op: "add" | "subtract" | "multiply", a: Interval, b: Interval): Interval {
  if (op === "add") return { low: a.low + b.low, high: a.high + b.high };
  if (op === "subtract") return { low: a.low - b.high, high: a.high - b.low };
  return hull(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high);
}

export function quotientBounds(a: Interval, b: Interval): Interval {
  return b.low > 0 || b.high < 0
    ? hull(...[a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high].map((end) => Math.trunc(end) + 0))
    : hull(a.low, a.high, 0 - a.low, 0 - a.high);
}

/** The product of two Ints may be too long for a double. */
function mulDivBounds(a: Interval, b: Interval, c: Interval): Interval {
  const ends = ({ low, high }: Interval): bigint[] => [low, high].map(BigInt);
  const divisors = [c.low, c.high, -1, 1].filter((end) => end !== 0 && c.low <= end && end <= c.high).map(BigInt);
  const results = ends(a).flatMap((x) => ends(b).flatMap((y) => divisors.map((z) => Number((x * y) / z))));
  return results.length > 0 ? hull(...results) : hull(0);
}

const OVERFLOWING = ["add", "subtract", "multiply", "mulDiv"] as const;

export type Overflowing = (typeof OVERFLOWING)[number];

export const canOverflow = (op: string): op is Overflowing => OVERFLOWING.some((each) => each === op);

export function resultBounds(op: Overflowing, operands: readonly Interval[]): Interval {
  const [a, b, c] = operands as [Interval, Interval, Interval];
  return op === "mulDiv" ? mulDivBounds(a, b, c) : arithmeticBounds(op, a, b);
}

/** The bounds of a sum, and of each of its partial sums. */
export function sumBounds(source: Summary, term: Summary): Interval {
  const { low, high } = term.kind === "none" ? hull(0) : boundsOf(term);
  return hull(0, low * sizeOf(source), high * sizeOf(source));
}

/** The `max` of a literal set is at least the least that any item can be. */
function extremeSummary(op: "min" | "max", element: Summary, items: readonly Summary[]): Summary {
  if (element.kind !== "int") return element;
  const bounds = items.map(boundsOf);
  if (op === "max") return { ...element, low: bounds.reduce((low, item) => Math.max(low, item.low), element.low) };
  return { ...element, high: bounds.reduce((high, item) => Math.min(high, item.high), element.high) };
}

export function summarise(shape: Shape, args: readonly Node[], summaryOf = (node: Node) => node.summary): Summary {
  const summaries = args.map((arg) => summaryOf(arg));
  const [first = NONE, second = NONE, third = NONE] = summaries;
  const [a, b] = [boundsOf(first), boundsOf(second)];
  switch (shape.op) {
    case "constant":
      return summariseValue(shape.value);
    case "variable":
      return shape.binder.summary;
    case "add":
    case "subtract":
    case "multiply":
    case "mulDiv":
      return int(resultBounds(shape.op, summaries.map(boundsOf)));
    case "digits":
      return first;
    case "negate":
      return int(hull(-a.low, -a.high));
    case "divide":
      return int(quotientBounds(a, b));
    case "remainder": {
      const limit = Math.max(1, -b.low, b.high) - 1;
      return int({ low: Math.max(-limit, Math.min(0, a.low)), high: Math.min(limit, Math.max(0, a.high)) });
    }
    case "sum":
      return int(sumBounds(first, second));
    case "count":
      return int(hull(0, sizeOf(first)));
    case "if":
      return join(second, third);
    case "construct":
      return shape.tag.siblings.length === 1 ? { kind: "product", tag: shape.tag, fields: summaries } : ANY;
    case "field":
      return first.kind === "product" ? defined(first.fields[shape.index]) : ANY;
    case "set":
      return set(summaries.reduce(join, NONE), args.length);
    case "range":
      return a.low > b.high ? set(NONE, 0) : set(int(hull(a.low, b.high)), b.high - a.low + 1);
    case "union":
      return set(join(elementOf(first), elementOf(second)), sizeOf(first) + sizeOf(second));
    case "gather":
      return set(elementOf(second), sizeOf(first) * sizeOf(second));
    case "least":
      return set(ANY, MAX_INT);
    case "min":
    case "max":
      return extremeSummary(shape.op, elementOf(first), args[0]?.op === "set" ? args[0].args.map(summaryOf) : []);
    case "lookUp":
      return first.kind === "table" ? first.result : ANY;
    case "read": {
      const { unknown, range } = shape.declaration;
      const options = summaryOf(range);
      return unknown.choice === "subset" ? set(elementOf(options), sizeOf(options)) : elementOf(options);
    }
    case "equal":
    case "less":
    case "atMost":
    case "not":
    case "and":
    case "or":
    case "is":
    case "member":
    case "hasKey":
    case "returns":
    case "forall":
    case "distinct":
      return BOOL;
    default:
      return ANY;
  }
}

/** Whether clingo orders such values as the language does, however constructors are spelt. */
export function hasPlainOrder(summary: Summary): boolean {
  if (summary.kind === "product") return summary.fields.every(hasPlainOrder);
  return summary.kind === "set" ? hasPlainOrder(summary.element) : summary.kind !== "any";
}
