import type { LeafSummand, Staircase } from "../../graph/represent/plan.js";
import { at } from "../../support/invariant.js";
import type { Context, Valued } from "../emit/context.js";
import { atom, type Predicate, type Row } from "../rules/rules.js";
import { arithmetic, fresh, shifted, type Term } from "../rules/terms.js";
import type { WeightedTuple } from "./summands.js";

// A term of an objective pays its least weight, and then the height of each step up to the weight that it has.
//
//     x :: element of {1..4}. minimize x * x.
//
//     cost_reaches(X*X) :- x(X).
//     cost_reaches(Low) :- cost_step(Low,High), cost_reaches(High).
//     #minimize { Low@1,1 : cost_least(Low) }.
//     #minimize { High-Low@1,2,High : cost_step(Low,High), cost_reaches(High) }.
//     cost_step(1,4). cost_step(4,9). cost_step(9,16).

/**
 * `key` has the elements of the loops around the term, and `context` holds wherever the term counts. A function of a sum
 * needs no `weight`: it reaches a step as soon as the sum's bounds lie within a run of values that all do.
 */
export function staircase(
  { node, staircases, over }: LeafSummand & { kind: "steps" },
  weight: Valued | undefined,
  key: readonly Term[],
  context: Context,
): WeightedTuple[] {
  const { builder, draft, graph, orderLiterals, root } = context.emitter;
  draft.encodings.add("stepped objective");
  const name = graph.labels.get(node) ?? "cost";
  const table = (role: string, width: number, rowsOf: (each: Staircase) => Row[]): Predicate => ({
    name: `${name}_${role}`,
    arity: key.length + width,
    facts: staircases.flatMap((each) => rowsOf(each).map((rest) => [...each.key, ...rest])),
  });
  const least = table("least", 1, ({ weights }) => [[at(weights, 0)]]);
  const step = table("step", 2, ({ weights }) => weights.slice(1).map((upper, i) => [at(weights, i), upper]));
  const reaches = { name: `${name}_reaches`, arity: key.length + 1 };

  const [anyKey, lower, upper] = [key.map(() => fresh()), fresh("Low"), fresh("High")];
  const climbs = [atom(step, [...anyKey, lower, upper]), atom(reaches, [...anyKey, upper])];
  if (weight) builder.define(atom(reaches, [...key, weight.term]), weight.context.body);
  if (over) {
    draft.encodings.add("order literals of a sum");
    const run = table("run", 3, ({ runs }) => runs.map(({ low, high, weight }) => [low, high, weight]));
    const [{ atLeast }, least] = [orderLiterals(over.ordered, context), fresh("Cost")];
    const isWithin = [atom(run, [...key, lower, upper, least]), ...atLeast(lower), ...atLeast(shifted(upper, 1), true)];
    builder.define(atom(reaches, [...key, least]), [...context.body, ...isWithin]);
  }
  builder.define(atom(reaches, [...anyKey, lower]), climbs);
  return [
    { terms: [lower, ...key], context: context.and(atom(least, [...key, lower])) },
    { terms: [arithmetic("subtract", upper, lower), ...anyKey, upper], context: root.and(...climbs) },
  ];
}
