import type { Summand } from "../../graph/represent/plan.js";
import type { Context } from "../emit/context.js";
import { comparison } from "../rules/rules.js";
import { arithmetic, fresh, scaled, type Term, valueTerm } from "../rules/terms.js";
import { staircase } from "./staircase.js";

// A sum is a list of weighted tuples, for a `#sum` or a `#minimize`. Clingo merges equal tuples, so each has a number
// for its summand, and the elements of the loops around it.
//
//     f :: function from {1..3} to {0, 1}. s :: subset of {1..3}. minimize count s + sumBy {1..3} \i -> i * f i.
//
//     #minimize { 1@1,1,X : s(X) }.
//     #minimize { I*F@1,2,I : I = 1..3, f(I,F) }.

export interface WeightedTuple {
  /** The first is the weight. */
  readonly terms: readonly Term[];
  readonly context: Context;
}

interface Surroundings {
  readonly factors: readonly Term[];
  readonly key: readonly Term[];
  readonly context: Context;
}

/** The weights of one summand: alternatives that share a number, since they may repeat a tuple. */
type Group = readonly WeightedTuple[];

export function weightedTuples(summands: readonly Summand[], context: Context): WeightedTuple[] {
  const groups = groupsOf(summands, { factors: [], key: [], context }).filter(({ length }) => length > 0);
  return groups.flatMap((group) => {
    const serial = groups.length > 1 ? [context.emitter.uniqueTerm()] : [];
    return group.map((tuple) => ({ ...tuple, terms: tuple.terms.toSpliced(1, 0, ...serial) }));
  });
}

function groupsOf(summands: readonly Summand[], outer: Surroundings): Group[] {
  const { factors, key, context } = outer;
  const { assume, digits, draft, each, members, operand, orderLiterals, value } = context.emitter;

  return summands.flatMap((summand): Group[] => {
    switch (summand.kind) {
      case "each":
        return each(summand.binder, context).flatMap((inner) =>
          groupsOf(summand.inner, { factors, key: [...key, ...inner.termsOf([summand.binder])], context: inner }),
        );
      case "when":
        return groupsOf(summand.inner, {
          ...outer,
          context: assume(summand.guard.node, summand.guard.holds, summand.branch, context),
        });
      case "times": {
        const factor = value(summand.factor, context);
        return groupsOf(summand.inner, { key, factors: [...factors, factor.term], context: factor.context });
      }
      case "digits": {
        draft.encodings.add(
          summand.inner.some(({ kind }) => kind === "digits") ? "product of digits" : "sum of digits",
        );
        const [found, level, weight] = [digits(summand.node, context), fresh("V"), fresh("W")];
        return groupsOf(summand.inner, {
          factors: [...factors, weight],
          key: [...key, weight, level],
          context: found.context.and(...found.digits.literals.summand(found.digits.key, weight, level)),
        });
      }
      case "constant":
        return [[{ terms: [product(summand.coefficient, factors), ...key], context }]];
      case "count": {
        const weight = product(summand.coefficient, factors);
        return [
          members(summand.set, context).map((found) => ({
            terms: [weight, ...key, found.term],
            context: found.context,
          })),
        ];
      }
      case "order": {
        draft.encodings.add("sum of order literals");
        const [{ low, atLeast }, level] = [orderLiterals(summand.node, context), fresh("V")];
        const above = context.and(...atLeast(level), comparison(level, ">", valueTerm(low)));
        return [[{ terms: [product(summand.coefficient, factors), ...key, level], context: above }]];
      }
      default: {
        if (summand.kind === "steps" && summand.over)
          return staircase(summand, undefined, key, context).map((tuple) => [tuple]);
        const found = (summand.kind === "value" && summand.isShared ? operand : value)(summand.node, context);
        const weight = product(summand.coefficient, [
          ...factors,
          arithmetic("subtract", found.term, valueTerm(summand.origin)),
        ]);
        if (summand.kind === "value") return [[{ terms: [weight, ...key], context: found.context }]];
        return staircase(summand, { term: weight, context: found.context }, key, context).map((tuple) => [tuple]);
      }
    }
  });
}

function product(coefficient: number, [first = valueTerm(1), ...others]: readonly Term[]): Term {
  const isExact = first.kind !== "value" || Number.isSafeInteger(coefficient * (first.value as number));
  const start = isExact ? scaled(coefficient, first) : arithmetic("multiply", valueTerm(coefficient), first);
  return others.reduce((so, factor) => arithmetic("multiply", so, factor), start);
}
