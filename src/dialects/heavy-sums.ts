import { remember } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { at } from "../support/invariant.js";
import { MAX_INT } from "../support/limits.js";
import { type BoundVariables, isBound, scheduleOf } from "./binding.js";
import type { IntervalEstimator } from "./estimates.js";
import { overflowGuards } from "./overflow.js";
import {
  type Aggregate,
  comparison,
  definedBy,
  isAtom,
  type Literal,
  type Part,
  partsOf,
  type Rule,
  signatureOf,
  termsOf,
} from "./rules.js";
import { arithmeticAt, fresh, type Term, variable, variablesIn } from "./terms.js";

// Clingo misjudges a sum whose weights total about 2^31: see `asp/integers/sums.ts`. A dialect's weights are not listed
// before grounding, so a sum that may have a large weight is split into two digits, and the low sum is assigned:
//
//     #sum{W : p(W)} >= K      becomes      L = #sum{W\4,W : p(W)}, #sum{W/4,W : p(W)} >= K/4 + ceiling((K\4 - L) / 4)

const MIN_SPLIT_WEIGHT = 2 ** 24;
/** Smaller weights have to be counted tens of thousands of times to pass 2^31: see `asp/integers/accumulation.ts`. */
const MIN_KEYED_WEIGHT = 2 ** 16;
const BASE = 4;
/** Larger than any sum of low digits. */
const OFFSET = 2 ** 30;

/**
 * Makes sums with large weights safe. A recursive sum is never split, since assigning a part would change its meaning.
 */
export function withSafeSums(rules: readonly Rule[], estimator: IntervalEstimator): readonly Rule[] {
  const isSum = (literal: Literal): literal is Aggregate => literal.kind === "aggregate" && literal.name === "#sum";
  if (!rules.some(({ body }) => body.some(isSum))) return rules;
  const premises = new Map<string, string[]>();
  const signatures = (literals: readonly Literal[]): string[] => partsOf(literals).filter(isAtom).map(signatureOf);
  for (const rule of rules)
    for (const head of definedBy(rule)) remember(premises, signatureOf(head), () => []).push(...signatures(rule.body));

  function safeFor(sum: Aggregate, rule: Rule): Literal[] {
    const weights = sum.elements.flatMap(
      ({ head, condition }) => estimator.of(at(head.args, 0), [...condition, ...rule.body]) ?? [],
    );
    const reaches = (size: number): boolean => weights.some((weight) => Math.abs(weight) >= size);
    if (!reaches(MIN_KEYED_WEIGHT)) return [sum];
    const { bound } = scheduleOf({ ...rule, body: rule.body.filter(({ kind }) => kind !== "aggregate") });
    const keyed = keyedBy(
      Array.from(bound, (name) => variable(name, sum.place)),
      sum,
    );
    const needed = reachable(signatures([sum]), (signature) => premises.get(signature) ?? []);
    const isRecursive = definedBy(rule).some((head) => needed.has(signatureOf(head)));
    const others = rule.body.filter((literal) => literal !== sum);
    return reaches(MIN_SPLIT_WEIGHT) && !isRecursive
      ? split(keyed, scheduleOf({ ...rule, body: others }).bound)
      : [keyed];
  }
  return rules.map((rule) => ({
    ...rule,
    body: rule.body.flatMap((literal) => (isSum(literal) ? safeFor(literal, rule) : literal)),
  }));
}

/** Gives each value of the variables a sum of its own, whose weights gringo then counts once. */
function keyedBy(variables: readonly Term[], sum: Aggregate): Aggregate {
  const mentions = variables.map((name) => comparison(name, "=", name));
  return {
    ...sum,
    elements: sum.elements.map(({ head, condition }) => ({ head, condition: [...condition, ...mentions] })),
  };
}

/** `known` are the variables that the rest of the body binds. */
function split(sum: Aggregate, known: BoundVariables): Literal[] {
  const { place, bounds } = sum;
  const of = arithmeticAt(place);
  const bound = (name: string, limit: Term): Part => ({ kind: "bound", name, args: [limit], place });
  const digits = (operator: string, limits: readonly Part[], negated = false): Aggregate => ({
    ...sum,
    negated,
    bounds: limits,
    elements: sum.elements.map(({ head, condition }) => ({
      head: { ...head, args: [of(operator, at(head.args, 0), BASE), ...head.args] },
      condition,
    })),
  });
  const low = fresh(place);
  const lowDigits = digits("mod", [bound("=", low)]);

  if (!bounds.every(({ args }) => isBound(at(args, 0), known))) {
    const high = fresh(place);
    const total = of("+", of("*", high, BASE), low);
    return [
      lowDigits,
      digits("/", [bound("=", high)]),
      ...overflowGuards(total, [-MAX_INT, MAX_INT]),
      ...bounds.map(({ name, args }) => comparison(total, name, at(args, 0))),
    ];
  }

  const limits = bounds.flatMap(({ name, args }): Part[] => {
    const limit = at(args, 0);
    // With `OFFSET` added, the division rounds down on both sides of 0.
    const rest = of("+", of("-", of("mod", limit, BASE), low), OFFSET);
    const rounded = (up: number): Term =>
      of("+", of("/", limit, BASE), of("-", of("/", of("+", rest, up), BASE), OFFSET / BASE));
    const [floor, ceiling] = [rounded(0), rounded(BASE - 1)];
    if (name === "=") return [bound(">=", ceiling), bound("<=", floor)];
    if (name === "!=") return [bound(name, of("+", floor, of("*", of("-", ceiling, floor), OFFSET + OFFSET / 2)))];
    return [bound(name, name === ">=" || name === "<" ? ceiling : floor)];
  });
  return limits.length > 2
    ? [sum]
    : [lowDigits, keyedBy([low, ...variablesIn(termsOf(bounds))], digits("/", limits, sum.negated))];
}
