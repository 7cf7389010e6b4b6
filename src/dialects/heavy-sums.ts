import { remember } from "../support/collections.js";
import { reachable } from "../support/graph.js";
import { at } from "../support/invariant.js";
import { MAX_INT } from "../support/limits.js";
import { type Bound, isBound, scheduleOf } from "./binding.js";
import type { Extents } from "./extents.js";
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
import { calculation, fresh, type Term, variable, variablesIn } from "./terms.js";

// Clingo misjudges a sum whose weights total about 2^31: see `asp/integers/sums.ts`. A dialect's weights are not listed
// before grounding, so a sum that may have a heavy one is added up in two digits, of which the low one is assigned:
//
//     #sum{W : p(W)} >= K      becomes      L = #sum{W\4,W : p(W)}, #sum{W/4,W : p(W)} >= K/4 + ceiling((K\4 - L) / 4)

const HEAVY = 2 ** 24;
/** Lighter weights have to be counted tens of thousands of times to pass 2^31: see `asp/integers/accumulation.ts`. */
const WEIGHTY = 2 ** 16;
const BASE = 4;
/** More than any low digits add up to. */
const FAR = 2 ** 30;

/** A recursive sum stays whole, since to assign a part of it would change its meaning. */
export function withSafeSums(rules: readonly Rule[], extents: Extents): readonly Rule[] {
  const isSum = (literal: Literal): literal is Aggregate => literal.kind === "aggregate" && literal.name === "#sum";
  if (!rules.some(({ body }) => body.some(isSum))) return rules;
  const premises = new Map<string, string[]>();
  const signatures = (literals: readonly Literal[]): string[] => partsOf(literals).filter(isAtom).map(signatureOf);
  for (const rule of rules)
    for (const head of definedBy(rule)) remember(premises, signatureOf(head), () => []).push(...signatures(rule.body));

  function safeFor(sum: Aggregate, rule: Rule): Literal[] {
    const weights = sum.elements.flatMap(
      ({ head, condition }) => extents.of(at(head.args, 0), [...condition, ...rule.body]) ?? [],
    );
    const reaches = (size: number): boolean => weights.some((weight) => Math.abs(weight) >= size);
    if (!reaches(WEIGHTY)) return [sum];
    const { bound } = scheduleOf({ ...rule, body: rule.body.filter(({ kind }) => kind !== "aggregate") });
    const own = keyedBy(
      Array.from(bound, (name) => variable(name, sum.place)),
      sum,
    );
    const needed = reachable(signatures([sum]), (signature) => premises.get(signature) ?? []);
    const isRecursive = definedBy(rule).some((head) => needed.has(signatureOf(head)));
    const others = rule.body.filter((literal) => literal !== sum);
    return reaches(HEAVY) && !isRecursive ? split(own, scheduleOf({ ...rule, body: others }).bound) : [own];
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
function split(sum: Aggregate, known: Bound): Literal[] {
  const { place, bounds } = sum;
  const of = calculation(place);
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
    // With `FAR` added, the division rounds down on both sides of 0.
    const rest = of("+", of("-", of("mod", limit, BASE), low), FAR);
    const rounded = (up: number): Term =>
      of("+", of("/", limit, BASE), of("-", of("/", of("+", rest, up), BASE), FAR / BASE));
    const [floor, ceiling] = [rounded(0), rounded(BASE - 1)];
    if (name === "=") return [bound(">=", ceiling), bound("<=", floor)];
    if (name === "!=") return [bound(name, of("+", floor, of("*", of("-", ceiling, floor), FAR + FAR / 2)))];
    return [bound(name, name === ">=" || name === "<" ? ceiling : floor)];
  });
  return limits.length > 2
    ? [sum]
    : [lowDigits, keyedBy([low, ...variablesIn(termsOf(bounds))], digits("/", limits, sum.negated))];
}
