import { MAX_INT } from "../../support/limits.js";
import { type Body, comparison, type Range } from "../rules/rules.js";
import { safePart } from "../rules/safety.js";
import { arithmetic, fresh, type Term, valueTerm } from "../rules/terms.js";
import { MAX_WALKED } from "./inference.js";
import { numberOf, opaque } from "./linear.js";

/** Gringo counts for ever through an interval that ends at the largest integer. */
export const MAX_INTERVAL_END = MAX_INT - 1;

/** `greatest` is the most that `high` can be. */
export function interval(term: Term, low: Term, high: Term, greatest: number): Range {
  return { kind: "range", term, low, high, unbounded: greatest > MAX_INTERVAL_END };
}

/** Leaves only the intervals that gringo can walk, and should. `outer` is the body around an element. */
export function withWalkableIntervals(scope: Body, outer: Body): Body {
  // One at a time, since two intervals may each stand in for the other.
  return scope.reduce<Body>((body, range) => {
    if (range.kind !== "range") return body;
    const [low, high] = [numberOf(range.low), numberOf(range.high)];
    const isEndless = high === undefined ? range.unbounded === true : high > MAX_INTERVAL_END;
    const isLongTest = range.isTest === true && (high ?? 0) - (low ?? 0) > MAX_WALKED;
    if (!isEndless && !isLongTest && range.term.kind !== "arithmetic") return body;
    const tests = asComparisons(range);
    const safe = safePart([...outer, ...body.filter((literal) => literal !== range), ...tests]);
    const replacement = tests.every((test) => safe.includes(test)) ? tests : isEndless ? shiftedDown(range) : [range];
    return body.flatMap((literal) => (literal === range ? replacement : [literal]));
  }, scope);
}

/** An interval is empty unless its ends are numbers, and `/1` keeps it so. */
function asComparisons({ term, low, high }: Range): Body {
  const numeric = (end: Term): Term => (end.kind === "variable" ? opaque(end) : end);
  return [comparison(term, ">=", numeric(low)), comparison(term, "<=", numeric(high))];
}

/** `X = L..H` becomes `Below = L-1..H-1, X = (Below+1)/1`. */
function shiftedDown({ term, low, high }: Range): Body {
  const [below, one] = [fresh("Below"), valueTerm(1)];
  return [
    { kind: "range", term: below, low: arithmetic("subtract", low, one), high: arithmetic("subtract", high, one) },
    comparison(term, "=", opaque(arithmetic("add", below, one))),
  ];
}
