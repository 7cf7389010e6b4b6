import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import type { Body, Element, Literal, Relation } from "../rules/rules.js";
import { type Arithmetic, arithmetic, fresh, scaled, type Term, valueTerm } from "../rules/terms.js";

/**
 * The most that the weights of a `#sum` may total, signs aside. Gringo adds 1 to the total, and clasp adds a weight to
 * it, each in 32 bits and unchecked.
 */
const MAX_TOTAL = 2 ** 30 - 1;
/** No ground program has this many literals in one sum. */
const MAX_LITERALS = 10_000_000;
/** Gringo would run out of memory before it had counted weights this light up to 2^31. */
const MAX_LIGHT_WEIGHT = 10;
const BASES = times(26, (i) => 2 ** (i + 1));

export interface Sum {
  /** The first term of each is its weight. */
  readonly elements: readonly Element[];
  readonly relation: Relation;
  readonly bound: Term;
  /** The most that a weight can be, sign aside. */
  readonly heaviest: number;
  /** For each instance of the sum, a weight for each way to derive an element. Absent if they cannot be listed. */
  weights(): readonly (readonly number[])[] | undefined;
}

/** Bodies of which one holds just if the comparison does. Absent if clingo cannot be given the sum. */
export function comparedSum(sum: Sum): Body[] | undefined {
  const whole = [[aggregate(sum.elements, sum.relation, sum.bound, sum.heaviest > MAX_LIGHT_WEIGHT)]];
  if (sum.heaviest * MAX_LITERALS <= MAX_TOTAL) return whole;
  const instances = sum.weights();
  if (!instances) return undefined;
  if (largestTotal(instances, Math.abs) <= MAX_TOTAL) return whole;
  const [carries] = BASES.flatMap((base) => carriesFor(instances, base) ?? []).sort(
    (a, b) => a.high - a.low - (b.high - b.low),
  );
  const relations: Relation[] = sum.relation === "!=" ? ["<", ">"] : [sum.relation];
  return carries && relations.map((relation) => inTwoDigits({ ...sum, relation }, carries));
}

const aggregate = (elements: readonly Element[], relation: Relation, bound: Term, isHeavy = true): Literal => ({
  kind: "aggregate",
  operation: "sum",
  elements,
  relation,
  bound,
  isHeavy,
});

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
function inTwoDigits({ elements, relation, bound }: Sum, { base, low, high }: Carries): Body {
  const carry = fresh("Carry");
  const digit = (operator: Arithmetic["operator"], term: Term): Term => arithmetic(operator, term, valueTerm(base));
  const digits = (operator: Arithmetic["operator"]): Element[] =>
    elements.map(({ terms, condition }) => ({ terms: [digit(operator, at(terms, 0)), ...terms], condition }));
  const orEqual = relation === "<" ? "<=" : relation === ">" ? ">=" : relation;
  return [
    { kind: "range", term: carry, low: valueTerm(low), high: valueTerm(high) },
    aggregate(digits("remainder"), relation, arithmetic("add", digit("remainder", bound), scaled(base, carry))),
    aggregate(digits("divide"), orEqual, arithmetic("subtract", digit("divide", bound), carry)),
  ];
}
