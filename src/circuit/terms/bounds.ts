import type { Interval, Value } from "../../core/value.js";
import { MAX_INT } from "../../support/limits.js";
import { operands, type Term } from "./term.js";

export const EMPTY: Interval = { low: Infinity, high: -Infinity };
export const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

export const overflows = ({ low, high }: Interval): boolean => low < -MAX_INT || high > MAX_INT;
export const isEmpty = ({ low, high }: Interval): boolean => low > high;

export const hull = (a: Interval, b: Interval): Interval => ({
  low: Math.min(a.low, b.low),
  high: Math.max(a.high, b.high),
});

export function meet(a: Interval, b: Interval): Interval {
  const both = { low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
  return isEmpty(both) ? EMPTY : both;
}

export function scaledBounds({ low, high }: Interval, by: number, offset = 0): Interval {
  const [first, second] = [low * by + offset, high * by + offset];
  return by > 0 ? { low: first, high: second } : { low: second, high: first };
}

/** The integers that `scaledBounds` takes into the window. */
export function unscaledBounds({ low, high }: Interval, by: number, offset: number): Interval {
  const [from, to] = by > 0 ? [low, high] : [high, low];
  return { low: Math.ceil((from - offset) / by) + 0, high: Math.floor((to - offset) / by) + 0 };
}

function hullOf(values: readonly (Value | undefined)[]): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values)
    if (typeof value === "number") [low, high] = [Math.min(low, value), Math.max(high, value)];
  return { low, high };
}

/** The bounds of an integer term, from those of its operands. A pending term keeps its own. */
export function boundsFrom(term: Term, boundsOf: (operand: Term) => Interval): Interval {
  switch (term.op) {
    case "constant":
      return hullOf([term.value]);
    case "read":
      return hullOf(term.values);
    case "table":
      return hullOf(term.outputs);
    case "choice":
      return term.args.map(boundsOf).reduce(hull);
    case "affine":
      return scaledBounds(boundsOf(operands(term)[0]), term.by, term.offset);
    case "within":
      return meet(boundsOf(operands(term)[0]), term.window);
    case "sum":
    case "max": {
      const [all, combine] = [term.args.map(boundsOf), term.op === "max" ? Math.max : (x: number, y: number) => x + y];
      return all.some(isEmpty)
        ? EMPTY
        : all.reduce((a, b) => ({ low: combine(a.low, b.low), high: combine(a.high, b.high) }));
    }
    case "arithmetic": {
      const [a, b] = operands(term).map((operand) => meet(boundsOf(operand), { low: 0, high: Infinity })) as [
        Interval,
        Interval,
      ];
      if (isEmpty(a) || isEmpty(b)) return EMPTY;
      if (term.operator === "multiply") return { low: a.low * b.low, high: a.high * b.high };
      if (term.operator === "remainder") return { low: 0, high: Math.max(0, Math.min(a.high, b.high - 1)) };
      return { low: Math.floor(a.low / Math.max(1, b.high)), high: Math.floor(a.high / Math.max(1, b.low)) };
    }
    default:
      return term.bounds;
  }
}
