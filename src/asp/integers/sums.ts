import { symbol, tupleOf } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember, unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { MAX_INT } from "../../support/limits.js";
import {
  type Aggregate,
  type CandidateSource,
  type Element,
  isDatalog,
  linkedTo,
  outerVariables,
  type Row,
  type Rule,
  sharedVariables,
} from "../rules/rules.js";
import { scaled, type Term, valueTerm, variablesIn } from "../rules/terms.js";
import { inColumns, largestTotal, type Weighed } from "./columns.js";
import { exactValueOf, numberOf } from "./linear.js";

/**
 * The most that the weights of a `#sum` may total, signs aside. Gringo adds 1 to the total, and clasp adds a weight to
 * it, each in 32 bits and unchecked.
 */
const MAX_TOTAL = 2 ** 30 - 1;
/** No ground program has this many literals in one sum. */
const MAX_LITERALS = 10_000_000;

/**
 * The rule itself, or rules with the same meaning in which no `#sum` is too heavy for clingo. A weight counts with its
 * exact value, which may lie far outside Int.
 */
export function withLightSums(rule: Rule, candidates: CandidateSource, maxTotal = MAX_TOTAL): Rule[] {
  const [added, changed] = [[] as Rule[], new Map<unknown, readonly Rule["body"][]>()];
  for (const sum of rule.body) {
    if (sum.kind !== "aggregate" || sum.operation !== "sum" || isSurelyLight(sum, rule, candidates, maxTotal)) continue;
    if ((sum.heaviest ?? 0) <= MAX_INT && largestTotal(weighed(sum, rule, candidates).instances) <= maxTotal) continue;
    const { rules, alternatives } = inColumns(weighed(againstZero(sum), rule, candidates), rule, maxTotal);
    added.push(...rules);
    changed.set(sum, alternatives);
  }
  if (changed.size === 0) return [rule];
  const bodies = rule.body.reduce<Rule["body"][]>(
    (all, literal) => all.flatMap((body) => (changed.get(literal) ?? [[literal]]).map((rest) => [...body, ...rest])),
    [[]],
  );
  return [...added, ...bodies.map((body) => ({ ...rule, body }))];
}

/** Weights above this are those of high digits. */
const MAX_PROVABLE_WEIGHT = 2 ** 9;
/** This leaves columns of one bit. */
const NARROW_TOTAL = 2 ** 6;

/**
 * The same, with narrow columns for the sums of digits. Clingo finds numbers that meet one `#sum` well, but to show
 * that there are none it tries nearly all. It can learn from carries.
 */
export function withProvableSums(rule: Rule, candidates: CandidateSource, maxTotal = MAX_TOTAL): Rule[] {
  const isOfDigits = rule.body.some((sum) => sum.kind === "aggregate" && (sum.heaviest ?? 0) > MAX_PROVABLE_WEIGHT);
  return withLightSums(rule, candidates, isOfDigits ? Math.min(maxTotal, NARROW_TOTAL) : maxTotal);
}

/** Saves listing the elements that weigh 1, such as order literals, of which there can be millions. */
function isSurelyLight(sum: Aggregate, rule: Rule, candidates: CandidateSource, maxTotal: number): boolean {
  const { heaviest = 0, total = heaviest * MAX_LITERALS } = sum;
  if (heaviest <= MAX_INT && Math.min(total, heaviest * MAX_LITERALS) <= maxTotal) return true;
  const elements = sum.elements.filter(({ terms }) => Math.abs(numberOf(at(terms, 0)) ?? 0) !== 1);
  if (heaviest > MAX_INT || elements.length === sum.elements.length) return false;
  return largestTotal(weighed({ ...sum, elements }, rule, candidates).instances) + MAX_LITERALS <= maxTotal;
}

/** The same sum with the bound among its elements, and with the relation `>=`, `<`, `=` or `!=`. */
function againstZero(sum: Aggregate): Aggregate {
  const { bound, elements, relation } = sum;
  const constant = (weight: Term, name: string): Element => ({
    terms: [weight, valueTerm(symbol(name))],
    condition: [],
  });
  const strictness = relation === ">" || relation === "<=" ? [constant(valueTerm(-1), "strict")] : [];
  return {
    ...sum,
    elements: [...elements, constant(scaled(-1, bound), "bound"), ...strictness],
    relation: relation === ">" ? ">=" : relation === "<=" ? "<" : relation,
    bound: valueTerm(0),
  };
}

/** Lists a weight for each way to derive one of the sum's elements. */
function weighed(sum: Aggregate, { body, origin }: Rule, candidates: CandidateSource): Weighed {
  const shared = sharedVariables(sum, body);
  const around = linkedTo(shared, body.filter(isDatalog));
  const instances = new ValueMap<bigint[]>();
  const elements = sum.elements.map((element) => {
    const weight = at(element.terms, 0);
    const inputs = unique(variablesIn(weight));
    const [derivations, weights] = [new ValueMap<true>(), new ValueMap<bigint>()];
    const add = (row: Row): void => {
      if (derivations.has(tupleOf(row))) return;
      derivations.set(tupleOf(row), true);
      const values = row.slice(shared.length, shared.length + inputs.length);
      const exact = remember(weights, tupleOf(values), () => exactValueOf(weight, inputs, values));
      remember(instances, tupleOf(row.slice(0, shared.length)), () => []).push(exact);
    };
    const variables = [...shared, ...inputs, ...unique(outerVariables(element.condition))];
    candidates.forEach(variables, [...around, ...element.condition], add, origin);
    return { ...element, inputs, weights };
  });
  return { sum, shared, elements, instances: Array.from(instances, ([, weights]) => weights) };
}
