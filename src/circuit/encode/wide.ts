import { spanOf } from "../../core/intervals.js";
import { remember, times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { hull } from "../terms/bounds.js";
import { guardedIn, operands, type Term, tablePerTerm } from "../terms/term.js";
import { added, type Bits, bitOf, divided, either, product, weighted, widthFor } from "./binary.js";
import { FALSE, TRUE, type Weighted } from "./gates.js";
import type { Literals } from "./literals.js";
import { type Expansion, expand } from "./sums.js";

// An integer with too many values for a literal each is written in binary, as its distance from its least value.

export interface Binary {
  readonly origin: number;
  readonly bits: Bits;
}

const binaries = tablePerTerm<Literals, Binary>();

/** For a term that is no multiple or view of another. It leaves room for values that a constraint rules out. */
export function binaryOf(literals: Literals, term: Term): Binary {
  return remember(binaries(term), literals, () => {
    const bounds = literals.ranges.structural(term);
    const origin = term.op === "arithmetic" ? 0 : bounds.low;
    return {
      origin,
      bits: literals.charged(term, () => bitsFrom(literals, term, origin, widthFor(bounds.high - origin))),
    };
  });
}

function bitsFrom(literals: Literals, term: Term, origin: number, width: number): Bits {
  const { gates, ranges, usage } = literals;
  const own = (part: Term): Bits => bitsOf(literals, part, origin, width);
  if (!usage.isBinary(term)) return fromLiterals(literals, term, origin, width);
  if (term.op === "choice") {
    const options = guardedIn(term).map(({ guard, term: option }) => ({
      guard: literals.holds(guard),
      bits: own(option),
    }));
    return times(width, (place) => gates.or(options.map(({ guard, bits }) => gates.and([guard, at(bits, place)]))));
  }
  if (term.op === "max") {
    const { low, high } = term.args.map((arg) => ranges.of(arg)).reduce(hull);
    const room = widthFor(high - low);
    const greatest = term.args
      .map((arg) => bitsOf(literals, arg, low, room))
      .reduce((a, b) => {
        const isFirst = at(added(gates, [...weighted(a), ...weighted(b, -1), [TRUE, 2 ** room]], room + 1), -1);
        return a.map((bit, place) => either(gates, isFirst, bit, at(b, place)));
      });
    return added(gates, [...weighted(greatest), [TRUE, low - origin]], width);
  }
  const [a, b] = operands(term).map((operand) => bitsOf(literals, operand, 0, widthFor(ranges.of(operand).high))) as [
    Bits,
    Bits,
  ];
  if (term.op !== "arithmetic") throw new Error(`a ${term.op} has no bits of its own`);
  if (term.operator === "multiply") return product(gates, a, b, width);
  const { quotient, remainder } = divided(gates, a, b);
  return (term.operator === "divide" ? quotient : remainder).slice(0, width);
}

function fromLiterals(literals: Literals, term: Term, origin: number, width: number): Bits {
  const values = spanOf(literals.ranges.of(term)) > 0 ? literals.ranges.integersOf(term) : [];
  return times(width, (place) =>
    literals.gates.or(values.map((value) => (bitOf(value - origin, place) ? literals.equals(term, value) : FALSE))),
  );
}

/** The lowest bits of `term - origin`. */
function bitsOf(literals: Literals, term: Term, origin: number, width: number): Bits {
  return added(literals.gates, [...inBits(literals, expand(literals, [term])), [TRUE, -origin]], width);
}

function inBits(literals: Literals, { summands, constants }: Expansion): Weighted[] {
  return [...constants, ...summands.flatMap((summand) => weightsOfBits(literals, summand))];
}

export function weightsOfBits(literals: Literals, { term, by, guard }: Expansion["summands"][number]): Weighted[] {
  if (term.op === "within") return inBits(literals, expand(literals, [operands(term)[0]], by, guard));
  const { origin, bits } = binaryOf(literals, term);
  return [
    [guard, by * origin],
    ...weighted(
      bits.map((bit) => literals.gates.and([guard, bit])),
      by,
    ),
  ];
}
