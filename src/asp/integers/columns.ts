import { type Data, symbol } from "../../core/value.js";
import type { ValueMap } from "../../core/value-map.js";
import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import {
  type Aggregate,
  atom,
  type Body,
  defining,
  type Element,
  factAtom,
  forbidding,
  isDatalog,
  type Relation,
  type Rule,
} from "../rules/rules.js";
import { fresh, scaled, type Term, type Variable, valueTerm } from "../rules/terms.js";

// A sum that is too heavy for one aggregate is added up as on paper, in columns of bits. The carry out of each column
// is chosen, in binary, and must leave a rest that fits the column. So it has one value, and the top column has the sign.
//
//     { no_carry(B) } :- carry_bit(B).
//     :- #sum { W : low weights…; -1024*B,B : not no_carry(B) } < 0.
//     :- #sum { the same } >= 1024.

/** A sum against 0, with the weights that it may have. */
export interface Weighed {
  readonly sum: Aggregate;
  /** The variables that it shares with its rule. */
  readonly shared: readonly Variable[];
  /** Each with the variables in its weight, and with that weight for each tuple of their values. */
  readonly elements: readonly (Element & {
    readonly inputs: readonly Variable[];
    readonly weights: ValueMap<bigint>;
  })[];
  /** All weights, for each value of the shared variables. */
  readonly instances: readonly (readonly bigint[])[];
}

/** The bits from `shift` up, and so many of them unless it is the top column. */
interface Column {
  readonly shift: bigint;
  readonly width?: bigint;
}

/** A carry is `least` plus a number of so many bits. */
interface Carry {
  readonly least: number;
  readonly bits: number;
}

/** The carry out of a column weighs up to four times what the column's own weights do. */
const ROOM_FOR_CARRIES = 8;

/** Gives the rules for the carries, and the bodies of which one holds just if the sum does. */
export function inColumns(
  weighed: Weighed,
  { body, origin }: Rule,
  maxTotal: number,
): { rules: Rule[]; alternatives: Body[] } {
  const { sum, shared, instances } = weighed;
  const scope = atom({ name: "sum_scope", arity: shared.length }, shared);
  const rules: Rule[] = [defining(scope, body.filter(isDatalog), origin)];
  const compared = (elements: readonly Element[], relation: Relation, bound = 0): Aggregate => ({
    kind: "aggregate",
    operation: "sum",
    elements,
    relation,
    bound: valueTerm(bound),
    heaviest: maxTotal,
  });

  let carry: Carry = { least: 0, bits: 0 };
  let carriedIn: Element[] = [];
  const totals = columnsFor(instances, maxTotal).map((column) => {
    const own = [...elementsIn(column, weighed), ...carriedIn];
    if (column.width === undefined) return own;
    const radix = 2 ** Number(column.width);
    carry = carryOutOf(column, carry, instances);
    const bit = fresh("Bit");
    const eachBit = factAtom(
      "carry_bit",
      times(carry.bits, (i) => [2 ** i]),
      [bit],
    );
    // The sums read the bits through `not`, so that they close no positive loop.
    const isClear = atom({ name: "no_carry", arity: shared.length + 1 }, [...shared, bit]);
    const carried = (by: number, name: string): Element[] => [
      { terms: [valueTerm(by * carry.least + 0), valueTerm(symbol(name))], condition: [] },
      { terms: [scaled(by, bit), valueTerm(symbol(name)), bit], condition: [eachBit, { ...isClear, negated: true }] },
    ];
    const rest = [...own, ...carried(-radix, "carried_out")];
    carriedIn = carried(1, "carried_in");
    rules.push(
      { head: { kind: "choose", atom: isClear, condition: [], exactlyOne: false }, body: [scope, eachBit], origin },
      ...[compared(rest, "<"), compared(rest, ">=", radix)].map((misfit) => forbidding([scope, misfit], origin)),
    );
    return rest;
  });

  const { relation } = sum;
  const tests = (relation === "=" || relation === "!=" ? totals : [at(totals, -1)]).map((total) =>
    compared(total, relation),
  );
  return { rules, alternatives: relation === "!=" ? tests.map((test) => [test]) : [tests] };
}

const greatestOf = (instances: Weighed["instances"], measure: (weights: readonly bigint[]) => number): number =>
  instances.reduce((greatest, weights) => Math.max(greatest, measure(weights)), 0);

/** The most that the weights of one instance add up to, signs aside. */
export const largestTotal = (instances: Weighed["instances"]): number =>
  greatestOf(instances, (weights) => weights.reduce((all, weight) => all + Math.abs(Number(weight)), 0));

/** The top column is as full as it may be, so that it alone nearly decides an inequality. */
function columnsFor(instances: Weighed["instances"], maxTotal: number): Column[] {
  const total = largestTotal(instances);
  const longest = Math.max(
    1,
    greatestOf(instances, ({ length }) => length),
  );
  const width = Math.max(1, Math.floor(Math.log2(maxTotal / ROOM_FOR_CARRIES / longest)));
  const top = total <= maxTotal ? 0 : Math.ceil(Math.log2((2 * total) / maxTotal));
  const lower = times(Math.ceil(top / width), (i) => ({
    shift: BigInt(i * width),
    width: BigInt(Math.min(width, top - i * width)),
  }));
  return [...lower, { shift: BigInt(top) }];
}

/** A weight's part has its sign. */
function partOf(weight: bigint, { shift, width }: Column): number {
  const above = weight / (1n << shift);
  return Number(width === undefined ? above : above % (1n << width));
}

function carryOutOf(column: Column, { least, bits }: Carry, instances: Weighed["instances"]): Carry {
  const radix = 2 ** Number(column.width);
  const farthest = (sign: number): number =>
    greatestOf(instances, (weights) =>
      weights.reduce((all, weight) => all + Math.max(0, sign * partOf(weight, column)), 0),
    );
  const [low, high] = [least - farthest(-1), least + 2 ** bits - 1 + farthest(1)].map((end) =>
    Math.floor(end / radix),
  ) as [number, number];
  return { least: low, bits: Math.ceil(Math.log2(high - low + 1)) };
}

function elementsIn(column: Column, { elements }: Weighed): Element[] {
  return elements.map(({ terms, condition, inputs, weights }): Element => {
    const facts = Array.from(weights, ([values, weight]) => [...(values as Data).fields, partOf(weight, column)]);
    const part: Term = fresh("Part");
    const table = factAtom(
      "weight_part",
      facts.filter((row) => row.at(-1) !== 0),
      [...inputs, part],
    );
    return { terms: [part, ...terms.slice(1)], condition: [...condition, table] };
  });
}
