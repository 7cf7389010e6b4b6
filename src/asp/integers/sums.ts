import { tupleOf } from "../../core/value.js";
import { ValueMap } from "../../core/value-map.js";
import { remember, times, unique } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { exceed } from "../../support/report/diagnostic.js";
import {
  type Aggregate,
  type Body,
  type CandidateSource,
  isDatalog,
  linkedTo,
  outerVariables,
  type Relation,
  type Row,
  type Rule,
  variablesInside,
} from "../rules/rules.js";
import { type Arithmetic, arithmetic, fresh, scaled, type Term, valueTerm } from "../rules/terms.js";
import { numberOf } from "./linear.js";

/**
 * The most that the weights of a `#sum` may total, signs aside. Gringo adds 1 to the total, and clasp adds a weight to
 * it, each in 32 bits and unchecked.
 */
const MAX_TOTAL = 2 ** 30 - 1;
/** No ground program has this many literals in one sum. */
const MAX_LITERALS = 10_000_000;
const BASES = times(26, (i) => 2 ** (i + 1));

/** The rule itself, or rules with the same meaning in which no `#sum` is too heavy for clingo. */
export function withLightSums(rule: Rule, candidates: CandidateSource): Rule[] {
  let rules = [rule];
  for (const sum of rule.body) {
    if (sum.kind !== "aggregate" || isSurelyLight(sum, rule, candidates)) continue;
    const instances = weightsOf(sum, rule, candidates);
    if (largestTotal(instances, Math.abs) <= MAX_TOTAL) continue;
    const [carries] = BASES.flatMap((base) => carriesFor(instances, base) ?? []).sort(
      (a, b) => a.high - a.low - (b.high - b.low),
    );
    if (!carries)
      exceed("the numbers in this sum are too large for clingo", rule.origin, { hint: "count in a larger unit" });
    const relations: Relation[] = sum.relation === "!=" ? ["<", ">"] : [sum.relation];
    rules = rules.flatMap((whole) =>
      relations.map((relation) => ({
        ...whole,
        body: whole.body.flatMap((literal) => (literal === sum ? inTwoDigits({ ...sum, relation }, carries) : literal)),
      })),
    );
  }
  return rules;
}

/** Saves listing the elements that weigh 1, such as order literals, of which there can be millions. */
function isSurelyLight(sum: Aggregate, rule: Rule, candidates: CandidateSource): boolean {
  if ((sum.heaviest ?? 0) * MAX_LITERALS <= MAX_TOTAL) return true;
  const elements = sum.elements.filter(({ terms }) => Math.abs(numberOf(at(terms, 0)) ?? 0) !== 1);
  if (elements.length === sum.elements.length) return false;
  return largestTotal(weightsOf({ ...sum, elements }, rule, candidates), Math.abs) + MAX_LITERALS <= MAX_TOTAL;
}

/** For each instance of the sum, a weight for each way to derive one of its elements. */
function weightsOf(sum: Aggregate, { body, origin }: Rule, candidates: CandidateSource): number[][] {
  const shared = unique(outerVariables(body)).filter((variable) => variablesInside(sum).includes(variable));
  const around = linkedTo(shared, body.filter(isDatalog));
  const instances = new ValueMap<number[]>();
  for (const { terms, condition } of sum.elements) {
    const derivations = new ValueMap<true>();
    const add = (row: Row): void => {
      if (derivations.has(tupleOf(row))) return;
      derivations.set(tupleOf(row), true);
      remember(instances, tupleOf(row.slice(1, 1 + shared.length)), () => []).push(at(row, 0) as number);
    };
    candidates.forEach(
      [at(terms, 0), ...shared, ...unique(outerVariables(condition))],
      [...around, ...condition],
      add,
      origin,
    );
  }
  return Array.from(instances, ([, weights]) => weights);
}

const largestTotal = (instances: readonly (readonly number[])[], measure: (weight: number) => number): number =>
  instances.reduce(
    (most, weights) =>
      Math.max(
        most,
        weights.reduce((total, weight) => total + measure(weight), 0),
      ),
    0,
  );

/** What the low digits can carry into the high ones. */
interface Carries {
  readonly base: number;
  readonly low: number;
  readonly high: number;
}

function carriesFor(instances: readonly (readonly number[])[], base: number): Carries | undefined {
  const below = largestTotal(instances, (weight) => Math.max(0, -weight % base));
  const above = largestTotal(instances, (weight) => Math.max(0, weight % base));
  const quotients = largestTotal(instances, (weight) => Math.abs(weight) / base);
  // The bound's own low digit accounts for one more carry on each side.
  return Math.max(below + above, quotients) <= MAX_TOTAL
    ? { base, low: -Math.ceil(below / base) - 1, high: Math.ceil(above / base) + 1 }
    : undefined;
}

/**
 * A heavy sum is added up in two digits, with some carry between them. In base 1024, `#sum { W : p(W) } > K` becomes
 *
 *     Carry = -1..3, #sum { W\1024,W : p(W) } > K\1024 + 1024*Carry, #sum { W/1024,W : p(W) } >= K/1024 - Carry
 */
function inTwoDigits(sum: Aggregate, { base, low, high }: Carries): Body {
  const carry = fresh("Carry");
  const digit = (operator: Arithmetic["operator"], term: Term): Term => arithmetic(operator, term, valueTerm(base));
  const digits = (operator: Arithmetic["operator"], relation: Relation, bound: Term): Aggregate => ({
    ...sum,
    elements: sum.elements.map(({ terms, condition }) => ({
      terms: [digit(operator, at(terms, 0)), ...terms],
      condition,
    })),
    relation,
    bound,
  });
  const { relation, bound } = sum;
  const orEqual = relation === "<" ? "<=" : relation === ">" ? ">=" : relation;
  return [
    { kind: "range", term: carry, low: valueTerm(low), high: valueTerm(high) },
    digits("remainder", relation, arithmetic("add", digit("remainder", bound), scaled(base, carry))),
    digits("divide", orEqual, arithmetic("subtract", digit("divide", bound), carry)),
  ];
}
