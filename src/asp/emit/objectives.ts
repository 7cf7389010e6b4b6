import { type Data, setOf, type Value } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { isExtreme } from "../../graph/extremes.js";
import type { Node } from "../../graph/node.js";
import { remember } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import { atom, type Predicate, type Row } from "../rules/rules.js";
import { arithmetic, fresh, valueTerm } from "../rules/terms.js";
import type { Context } from "./context.js";
import { rungCount } from "./ladders.js";
import { joinableReads } from "./reads.js";
import { byRungs, byValue, finished, forEachWeight, type Summand, summandsOf, tupleFor, weightOf } from "./summands.js";
import { value } from "./values.js";

/** Clingo minimises, so `sign` is -1 for what is maximised. */
export function minimise(node: Node, sign: number, priority: number, root: Context): void {
  const context = root.betweenBraces();
  const linear = summandsOf(node, sign, context, inSteps);
  const summands = linear.every(fits) ? linear : [whole(node, sign, context)];
  for (const summand of summands) {
    root.builder.add(
      { kind: "minimize", terms: [weightOf(summand), ...tupleFor(summand, summands)], priority },
      summand.context.body,
    );
  }
}

/** Paying for each step up a term's values lets the solver learn bounds on it, and not just rule values out. */
function inSteps(node: Node, outer: Summand, origin: number): Summand[] {
  const { context, key } = outer;
  if (rungCount(node, context) > 0) return byRungs(node, outer, origin);
  const direct = byValue(node, outer, origin);
  if (!(isExtreme(node) || joinableReads(node, context)) || direct.magnitude > MAX_INT / 2) return [finished(direct)];

  const weights = new ValueMap<Value[]>();
  forEachWeight(direct, key, (weight, row) => remember(weights, row, () => []).push(weight));
  const ascending = Array.from(weights, ([row, all]) => ({ row: (row as Data).fields, values: setOf(all).elements }));
  if (ascending.every(({ values }) => values.length <= 2)) return [finished(direct)];

  context.graph.encodings.add("stepped objective");
  const name = context.graph.labels.get(node) ?? "cost";
  const table = (role: string, width: number, rowsOf: (values: readonly Value[]) => Row[]): Predicate => ({
    name: `${name}_${role}`,
    arity: key.length + width,
    facts: ascending.flatMap(({ row, values }) => rowsOf(values).map((rest) => [...row, ...rest])),
  });
  const least = table("least", 1, (values) => [[at(values, 0)]]);
  const step = table("step", 2, (values) => values.slice(1).map((upper, i) => [at(values, i), upper]));
  const reaches = { name: `${name}_reaches`, arity: key.length + 1 };
  const [keys, lower, upper] = [key.map(() => fresh()), fresh("Low"), fresh("High")];
  const climbs = [atom(step, [...keys, lower, upper]), atom(reaches, [...keys, upper])];
  context.builder.define(atom(reaches, [...key, weightOf(direct)]), direct.context.body);
  context.builder.define(atom(reaches, [...keys, lower]), climbs);
  const paid = { coefficient: 1, magnitude: MAX_INT };
  return [
    finished({ ...paid, factors: [lower], key, context: context.and(atom(least, [...key, lower])) }),
    finished({
      ...paid,
      factors: [arithmetic("subtract", upper, lower)],
      key: [...keys, upper],
      context: context.translation.root.and(...climbs),
    }),
  ];
}

function fits(summand: Summand): boolean {
  let heaviest = Math.abs(summand.coefficient);
  if (summand.magnitude > MAX_INT) {
    forEachWeight(summand, [], (weight) => {
      heaviest = Math.max(heaviest, Math.abs(weight));
    });
  }
  return heaviest <= MAX_INT;
}

function whole(node: Node, coefficient: number, start: Context): Summand {
  const { term, context } = value(node, start);
  return { coefficient, factors: [term], magnitude: MAX_INT, key: [valueTerm(0)], context };
}
