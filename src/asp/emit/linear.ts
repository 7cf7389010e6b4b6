import { ValueMap } from "../../core/value-map.js";
import { isExtreme } from "../../graph/extremes.js";
import { linearForm } from "../../graph/linear-form.js";
import type { Node } from "../../graph/node.js";
import { remember, unique } from "../../support/collections.js";
import { isInt, MAX_INT } from "../../support/limits.js";
import { comparedSum } from "../integers/sums.js";
import { outerVariables, type Relation } from "../rules/rules.js";
import { arithmetic, scaled, type Term, valueTerm } from "../rules/terms.js";
import type { Context } from "./context.js";
import { knownValue } from "./known.js";
import { rungCount } from "./ladders.js";
import { soleRead } from "./reads.js";
import {
  byRungs,
  byValue,
  finished,
  forEachWeight,
  isSum,
  type Summand,
  summandsOf,
  tupleFor,
  type Weigh,
  weightOf,
} from "./summands.js";

/** In a sum, rungs let the solver reason with bounds. For fewer values than this, that does not repay the ladder. */
const MIN_SUMMED_RUNGS = 32;

const weigh: Weigh = (node, outer, origin) =>
  rungCount(node, outer.context) >= (isExtreme(node) ? 1 : MIN_SUMMED_RUNGS)
    ? byRungs(node, outer, origin)
    : [finished(byValue(node, outer, origin))];

/** Two unknown values are better joined. */
export function needsAggregate(left: Node, right: Node, context: Context): boolean {
  const unknown = [
    ...linearForm([
      [left, 1],
      [right, -1],
    ]).parts.keys(),
  ].filter((part) => !context.decides(part));
  const holdsSum = (node: Node, depth: number): boolean =>
    isSum(node) ||
    (depth > 0 &&
      !node.known &&
      ["if", "add", "subtract", "multiply"].includes(node.op) &&
      node.args.some((arg) => holdsSum(arg, depth - 1)));
  const isNumeric = [left, right].some((side) => context.translation.summaries.of(side).kind === "int");
  return (
    isNumeric &&
    (unique(unknown.map((part) => soleRead(part) ?? part)).length > 2 || unknown.some((part) => holdsSum(part, 3)))
  );
}

/** A `#sum` with the bound in place, unless it would be recursive or has a weight that is no Int. */
export function sumComparison(left: Node, relation: Relation, right: Node, start: Context): Context[] | undefined {
  const { constant, parts } = linearForm([
    [left, 1],
    [right, -1],
  ]);
  let [context, bound, boundMagnitude] = [start, valueTerm(0 - constant), Math.abs(constant)];
  for (const [part, coefficient] of parts) {
    if (!start.decides(part)) continue;
    const known = knownValue(part, context);
    context = known.context;
    bound = arithmetic(coefficient < 0 ? "add" : "subtract", bound, scaled(Math.abs(coefficient), known.term));
    boundMagnitude += Math.abs(coefficient) * start.translation.summaries.magnitude(part);
  }
  const inside = context.betweenBraces();
  const summands = [...parts].flatMap(([part, coefficient]) =>
    start.decides(part) ? [] : summandsOf(part, coefficient, inside, weigh),
  );
  const free = unique([...left.free, ...right.free]);
  if (boundMagnitude > MAX_INT || !summands.every((summand) => start.builder.isClosed(summand.context.since(context))))
    return undefined;
  const bodies = comparedSum({
    elements: summands.map((summand) => ({
      terms: [weightOf(summand), ...tupleFor(summand, summands)],
      condition: summand.context.since(context),
    })),
    relation,
    bound,
    heaviest: summands.reduce((most, { magnitude }) => Math.max(most, magnitude), 0),
    weights: () => weightsOf(summands, start.termsOf(free), context),
  });
  if (bodies) start.graph.encodings.add(bodies.some(({ length }) => length > 1) ? "sum in two digits" : "sum");
  return bodies?.map((body) => context.and(...body));
}

/** For each value of the `outer` terms. Absent if they cannot be listed yet, or one is no Int. */
function weightsOf(summands: readonly Summand[], outer: readonly Term[], around: Context): number[][] | undefined {
  if (!summands.every(({ context, coefficient }) => context.builder.isClosed(context.body) && isInt(coefficient)))
    return undefined;
  const groups = new ValueMap<number[]>();
  for (const summand of summands) {
    const derivation = { ...summand, key: unique(outerVariables(summand.context.since(around))) };
    forEachWeight(derivation, outer, (weight, row) => remember(groups, row, () => []).push(weight));
  }
  const instances = Array.from(groups, ([, weights]) => weights);
  return instances.every((weights) => weights.every(isInt)) ? instances : undefined;
}
