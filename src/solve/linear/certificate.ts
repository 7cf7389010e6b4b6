import { type Literal, NOTHING, type Row, type Sum } from "./rows.js";

// HiGHS computes in floating point, so nothing that it says is believed. It only suggests a multiplier for each row.
// Rows times any multipliers from 0 up give a valid inequality, and that is added up here in exact integers.

export interface Multiple {
  readonly row: Row;
  readonly multiplier: number;
}

/** What a sum of rows proves about an objective. */
export interface Certificate {
  /** No solution has a lower value. */
  readonly least: number;
  /** The undecided literals that hold in each solution with a value of at most this. */
  forcedBy(most: number): Literal[];
}

/** The multipliers are rounded to whole multiples of one in this. */
const SCALE = 2 ** 40;

/** `truthOf` is 1 for a literal that is known to hold, -1 for one that is known not to, and otherwise 0. */
export function certify(
  objective: Sum,
  multiples: readonly Multiple[],
  truthOf: (literal: Literal) => number,
): Certificate {
  const scale = BigInt(SCALE);
  // The objective, less each row's excess, is `total` plus a coefficient for each variable.
  const coefficients = new Map<number, bigint>();
  let total = scale * BigInt(objective.constant);
  function add({ terms }: Row | Sum, factor: bigint): void {
    for (const { literal, weight } of terms) {
      const [variable, amount] = [Math.abs(literal), weight === 1 ? factor : factor * BigInt(weight)];
      coefficients.set(variable, (coefficients.get(variable) ?? 0n) + (literal > 0 ? amount : -amount));
      if (literal < 0) total += amount;
    }
  }
  add(objective, scale);
  for (const { row, multiplier } of multiples) {
    const rounded = Math.round(multiplier * SCALE);
    if (!(rounded > 0 && Number.isFinite(rounded))) continue;
    add(row, -BigInt(rounded));
    total += BigInt(rounded) * BigInt(row.least);
  }
  for (const [variable, coefficient] of coefficients)
    if (truthOf(variable) > 0 || (truthOf(variable) === 0 && coefficient < 0n)) total += coefficient;

  const undecided = [...coefficients].filter(([variable]) => truthOf(variable) === 0);
  const least = total / scale + (total % scale > 0n ? 1n : 0n);
  return {
    // A number beyond 2^53 may be rounded, but then lies beyond every cost too.
    least: Number(least),
    forcedBy(most) {
      const room = scale * BigInt(most) - total;
      return undecided.flatMap(([variable, cost]) => (cost > room ? -variable : -cost > room ? variable : []));
    },
  };
}

/** Farkas's lemma: the rows have no solution if a sum of them says that 0 is more than 0. */
export function refutes(multiples: readonly Multiple[], truthOf: (literal: Literal) => number): boolean {
  return certify(NOTHING, multiples, truthOf).least > 0;
}
