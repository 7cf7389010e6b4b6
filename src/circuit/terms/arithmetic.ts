import type { Interval } from "../../core/value.js";
import { balanced, unique } from "../../support/collections.js";
import { type Affine, affine, asAffine } from "./affine.js";
import { isEmpty, meet } from "./bounds.js";
import { not } from "./logic.js";
import { commonRoot, isListed, mapped, rowByRow } from "./tables.js";
import { type Outputs, operands, type Term } from "./term.js";
import type { Terms } from "./terms.js";

const ofIntegers = (combine: (values: readonly number[]) => number) => (row: Outputs) =>
  row.includes(undefined) ? undefined : combine(row as readonly number[]);

/** A sum has its older operand first and with a positive factor, so that `x - y` and `y - x` share it. */
export function add(terms: Terms, a: Term, b: Term): Term {
  if (a.op === "nothing" || b.op === "nothing") return terms.nothing;
  if (a.op === "constant") return affine(terms, b, 1, a.value as number);
  if (b.op === "constant") return affine(terms, a, 1, b.value as number);
  const [x, y] = [asAffine(a), asAffine(b)];
  if (x.base === y.base) return affine(terms, x.base, x.by + y.by, x.offset + y.offset);
  const root = commonRoot([a, b]);
  if (root)
    return rowByRow(
      terms,
      root,
      [a, b],
      ofIntegers((values) => values.reduce((sum, value) => sum + value)),
    );
  const inside = intoExtreme(terms, x, b) ?? intoExtreme(terms, y, a);
  if (inside) return inside;
  const ordered = x.base.id < y.base.id ? ([x, y] as const) : ([y, x] as const);
  const sign = Math.sign(ordered[0].by);
  const parts = ordered.map(({ base, by }) => affine(terms, base, by * sign));
  return affine(terms, terms.shared({ op: "sum" }, "", "int", parts), sign, x.offset + y.offset);
}

/** `x - min {x, room}` is `max {0, x - room}`, whose bounds know that it is not negative. */
function intoExtreme(terms: Terms, { base, by, offset }: Affine, other: Term): Term | undefined {
  const added = asAffine(other);
  const cancels = (arg: Term): boolean => asAffine(arg).base === added.base && asAffine(arg).by * by + added.by === 0;
  if (base.op !== "max" || !base.args.some(cancels)) return undefined;
  return (by > 0 ? greatest : least)(
    terms,
    base.args.map((arg) => add(terms, affine(terms, arg, by, offset), other)),
  );
}

export const negate = (terms: Terms, term: Term): Term => affine(terms, term, -1);
export const subtract = (terms: Terms, a: Term, b: Term): Term => add(terms, a, negate(terms, b));

export const total = (terms: Terms, parts: readonly Term[]): Term =>
  balanced(parts, terms.constant(0), (a, b) => add(terms, a, b));

export function greatest(terms: Terms, parts: readonly Term[]): Term {
  const floor = parts.reduce((best, part) => (part.bounds.low > best.bounds.low ? part : best));
  const args = unique(parts).filter((part) => part === floor || part.bounds.high > floor.bounds.low);
  if (args.length === 1) return floor;
  const root = args.some(isListed) ? commonRoot(args) : undefined;
  if (root)
    return rowByRow(
      terms,
      root,
      args,
      ofIntegers((values) => Math.max(...values)),
    );
  return terms.shared(
    { op: "max" },
    "",
    "int",
    args.sort((a, b) => a.id - b.id),
  );
}

export function least(terms: Terms, parts: readonly Term[]): Term {
  return negate(
    terms,
    greatest(
      terms,
      parts.map((part) => negate(terms, part)),
    ),
  );
}

export function atLeast(terms: Terms, term: Term, level: number): Term {
  if (term.op === "nothing") return term;
  if (level <= term.bounds.low || level > term.bounds.high) return terms.constant(level <= term.bounds.low);
  if (isListed(term)) return mapped(terms, term, (value) => (value as number) >= level);
  const [inner] = operands(term);
  if (term.op === "within") return atLeast(terms, inner, level);
  if (term.op !== "affine") return terms.shared({ op: "atLeast", level }, level, "bool", [term]);
  const quotient = (level - term.offset) / term.by;
  return term.by > 0
    ? atLeast(terms, inner, Math.ceil(quotient) + 0)
    : not(terms, atLeast(terms, inner, Math.floor(quotient) + 1));
}

/** The same integer, at a place where it is known to lie in the window. */
export function within(terms: Terms, term: Term, window: Interval): Term {
  const bounds = meet(term.bounds, window);
  if (isEmpty(bounds)) return terms.nothing;
  if (bounds.low === term.bounds.low && bounds.high === term.bounds.high) return term;
  if (bounds.low === bounds.high) return terms.constant(bounds.low);
  const inner = term.op === "within" ? operands(term)[0] : term;
  return terms.shared({ op: "within", window: bounds }, `${bounds.low} ${bounds.high}`, "int", [inner]);
}
