import { remember } from "../../support/collections.js";
import { Unsuitable } from "../budget.js";
import { scaledBounds } from "../terms/bounds.js";
import { guardedIn, operands, type Term, tablePerTerm } from "../terms/term.js";
import { added, reaches, widthFor } from "./binary.js";
import { FALSE, normalised, TRUE, type Weighted, type Wire } from "./gates.js";
import type { Literals } from "./literals.js";
import { weightsOfBits } from "./wide.js";

/** The most that the weights of a sum may total. */
const MAX_TOTAL = 2 ** 30 - 1;

/** `by * term`, if the guard holds. */
interface Summand {
  readonly term: Term;
  readonly by: number;
  readonly guard: Wire;
}

/** The summands, and weights for the constants among them. */
export interface Expansion {
  readonly summands: readonly Summand[];
  readonly constants: readonly Weighted[];
}

/** Takes apart the sums and choices that have no literals of their own. */
export function expand(literals: Literals, roots: readonly Term[], factor = 1, condition = TRUE): Expansion {
  const [summands, constants] = [new Map<string, Summand>(), [] as Weighted[]];
  const pending = roots.map((term): Summand => ({ term, by: factor, guard: condition })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { term, by, guard } = next;
    literals.terms.budget.spend(1 / 4);
    if (guard === FALSE || term.op === "nothing") continue;
    if (term.op === "constant") constants.push([guard, by * (term.value as number)]);
    else if (term.op === "affine") {
      constants.push([guard, by * term.offset]);
      pending.push({ term: operands(term)[0], by: by * term.by, guard });
    } else if (!literals.usage.isOpened(term)) {
      const key = `${term.id} ${guard}`;
      summands.set(key, { term, by: by + (summands.get(key)?.by ?? 0), guard });
    } else if (term.op !== "choice") for (const operand of term.args) pending.push({ term: operand, by, guard });
    else
      for (const option of guardedIn(term))
        pending.push({ term: option.term, by, guard: literals.gates.and([guard, literals.holds(option.guard)]) });
  }
  return { summands: [...summands.values()].filter(({ by }) => by !== 0), constants };
}

/** Each step up the values of a summand is the weight of an order literal. No summand needs to add more than `enough`. */
function weightsOf(literals: Literals, { summands, constants }: Expansion, enough = Infinity): Weighted[] {
  const steps = summands.flatMap((summand) => {
    const { term, by, guard } = summand;
    if (literals.usage.isBinary(term)) return weightsOfBits(literals, summand);
    return literals.ranges
      .lowestOf(term, by > 0 ? enough / by : Infinity)
      .map(
        (value, i, values): Weighted => [
          i === 0 ? guard : literals.gates.and([guard, literals.atLeast(term, value)]),
          by * (value - (values[i - 1] ?? 0)),
        ],
      );
  });
  return [...constants, ...steps];
}

/** No more than the sum can be. */
function floorOf({ ranges }: Literals, { summands, constants }: Expansion): number {
  const lows = [
    ...constants,
    ...summands.map(({ term, by, guard }): Weighted => [guard, scaledBounds(ranges.of(term), by).low]),
  ];
  return lows.reduce((total, [guard, low]) => total + (guard === TRUE ? low : Math.min(0, low)), 0);
}

const isHeavy = (weights: readonly Weighted[]): boolean =>
  weights.reduce((total, [wire, weight]) => total + (wire === TRUE ? 0 : Math.abs(weight)), 0) > MAX_TOTAL;

/** An integer as a weighted sum of wires. */
export function asWeights(literals: Literals, term: Term): Weighted[] {
  const weights = weightsOf(literals, expand(literals, [term]));
  if (isHeavy(weights)) throw new Unsuitable("an objective is too heavy");
  return weights;
}

/** A sum that is too heavy for clingo is added up in binary. */
function weightedAtLeast({ gates }: Literals, weights: readonly Weighted[], level: number): Wire {
  if (!isHeavy(weights)) return gates.atLeast(weights, level);
  const { constant, parts } = normalised(weights);
  return reaches(
    gates,
    added(gates, parts, widthFor(parts.reduce((total, [, weight]) => total + weight, 0))),
    level - constant,
  );
}

const expansions = tablePerTerm<Literals, Expansion>();

/**
 * A sum of two parts is a disjunction over the values of one: `a + b >= 5` if `a >= 1` and `b >= 4`, or `a >= 2` and
 * `b >= 3`, and so on. That propagates bounds, which one weighted sum over their order literals would not. With `sign`
 * -1 it is the negation of the like for `a + b < 5`, which is the better form to require.
 */
export function sumAtLeast(literals: Literals, sum: Term, level: number, sign = 1): Wire {
  const expansion = remember(expansions(sum), literals, () => expand(literals, sum.args));
  const { summands, constants } = expansion;
  const [first, second, ...others] = summands.toSorted(
    (a, b) => literals.ranges.sizeOf(a.term) - literals.ranges.sizeOf(b.term),
  );
  const isPlain =
    summands.every(({ term, guard }) => guard === TRUE && !literals.usage.isBinary(term)) &&
    constants.every(([wire]) => wire === TRUE);
  if (!first || !second || others.length > 0 || !isPlain)
    return weightedAtLeast(literals, weightsOf(literals, expansion, level - floorOf(literals, expansion)), level);
  const rest = level - constants.reduce((total, [, weight]) => total + weight, 0);
  const [a, b] = [
    { ...first, by: sign * first.by },
    { ...second, by: sign * second.by },
  ];
  return sign * pairedAtLeast(literals, a, b, sign > 0 ? rest : 1 - rest);
}

function pairedAtLeast(literals: Literals, a: Summand, b: Summand, level: number): Wire {
  const values = literals.ranges.integersOf(a.term).map((value) => value * a.by);
  const { high } = scaledBounds(literals.ranges.of(b.term), b.by);
  const ways: Wire[] = [];
  let previous = FALSE;
  for (const value of a.by > 0 ? values : values.reverse()) {
    const enough = value + high < level ? FALSE : literals.scaledAtLeast(b.term, b.by, level - value);
    if (enough !== previous) ways.push(literals.gates.and([literals.scaledAtLeast(a.term, a.by, value), enough]));
    if (enough === TRUE) break;
    previous = enough;
  }
  return literals.gates.or(ways);
}

export function sumEquals(literals: Literals, sum: Term, value: number): Wire {
  const [a, b] = sum.args.toSorted((x, y) => literals.ranges.sizeOf(x) - literals.ranges.sizeOf(y)) as [Term, Term];
  const ways = literals.ranges
    .integersOf(a)
    .map((part) => literals.both(literals.equals(b, value - part), () => literals.equals(a, part)));
  return literals.gates.or(ways);
}
