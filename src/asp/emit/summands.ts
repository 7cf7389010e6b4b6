import { type Data, tupleOf } from "../../core/value.js";
import { type LinearForm, linearForm } from "../../graph/linear-form.js";
import { isConstant, type Node, operands } from "../../graph/node.js";
import { comparison } from "../rules/rules.js";
import { arithmetic, fresh, scaled, type Term, valueTerm } from "../rules/terms.js";
import { isRepeated } from "./auxiliaries.js";
import { assume } from "./conditions.js";
import type { Context } from "./context.js";
import { ladderOf, orientationOf } from "./ladders.js";
import { each, members } from "./members.js";
import { soleRead } from "./reads.js";
import { operand, value } from "./values.js";

// "What is it as a linear sum?" Weighted tuples, for a `#sum` or a `#minimize`.

export interface Summand {
  /** The weight is this number times the factors. */
  readonly coefficient: number;
  readonly factors: readonly Term[];
  /** The most that the weight can be, sign aside. */
  readonly magnitude: number;
  /** Clingo merges equal tuples, so this has the elements of the sums around it. */
  readonly key: readonly Term[];
  readonly context: Context;
}

/** Encodes an unknown term that is no sum itself, less its origin, within what surrounds it. */
export type Weigh = (node: Node, outer: Summand, origin: number) => Summand[];

export const isSum = (node: Node): boolean => (node.op === "sum" || node.op === "count") && !soleRead(node);

export function summandsOf(node: Node, coefficient: number, context: Context, weigh: Weigh): Summand[] {
  return collect(node, { coefficient, factors: [], magnitude: Math.abs(coefficient), key: [], context }, weigh);
}

export function weightOf({ coefficient, factors: [first = valueTerm(1), ...others] }: Summand): Term {
  return others.reduce((so, factor) => arithmetic("multiply", so, factor), scaled(coefficient, first));
}

/** Each summand's first key tells it from the others, and is needless where there are none. */
export function tupleFor({ key }: Summand, all: readonly Summand[]): readonly Term[] {
  return all.length === 1 ? key.slice(1) : key;
}

/** Calls back with each weight that the summand can have, and the values of the `outer` terms there. */
export function forEachWeight(
  summand: Summand,
  outer: readonly Term[],
  found: (weight: number, outer: Data) => void,
): void {
  const { coefficient, factors, key, context } = summand;
  for (const row of context.builder.candidates.rows([...factors, ...outer, ...key], context.body)) {
    const weight = row
      .slice(0, factors.length)
      .reduce<number>((product, factor) => product * (factor as number), coefficient);
    found(weight + 0, tupleOf(row.slice(factors.length, factors.length + outer.length)));
  }
}

export function finished(summand: Summand, identity = summand.context.translation.uniqueTerm()): Summand {
  return { ...summand, key: [identity, ...summand.key] };
}

export function byValue(node: Node, outer: Summand, origin = 0, find = value): Summand {
  const { term, context } = find(node, outer.context);
  const { low, high } = context.translation.summaries.bounds(node);
  return {
    ...outer,
    factors: [...outer.factors, arithmetic("subtract", term, valueTerm(origin))],
    magnitude: outer.magnitude * Math.max(origin - low, high - origin),
    context,
  };
}

/** The foot of the ladder, and one for each rung above it. */
export function byRungs(node: Node, start: Summand, origin: number): Summand[] {
  start.context.graph.encodings.add("sum of rungs");
  const outer = times(orientationOf(node), start);
  const [{ low, rung }, level] = [ladderOf(node, outer.context), fresh("V")];
  const foot = low - orientationOf(node) * origin;
  const climbed = outer.context.and(...rung(level), comparison(level, ">", valueTerm(low)));
  return [
    ...(foot === 0 ? [] : [finished(times(foot, outer))]),
    finished({ ...outer, key: [...outer.key, level], context: climbed }),
  ];
}

function times(by: number, outer: Summand): Summand {
  return { ...outer, coefficient: outer.coefficient * by, magnitude: outer.magnitude * Math.abs(by) };
}

function collect(node: Node, outer: Summand, weigh: Weigh, origin = 0): Summand[] {
  const { constant, parts } = centred(linearForm([[node, 1]]), origin, outer.context);
  return [
    ...(constant === 0 ? [] : [finished(times(constant, outer))]),
    ...parts.flatMap(({ part, by, from }) => collectPart(part, times(by, outer), weigh, from)),
  ];
}

const FAR_FROM_ZERO = 2 ** 20;
/** A multiple of an origin has to stay exact in a double. */
const MAX_CENTRED_COEFFICIENT = 2 ** 17;

interface Centred {
  readonly constant: number;
  /** Each stands for `by * (part - from)`. */
  readonly parts: readonly { readonly part: Node; readonly by: number; readonly from: number }[];
}

/** Counts dates and timestamps from their least values where those cancel, as in `t - 1700000000` and `t - u`. */
function centred(form: LinearForm, origin: number, context: Context): Centred {
  const parts = Array.from(form.parts, ([part, by]) => ({ part, by, from: originOf(part, by, context) }));
  const constant = parts.reduce((sum, { by, from }) => sum + by * from, form.constant - origin);
  return parts.some(({ by, from }) => Math.abs(by * from) > 2 * Math.abs(constant))
    ? { constant, parts }
    : { constant: form.constant - origin, parts: parts.map((part) => ({ ...part, from: 0 })) };
}

function originOf(part: Node, coefficient: number, { translation }: Context): number {
  const { low, high } = translation.summaries.bounds(part);
  const isFar = Math.abs(low) >= FAR_FROM_ZERO && high - low < Math.abs(low);
  return isFar && !isSum(part) && part.op !== "multiply" && Math.abs(coefficient) <= MAX_CENTRED_COEFFICIENT ? low : 0;
}

function collectPart(node: Node, outer: Summand, weigh: Weigh, origin: number): Summand[] {
  const { context, key } = outer;
  const [first, second, third] = operands(node);
  // A known condition is a guard, and so may be a join. As a weight of 0 or 1 it would be a scan.
  const isGuard = node.op === "if" && !context.termOf(node) && [second, third].some((branch) => isConstant(branch, 0));
  if (context.decides(node) && !isGuard) return [finished(byValue(node, outer, origin))];
  if (isSum(node) && node.op === "sum") {
    return each(node.binder, context).flatMap((inner) =>
      collect(second, { ...outer, key: [...key, ...inner.termsOf([node.binder])], context: inner }, weigh),
    );
  }
  if (isSum(node)) {
    const identity = context.translation.uniqueTerm();
    return members(first, context).map((found) =>
      finished({ ...outer, key: [...key, found.term], context: found.context }, identity),
    );
  }
  if (node.op === "multiply" && node.args.some((arg) => context.decides(arg))) {
    return context.decides(first)
      ? collect(second, byValue(first, outer), weigh)
      : collect(first, byValue(second, outer), weigh);
  }
  const splits =
    node.op === "if" &&
    (!node.pivot || context.decides(first) || [second, third].every((branch) => context.decides(branch)));
  if (!splits) return weigh(node, outer, origin);
  if (isRepeated(node, "summands", context)) return [finished(byValue(node, outer, origin, operand))];
  return [second, third].flatMap((branch, i) =>
    isConstant(branch, origin)
      ? []
      : collect(branch, { ...outer, context: assume(first, i === 0, branch, context) }, weigh, origin),
  );
}
