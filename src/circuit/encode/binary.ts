import { times } from "../../support/collections.js";
import { at } from "../../support/invariant.js";
import { FALSE, type Gates, normalised, TRUE, type Weighted, type Wire } from "./gates.js";

/** A number that is not negative, lowest bit first. */
export type Bits = readonly Wire[];

export const widthFor = (greatest: number): number => (greatest < 1 ? 0 : greatest.toString(2).length);

export const bitOf = (number: number, place: number): boolean => Math.floor(number / 2 ** place) % 2 !== 0;

export const weighted = (bits: Bits, by = 1): Weighted[] => bits.map((bit, place) => [bit, by * 2 ** place]);

export const either = (gates: Gates, condition: Wire, consequent: Wire, alternative: Wire): Wire =>
  consequent === alternative
    ? consequent
    : gates.or([gates.and([condition, consequent]), gates.and([-condition, alternative])]);

/** The lowest bits of a weighted sum. Each column is added up by full adders, whose carries go to the next. */
export function added(gates: Gates, summands: readonly Weighted[], width: number): Bits {
  const { constant, parts } = normalised(summands);
  const columns = times(width + 1, (place) =>
    [...parts, [TRUE, constant] as const].flatMap(([wire, weight]) => (bitOf(weight, place) ? wire : [])),
  );
  return times(width, (place) => {
    const column = at(columns, place);
    while (column.length > 1) {
      const [a, b, c = FALSE] = column.splice(0, 3) as [Wire, Wire, Wire?];
      const differ = either(gates, a, -b, b);
      column.push(either(gates, differ, -c, c));
      if (place + 1 < width) at(columns, place + 1).push(gates.or([gates.and([a, b]), gates.and([differ, c])]));
    }
    return column[0] ?? FALSE;
  });
}

export function product(gates: Gates, a: Bits, b: Bits, width: number): Bits {
  return added(
    gates,
    a.flatMap((x, i) =>
      weighted(
        b.slice(0, Math.max(0, width - i)).map((y) => gates.and([x, y])),
        2 ** i,
      ),
    ),
    width,
  );
}

/** Long division. The divisor is not 0. */
export function divided(
  gates: Gates,
  dividend: Bits,
  divisor: Bits,
): { readonly quotient: Bits; readonly remainder: Bits } {
  const shift = divisor.length - 1;
  if (divisor.every((bit, place) => bit === (place === shift ? TRUE : FALSE)))
    return { quotient: dividend.slice(shift), remainder: dividend.slice(0, shift) };
  let remainder: Bits = [];
  const quotient = dividend.toReversed().map((next) => {
    const rest = [next, ...remainder];
    // The top bit of `rest - divisor + 2^width` says whether the divisor fits.
    const difference = added(
      gates,
      [...weighted(rest), ...weighted(divisor.slice(0, rest.length), -1), [TRUE, 2 ** rest.length]],
      rest.length + 1,
    );
    const fits = gates.and([at(difference, -1), ...divisor.slice(rest.length).map((bit) => -bit)]);
    remainder = rest.slice(0, divisor.length).map((bit, place) => either(gates, fits, at(difference, place), bit));
    return fits;
  });
  return { quotient: quotient.reverse(), remainder };
}

export function reaches(gates: Gates, bits: Bits, level: number): Wire {
  if (level <= 0 || level >= 2 ** bits.length) return level <= 0 ? TRUE : FALSE;
  return bits.reduce(
    (lower, bit, place) => (bitOf(level, place) ? gates.and([bit, lower]) : gates.or([bit, lower])),
    TRUE,
  );
}

export function spells(gates: Gates, bits: Bits, number: number): Wire {
  return number < 0 || number >= 2 ** bits.length
    ? FALSE
    : gates.and(bits.map((bit, place) => (bitOf(number, place) ? bit : -bit)));
}
