import { times } from "../support/collections.js";
import { MAX_INT, MAX_SET_SIZE } from "../support/limits.js";
import { error, exceed, ModelError } from "../support/report/diagnostic.js";
import type { Place } from "../support/report/source.js";
import { plural } from "../support/report/wording.js";
import type { ExprOf, Operator } from "./core.js";
import { formatBriefly, formatCall } from "./format.js";
import { compare, EMPTY_SET, equal, SetValue, setOf, type Table, type Value } from "./value.js";

/** Thrown when an evaluation has no value. Failure is routine and needs no stack trace, so this is not an `Error`. */
export class Failure {
  constructor(
    readonly message: string,
    readonly place: Place | undefined,
    readonly hint?: string,
  ) {}
}

/** It comes from a `fail` that the model itself wrote. */
export class DeliberateFailure extends Failure {}

/** It comes from a call that needs its own value. */
export class CircularFailure extends Failure {}

/** The prelude's own `fail`s have a constant message, and no place. */
export const isDeliberate = ({ operator, args, place }: ExprOf<"primitive">): boolean =>
  operator === "fail" && (place !== undefined || args[0]?.kind !== "constant");

/** Whether a failure comes from a division or a look-up. */
export const isPartialOperationFailure = (failure: Failure): boolean =>
  !(failure instanceof DeliberateFailure) && /^division by|is outside the domain|^`nth`/.test(failure.message);

export type Primitive = (a: Value, b: Value, place: Place | undefined) => Value;

export const SYMBOLS = { add: "+", subtract: "-", multiply: "*", divide: "/", remainder: "%" } as const;

/** Arithmetic has left the range of Int. That is no mistake under an assignment which some other constraint rejects. */
export class OverflowError extends ModelError {}

export function rejectOverflow(what: string, place: Place | undefined): never {
  const hint = `an Int runs from -${MAX_INT} to ${MAX_INT}; use smaller numbers or a coarser unit`;
  throw new OverflowError([error(`overflow: ${what} is outside the range of Int`, place, { hint })]);
}

function arithmetic(operator: keyof typeof SYMBOLS, compute: (a: number, b: number) => number): Primitive {
  const divides = operator === "divide" || operator === "remainder";
  return (a, b, place) => {
    if (divides && b === 0) throw new Failure(`division by zero: ${a} ${SYMBOLS[operator]} 0`, place);
    const result = compute(a as number, b as number);
    return Math.abs(result) <= MAX_INT ? result | 0 : rejectOverflow(`${a} ${SYMBOLS[operator]} ${b}`, place);
  };
}

function mulDiv(args: readonly Value[], place: Place | undefined): number {
  const [a, b, c] = (args as readonly number[]).map(BigInt) as [bigint, bigint, bigint];
  if (c === 0n) throw new Failure(`division by zero: ${formatCall("mulDiv", args)}`, place);
  const result = Number((a * b) / c);
  return Math.abs(result) <= MAX_INT ? result : rejectOverflow(formatCall("mulDiv", args), place);
}

function extreme(name: string, end: "least" | "greatest"): Primitive {
  return (set, _, place) => {
    const element = (set as SetValue)[end];
    if (element === undefined)
      throw new Failure(`the empty set {} has no \`${name}\``, place, "test it with `isEmpty` first");
    return element;
  };
}

export function requireSetSize(size: number, place: Place | undefined): void {
  if (size <= MAX_SET_SIZE) return;
  exceed(`this set would hold more than ${plural(MAX_SET_SIZE, "element")}`, place, {
    hint: "use a tighter bound; to choose a subset, declare an unknown with `subset of`; a recursive set needs a guard that stops it",
  });
}

/** A range is listed only when something goes through it, so one that is only chosen from can be of any width. */
export function range(low: number, high: number, place?: Place): SetValue {
  function list(): number[] {
    requireSetSize(high - low + 1, place);
    return times(high - low + 1, (i) => low + i);
  }
  return low > high ? EMPTY_SET : new SetValue({ low, high, list });
}

function union(a: SetValue, b: SetValue, place: Place | undefined): SetValue {
  const both = setOf(a.elements.concat(b.elements));
  requireSetSize(both.elements.length, place);
  return both;
}

/** The primitives of one or two operands. Unary ones ignore their second. */
export const PRIMITIVES: Readonly<Record<Exclude<Operator, "set" | "mulDiv">, Primitive>> = {
  add: arithmetic("add", (a, b) => a + b),
  subtract: arithmetic("subtract", (a, b) => a - b),
  multiply: arithmetic("multiply", (a, b) => a * b),
  divide: arithmetic("divide", (a, b) => Math.trunc(a / b)),
  remainder: arithmetic("remainder", (a, b) => a % b),
  negate: (a) => 0 - (a as number),
  equal,
  less: (a, b) => compare(a, b) < 0,
  atMost: (a, b) => compare(a, b) <= 0,
  not: (a) => !a,
  range: (low, high, place) => range(low as number, high as number, place),
  union: (a, b, place) => union(a as SetValue, b as SetValue, place),
  member: (set, element) => (set as SetValue).has(element),
  count: (set) => (set as SetValue).elements.length,
  min: extreme("min", "least"),
  max: extreme("max", "greatest"),
  fail: (why, _, place) => {
    throw new Failure(why as string, place);
  },
};

export const failDeliberately: Primitive = (why, _, place) => {
  throw new DeliberateFailure(why as string, place);
};

export function applyPrimitive(operator: Operator, args: readonly Value[], place?: Place): Value {
  if (operator === "mulDiv") return mulDiv(args, place);
  return operator === "set" ? setOf(args) : PRIMITIVES[operator](args[0] as Value, args[1] as Value, place);
}

export function outsideDomain(
  name: string,
  args: readonly Value[],
  keys: SetValue | undefined,
  place: Place | undefined,
): Failure {
  const hint = keys
    ? `its domain is ${formatBriefly(keys)}`
    : "its domain is only what the constraints and objectives apply it to";
  return new Failure(`\`${formatCall(name, args)}\` is outside the domain of \`${name}\``, place, hint);
}

export function lookUp(table: Table, key: Value, place?: Place): Value {
  const value = table.entries.get(key);
  if (value === undefined) throw outsideDomain(table.name, [key], table.keys, place);
  return value;
}
